import { generateThunk, Uses } from "../compile/expressions.ts";
import type { Expression, TagSyntax } from "../parse/tree.ts";
import { equals } from "../runtime/compare.ts";
import type { Frame } from "../runtime/frame.ts";
import { andThen, thenAll } from "../runtime/lift.ts";
import type { Thunk } from "../runtime/operators.ts";
import type { Output } from "../runtime/output.ts";
import type { Scope } from "../runtime/scope.ts";
import { loopItems } from "./for.ts";

/** The variable that holds each item while its key is read. No template can spell it. */
const ITEM = " item";

export const regroupTag: TagSyntax<{ readonly items: Expression; readonly key: Expression; readonly target: string }> =
  {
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
    generate(node, code) {
      const { items, key, target } = node.data;
      code.at(node);
      code.assign(
        target,
        code.call(regroup, code.value(items, Uses.items), generateThunk(code, key, Uses.test), "f, s, o"),
      );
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

function regroup(source: unknown, keyOf: Thunk, frame: Frame, scope: Scope, output: Output): unknown {
  return andThen(loopItems(source), (items) =>
    thenAll(
      items.map((item) => keyOf(frame, scope.bind(ITEM, item), output)),
      (keys) => {
        // A group also unpacks, as in `for grouper, list in groups`.
        const groups: (unknown[] & { grouper: unknown; list: unknown[] })[] = [];
        keys.forEach((grouper, index) => {
          const last = groups.at(-1);
          const list = [items[index]];
          if (last && equals(last.grouper, grouper)) last.list.push(items[index]);
          else groups.push(Object.assign([grouper, list], { grouper, list }));
        });
        return groups;
      },
    ),
  );
}
