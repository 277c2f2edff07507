// Marking the roots of output that the compiler could not see into, by reading the finished HTML.

import type { Site } from "../../errors/source.ts";
import type { SafeString } from "../../html/safe.ts";
import { andThen } from "../values/lift.ts";
import type { Body } from "./bodies.ts";
import { capture } from "./capture.ts";
import type { Frame } from "./frame.ts";
import type { Marks } from "./marks.ts";
import { markRoots } from "./marks.ts";
import type { Output } from "./output.ts";
import { PRINT_MARKED, print } from "./print.ts";
import type { Scope } from "./scope.ts";

interface Markable {
  [PRINT_MARKED]?(frame: Frame, output: Output, marks: Marks): boolean;
}

/** Has `write` render, and puts the marks on the roots of what it wrote. */
export function markAfterwards(
  frame: Frame,
  output: Output,
  marks: Marks | null,
  write: (output: Output) => void,
): void {
  if (marks === null) write(output);
  else rewrite(frame, output, write, (html) => markRoots(html, marks));
}

/** Prints what `write` renders, after a change. */
export function rewrite(
  frame: Frame,
  output: Output,
  write: (output: Output) => void,
  change: (html: SafeString) => SafeString,
): void {
  // Where tags are only being gathered, or values set aside, there is no output to change.
  if (output.capture.gathered || output.isTraced) write(output);
  else print(frame, output, andThen(capture(output, write), change), output.place.site);
}

/** Runs a body whose elements do not balance. */
export function markBody(body: Body, frame: Frame, scope: Scope, output: Output, marks: Marks): Scope {
  let after = scope;
  markAfterwards(frame, output, marks, (inner) => {
    after = body(frame, scope, inner, null);
  });
  return after;
}

/** Like `print`, for a value outside any element. */
export function printRoot(
  frame: Frame,
  output: Output,
  value: unknown,
  site: Site | undefined,
  marks: Marks | null,
): void {
  if (marks === null || (typeof value !== "object" && frame.autoescape)) print(frame, output, value, site);
  else if (!(value as Markable | null | undefined)?.[PRINT_MARKED]?.(frame, output, marks))
    printScanned(frame, output, value, site, marks);
}

const printScanned: typeof printRoot = (frame, output, value, site, marks) =>
  markAfterwards(frame, output, marks, (inner) => print(frame, inner, value, site));
