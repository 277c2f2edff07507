import { extend } from "../../runtime/tags/templates.ts";
import { Uses } from "../emit/expressions.ts";
import type { Tag } from "../emit/scene.ts";
import type { Expression, Node } from "../parse/tree.ts";

/** Its body is the rest of the template, of which only the definitions and the assignments count. */
export const extendsTag: Tag<Expression> = {
  name: "extends",
  usage: '{% extends "base.html" %}, once, before any tag that prints',
  parse(tag) {
    const { open, top } = tag.parser;
    if (open.length > 0 || !top.every((node) => node.type === "text" || isQuiet(node))) tag.fail("must come first");
    const parent = tag.expression();
    tag.body();
    return parent;
  },
  emit(node, code) {
    code.nodes(node.bodies[0]?.filter(isQuiet));
    code.waiting(node, ({ wait }) => {
      const name = wait([code.value(node.data, { mode: Uses.value.mode, isPlain: true })]);
      code.line(`${code.call(extend, "template", ...name, code.site(node), "f, s, o", code.marksFor(node))};`);
    });
  },
};

function isQuiet(node: Node): boolean {
  return node.type === "tag" && node.syntax.flow === "never";
}
