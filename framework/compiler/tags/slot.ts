import { takeName } from "../../runtime/component/arguments.ts";
import { renderSlot } from "../../runtime/component/slots.ts";
import type { Emitter } from "../emit/emitter.ts";
import { emitSlot } from "../emit/inlining.ts";
import { quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import { UNLINKED } from "../link/links.ts";
import { splitName } from "../parse/known-tags.ts";
import type { TagArguments } from "../parse/tag-reader.ts";
import type { TagNode } from "../parse/tree.ts";
import { literalText } from "../parse/tree.ts";
import { checkPrefixes, emitNamed } from "./arguments.ts";

export const slotTag: Tag<TagArguments> = {
  name: "slot",
  usage: '{% slot "name" default required key=value %}...{% endslot %}',
  parse(tag) {
    const written = tag.arguments(["default", "required"]);
    const { name, rest } = splitName(written.args);
    if (!name && !rest.some(({ kind }) => kind === "spread")) tag.fail("needs a name");
    if (written.target !== undefined || rest.some(({ kind }) => kind === "positional"))
      tag.fail("takes its data as key=value");
    checkPrefixes(tag, rest);
    if (!written.isSelfClosing) tag.body("endslot");
    return written;
  },
  emit(node, code) {
    const { name, rest } = splitName(node.data.args);
    const text = literalText(name);
    if (text && rest.length === 0) return emitSlotTag(code, node, quote(text), undefined);
    code.waiting(node, ({ wait }) => {
      const { written, args, kwargs } = emitNamed(code, wait, node.data.args);
      code.quiet(`const data = ${kwargs};`);
      emitSlotTag(
        code,
        node,
        text ? quote(text) : code.call(takeName, '"slot"', written, `{ args: ${args}, kwargs: data }`),
        "data",
      );
    });
  },
};

/** `name` and `data` are code. */
function emitSlotTag(code: Emitter, node: TagNode<TagArguments>, name: string, data: string | undefined): void {
  const { flags } = node.data;
  const nodes = node.bodies[0] ?? [];
  const linked = code.scene.links.slots.get(node);
  const general = (): void => {
    // A second copy with its calls inlined would double the code at each level of fallbacks.
    const scene = linked ? { ...code.scene, links: UNLINKED } : code.scene;
    const fallback = nodes.length > 0 ? code.within(scene, "none", () => code.body(nodes, "fallback")) : "null";
    const kind = `isDefault: ${flags.includes("default")}, isRequired: ${flags.includes("required")}`;
    const slot = code.module.constant(`{ ${kind}, fallback: ${fallback}, template }`, "slot");
    code.at(node);
    code.line(`${code.call(renderSlot, slot, name, data ?? "null", "f, s, o", code.marksFor(node))};`);
  };
  const fallback = (): void => {
    const scope = code.module.name("scope");
    code.quiet(`const ${scope} = s;`);
    code.within(code.scene, code.marksAt(node), () => code.inlined(nodes));
    code.quiet(`s = ${scope};`);
  };
  if (linked) emitSlot(code, node, linked, data ?? "{}", fallback, general);
  else general();
}
