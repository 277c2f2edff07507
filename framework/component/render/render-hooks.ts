// The stages for onRenderBefore, onRender and onRenderAfter.
import { TemplateError } from "../../template/error.ts";
import { atPlace, printHtml, printRaw, requireAll } from "../../template/runtime/print.ts";
import type { Dict } from "../../template/runtime/values.ts";
import { instanceOf } from "../component.ts";
import { captureRetained } from "../slots/content.ts";
import type { Awaitable, ComponentTemplate, Rendered } from "../types.ts";
import { drawTemplate } from "./drawing.ts";
import type { ComponentNode } from "./node.ts";
import { attempt, captureRest, type Stage, step, withAnswer } from "./stages.ts";

/** The variables as the hooks see them. What they set goes into a layer over the component's data. */
function contextOf(node: ComponentNode): Dict {
  if (!node.extras.context) {
    const changes: Dict = {};
    node.extras.context = node.contextOver(node.scope, changes);
    node.scope = node.scope.withData(changes, node);
  }
  return node.extras.context;
}

function templateOf(node: ComponentNode): ComponentTemplate | null {
  const source = node.template?.template.source;
  if (!source) return null;
  return {
    name: source.name,
    source: source.text,
    async render(variables) {
      const scope = variables && variables !== node.extras.context ? node.scope.withData(variables, node) : node.scope;
      return String(await captureRetained(node.output, node, (output) => drawTemplate(node, output, scope)));
    },
  };
}

/** What was thrown, without the place that the template added. */
export function originalOf(error: unknown): Error {
  const original = error instanceof TemplateError ? error.cause : error;
  return original instanceof Error ? original : new Error(String(original), { cause: original });
}

export const renderBeforeStage = step((node) => instanceOf(node).onRenderBefore(contextOf(node), templateOf(node)));

export const renderStage = step<Rendered>(
  (node) => atPlace(node.caller, node.output, () => instanceOf(node).onRender(contextOf(node), templateOf(node))),
  (node, result, output) => {
    printRaw(node.caller, output, result, node.site);
    return result === undefined;
  },
);

/** A stage that shows the finished output, or the error, to `review`, which may give something in its place. */
export function reviewStage(
  review: (node: ComponentNode, result: string | null, error: Error | null) => Awaitable<Rendered>,
): Stage {
  return (next) => (node, output) =>
    attempt(
      node,
      output,
      () => captureRest(next, node, output),
      ({ html, error }, at) => {
        const answer = atPlace(node.caller, at, () =>
          review(node, html ? html.toString() : null, html ? null : originalOf(error)),
        );
        withAnswer<Rendered>(node, at, answer, (last, replacement) => {
          if (replacement === undefined || replacement === null) {
            if (!html) throw error;
            printHtml(last, html);
          } else {
            if (html) requireAll(last, html);
            printRaw(node.caller, last, replacement, node.site);
          }
        });
      },
    );
}

export const renderAfterStage = reviewStage((node, result, error) =>
  instanceOf(node).onRenderAfter(contextOf(node), templateOf(node), result, error),
);
