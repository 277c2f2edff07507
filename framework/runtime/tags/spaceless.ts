import { safeFrom } from "../filters/filter.ts";
import type { Body } from "../render/bodies.ts";
import type { Frame } from "../render/frame.ts";
import type { Marks } from "../render/marks.ts";
import type { Output } from "../render/output.ts";
import { rewrite } from "../render/roots.ts";
import type { Scope } from "../render/scope.ts";

/** Runs the body without the space between its tags. What it assigns stays assigned. */
export function spaceless(body: Body, frame: Frame, scope: Scope, output: Output, marks: Marks | null): Scope {
  let after = scope;
  const write = (inner: Output): void => {
    after = body(frame, scope, inner, marks);
  };
  rewrite(frame, output, write, (html) => safeFrom([html], html.trim().replace(/>\s+</g, "><")));
  return after;
}
