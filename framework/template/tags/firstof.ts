import { Uses } from "../compile/expressions.ts";
import type { Expression, TagSyntax } from "../parse/tree.ts";
import { isTruthy } from "../runtime/values.ts";

export const firstofTag: TagSyntax<{ readonly values: readonly Expression[]; readonly target: string | undefined }> = {
  name: "firstof",
  usage: '{% firstof a b "fallback" as name %}',
  parse(tag) {
    const values = tag.values();
    return values.length > 0 ? { values, target: tag.target() } : tag.fail("needs values");
  },
  generate(node, code) {
    code.waiting(node, (wait) => {
      for (const candidate of node.data.values) {
        const value = wait([code.value(candidate, Uses.test)]).join();
        code.line(`if (${code.call(isTruthy, value)}) {`);
        code.result(value, node, node.data.target);
        code.line("break;\n}");
      }
      code.result('""', node, node.data.target);
    });
  },
};
