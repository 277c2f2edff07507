import { Uses } from "../compile/expressions.ts";
import type { Generator, Wait } from "../compile/generator.ts";
import { quote } from "../compile/quote.ts";
import { errors } from "../errors.ts";
import type { TagReader } from "../parse/tag-reader.ts";
import type { Expression, TagSyntax } from "../parse/tree.ts";
import type { Frame } from "../runtime/frame.ts";
import { type Disorder, turnOf } from "../runtime/turns.ts";
import type { Site, Span } from "../source.ts";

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

export const cycleTag: TagSyntax<CycleUse> = {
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
  generate(node, code) {
    const { cycle } = node.data;
    code.waiting(node, (wait) => {
      waitForTurn(code, wait, node.data);
      code.line(`let value;\nswitch (${code.call(advance, "f", code.site(cycle), cycle.values.length)}) {`);
      for (const [index, value] of cycle.values.entries()) {
        code.line(`case ${index}: value = ${code.value(value, Uses.value)}; break;`);
      }
      code.line("}");
      if (cycle.target !== undefined) code.assign(cycle.target, "value", true);
      if (!cycle.isSilent) code.result("value", node);
    });
  },
};

export const resetcycleTag: TagSyntax<CycleUse> = {
  name: "resetcycle",
  usage: "{% resetcycle %} or {% resetcycle name %}",
  flow: "never",
  parse(tag) {
    const cycle = tag.cursor.atEnd ? tag.memory(earlierCycles).last : namedCycle(tag, tag.variable());
    return { cycle: cycle ?? tag.fail("has no {% cycle %} before it"), disorder: disorderOf(tag) };
  },
  generate(node, code) {
    code.waiting(node, (wait) => {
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

function waitForTurn(code: Generator, wait: Wait, use: CycleUse): void {
  wait([code.call(turnOf, quote(use.disorder), "s, o")]);
}

function namedCycle(tag: TagReader, name: string): Cycle {
  const { named } = tag.memory(earlierCycles);
  return named.get(name) ?? tag.parser.fail(errors.unknown_cycle(name, named.keys()), tag.opening);
}

function advance({ state }: Frame, cycle: Site, length: number): number {
  const index = (state.get(cycle) as number | undefined) ?? 0;
  state.set(cycle, (index + 1) % length);
  return index;
}
