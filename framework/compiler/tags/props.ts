import { declareInPlace } from "../../runtime/component/props.ts";
import type { Emitter } from "../emit/emitter.ts";
import { emitThunk, Uses } from "../emit/expressions.ts";
import { quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import type { PropsData } from "../parse/known-tags.ts";
import type { TagNode } from "../parse/tree.ts";

const PROP_NAME = /[^\s,="'({[|]+/y;
const templateHasProps = (): { value: boolean } => ({ value: false });

export const propsTag: Tag<PropsData> = {
  name: "props",
  usage: '{% props title variant="primary" %}, once, outside other tags',
  flow: "never",
  parse(tag) {
    const enclosing = tag.parser.open.at(-1)?.name ?? "extends";
    const isInline = enclosing === "set_component";
    const seen = tag.memory(templateHasProps);
    if (!isInline && (enclosing !== "extends" || seen.value)) tag.fail("is in the wrong place");
    seen.value ||= !isInline;
    const props: PropsData["props"][number][] = [];
    while (!tag.cursor.atEnd) {
      const name = tag.cursor.match(PROP_NAME) ?? tag.fail("needs the names of the inputs");
      if (props.some((prop) => prop.name === name)) tag.fail(`declares "${name}" twice`);
      props.push({ name, initial: tag.cursor.acceptAdjacent("=") ? tag.argument(",") : undefined });
      tag.cursor.accept(",");
    }
    return { props, isInline };
  },
  define(node, code) {
    if (!node.data.isInline) code.module.statement(`template.props = ${emitProps(code, node)};`);
  },
  emit(node, code) {
    // An inlined component has its props already.
    if (node.data.isInline || code.scene.caller) return;
    code.at(node);
    code.quiet(`s = ${code.call(declareInPlace, "template, f, s, o")};`);
  },
};

export function emitProps(code: Emitter, { data }: TagNode<PropsData>): string {
  const entries = data.props.map(
    ({ name, initial }) => `[${quote(name)}, ${initial ? emitThunk(code, initial, Uses.argument) : null}]`,
  );
  return `[${entries.join(", ")}]`;
}
