import type { SafeString } from "../../html/safe.ts";
import type { Generator } from "../compile/generator.ts";
import type { TagNode } from "../parse/tree.ts";
import type { Body } from "../runtime/bodies.ts";
import { capture } from "../runtime/capture.ts";
import type { Frame } from "../runtime/frame.ts";
import { andThen } from "../runtime/lift.ts";
import type { Output } from "../runtime/output.ts";
import { print } from "../runtime/print.ts";
import type { Scope } from "../runtime/scope.ts";
import type { Site } from "../source.ts";

type Rewrite = (html: SafeString, frame: Frame) => SafeString;

/** Generates a tag that prints its body's finished output after a change. What the body assigns stays assigned. */
export function generateRewrite(node: TagNode, code: Generator, change: Rewrite): void {
  const { name, assigned } = code.function(() => code.nodes(node.bodies[0]));
  code.inherit(assigned);
  code.line(`s = ${code.call(rewrite, code.ref(change), name, code.site(node), "f, s, o")};`);
}

function rewrite(change: Rewrite, body: Body, site: Site, frame: Frame, scope: Scope, output: Output): Scope {
  // Where tags are only being gathered there is no output to change.
  if (output.capture.gathered) return body(frame, scope, output);
  let after = scope;
  const content = capture(output, (inner) => {
    after = body(frame, scope, inner);
  });
  print(
    frame,
    output,
    andThen(content, (html) => change(html, frame)),
    site,
  );
  return after;
}
