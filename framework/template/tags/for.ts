import { Uses } from "../compile/expressions.ts";
import { quote } from "../compile/quote.ts";
import { errors } from "../errors.ts";
import type { Expression, TagSyntax } from "../parse/tree.ts";
import { CHUNK_LENGTH } from "../runtime/chunks.ts";
import { andThen, isThenable } from "../runtime/lift.ts";
import type { Scope } from "../runtime/scope.ts";
import { itemsOf } from "../runtime/values.ts";
import { leaveScope } from "./scoping.ts";

interface For {
  readonly names: readonly string[];
  readonly items: Expression;
  readonly isReversed: boolean;
}

export const forTag: TagSyntax<For> = {
  name: "for",
  usage: "{% for item in items %}...{% empty %}...{% endfor %}",
  flow: "loop",
  parse(tag) {
    const names = [tag.variable()];
    while (tag.cursor.accept(",")) names.push(tag.variable());
    tag.expect("in");
    const data = { names, items: tag.expression(), isReversed: tag.accept("reversed") };
    if (tag.body("empty", "endfor") === "empty") tag.body("endfor");
    return data;
  },
  generate(node, code) {
    const { names, isReversed } = node.data;
    code.waiting(node, (wait) => {
      const [items] = wait([code.call(loopItems, code.value(node.data.items, Uses.items))]);
      code.line(`const outer = s, items = ${items}${isReversed ? ".toReversed()" : ""};`);
      code.line("const loop = { length: items.length, outer, state: undefined };");
      code.line("for (let index = 0; index < loop.length; index++) {");
      code.line(`s = s.withItem(${quote(names.length === 1 ? (names[0] as string) : "")}, items[index], loop, index);`);
      if (names.length > 1) {
        code.at(node);
        code.line(`s = ${code.call(unpack, "s", code.module.constant(quote(names)))};`);
      }
      code.nodes(node.bodies[0]);
      code.line(`if (o.html.length > ${CHUNK_LENGTH}) o.cut();`);
      // As in Django, what one pass assigns is there for the next.
      code.line(code.assigned.size > 0 ? "}" : "s = outer;\n}");
      if (node.bodies[1]) {
        code.line("if (loop.length === 0) {");
        code.nodes(node.bodies[1]);
        code.line("}");
      }
      const assigned = [...code.assigned];
      code.assigned.clear();
      code.line(`s = ${leaveScope(code, "s", "outer", assigned, names) ?? "outer"};`);
    });
  },
};

/** The items of anything that a loop can go over, or a promise of them. */
export function loopItems(value: unknown): readonly unknown[] | Promise<readonly unknown[]> {
  if (Array.isArray(value)) return value;
  if (value === null || value === undefined) return [];
  if (isThenable(value)) return andThen(Promise.resolve(value), loopItems);
  if (typeof value === "object" && Symbol.asyncIterator in value) return drain(value as AsyncIterable<unknown>);
  const items = itemsOf(value);
  if (!items) throw errors.not_iterable(value);
  return items;
}

async function drain(source: AsyncIterable<unknown>): Promise<unknown[]> {
  const items: unknown[] = [];
  for await (const item of source) items.push(item);
  return items;
}

function unpack(scope: Scope, names: readonly string[]): Scope {
  const values = itemsOf(scope.value) ?? [scope.value];
  if (values.length !== names.length) throw errors.unpack_mismatch(names.length, values.length);
  return names.reduce((inner, name, index) => inner.bind(name, values[index]), scope);
}
