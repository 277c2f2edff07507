// A promise in a template's data may reject before the template reads it, or never be read. Node would end the process.
import { handled } from "./lift.ts";
import type { Dict } from "./values.ts";
import { isDict } from "./values.ts";

/** Where the search gives up, unless it is thorough: the items of a list are mostly alike. */
const SAMPLE = 3;
const DEPTH = 4;
const THOROUGH_DEPTH = 12;

const getterOf = (Object.prototype as unknown as { __lookupGetter__(key: string): unknown }).__lookupGetter__;

/** Marks the promises in `value` as handled, and gives it back. A template that reads one still gets its error. */
export function guarded<T>(value: T): T {
  if (typeof value === "object" && value !== null) search(value, DEPTH, undefined);
  return value;
}

/** A copy has no getters to step around, which makes it quicker to search. */
export function guardedCopy(source: object | undefined): Dict {
  const copy: Dict = { ...source };
  for (const key in copy) search(copy[key], DEPTH - 2, undefined);
  return copy;
}

/** `guarded` with no sampling, for the data of a render that has begun to wait. */
export function guardAll(value: unknown): void {
  search(value, THOROUGH_DEPTH, new Set());
}

/** Gives whether it found a promise. */
function search(value: unknown, depth: number, seen: Set<object> | undefined): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (value instanceof Promise) return Boolean(handled(value));
  if (depth === 0 || value instanceof String || ArrayBuffer.isView(value) || seen?.has(value)) return false;
  seen?.add(value);
  let found = false;
  if (Array.isArray(value) || value instanceof Map || value instanceof Set) {
    let index = 0;
    for (const item of value.values()) {
      if (index++ < SAMPLE || found || seen || item instanceof Promise) found = search(item, depth - 1, seen) || found;
    }
    return found;
  }
  // An instance of a class may lead to the whole application.
  const below = isDict(value) ? depth - 1 : Math.min(depth - 1, 1);
  for (const key of Object.keys(value)) {
    // A getter runs only when a template reads it.
    if (!getterOf.call(value, key)) found = search((value as Dict)[key], below, seen) || found;
  }
  return found;
}

/** `guarded` for one class's template data, which mostly has the keys that it had last time, and no getters. */
export class DataGuard {
  readonly #plainKeys: string[] = [];

  /** What is also among the kwargs, as they were given or parsed, needs no search. */
  guard(data: object, kwargs: Dict, given: Dict): void {
    if (data === kwargs) return;
    const plainKeys = this.#plainKeys;
    let index = 0;
    for (const key in data) {
      if (plainKeys[index] !== key && getterOf.call(data, key)) continue;
      plainKeys[index++] = key;
      const value = (data as Dict)[key];
      if (typeof value === "object" && value !== kwargs?.[key] && value !== given[key]) guarded(value);
    }
  }
}
