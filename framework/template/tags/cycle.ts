import { Uses } from "../compile/expressions.ts";
import type { Generator, Wait } from "../compile/generator.ts";
import { errors } from "../errors.ts";
import type { TagReader } from "../parse/tag-reader.ts";
import type { Expression, TagSyntax } from "../parse/tree.ts";
import type { Frame } from "../runtime/frame.ts";
import type { Output } from "../runtime/output.ts";
import type { Site, Span } from "../source.ts";

interface Cycle extends Span {
  readonly values: readonly Expression[];
  readonly target: string | undefined;
  readonly isSilent: boolean;
}

interface CycleUse {
  readonly cycle: Cycle;
  readonly mayRunLate: boolean;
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
      return { cycle: namedCycle(tag, first.name), mayRunLate: mayRunLate(tag) };
    }
    const { start, end } = tag.opening;
    const cycle = { values, target, isSilent: target !== undefined && tag.accept("silent"), start, end };
    const earlier = tag.memory(earlierCycles);
    earlier.last = cycle;
    if (target !== undefined) earlier.named.set(target, cycle);
    return { cycle, mayRunLate: mayRunLate(tag) };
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
    return { cycle: cycle ?? tag.fail("has no {% cycle %} before it"), mayRunLate: mayRunLate(tag) };
  },
  generate(node, code) {
    code.waiting(node, (wait) => {
      waitForTurn(code, wait, node.data);
      code.line(`f.state.delete(${code.site(node.data.cycle)});`);
    });
  },
};

/** Whether the tag is in a body, such as a fill, that something else runs whenever it is ready. */
export function mayRunLate(tag: TagReader): boolean {
  return tag.parser.open.some(({ flow, name }) => flow === undefined && name !== "extends" && name !== "block");
}

/** A tag with a memory must run in source order, even where async parts finish in another. */
export function turnOf(output: Output, mayRunLate: boolean): Promise<void> | undefined {
  return mayRunLate || output !== output.capture.root ? output.turn() : undefined;
}

function waitForTurn(code: Generator, wait: Wait, use: CycleUse): void {
  wait([code.call(turnOf, "o", `${use.mayRunLate}`)]);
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
