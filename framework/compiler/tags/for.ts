import { CHUNK_LENGTH } from "../../runtime/render/chunks.ts";
import { loopItems, unpack } from "../../runtime/tags/loops.ts";
import { Uses } from "../emit/expressions.ts";
import { quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import type { Expression } from "../parse/tree.ts";
import { leaveScope } from "./scoping.ts";

interface For {
  readonly names: readonly string[];
  readonly items: Expression;
  readonly isReversed: boolean;
}

export const forTag: Tag<For> = {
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
  emit(node, code) {
    const { names, isReversed } = node.data;
    code.waiting(node, ({ wait }) => {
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
