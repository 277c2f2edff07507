import type { Message } from "../../runtime/locale/catalogue.ts";
import { isByContext } from "../../runtime/render/library.ts";
import { messageText, translateBlock } from "../../runtime/tags/translation.ts";
import { contextAt } from "../emit/escaping.ts";
import { Uses } from "../emit/expressions.ts";
import { property, quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import type { TagReader } from "../parse/tag-reader.ts";
import type { Expression, Node } from "../parse/tree.ts";
import { type Bindings, emitBindings, readBindings } from "./with.ts";

interface Options {
  bindings?: Bindings;
  counter?: Bindings[number];
  context?: Expression;
  target?: string;
  isTrimmed?: boolean;
}

export interface BlockTranslate extends Readonly<Options> {
  readonly message: Message;
  /** What each `%(name)s` in the message stands for. */
  readonly placeholders: ReadonlyMap<string, Expression>;
}

export const blocktranslateTags = ["blocktranslate", "blocktrans"].map(
  (name): Tag<BlockTranslate> => ({
    name,
    usage: `{% ${name} with a=b count n=items|length %}...{% plural %}...{% end${name} %}`,
    parse(tag) {
      const options = readOptions(tag);
      const hasPlural = tag.body("plural", `end${name}`) === "plural";
      if (hasPlural) tag.body(`end${name}`);
      if (hasPlural !== Boolean(options.counter))
        tag.fail("needs both count and {% plural %}, or neither", tag.opening);
      const placeholders = new Map<string, Expression>();
      // The bodies never print as they are written, so the later phases get only their values.
      const [id = "", plural] = tag.bodies.splice(0).map((body) => {
        const text = body.map((node) => messagePart(tag, node, placeholders)).join("");
        return options.isTrimmed ? trimmed(text) : text;
      });
      tag.expressions.push(...placeholders.values());
      return { ...options, message: { id, plural }, placeholders };
    },
    emit(node, code) {
      const { message, placeholders, bindings = [], counter, context, target } = node.data;
      code.waiting(node, ({ wait }) => {
        const [meaning = "", count = ""] = wait([
          context ? code.value(context) : '""',
          counter ? code.value(counter[1]) : "1",
        ]);
        const counted = counter ? `.bind(${quote(counter[0])}, ${count})` : "";
        code.quiet(`const outer = s;\ns = ${emitBindings(code, "s", bindings)}${counted};`);
        const values = Array.from(placeholders, ([key, value]) => `${property(key)}: ${code.value(value, Uses.print)}`);
        code.quiet(`const values = { ${values.join(", ")} };\ns = outer;`);
        const source = code.module.constant(
          `{ id: ${quote(message.id)}, plural: ${message.plural === undefined ? "undefined" : quote(message.plural)} }`,
        );
        const isTraced = quote(isByContext(code.scene.library));
        const text = code.call(translateBlock, "f, o", source, meaning, count, "values", isTraced);
        // In a script or a URL it is the text that counts, and not its HTML.
        const language = target === undefined ? contextAt(code, node)?.inner?.language : undefined;
        const isCode = language !== undefined && language !== "text" && language !== "markup";
        const asText = isCode ? "true" : "o.isTraced";
        code.result(isByContext(code.scene.library) ? code.call(messageText, text, asText) : text, node, target);
      });
    },
  }),
);

function readOptions(tag: TagReader): Options {
  const options: Options = {};
  for (;;) {
    if (!options.bindings && tag.accept("with")) options.bindings = readBindings(tag);
    else if (!options.counter && tag.accept("count")) {
      const [counter, ...more] = readBindings(tag);
      options.counter = counter && more.length === 0 ? counter : tag.fail("takes one name=value after count");
    } else if (!options.context && tag.accept("context")) options.context = tag.expression();
    else if (!options.isTrimmed && tag.accept("trimmed")) options.isTrimmed = true;
    else if (!options.target && tag.accept("asvar")) options.target = tag.variable();
    else return options;
  }
}

function messagePart(tag: TagReader, node: Node, placeholders: Map<string, Expression>): string {
  if (node.type === "text") return node.text.replaceAll("%", "%%").replace(/\r\n?/g, "\n");
  const name = node.type === "print" ? tag.parser.source.text.slice(node.value.start, node.value.end).trim() : "";
  if (node.type === "tag" || /[()]/.test(name))
    return tag.fail("holds only text and {{ variables }}; give anything else a name first", node);
  placeholders.set(name, node.value);
  return `%(${name})s`;
}

function trimmed(text: string): string {
  const lines = text.split("\n").map((line) => line.trim());
  return lines.filter(Boolean).join(" ");
}
