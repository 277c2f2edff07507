// Putting evaluated values together: the arguments of a tag or a call, lists and dicts.

import { errors } from "../../errors/template.ts";
import { plainOf } from "../../html/safe.ts";
import { unicodePattern } from "../../html/unicode-pattern.ts";
import { andThen, thenAll } from "./lift.ts";
import { isCallable } from "./members.ts";
import { guarded } from "./rejections.ts";
import { type Dict, entriesOf, isDict, isIterable, isText, setOwn, toText } from "./values.ts";

/** For each argument its key, null for a positional one, or true for a spread. */
export type Shape = readonly (string | null | true)[];

export interface Arguments {
  args: unknown[];
  kwargs: Dict;
}

/** A dash in the prefix keeps a key whole, as in `hx-on:click`. */
const PREFIXED = unicodePattern("^([\\p{L}_$][\\p{L}\\p{N}_$]*):(.+)$", "s");

/** The dict and the inner key of `prefix:key`. */
export function splitKey(key: string): [prefix: string, key: string] | undefined {
  const match = key.includes(":") ? PREFIXED().exec(key) : null;
  return match ? [match[1] as string, match[2] as string] : undefined;
}

/** Expands the spreads. Keywords stay in order, repeats included. */
export function expand(shape: Shape, values: readonly unknown[]): { args: unknown[]; entries: [string, unknown][] } {
  const args: unknown[] = [];
  const entries: [string, unknown][] = [];
  const addPositional = (value: unknown): void => {
    if (entries.length > 0) throw errors.invalid_argument("A positional argument cannot follow a keyword argument.");
    args.push(value);
  };
  shape.forEach((key, at) => {
    const value = values[at];
    if (key === null) addPositional(value);
    else if (key !== true) entries.push([key, value]);
    else if (isIterable(value) && !isText(value) && !(value instanceof Map))
      for (const item of value) addPositional(item);
    else for (const entry of spreadEntries(value, "a dict or a list")) entries.push(entry);
  });
  return { args, entries };
}

/**
 * The dicts that `prefix:key` arguments made, each with its prefix. As attrs, they print under the names that were
 * written. Every object that is passed is looked up here, which an app with no such dict is spared.
 */
let prefixes: WeakMap<object, string> | undefined;

export function markPrefixed(prefix: string, dict: Dict): Dict {
  prefixes ??= new WeakMap();
  prefixes.set(dict, prefix);
  return dict;
}

export const isPrefixed = (key: string, value: unknown): value is Dict => prefixes?.get(value as object) === key;

/** Builds the kwargs: the last of a repeated key wins, and `prefix:key` goes into a dict. */
export function aggregate(entries: readonly [string, unknown][]): Dict {
  const kwargs: Dict = {};
  for (const [key, value] of entries) {
    const parts = splitKey(key);
    if (!parts) setOwn(kwargs, key, value);
    else {
      const earlier = Object.hasOwn(kwargs, parts[0]) ? kwargs[parts[0]] : undefined;
      setOwn(kwargs, parts[0], markPrefixed(parts[0], { ...(isDict(earlier) && earlier), [parts[1]]: value }));
    }
  }
  return kwargs;
}

/** A value on its way out of the template: a literal or escaped text becomes a plain string. */
export function plain(value: unknown): unknown {
  return typeof value === "object" ? plainObject(value) : value;
}

function plainObject(value: unknown): unknown {
  if (value instanceof Promise) return andThen(value, plain);
  // Passed on by its name, it is a dict like any other.
  return prefixes?.has(value as object) ? { ...(value as Dict) } : plainOf(value);
}

/** `values` is the function, then its arguments. Keywords reach it as one last object. */
export function call(name: string, known: () => Iterable<string>, shape: Shape, values: unknown[]): unknown {
  return thenAll(values, ([callee, ...given]) => {
    if (!isCallable(callee)) throw errors.not_callable(name, callee, known());
    const { args, entries } = expand(shape, given);
    return guarded(entries.length > 0 ? callee(...args, Object.fromEntries(entries)) : callee(...args));
  });
}

export function list(shape: Shape, values: unknown[]): unknown {
  return thenAll(values, (items) =>
    shape.includes(true) ? items.flatMap((item, at) => (shape[at] ? spreadItems(item) : [item])) : items,
  );
}

/** `values` has a key and a value for each entry, and one dict for each spread. */
export function dict(shape: Shape, values: unknown[]): unknown {
  return thenAll(values, (parts) => {
    const result: Dict = {};
    let at = 0;
    for (const kind of shape) {
      if (kind === null && parts[at] === undefined) throw errors.undefined_key();
      if (kind === null) setOwn(result, toText(parts[at++]), parts[at++]);
      else for (const [key, value] of spreadEntries(parts[at++], "a dict")) setOwn(result, key, value);
    }
    return result;
  });
}

function spreadEntries(value: unknown, wanted: string): [string, unknown][] {
  const entries = value === null || value === undefined ? [] : entriesOf(value);
  if (!entries) throw errors.invalid_spread(value, wanted);
  return entries;
}

function spreadItems(value: unknown): unknown[] {
  if (value === null || value === undefined) return [];
  if (!isIterable(value)) throw errors.invalid_spread(value, "a list");
  return [...value];
}
