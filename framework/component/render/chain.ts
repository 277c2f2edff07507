// Joins a class's stages into the function that renders it. Stages are shared by all classes, so as a chain of closures
// every call in it would have many targets. As code of the class's own each has one, which V8 can inline.
import { link, Module } from "../../template/compile/module.ts";
import type { Output } from "../../template/runtime/output.ts";
import { instanceOf } from "../component.ts";
import type { ComponentClass } from "../types.ts";
import type { ComponentNode } from "./node.ts";
import { type Action, type Draw, resumeLater, type Stage, type Step } from "./stages.ts";

/** A `Draw` that can be called again with the value that its step number `from` waited for. */
type Resumable = (node: ComponentNode, output: Output, from?: number, value?: unknown) => void;

/** `isBare` says that an instance can be made without its constructors. */
export function chain(componentClass: ComponentClass, stages: readonly Stage[], last: Draw, isBare = false): Draw {
  let [draw, steps] = [last, [] as (Step | Action)[]];
  const compiled = (): Draw => (steps.length > 0 ? compile(steps, draw, isBare ? componentClass : null) : draw);
  for (const stage of stages.toReversed()) {
    if (typeof stage === "function") [draw, steps] = [stage(compiled()), []];
    else steps.unshift(stage);
  }
  return compiled();
}

/** Code for the node's instance. V8 cannot inline a call through the constructors of a class and its bases. */
function generateInstance(code: Module, bareClass: ComponentClass | null): string {
  if (!bareClass) return `${code.import(instanceOf, "instanceOf")}(node)`;
  code.statement("function Instance(node) { this.$node = node; }");
  code.statement(`Instance.prototype = ${code.import(bareClass.prototype, "prototype")};`);
  return "(node.instance ??= new Instance(node))";
}

function compile(steps: readonly (Step | Action)[], last: Draw, bareClass: ComponentClass | null): Draw {
  const code = new Module();
  const call = (callee: object, name: string, args: string): string => `${code.import(callee, name)}(${args})`;
  const instance = generateInstance(code, bareClass);
  const lines = steps.flatMap((step, index) => {
    if ("run" in step) return `${call(step.run, "run", "node, output")};`;
    const { get, use } = step;
    const stop = call(suspend, "suspend", `draw, ${index + 1}, value, node, output`);
    return [
      `value = ${typeof get === "string" ? `${instance}.${get}()` : call(get, "get", "node")};`,
      `if (typeof value === "object" && typeof value?.then === "function") return ${stop};`,
      `case ${index + 1}:`,
      use ? `if (${call(use, "use", "node, value, output")} === false) return;` : "",
    ];
  });
  const body = ["switch (from) {", "default:", ...lines, "}", `${call(last, "last", "node, output")};`];
  code.function("draw", ["node", "output", "from", "value"], body.join("\n"));
  return link<Resumable>(code.finish("draw"));
}

function suspend(
  draw: Resumable,
  from: number,
  promise: PromiseLike<unknown>,
  node: ComponentNode,
  output: Output,
): void {
  resumeLater(node, output, promise, (hole, value) => draw(node, hole, from, value));
}
