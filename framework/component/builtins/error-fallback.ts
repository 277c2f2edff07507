import { isResponseError } from "../../template/error.ts";
import { capture } from "../../template/runtime/capture.ts";
import type { Output } from "../../template/runtime/output.ts";
import { print, printHtml } from "../../template/runtime/print.ts";
import { Component } from "../component.ts";
import { errors } from "../errors.ts";
import { markAfterwards } from "../render/asset-stages.ts";
import { DRAW } from "../render/drawing.ts";
import type { ComponentNode } from "../render/node.ts";
import { originalOf } from "../render/render-hooks.ts";
import { attempt } from "../render/stages.ts";
import { renderFill } from "../slots/fills.ts";

/** Renders its content, or if that fails its fallback: a slot with `error` as its data, or a kwarg of text. */
export class ErrorFallback extends Component {
  static [DRAW] = markAfterwards(guard);
}

function guard(node: ComponentNode, output: Output): void {
  const content = node.fill("content") ?? node.fill("default");
  const fallback = node.fill("fallback");
  const text = node.kwargs.fallback;
  if (fallback && text !== undefined)
    throw errors.invalid_input(node.name, "kwargs", ["fallback: it is given as a slot too"]);
  if (!content) return;
  const render = () => capture(output, (inner) => renderFill(content, node, node.base, inner, null, null));
  attempt(node, output, render, ({ html, error }, at) => {
    if (html) printHtml(at, html);
    // An HTTPException is an answer, such as a redirect to the login, and not a failure.
    else if (isResponseError(error)) throw error;
    else if (fallback) renderFill(fallback, node, node.base, at, { error: originalOf(error) }, null);
    else print(node.caller.escaping(true), at, text, node.site);
  });
}
