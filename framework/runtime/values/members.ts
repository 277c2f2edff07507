// Reading `owner.key`, with everything that could lead to JavaScript's own machinery out of reach.

import { errors } from "../../errors/template.ts";
import { andThen } from "./lift.ts";
import { isBuiltInAction, isListView, STRING_METHODS } from "./methods.ts";
import { guarded } from "./rejections.ts";
import { entriesOf, isDict, isText } from "./values.ts";

/** What a lookup does with a missing name and with a function. The flags combine. */
export const Lookup = {
  /** Missing gives undefined; a function is called. */
  plain: 0,
  /** Missing gives "", as Django hands it to filters. */
  blank: 1,
  /** Missing gives null, as Django hands it to filters in a condition. */
  none: 2,
  /** Missing is an error. */
  strict: 4,
  /** A function is bound to its owner instead of called. */
  uncalled: 8,
  /** A written call follows, so any of JavaScript's methods may be meant. */
  callee: 16,
  /** A loop or a filter takes the value. */
  items: 32,
} as const;

const MISSING = Symbol("missing");
const FUNCTION_MEMBERS = new Set(["prototype", ...Object.getOwnPropertyNames(Function.prototype)]);
const INHERITED = new Set(Object.getOwnPropertyNames(Object.prototype));
/** The functions that a lookup has handed on uncalled. */
export const passedOn = new WeakSet<object>();
export const DICT_VIEWS = new Set(["items", "keys", "values"]);

/** Whether every object inherits `key`, so that it only counts where data defines it. */
export function isInheritedName(key: string): boolean {
  return INHERITED.has(key);
}

/** Whether `owner` offers `key` to templates. */
export function hasMember(owner: object, key: string): boolean {
  if (typeof owner === "function") return !FUNCTION_MEMBERS.has(key) && !INHERITED.has(key) && key in owner;
  if (!INHERITED.has(key)) return key in owner;
  // Enumerable tells data from a prototype's own `constructor`.
  return Object.prototype.propertyIsEnumerable.call(owner, key);
}

/** Whether generated code may read `key` straight from any object, and come here only when that finds no value. */
export function isDirectKey(key: string): boolean {
  return !INHERITED.has(key) && !/^\d+$/.test(key) && !["length", "size"].includes(key);
}

/** The value of `owner.key` or `owner[key]`. */
export function member(owner: unknown, key: string | number, mode: number = Lookup.plain): unknown {
  if (owner instanceof Promise) return andThen(owner, (resolved) => member(resolved, key, mode));
  const value = read(owner, key);
  if (value !== MISSING && !isOutOfReach(value, mode)) return settle(value, owner, mode);
  // A function in the middle of a lookup stands for its result, as in Django.
  if (isCallable(owner)) return member(owner(), key, mode);
  if (mode & Lookup.strict) throw errors.unknown_member(String(key), owner, memberNames(owner));
  return missing(mode);
}

/** Finishes a direct read of `owner.key` that gave a function or nothing, without running a getter again. */
export function memberAfterRead(owner: object, key: string, value: unknown, mode: number): unknown {
  const isOwnAnswer = !(owner instanceof Map || owner instanceof Promise || owner instanceof String) && key in owner;
  return isOwnAnswer && !DICT_VIEWS.has(key) && !isOutOfReach(value, mode)
    ? settle(value, owner, mode)
    : member(owner, key, mode);
}

function isOutOfReach(value: unknown, mode: number): boolean {
  if (typeof value !== "function" || mode & Lookup.callee) return false;
  return isBuiltInAction(value) || (isListView(value) && !(mode & (Lookup.items | Lookup.uncalled)));
}

export function missing(mode: number): unknown {
  return mode & Lookup.blank ? "" : mode & Lookup.none ? null : undefined;
}

/** Calls or binds a function found on `owner`. Other values, and classes, pass as they are. */
export function settle(value: unknown, owner: unknown, mode: number): unknown {
  if (!isCallable(value)) return value;
  if (!(mode & Lookup.uncalled)) return guarded(value.call(owner));
  if (mode & Lookup.callee) return owner === undefined ? value : value.bind(owner);
  const bound = owner === undefined ? value : Object.assign(value.bind(owner), value);
  passedOn.add(bound);
  return bound;
}

/** A call asks about its function twice, and a property's descriptor costs as much as most calls. */
let lastCallable: unknown;

export function isCallable(value: unknown): value is (...args: unknown[]) => unknown {
  if (typeof value !== "function") return false;
  if (value.prototype === undefined || value === lastCallable) return true;
  // Only a class has a prototype that cannot be reassigned.
  if (Object.getOwnPropertyDescriptor(value, "prototype")?.writable === false) return false;
  lastCallable = value;
  return true;
}

export function memberNames(owner: unknown): string[] {
  return entriesOf(owner)?.map(([key]) => key) ?? [];
}

function read(owner: unknown, key: string | number): unknown {
  if (owner === null || owner === undefined) return MISSING;
  const name = String(key);
  const index = typeof key === "number" ? key : /^\d+$/.test(key) ? Number(key) : undefined;
  if (owner instanceof Map) {
    if (owner.has(name)) return owner.get(name);
    if (index !== undefined && owner.has(index)) return owner.get(index);
  }
  if (index !== undefined && (Array.isArray(owner) || isText(owner) || owner instanceof Set)) {
    const items = Array.isArray(owner) ? owner : Array.from(owner as Iterable<unknown>);
    return index < items.length && index >= -items.length ? items.at(index) : MISSING;
  }
  if (DICT_VIEWS.has(name) && (owner instanceof Map || (isDict(owner) && !(name in owner)))) {
    const entries = owner instanceof Map ? [...owner] : Object.entries(owner);
    return name === "items" ? entries : entries.map((entry) => entry[name === "keys" ? 0 : 1]);
  }
  if (name === "length" && (owner instanceof Map || owner instanceof Set)) return owner.size;
  const method = isText(owner) && STRING_METHODS.get(name);
  if (method) return (...args: never[]) => method(String(owner), ...args);
  const object = Object(owner);
  return hasMember(object, name) ? object[name] : MISSING;
}
