// What the steps of a component's render are made of.

import type { SafeString } from "../../html/safe.ts";
import type { Preparation, Rest, Step, StepName, Wrapper } from "../../runtime/component/definition.ts";
import type { ComponentNode } from "../../runtime/component/node.ts";
import { type Captured, capture } from "../../runtime/render/capture.ts";
import type { Output } from "../../runtime/render/output.ts";
import { markAfterwards } from "../../runtime/render/roots.ts";
import { isThenable } from "../../runtime/values/lift.ts";

/** Has `write` go on with a hook's answer, now or once it has come. Later hooks do not take their turn after a late one. */
export function withAnswer<T>(
  node: ComponentNode,
  output: Output,
  answer: T | PromiseLike<T>,
  write: (output: Output, value: T) => void,
  isLate = false,
): void {
  const goOn = (at: Output, value: T): void => {
    node.output = at;
    write(at, value);
  };
  if (!isThenable(answer)) write(output, answer as T);
  else output.wait(answer as PromiseLike<T>, node.site, goOn).isLate = isLate;
}

/** The text of the rest of the render. */
export function captureRest(next: Rest, node: ComponentNode, output: Output): Captured {
  return capture(
    output,
    (inner) => {
      node.output = inner;
      next(node, inner);
    },
    node,
  );
}

export type Outcome =
  { readonly html: SafeString; readonly error?: undefined } | { readonly html?: undefined; readonly error: unknown };

/** Renders something that may fail, and has `write` go on with the outcome. A passed limit is not an outcome. */
export function attempt(
  node: ComponentNode,
  output: Output,
  render: () => Captured,
  write: (outcome: Outcome, output: Output) => void,
): void {
  const settle = (at: Output, outcome: Outcome): void => {
    if (at.render.failure !== undefined) throw at.render.failure;
    node.output = at;
    write(outcome, at);
  };
  let captured: Captured;
  try {
    captured = render();
  } catch (error) {
    settle(output, { error });
    return;
  }
  if (!(captured instanceof Promise)) settle(output, { html: captured });
  else
    output.wait(
      captured.then(
        (html): Outcome => ({ html }),
        (error: unknown) => ({ error }),
      ),
      node.site,
      settle,
    );
}

/** A step that gets a value, waits for it if it must, and uses it. */
export const step = <T>(get: Preparation<T>["get"], use?: Preparation<T>["use"], name?: StepName): Step =>
  ({ get, use, name }) as Step;

/** Takes the node's marks off, and puts them on the finished output of the later steps, which may not be a template's. */
export const marksAfterwards: Wrapper = (node, output, rest) => {
  const { marks } = node;
  node.marks = null;
  markAfterwards(node.caller, output, marks, (inner) => rest(node, inner));
};
