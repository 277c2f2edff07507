import { captureBody } from "../../runtime/render/bodies.ts";
import { printRaw, requireAll } from "../../runtime/render/print.ts";
import { markAfterwards } from "../../runtime/render/roots.ts";
import { landingOf } from "../emit/escaping.ts";
import { Uses } from "../emit/expressions.ts";
import { quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import type { Expression } from "../parse/tree.ts";

/** The variable that holds the body's output. No template can spell it. */
const CONTENT = " content";

export const filterTag: Tag<Expression> = {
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
  emit(node, code) {
    code.waiting(node, ({ wait }) => {
      const [content] = wait([code.call(captureBody, code.captured(node.bodies[0]), "f, s, o")]);
      code.line(`${code.call(requireAll, "o", `${content}`)};`);
      code.line(`const outer = s;\ns = s.bind(${quote(CONTENT)}, ${content});`);
      code.line(`const filtered = ${code.value(node.data, Uses.value)};\ns = outer;`);
      if (landingOf(code, node)) return code.result("filtered", node);
      const write = `(o) => ${code.call(printRaw, "f, o, filtered", code.site(node))}`;
      code.line(`${code.call(markAfterwards, "f, o", code.marksFor(node), write)};`);
    });
  },
};
