import { Uses } from "../compile/expressions.ts";
import { quote } from "../compile/quote.ts";
import type { Expression, TagSyntax } from "../parse/tree.ts";
import { captureBody } from "../runtime/bodies.ts";
import { printRaw, requireAll } from "../runtime/print.ts";

/** The variable that holds the body's output. No template can spell it. */
const CONTENT = " content";

export const filterTag: TagSyntax<Expression> = {
  name: "filter",
  usage: "{% filter lower|capfirst %}...{% endfilter %}",
  parse(tag) {
    if (tag.cursor.atEnd) tag.fail("needs a filter");
    const filtered = tag.filters({ type: "variable", name: CONTENT, start: tag.opening.start, end: tag.opening.end });
    for (let step = filtered; step.type === "filter"; step = step.input) {
      if (step.name === "safe" || step.name === "escape") tag.fail(`cannot apply "${step.name}"; use {% autoescape %}`);
    }
    tag.body("endfilter");
    return filtered;
  },
  generate(node, code) {
    code.waiting(node, (wait) => {
      const [content] = wait([code.call(captureBody, code.body(node.bodies[0]), "f, s, o")]);
      code.line(`${code.call(requireAll, "o", `${content}`)};`);
      code.line(`const outer = s;\ns = s.bind(${quote(CONTENT)}, ${content});`);
      code.line(`${code.call(printRaw, "f, o", code.value(node.data, Uses.value), code.site(node))};\ns = outer;`);
    });
  },
};
