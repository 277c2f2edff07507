import { captureBody } from "../../runtime/render/bodies.ts";
import type { Disorder } from "../../runtime/render/turns.ts";
import { hasChanged, inOrder, memoryOf } from "../../runtime/tags/memory.ts";
import { Uses } from "../emit/expressions.ts";
import { quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import type { Expression } from "../parse/tree.ts";
import { disorderOf } from "./cycle.ts";

export const ifchangedTag: Tag<{ readonly values: readonly Expression[]; readonly disorder: Disorder }> = {
  name: "ifchanged",
  usage: "{% ifchanged value %}...{% else %}...{% endifchanged %}",
  flow: "branch",
  parse(tag) {
    const data = { values: tag.values(), disorder: disorderOf(tag) };
    if (tag.body("else", "endifchanged") === "else") tag.body("endifchanged");
    else tag.bodies.push([]);
    return data;
  },
  emit(node, code) {
    const { values } = node.data;
    code.waiting(node, ({ wait, leaveIf }) => {
      // The same wherever this template is inlined.
      const { name, text } = code.scene.unit.source;
      const memory = code.call(memoryOf, quote(`${name} ${text.length} ${node.start}`), "f, s");
      const watched = values.map((value) => code.value(value, Uses.test));
      if (values.length === 0) watched.push(code.call(captureBody, code.captured(node.bodies[0]), "f, s, o"));
      const [now] = wait([code.call(inOrder, memory, `[${watched}]`, quote(node.data.disorder), "s, o")]);
      leaveIf(`!${code.call(hasChanged, memory, `${now}`)}`, () => code.nodes(node.bodies[1]));
      if (values.length === 0) code.result(`${now}[0]`, node);
      else code.nodes(node.bodies[0]);
    });
  },
};
