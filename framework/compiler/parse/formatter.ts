import type { SourceLibrary, TagFormatter } from "./library.ts";
import type { Parser } from "./parser.ts";

const FORMATTERS: Readonly<Record<"component" | "shorthand", TagFormatter>> = {
  component: { startTag: () => "component", endTag: () => "endcomponent" },
  shorthand: { startTag: (name) => name, endTag: (name) => `end${name}` },
};

/** The names that `{% set_component %}` has defined so far in the template being parsed. */
export const inlineNames = (): Set<string> => new Set();

export function formatterOf({ settings: { tagFormatter } }: SourceLibrary): TagFormatter {
  return typeof tagFormatter === "string" ? FORMATTERS[tagFormatter] : tagFormatter;
}

/** The tag that starts every call, unless each component has its own. */
export function sharedTag(formatter: TagFormatter): string | undefined {
  const tag = formatter.startTag("a");
  return tag === formatter.startTag("b") ? tag : undefined;
}

/** The component that a tag's name stands for: null if its first argument says, undefined if it is no component tag. */
export function nameInTag(tag: string, parser: Parser): string | null | undefined {
  const { library } = parser;
  const formatter = formatterOf(library);
  const shared = sharedTag(formatter);
  if (shared !== undefined) return tag === shared ? null : undefined;
  const inline = (parser.memory.get(inlineNames) ?? []) as Iterable<string>;
  return [...inline, ...library.componentNames()].find((name) => formatter.startTag(name) === tag);
}

export function startTags(library: SourceLibrary): string[] {
  const formatter = formatterOf(library);
  return [sharedTag(formatter) ?? library.componentNames().map((name) => formatter.startTag(name))].flat();
}
