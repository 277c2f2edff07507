import { collect } from "../../runtime/component/arguments.ts";
import type { TagDefinition } from "../../runtime/tags/custom.ts";
import { callTag } from "../../runtime/tags/custom.ts";
import type { Emitter } from "../emit/emitter.ts";
import { emitShape, Uses } from "../emit/expressions.ts";
import { type Entry, emitKwargs } from "../emit/kwargs.ts";
import { property, quote } from "../emit/quote.ts";
import type { Tag } from "../emit/scene.ts";
import type { TagArguments } from "../parse/tag-reader.ts";
import type { Argument } from "../parse/tree.ts";

/** A tag that is written as a function of its evaluated arguments. */
export function customTag(name: string, definition: TagDefinition): Tag<TagArguments> {
  const { endTag, flags = [], words = [] } = definition;
  return {
    name,
    definition,
    usage: `{% ${[name, "...", ...flags].join(" ")} %}${endTag === undefined ? "" : `...{% ${endTag} %}`}`,
    isLight: ({ target }, hasBody) => definition.needsNoScope === true && target === undefined && !hasBody,
    parse(tag) {
      const written = tag.arguments(flags, words);
      if (endTag !== undefined && !written.isSelfClosing) tag.body(endTag);
      return written;
    },
    emit(node, code) {
      const { args, target } = node.data;
      const { library } = code.scene.names;
      const found = code.module.constant(`${library}.tags.get(${quote(name)})`, name);
      const given = `{ ${flags.map((flag) => `${property(flag)}: ${node.data.flags.includes(flag)}`)} }`;
      const body = node.bodies[0] ? code.captured(node.bodies[0]) : "null";
      code.waiting(node, ({ wait }) => {
        const values = wait(args.map(({ value }) => code.value(value, Uses.tagArgument)));
        const position = `{ library: ${library}, site: ${code.site(node)}, frame: f, scope: s, output: o, place: o.place, body: ${body}, bodyEnd: ${node.bodyEnd}, isKept: ${target !== undefined} }`;
        const result = code.call(callTag, found, position, emitCollected(code, args, values), given);
        code.result(target === undefined ? result : wait([result]).join(), node, target);
      });
    },
  };
}

/** Code for the tag's `Arguments`. */
function emitCollected(code: Emitter, args: readonly Argument[], values: readonly string[]): string {
  const first = args.filter(({ kind }) => kind === "positional").length;
  const entries = args.slice(first).map(({ key = ":" }, at): Entry => [key, values[first + at] as string]);
  // A spread, a prefix, and a positional argument after a keyword are for the runtime to sort out.
  if (entries.some(([key]) => key.includes(":"))) return code.call(collect, emitShape(code, args), `[${values}]`, "f");
  return `{ args: [${values.slice(0, first)}], kwargs: ${emitKwargs(code, entries)} }`;
}
