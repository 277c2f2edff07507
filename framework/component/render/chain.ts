// Joins a class's stages into the function that renders it. Stages are shared by all classes, so as a chain of closures
// every call in it would have many targets. As code of the class's own each has one, which V8 can inline.
import { link, Module } from "../../template/compile/module.ts";
import type { Output } from "../../template/runtime/output.ts";
import { instanceOf } from "../component.ts";
import type { ComponentClass } from "../types.ts";
import type { ComponentNode } from "./node.ts";
import { type Draw, type DrawCode, resumeLater, type Stage, type Step } from "./stages.ts";

/** A `Draw` that can be called again with the `value` that its wait number `from` was for. */
type Resumable = (node: ComponentNode, output: Output, from?: number, value?: unknown) => void;

/** `bareClass` is the component's class, if an instance can be made without its constructors. */
export function chain(stages: readonly Stage[], last: Draw, bareClass?: ComponentClass): Draw {
  let [draw, steps] = [last, [] as Step[]];
  const compiled = (): Draw => (steps.length > 0 ? new DrawWriter(bareClass).compile(steps, draw) : draw);
  for (const stage of stages.toReversed()) {
    if (typeof stage === "function") [draw, steps] = [stage(compiled()), []];
    else steps.unshift(stage);
  }
  return compiled();
}

class DrawWriter implements DrawCode {
  readonly #module = new Module();
  readonly #bareClass: ComponentClass | undefined;
  #waits = 0;

  constructor(bareClass: ComponentClass | undefined) {
    this.#bareClass = bareClass;
  }

  compile(steps: readonly Step[], last: Draw): Draw {
    const lines = steps.map((step) => step.generate(this));
    const body = ["switch (from) {", "case 0:", ...lines, "}", `${this.ref(last)}(node, output);`];
    this.#module.function("draw", ["node", "output", "from = 0", "value"], body.join("\n"));
    return link<Resumable>(this.#module.finish("draw"));
  }

  ref(value: object): string {
    return this.#module.import(value, "stage");
  }

  instance(): string {
    const bareClass = this.#bareClass;
    if (!bareClass) return `${this.ref(instanceOf)}(node)`;
    // V8 cannot inline a call through the constructors of a class and its bases.
    const Instance = this.#module.once("instance", "Instance", (name) => {
      this.#module.statement(`function ${name}(node) { this.$node = node; }`);
      this.#module.statement(`${name}.prototype = ${this.ref(bareClass.prototype)};`);
    });
    return `(node.instance ??= new ${Instance}(node))`;
  }

  wait(): string {
    const stop = `${this.ref(suspend)}(draw, ${++this.#waits}, value, node, output)`;
    return `if (typeof value === "object" && typeof value?.then === "function") return ${stop};\ncase ${this.#waits}:`;
  }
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
