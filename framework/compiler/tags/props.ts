import { declareInPlace } from "../../runtime/component/props.ts";
import type { Emitter } from "../emit/emitter.ts";
import { emitThunk, Uses } from "../emit/expressions.ts";
import { quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import type { Prop, PropsData } from "../parse/known-tags.ts";
import { readPropType } from "../parse/prop-type.ts";
import type { TagReader } from "../parse/tag-reader.ts";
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
    const props: Prop[] = [];
    while (!tag.cursor.atEnd) {
      const prop = readProp(tag);
      if (props.some(({ name }) => name === prop.name)) tag.fail(`declares "${prop.name}" twice`);
      props.push(prop);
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

function readProp(tag: TagReader): Prop {
  const { cursor } = tag;
  const start = cursor.skip();
  const written = cursor.match(PROP_NAME) ?? tag.fail("needs the names of the inputs");
  // A name may hold a colon, as `hx-on:click` does, so only a colon and a space start a type.
  const [, name = written, mark] = (cursor.next > cursor.position && /^(.+?)(\??:)$/.exec(written)) || [];
  const type = mark ? (readPropType(cursor) ?? tag.fail(`needs a whole type after "${written}"`)) : undefined;
  const isOptional = mark === "?:";
  const hasDefault = type ? cursor.accept("=") : cursor.acceptAdjacent("=");
  const none = isOptional ? ({ type: "literal", value: null, start, end: start + name.length } as const) : undefined;
  return { name, start, type, isOptional, initial: hasDefault ? tag.argument(",") : none };
}

export function emitProps(code: Emitter, { data }: TagNode<PropsData>): string {
  const entries = data.props.map(
    ({ name, initial }) => `[${quote(name)}, ${initial ? emitThunk(code, initial, Uses.argument) : null}]`,
  );
  return `[${entries.join(", ")}]`;
}
