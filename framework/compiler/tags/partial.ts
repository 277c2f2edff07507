import { renderPartial } from "../../runtime/tags/templates.ts";
import type { Emitter } from "../emit/emitter.ts";
import { quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import type { TagNode } from "../parse/tree.ts";
import { readNamedBody } from "./block.ts";

export const partialdefTag: Tag<{ readonly name: string; readonly isInline: boolean }> = {
  name: "partialdef",
  usage: "{% partialdef name inline %}...{% endpartialdef %}",
  parse(tag) {
    const data = { name: tag.word("a name"), isInline: tag.accept("inline") };
    readNamedBody(tag, "partial", data.name, "endpartialdef");
    return data;
  },
  define({ data, bodies }, code) {
    code.module.statement(`template.partials.set(${quote(data.name)}, ${code.body(bodies[0])});`);
  },
  emit(node, code) {
    if (node.data.isInline) emitPartial(node, node.data.name, code);
  },
};

/** The data is the partial's name. */
export const partialTag: Tag<string> = {
  name: "partial",
  usage: "{% partial name %}",
  parse: (tag) => tag.word("a name"),
  emit: (node, code) => emitPartial(node, node.data, code),
};

function emitPartial(node: TagNode, name: string, code: Emitter): void {
  code.at(node);
  code.line(`${code.call(renderPartial, "template", quote(name), code.site(node), "f, s, o", code.marksFor(node))};`);
}
