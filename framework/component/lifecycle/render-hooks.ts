// The steps for onRenderBefore, onRender and onRenderAfter.

import { TemplateError } from "../../errors/template-error.ts";
import { renderTemplate } from "../../runtime/component/calls.ts";
import { captureRetained } from "../../runtime/component/content.ts";
import type { Wrapper } from "../../runtime/component/definition.ts";
import type { ComponentNode } from "../../runtime/component/node.ts";
import type { Capture } from "../../runtime/render/capture.ts";
import type { Output } from "../../runtime/render/output.ts";
import { atPlace, printHtml, printRaw, requireAll } from "../../runtime/render/print.ts";
import { guarded } from "../../runtime/values/rejections.ts";
import type { Dict } from "../../runtime/values/values.ts";
import { instanceOf } from "../base/component.ts";
import type { Awaitable, ComponentTemplate, Rendered } from "../base/types.ts";
import type { Outcome } from "./steps.ts";
import { attempt, captureRest, step, withAnswer } from "./steps.ts";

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
      const scope =
        variables && variables !== node.extras.context ? node.scope.withData(guarded(variables), node) : node.scope;
      return String(await captureRetained(node.output, node, (output) => renderTemplate(node, output, scope)));
    },
  };
}

/** What was thrown, without the place that the template added. */
export function originalOf(error: unknown): Error {
  const original = error instanceof TemplateError ? error.cause : error;
  return original instanceof Error ? original : new Error(String(original), { cause: original });
}

/** For each capture, the last ticket among the children of each component. */
const lastTickets = new WeakMap<Capture, WeakMap<object, { turn: Promise<void> | undefined; isUsed: boolean }>>();

/** Siblings load side by side, and then start to render in source order. */
export const ticketStep = step((node) => {
  const { capture } = node.output;
  const tickets = lastTickets.get(capture) ?? new WeakMap();
  lastTickets.set(capture, tickets);
  const parent = node.parent.component ?? capture;
  const before = tickets.get(parent);
  let resolve: () => void;
  const ticket = { turn: new Promise<void>((done) => (resolve = done)), isUsed: false };
  tickets.set(parent, ticket);
  node.extras.ticket = {
    turn: before?.isUsed === false ? before.turn : undefined,
    release() {
      ticket.isUsed = true;
      resolve();
    },
  };
});

export const turnStep = step(
  (node) => node.extras.ticket?.turn,
  (node) => node.extras.ticket?.release(),
);

export const renderBeforeStep = step((node) => instanceOf(node).onRenderBefore(contextOf(node), templateOf(node)));

export const renderStep: Wrapper = (node, output, rest) => {
  const answer = atPlace(node.caller, output, () => instanceOf(node).onRender(contextOf(node), templateOf(node)));
  withAnswer<Rendered>(node, output, answer, (at, result) =>
    result === undefined ? rest(node, at) : printRaw(node.caller, at, result, node.site),
  );
};

/** A step that shows the finished output, or the error, to `review`, which may give something in its place. */
export function reviewStep(
  review: (node: ComponentNode, result: string | null, error: Error | null) => Awaitable<Rendered>,
): Wrapper {
  function show(node: ComponentNode, output: Output, { html, error }: Outcome): void {
    const answer = atPlace(node.caller, output, () =>
      review(node, html ? html.toString() : null, html ? null : originalOf(error)),
    );
    const write = (at: Output, replacement: Rendered): void => {
      const isKept = replacement === undefined || replacement === null;
      if (isKept && !html) throw error;
      if (html) (isKept ? printHtml : requireAll)(at, html);
      if (!isKept) printRaw(node.caller, at, replacement, node.site);
    };
    withAnswer<Rendered>(node, output, answer, write, true);
  }

  return (node, output, rest) =>
    attempt(
      node,
      output,
      () => captureRest(rest, node, output),
      (outcome, at) => {
        // An earlier sibling may still be loading, and the hooks run in source order.
        const turn = at !== at.capture.root || at.parts !== null ? at.turn() : undefined;
        withAnswer(node, at, turn, (now) => show(node, now, outcome));
      },
    );
}

export const renderAfterStep = reviewStep((node, result, error) =>
  instanceOf(node).onRenderAfter(contextOf(node), templateOf(node), result, error),
);
