import { Uses } from "../compile/expressions.ts";
import type { Expression, TagSyntax } from "../parse/tree.ts";
import { isTruthy } from "../runtime/values.ts";

/** The data is the conditions. A body beyond the last of them is the `else`. */
export const ifTag: TagSyntax<Expression[]> = {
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
  generate(node, code) {
    code.waiting(node, (wait) => {
      node.data.forEach((test, index) => {
        if (index > 0) code.at(test);
        code.line(`if (${code.call(isTruthy, ...wait([code.value(test, Uses.test)]))}) {`);
        code.nodes(node.bodies[index]);
        code.line("break;\n}");
      });
      code.nodes(node.bodies.at(-1));
    });
  },
};
