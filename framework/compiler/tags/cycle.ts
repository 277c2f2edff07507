import type { Span } from "../../errors/source.ts";
import { errors } from "../../errors/template.ts";
import { type Disorder, turnOf } from "../../runtime/render/turns.ts";
import { advanceCycle } from "../../runtime/tags/memory.ts";
import type { Emitter } from "../emit/emitter.ts";
import { Uses } from "../emit/expressions.ts";
import { quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import type { Stops } from "../emit/waiting.ts";
import type { TagReader } from "../parse/tag-reader.ts";
import type { Expression } from "../parse/tree.ts";

interface Cycle extends Span {
  readonly values: readonly Expression[];
  readonly target: string | undefined;
  readonly isSilent: boolean;
}

interface CycleUse {
  readonly cycle: Cycle;
  readonly disorder: Disorder;
}

const earlierCycles = (): { named: Map<string, Cycle>; last?: Cycle } => ({ named: new Map() });

export const cycleTag: Tag<CycleUse> = {
  name: "cycle",
  usage: '{% cycle "odd" "even" as name silent %}',
  parse(tag) {
    const values = tag.values();
    const [first] = values;
    if (!first) return tag.fail("needs values");
    const target = tag.accept("as") ? tag.variable() : undefined;
    if (values.length === 1 && first.type === "variable" && target === undefined) {
      tag.expressions.length = 0;
      return { cycle: namedCycle(tag, first.name), disorder: disorderOf(tag) };
    }
    const { start, end } = tag.opening;
    const cycle = { values, target, isSilent: target !== undefined && tag.accept("silent"), start, end };
    const earlier = tag.memory(earlierCycles);
    earlier.last = cycle;
    if (target !== undefined) earlier.named.set(target, cycle);
    return { cycle, disorder: disorderOf(tag) };
  },
  emit(node, code) {
    const { cycle } = node.data;
    code.waiting(node, ({ wait }) => {
      waitForTurn(code, wait, node.data);
      code.line(`let value;\nswitch (${code.call(advanceCycle, "f", code.site(cycle), cycle.values.length)}) {`);
      for (const [index, value] of cycle.values.entries()) {
        code.line(`case ${index}: value = ${code.value(value, Uses.value)}; break;`);
      }
      code.line("}");
      if (cycle.target !== undefined) code.assign(cycle.target, "value", true);
      if (!cycle.isSilent) code.result("value", node);
    });
  },
};

export const resetcycleTag: Tag<CycleUse> = {
  name: "resetcycle",
  usage: "{% resetcycle %} or {% resetcycle name %}",
  flow: "never",
  parse(tag) {
    const cycle = tag.cursor.atEnd ? tag.memory(earlierCycles).last : namedCycle(tag, tag.variable());
    return { cycle: cycle ?? tag.fail("has no {% cycle %} before it"), disorder: disorderOf(tag) };
  },
  emit(node, code) {
    code.waiting(node, ({ wait }) => {
      waitForTurn(code, wait, node.data);
      code.line(`f.state.delete(${code.site(node.data.cycle)});`);
    });
  },
};

/** What is around the outermost loop runs that loop once, so it cannot change the order of the passes. */
export function disorderOf({ parser: { open } }: TagReader): Disorder {
  const loop = open.findIndex(({ flow }) => flow === "loop");
  const within = open.slice(Math.max(loop, 0));
  if (within.some(({ flow, name }) => flow === undefined && name !== "extends" && name !== "block")) return "body";
  return loop >= 0 ? "loop" : "hole";
}

function waitForTurn(code: Emitter, wait: Stops["wait"], use: CycleUse): void {
  wait([code.call(turnOf, quote(use.disorder), "s, o")]);
}

function namedCycle(tag: TagReader, name: string): Cycle {
  const { named } = tag.memory(earlierCycles);
  return named.get(name) ?? tag.parser.fail(errors.unknown_cycle(name, named.keys()), tag.opening);
}
