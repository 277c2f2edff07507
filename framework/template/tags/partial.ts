import { quote } from "../compile/quote.ts";
import type { TagSyntax } from "../parse/tree.ts";
import type { Frame } from "../runtime/frame.ts";
import type { Output } from "../runtime/output.ts";
import type { Scope } from "../runtime/scope.ts";
import type { Site } from "../source.ts";
import type { Template } from "../template.ts";
import { readNamedBody } from "./block.ts";
import { enterIncluded } from "./include.ts";

export const partialdefTag: TagSyntax<{ readonly name: string; readonly isInline: boolean }> = {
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
  generate(node, code) {
    if (node.data.isInline) partialTag.generate({ ...node, syntax: partialTag, data: node.data.name }, code);
  },
};

/** The data is the partial's name. */
export const partialTag: TagSyntax<string> = {
  name: "partial",
  usage: "{% partial name %}",
  parse: (tag) => tag.word("a name"),
  generate(node, code) {
    code.at(node);
    code.line(`${code.call(renderPartial, "template", quote(node.data), code.site(node), "f, s, o")};`);
  },
};

function renderPartial(template: Template, name: string, site: Site, frame: Frame, scope: Scope, output: Output): void {
  enterIncluded(template.part(name), `${template.source.name}#${name}`, site, frame, scope, output);
}
