import { isTruthy } from "../../runtime/values/values.ts";
import { Uses } from "../emit/expressions.ts";
import type { Tag } from "../emit/scene.ts";
import type { Expression } from "../parse/tree.ts";

export const firstofTag: Tag<{ readonly values: readonly Expression[]; readonly target: string | undefined }> = {
  name: "firstof",
  usage: '{% firstof a b "fallback" as name %}',
  isLight: ({ target }) => target === undefined,
  parse(tag) {
    const values = tag.values();
    return values.length > 0 ? { values, target: tag.target() } : tag.fail("needs values");
  },
  emit(node, code) {
    code.waiting(node, ({ wait, leaveIf }) => {
      for (const candidate of node.data.values) {
        const value = wait([code.value(candidate, Uses.test)]).join();
        leaveIf(code.call(isTruthy, value), () => code.result(value, node, node.data.target));
      }
      code.result('""', node, node.data.target);
    });
  },
};
