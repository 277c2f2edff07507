// The tags that change the language or the time zone for their body, and those that tell what they are.
import { inLocale, localeFacts } from "../../runtime/tags/translation.ts";
import { Uses } from "../emit/expressions.ts";
import { quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import type { TagReader } from "../parse/tag-reader.ts";
import type { Expression } from "../parse/tree.ts";

function switchTag(name: string, example: string, read: (tag: TagReader) => Expression): Tag<Expression> {
  return {
    name,
    usage: `{% ${name} ${example} %}...{% end${name} %}`,
    flow: "once",
    parse(tag) {
      const value = read(tag);
      tag.body(`end${name}`);
      return value;
    },
    emit(node, code) {
      const body = code.function(() => code.nodes(node.bodies[0]));
      code.waiting(node, ({ wait }) => {
        const value = wait([code.value(node.data, Uses.value)]);
        const run = code.call(inLocale, quote(name), ...value, body.name, "f, s, o", code.marksFor());
        code.inherit(body.assigned);
        code.line(body.assigned.size > 0 ? `s = ${run};` : `${run};`);
      });
    },
  };
}

function readSwitch(tag: TagReader): Expression {
  const value = !tag.accept("off");
  if (value) tag.accept("on");
  return { type: "literal", value, start: tag.opening.start, end: tag.opening.end };
}

function factTag(name: string): Tag<string | undefined> {
  return {
    name,
    usage: `{% ${name} as name %}`,
    parse: (tag) => tag.target(),
    emit: (node, code) => code.result(`${code.module.import(localeFacts)}.${name}(f)`, node, node.data),
  };
}

export const localeTags: readonly Tag[] = [
  switchTag("language", '"de"', (tag) => tag.expression()),
  switchTag("timezone", '"Europe/Oslo"', (tag) => tag.expression()),
  switchTag("localize", "off", readSwitch),
  ...Object.keys(localeFacts).map(factTag),
];
