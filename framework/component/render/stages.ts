// A component's render is a chain of stages, put together once for each class from only what the class uses.
import type { SafeString } from "../../html/safe.ts";
import { type Captured, capture } from "../../template/runtime/capture.ts";
import { isThenable } from "../../template/runtime/lift.ts";
import type { Output } from "../../template/runtime/output.ts";
import type { ComponentNode } from "./node.ts";

/** The rest of a component's render. */
export type Draw = (node: ComponentNode, output: Output) => void;

export type Stage = (next: Draw) => Draw;

export function chain(stages: readonly (Stage | false | undefined)[], last: Draw): Draw {
  return stages.reduceRight<Draw>((next, stage) => (stage ? stage(next) : next), last);
}

/** A stage that gets a value, waits for it if it must, and uses it. The render ends there if `use` gives false. */
export function step<T>(
  get: (node: ComponentNode) => T | PromiseLike<T>,
  use?: (node: ComponentNode, value: T, output: Output) => unknown,
): Stage {
  return (next) => {
    const finish = (node: ComponentNode, value: T, output: Output): void => {
      if (use?.(node, value, output) !== false) next(node, output);
    };
    const later = (node: ComponentNode, promise: PromiseLike<T>, output: Output): void =>
      output.wait(promise, node.site, (hole, value) => {
        node.output = hole;
        finish(node, value, hole);
      });
    return (node, output) => {
      const value = get(node);
      if (isThenable(value)) later(node, value as PromiseLike<T>, output);
      else finish(node, value as T, output);
    };
  };
}

/** The text of the rest of the render. */
export function captureRest(next: Draw, node: ComponentNode, output: Output): Captured {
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
