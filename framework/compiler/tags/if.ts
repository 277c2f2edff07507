import { isTruthy } from "../../runtime/values/values.ts";
import { isVariable } from "../analyse/outline.ts";
import { Uses } from "../emit/expressions.ts";
import type { Tag } from "../emit/scene.ts";
import type { Expression } from "../parse/tree.ts";

/** The data is the conditions. A body beyond the last of them is the `else`. */
export const ifTag: Tag<Expression[]> = {
  name: "if",
  usage: "{% if a %}...{% elif b %}...{% else %}...{% endif %}",
  flow: "branch",
  parse(tag) {
    const tests: Expression[] = [];
    let ender: string;
    do {
      tests.push(tag.condition());
      ender = tag.body("elif", "else", "endif");
    } while (ender === "elif");
    if (ender === "else") tag.body("endif");
    else tag.bodies.push([]);
    return tests;
  },
  emit(node, code) {
    // Light code has made sure that a class has no variable of its own named `slot`.
    const known = node.data.map(
      (test) =>
        code.scene.links.tests.get(test) ?? (isVariable(test, "slot") ? code.level?.owner?.hasDefaultFill : undefined),
    );
    const last = known.includes(true) ? known.indexOf(true) : known.length;
    if (!known.slice(0, last).includes(undefined)) return code.nodes(node.bodies[last]);
    code.waiting(node, ({ wait, leaveIf }) => {
      node.data.slice(0, last).forEach((test, index) => {
        if (known[index] === false) return;
        if (index > 0) code.at(test);
        leaveIf(code.call(isTruthy, ...wait([code.value(test, Uses.test)])), () => code.nodes(node.bodies[index]));
      });
      code.nodes(node.bodies[last]);
    });
  },
};
