import { defineInline } from "../../runtime/component/call-site.ts";
import { quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import { inlineNames } from "../parse/formatter.ts";
import { propsIn } from "../parse/known-tags.ts";
import { literalText } from "../parse/tree.ts";
import { trimTemplate } from "../parse/trimming.ts";
import { emitProps } from "./props.ts";

/** The data is the component's name. */
export const setComponentTag: Tag<string> = {
  name: "set_component",
  usage: '{% set_component "name" %}...{% endset_component %}',
  flow: "never",
  parse(tag) {
    const name = literalText(tag.expression()) || tag.fail("needs a name in quotes");
    tag.memory(inlineNames).add(name);
    tag.body("endset_component");
    if (tag.parser.library.settings.trimTemplates) trimTemplate(tag.bodies[0] ?? []);
    return name;
  },
  define(node, code) {
    const props = propsIn(node.bodies[0] ?? []);
    const inline = `{ template, body: ${code.body(node.bodies[0], node.data)}, props: ${props && emitProps(code, props)} }`;
    code.module.statement(`${code.call(defineInline, quote(node.data), node.start, inline)};`);
  },
  emit() {},
};
