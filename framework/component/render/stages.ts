// A component's render is a chain of stages, put together once for each class from only what the class uses.
import type { SafeString } from "../../html/safe.ts";
import { type Captured, capture } from "../../template/runtime/capture.ts";
import { isThenable } from "../../template/runtime/lift.ts";
import type { Output } from "../../template/runtime/output.ts";
import type { ComponentNode } from "./node.ts";

/** The rest of a component's render. */
export type Draw = (node: ComponentNode, output: Output) => void;

/** A stage that decides when and how the rest of the render runs. */
export type Wrapper = (next: Draw) => Draw;

/** A stage that runs, and then lets the render go on. It writes statements that see `node`, `output` and `value`. */
export interface Step {
  generate(code: DrawCode): string;
}

export interface DrawCode {
  /** The name under which the code finds a function or an object. */
  ref(value: object): string;
  /** An expression for the node's instance. */
  instance(): string;
  /** Statements that wait, if `value` is a promise, and leave its result in `value`. */
  wait(): string;
}

export type Stage = Step | Wrapper;

/** The methods that a render calls without arguments. */
type Method = "shouldRender" | "getTemplateData" | "getJsData" | "getCssData" | "getTemplate";

/**
 * A step that gets a value from a function or from a method of the instance, waits for it if it must, and uses it.
 * The render ends there if `use` gives false.
 */
export function step<T>(
  get: ((node: ComponentNode) => T | PromiseLike<T>) | Method,
  use?: (node: ComponentNode, value: T, output: Output) => unknown,
): Step {
  return {
    generate: (code) =>
      [
        `value = ${typeof get === "string" ? `${code.instance()}.${get}()` : `${code.ref(get)}(node)`};`,
        code.wait(),
        use ? `if (${code.ref(use)}(node, value, output) === false) return;` : "",
      ].join("\n"),
  };
}

/** A step that has nothing to wait for. */
export function action(run: Draw): Step {
  return { generate: (code) => `${code.ref(run)}(node, output);` };
}

/** Leaves a hole, in which the node goes on once the promise resolves. */
export function resumeLater<T>(
  node: ComponentNode,
  output: Output,
  promise: PromiseLike<T>,
  write: (output: Output, value: T) => void,
): void {
  output.wait(promise, node.site, (hole, value) => {
    node.output = hole;
    write(hole, value);
  });
}

/** Has `write` go on with a hook's answer, now or once it has come. */
export function withAnswer<T>(
  node: ComponentNode,
  output: Output,
  answer: T | PromiseLike<T>,
  write: (output: Output, value: T) => void,
): void {
  if (isThenable(answer)) resumeLater(node, output, answer as PromiseLike<T>, write);
  else write(output, answer as T);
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
