import { escapeText } from "../../html/escape.ts";
import { isSafe, SafeString } from "../../html/safe.ts";
import { compare } from "../values/compare.ts";
import { Lookup, member } from "../values/members.ts";
import { isText, itemsOf, toHtml, toText } from "../values/values.ts";
import { charactersOf } from "./characters.ts";
import { lengthOf, toCount, toFloat } from "./conversions.ts";
import { type Filter, type FilterContext, type Filters, keepingSafety, plainTextOf, safeFrom } from "./filter.ts";

const MARKUP = /<[a-z/!]|&#?\w+;/i;
/** A key to sort by is read for each item, and often comes from a query string. No item has a longer one. */
const MAX_KEY_LENGTH = 256;

export const listFilters: Filters = {
  dictsort: sorting(1),
  dictsortreversed: sorting(-1),
  first: { argument: "none", apply: (value) => pick(value, () => 0) },
  join: { argument: "required", printsItems: true, apply: join },
  last: picking((length) => length - 1),
  length: { argument: "none", apply: (value) => lengthOf(value) ?? 0 },
  random: picking((length) => Math.floor(Math.random() * length)),
  slice: { argument: "required", apply: slice },
};

function pick(value: unknown, choose: (length: number) => number): unknown {
  const items = isText(value) ? charactersOf(String(value)) : itemsOf(value);
  return items?.length ? items[choose(items.length)] : "";
}

/** Unlike `first`, these keep a character of a safe string safe, as in Django. */
function picking(choose: (length: number) => number): Filter {
  return {
    argument: "none",
    apply: (value) =>
      isSafe(value) ? keepingSafety(value, (text) => toText(pick(text, choose))) : pick(value, choose),
  };
}

function join(value: unknown, separator: unknown, context: FilterContext): unknown {
  const items = itemsOf(value);
  if (!items) return value;
  const glue = toHtml(separator);
  // The usual case: nothing to escape, so the HTML is the text.
  const text = items.every((item) => typeof item === "string") ? items.join(glue) : "&";
  if (escapeText(text) === text && isText(separator)) return new SafeString(text, text);
  const html = items.map(context.autoescape ? toHtml : toText).join(glue);
  const plainGlue = plainTextOf(separator);
  const texts = items.map(plainTextOf);
  // A literal such as "<br>" or "&middot;" is markup that the filter adds.
  const isPlain = plainGlue !== undefined && !(glue === plainGlue && MARKUP.test(glue)) && !texts.includes(undefined);
  return isPlain ? safeFrom([], html, texts.join(plainGlue)) : safeFrom([...items, separator], html);
}

function slice(value: unknown, argument: unknown): unknown {
  const parts = toText(argument).split(":");
  const bounds = parts.map(toCount);
  const [start, stop, step = 1] = parts.length === 1 ? [undefined, ...bounds] : bounds;
  if (parts.length > 3 || step === 0 || parts.some((part, index) => part && bounds[index] === undefined)) return value;
  if (isText(value)) return keepingSafety(value, (text) => sliceItems(Array.from(text), start, stop, step).join(""));
  const items = Symbol.iterator in Object(value) ? itemsOf(value) : undefined;
  return items ? sliceItems(items, start, stop, step) : value;
}

function sliceItems<T>(items: readonly T[], start: number | undefined, stop: number | undefined, step: number): T[] {
  // Counted from the other end, index i is -i - 1.
  const mirror = (index: number | undefined): number | undefined => (index === undefined ? index : -index - 1);
  const range = step > 0 ? items.slice(start, stop) : items.toReversed().slice(mirror(start), mirror(stop));
  return Math.abs(step) === 1 ? range : range.filter((_item, index) => index % step === 0);
}

/** Gives "" when an item lacks the key or two keys have no order. */
function sorting(direction: 1 | -1): Filter {
  return {
    argument: "required",
    apply(value, argument) {
      const keyOf = keyReader(argument);
      const rows = itemsOf(value)?.map((item) => ({ item, key: keyOf(item) }));
      if (!rows || rows.some((row) => row.key === undefined)) return "";
      let isOrdered = true;
      rows.sort((a, b) => {
        const order = compare(a.key, b.key);
        if (Number.isNaN(order)) isOrdered = false;
        return order * direction;
      });
      return isOrdered ? rows.map((row) => row.item) : "";
    },
  };
}

function keyReader(argument: unknown): (item: unknown) => unknown {
  if (typeof argument === "number") return (item) => read(item, argument);
  const path = toText(argument);
  if (path.length > MAX_KEY_LENGTH) return () => undefined;
  // A number in quotes names a key, never an index.
  if (toFloat(path) !== undefined)
    return (item) => (Array.isArray(item) || isText(item) ? undefined : read(item, path));
  const names = path.split(".");
  return (item) => names.reduce(read, item);
}

/** The key often comes from a query string, so it never calls a method. */
function read(owner: unknown, key: string | number): unknown {
  return typeof owner === "function" ? undefined : member(owner, key, Lookup.uncalled);
}
