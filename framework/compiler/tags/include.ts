import { Scope } from "../../runtime/render/scope.ts";
import { include } from "../../runtime/tags/templates.ts";
import { Uses } from "../emit/expressions.ts";
import type { Tag } from "../emit/scene.ts";
import type { Expression } from "../parse/tree.ts";
import { type Bindings, emitBindings } from "./with.ts";

interface Include {
  readonly template: Expression;
  readonly bindings: Bindings;
  readonly isIsolated: boolean;
}

export const includeTag: Tag<Include> = {
  name: "include",
  usage: '{% include "name.html" with name=value only %}',
  parse(tag) {
    const template = tag.expression();
    const isOnlyFirst = tag.accept("only");
    const hasBindings = tag.accept("with");
    const bindings = hasBindings ? tag.assignments() : [];
    if (hasBindings && bindings.length === 0) tag.fail('needs a name=value after "with"');
    return { template, bindings, isIsolated: isOnlyFirst || tag.accept("only") };
  },
  emit(node, code) {
    const { template, bindings, isIsolated } = node.data;
    code.waiting(node, ({ wait }) => {
      const [name] = wait([code.value(template, { mode: Uses.value.mode, isPlain: true })]);
      const scope = emitBindings(code, isIsolated ? `${code.module.import(Scope)}.empty` : "s", bindings);
      code.line(
        `${code.call(include, code.scene.names.library, `${name}`, code.site(node), `${isIsolated}`, "f", scope, "o", code.marksFor(node))};`,
      );
    });
  },
};
