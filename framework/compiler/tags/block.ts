import { errors } from "../../errors/template.ts";
import { renderBlock, superOf } from "../../runtime/tags/templates.ts";
import { quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import type { TagReader } from "../parse/tag-reader.ts";

const takenNames = (): Set<string> => new Set();

/** The data is the block's name. */
export const blockTag: Tag<string> = {
  name: "block",
  usage: "{% block name %}...{% endblock %}",
  parse(tag) {
    const name = tag.word("a name");
    readNamedBody(tag, "block", name, "endblock");
    return name;
  },
  define({ data: name, bodies }, code) {
    const scene = { ...code.scene, blockSuper: code.call(superOf, "template", quote(name), "f, s") };
    const body = code.within(scene, "none", () => code.body(bodies[0], name));
    code.module.statement(`template.blocks.set(${quote(name)}, ${body});`);
  },
  emit(node, code) {
    code.at(node);
    code.line(
      `${code.call(renderBlock, "f.lineage ?? [template]", quote(node.data), "f, s, o", code.marksFor(node))};`,
    );
  },
};

/** Reads the body of a definition whose name must be new, and may be repeated in its closing tag. */
export function readNamedBody(tag: TagReader, kind: string, name: string, ender: string): void {
  const taken = tag.memory(takenNames);
  if (taken.has(`${kind} ${name}`)) tag.parser.fail(errors.duplicate_name(kind, name), tag.opening);
  taken.add(`${kind} ${name}`);
  tag.body(ender);
  tag.accept(name);
}
