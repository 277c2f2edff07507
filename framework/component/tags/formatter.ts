import type { Parser } from "../../template/parse/parser.ts";
import { errors } from "../errors.ts";
import type { Library } from "../registry/library.ts";

/**
 * How component tags are spelt. If `startTag` gives the same tag for every name, the name is its first argument.
 *
 * @example
 * const tagFormatter = { startTag: (name: string) => `x-${name}`, endTag: (name: string) => `/x-${name}` };
 */
export interface TagFormatter {
  startTag(name: string): string;
  endTag(name: string): string;
}

const FORMATTERS: Readonly<Record<"component" | "shorthand", TagFormatter>> = {
  component: { startTag: () => "component", endTag: () => "endcomponent" },
  shorthand: { startTag: (name) => name, endTag: (name) => `end${name}` },
};

/** The names that `{% set_component %}` has defined so far in the template being parsed. */
export const inlineNames = (): Set<string> => new Set();

export function formatterOf({ settings: { tagFormatter } }: Library): TagFormatter {
  return typeof tagFormatter === "string" ? FORMATTERS[tagFormatter] : tagFormatter;
}

function sharedTag(formatter: TagFormatter): string | undefined {
  const tag = formatter.startTag("a");
  return tag === formatter.startTag("b") ? tag : undefined;
}

/** The component that a tag's name stands for: null if its first argument says, undefined if it is no component tag. */
export function nameInTag(tag: string, parser: Parser): string | null | undefined {
  const library = parser.engine as Library;
  const formatter = formatterOf(library);
  const shared = sharedTag(formatter);
  if (shared !== undefined) return tag === shared ? null : undefined;
  const inline = (parser.memory.get(inlineNames) ?? []) as Iterable<string>;
  return [...inline, ...library.componentNames()].find((name) => formatter.startTag(name) === tag);
}

export function startTags(library: Library): string[] {
  const formatter = formatterOf(library);
  return [sharedTag(formatter) ?? library.componentNames().map((name) => formatter.startTag(name))].flat();
}

export function checkTagIsFree(library: Library, name: string): void {
  const formatter = formatterOf(library);
  if (sharedTag(formatter) === undefined && library.tag(formatter.startTag(name))) throw errors.tag_taken(name);
}
