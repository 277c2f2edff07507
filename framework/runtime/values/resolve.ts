// A component gets a method as it is, to call when it likes. To a built-in, a method stands for its result.
import { andThen, thenAll } from "./lift.ts";
import { isCallable, passedOn } from "./members.ts";
import type { Dict } from "./values.ts";
import { isDict } from "./values.ts";

/** Bounds the search, since data may hold itself. */
const DEEPEST = 8;

/** A function with parameters is a callback, which only a written call runs. */
export function isGetter(value: unknown): boolean {
  return typeof value === "function" && value.length === 0;
}

/**
 * The value with its promises awaited and its methods called, also inside its lists and dicts. Below `levels`, only a
 * method that the template named is called: the others belong to data, and may do anything.
 */
export function resolved<T>(value: T, levels = 0, depth = 0): T | Promise<T> {
  if (!isUnresolved(value, levels, depth)) return value;
  if (value instanceof Promise) return andThen(value, (result) => resolved(result, levels, depth));
  if (isCallable(value)) return resolved(isGetter(value) ? value() : undefined, levels, depth + 1) as T;
  const items = Object.values(value as Dict).map((item) => resolved(item, levels, depth + 1));
  if (Array.isArray(value)) return thenAll(items, (all) => all) as T;
  return thenAll(items, (all) => Object.fromEntries(Object.keys(value as Dict).map((key, at) => [key, all[at]]))) as T;
}

export function isUnresolved(value: unknown, levels = 0, depth = 0): boolean {
  if (typeof value === "function") return (depth <= levels || passedOn.has(value)) && isCallable(value);
  if (typeof value !== "object" || value === null) return false;
  if (value instanceof Promise) return true;
  if (depth >= DEEPEST || !(value.constructor === Object || Array.isArray(value) || isDict(value))) return false;
  for (const key in value) if (isUnresolved((value as Dict)[key], levels, depth + 1)) return true;
  return false;
}
