import { ITEM, regroup } from "../../runtime/tags/loops.ts";
import { emitThunk, Uses } from "../emit/expressions.ts";
import type { Tag } from "../emit/scene.ts";
import type { Expression } from "../parse/tree.ts";

export const regroupTag: Tag<{ readonly items: Expression; readonly key: Expression; readonly target: string }> = {
  name: "regroup",
  usage: "{% regroup people by city as groups %}",
  flow: "never",
  parse(tag) {
    const items = tag.expression();
    tag.expect("by");
    const key = ofItem(tag.expression());
    tag.expressions.splice(-1, 1, key);
    tag.expect("as");
    return { items, key, target: tag.variable() };
  },
  emit(node, code) {
    const { items, key, target } = node.data;
    code.at(node);
    code.assign(target, code.call(regroup, code.value(items, Uses.items), emitThunk(code, key, Uses.test), "f, s, o"));
  },
};

/** Makes the first name of `city.name|upper` a member of the item. */
function ofItem(key: Expression): Expression {
  if (key.type === "filter") return { ...key, input: ofItem(key.input) };
  if (key.type === "member" || key.type === "index") return { ...key, owner: ofItem(key.owner) };
  if (key.type === "call") return { ...key, callee: ofItem(key.callee) };
  if (key.type !== "variable" && key.type !== "literal") return key;
  const { start, end } = key;
  const owner = { type: "variable", name: ITEM, start, end } as const;
  return { type: "member", owner, key: key.type === "variable" ? key.name : String(key.value), start, end };
}
