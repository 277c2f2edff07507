// Merges `{{ attrs }}` and `{% html_attrs %}` once for each call, in the order that a render would.

import { isAttributeName } from "../../html/attributes.ts";
import { LISTS } from "../../runtime/component/attribute-layout.ts";
import { isVariable } from "../analyse/outline.ts";
import type { SourceLibrary } from "../parse/library.ts";
import type { TagArguments } from "../parse/tag-reader.ts";
import type { Facts } from "./facts.ts";
import { attributeConstant } from "./facts.ts";
import type { AttributeValue, LinkedAttributes } from "./links.ts";

/** An object puts keys of digits first, and `__proto__` is left out. */
export const isUsual = (name: string): boolean => isAttributeName(name) && !/^(?:\d+|__proto__)$/.test(name);

export function linkAttrs({ attrs, mayBeHidden }: Facts): LinkedAttributes | undefined {
  if (!attrs || ![...attrs.keys()].every(isUsual)) return undefined;
  return {
    attributes: Array.from(attrs, ([name, value]) => [name, [value]]),
    needed: [],
    mustBeDefined: [],
    mayBeHidden,
  };
}

export function linkHtmlAttrs(
  { args, target }: TagArguments,
  facts: Facts,
  library: SourceLibrary,
  tag: string,
): LinkedAttributes | undefined {
  const takesAttrs = args[0]?.kind === "positional" && isVariable(args[0].value, "attrs");
  const attrs = takesAttrs ? (facts.attrs ?? facts.likelyAttrs) : new Map<string, AttributeValue>();
  if (!attrs || target !== undefined) return undefined;

  const chosen = new Map<string, AttributeValue>();
  const needed: number[] = [];
  const added: [string, AttributeValue][] = [];
  for (const [argument, { key, value }] of args.entries()) {
    if (takesAttrs && argument === 0) continue;
    if (key === undefined || key === "defaults" || /^attrs(?::|$)/.test(key)) return undefined;
    const constant = attributeConstant(library, tag, key, value, facts);
    const linked = constant === undefined ? { argument } : { constant };
    if (constant === undefined) needed.push(argument);
    const name = key.replace(/^defaults:/, "");
    if (name === key) added.push([name, linked]);
    else if (chosen.has(name)) return undefined;
    else chosen.set(name, linked);
  }

  const mustBeDefined: AttributeValue[] = [];
  for (const [name, value] of attrs) {
    const initial = chosen.get(name);
    if (initial) mustBeDefined.push(initial, value);
    chosen.set(name, value);
  }
  const merged = new Map<string, AttributeValue[]>();
  for (const [name, value] of [...chosen, ...added]) merged.set(name, [...(merged.get(name) ?? []), value]);
  for (const [name, value] of chosen) if (!LISTS.includes(name) && merged.get(name)?.[1]) mustBeDefined.push(value);

  const attributes = [...merged].sort(([a], [b]) => LISTS.indexOf(a) - LISTS.indexOf(b));
  if (!attributes.every(([name]) => isUsual(name))) return undefined;
  const likely = takesAttrs ? facts.likelyAttrs : undefined;
  return { attributes, needed, mustBeDefined, mayBeHidden: takesAttrs && !likely && facts.mayBeHidden, likely };
}
