// One render of one component, on the path that any call can take.

import { enter } from "../render/bodies.ts";
import type { Captured } from "../render/capture.ts";
import { capture } from "../render/capture.ts";
import type { Frame } from "../render/frame.ts";
import type { Marks } from "../render/marks.ts";
import type { Output } from "../render/output.ts";
import type { Scope } from "../render/scope.ts";
import { isThenable } from "../values/lift.ts";
import type { Dict } from "../values/values.ts";
import type { CallSite } from "./call-site.ts";
import type { Preparation, Rest, Step, Wrapper } from "./definition.ts";
import type { Fill } from "./fills.ts";
import { ComponentNode } from "./node.ts";

/** What a component or a slot prints while fills are gathered. It need not render to show that there is content. */
export const SOME_CONTENT = "content";

/** The step of a node that renders nothing. */
const ENDED = 1_000_000;

export function callComponent(
  call: CallSite,
  name: unknown,
  fills: readonly Fill[],
  args: readonly unknown[],
  kwargs: Dict,
  frame: Frame,
  scope: Scope,
  output: Output,
  marks: Marks | null,
): void {
  if (output.capture.gathered !== null) {
    output.html += SOME_CONTENT;
    return;
  }
  const node = new ComponentNode(call.resolve(name), call, kwargs, fills, frame, scope, output, marks);
  node.args = args;
  renderNode(node, output);
}

/** The output of a call that ends with `as name`. */
export function captureComponent(
  ...[call, name, fills, args, kwargs, frame, scope, output]: Parameters<typeof callComponent>
): Captured {
  return capture(output, (inner) => callComponent(call, name, fills, args, kwargs, frame, scope, inner, null));
}

/** Renders a component into `output`. If that throws, the output's place stays at the component, for the error's chain. */
export function renderNode(node: ComponentNode, output: Output): void {
  output.place = node;
  output.render.checkDepth(node);
  const { loading } = node.definition;
  if (loading) startLater(node, output, loading);
  else start(node, output);
  output.place = node.parent;
}

function start(node: ComponentNode, output: Output): void {
  node.watcher?.({ kind: "component", name: node.name, subject: node.definition });
  node.lifecycle = node.definition.lifecycle;
  proceed(node, output);
}

/** Apart from `renderNode`, where a closure would cost an allocation on every call. */
function startLater(node: ComponentNode, output: Output, loading: Promise<void>): void {
  output.wait(loading, node.site, (hole) => start(node, hole));
}

/** Runs the node's steps up to the first that writes. Where one has to wait, it stops and gives that promise. */
export function prepare(node: ComponentNode): PromiseLike<unknown> | undefined {
  const { steps } = node.lifecycle;
  while (node.step < steps.length) {
    const step = steps[node.step] as Step;
    if (typeof step === "function") break;
    const value = step.get(node);
    if (isThenable(value)) return value;
    finishStep(node, step, value);
  }
  return undefined;
}

function finishStep(node: ComponentNode, step: Preparation, value: unknown): void {
  if (step.use?.(node, value) === false) node.step = ENDED;
  else node.step++;
}

/** Leaves a hole for what `prepare` waits for, and calls `write` there once the node is prepared. */
export function prepareLater(node: ComponentNode, output: Output, waiting: PromiseLike<unknown>, write: Rest): Output {
  return output.wait(waiting, node.site, (hole, value) => {
    node.output = hole;
    finishStep(node, node.lifecycle.steps[node.step] as Preparation, value);
    const next = prepare(node);
    if (next) prepareLater(node, hole, next, write);
    else write(node, hole);
  });
}

/** Runs the rest of the node's steps, and its template. */
export function proceed(node: ComponentNode, output: Output): void {
  node.output = output;
  const waiting = prepare(node);
  if (waiting) prepareLater(node, output, waiting, proceed);
  else if (node.step === node.lifecycle.steps.length) renderTemplate(node, output, node.scope);
  else if (node.step !== ENDED) wrap(node, output, node.step);
}

/** Goes on from what the node's present step has given. */
export function proceedWith(node: ComponentNode, output: Output, value: unknown): void {
  if (isThenable(value)) prepareLater(node, output, value, proceed);
  else {
    finishStep(node, node.lifecycle.steps[node.step] as Preparation, value);
    proceed(node, output);
  }
}

function wrap(node: ComponentNode, output: Output, index: number): void {
  (node.lifecycle.steps[index] as Wrapper)(node, output, (_node, inner) => {
    node.step = index + 1;
    proceed(node, inner);
  });
}

export function renderTemplate(node: ComponentNode, output: Output, scope: Scope): void {
  const renderable = node.template;
  if (renderable) enter(renderable.body, renderable.template.weight, node.frame(), scope, output, node.marks);
}
