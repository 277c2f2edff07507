// What JavaScript values mean in a template: their truth, length, items and text.
import { escapeText } from "../../html/escape.ts";
import { toJson } from "../../html/json.ts";
import { isSafe } from "../../html/safe.ts";

export type Dict = Record<string, unknown>;

/** V8 knows the answer to this in a loop over the keys, where it would call `Object.hasOwn`. */
export const hasOwn = Object.prototype.hasOwnProperty;

/** Whether `value` is an object literal, or one without a prototype. */
export function isDict(value: unknown): value is Dict {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return (value as Partial<Iterable<unknown>>)[Symbol.iterator] === undefined;
  return prototype === null || Object.getPrototypeOf(prototype) === null ? !(Symbol.iterator in value) : false;
}

/** Whether `value` is a string, safe or not. */
export function isText(value: unknown): boolean {
  return typeof value === "string" || value instanceof String;
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

/** Sets an own property, even one named `__proto__`. */
export function setOwn(target: Dict, key: string, value: unknown): void {
  if (key !== "__proto__") target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Truth as in Python: empty strings, lists, dicts, maps and sets are false. */
export function isTruthy(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return Boolean(value);
  if (Array.isArray(value) || value instanceof String) return value.length > 0;
  if (value instanceof Map || value instanceof Set) return value.size > 0;
  if (!isDict(value)) return true;
  for (const _key in value) return true;
  return false;
}

/** What a loop goes over: a string's code points, a dict's keys, an iterable's items. Undefined for anything else. */
export function itemsOf(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value;
  if (typeof value === "string" || isIterable(value)) return Array.from(value);
  return isDict(value) ? Object.keys(value) : undefined;
}

/** The keys and values of a dict, a `Map` or a class instance. Undefined for lists, strings and scalars. */
export function entriesOf(value: unknown): [string, unknown][] | undefined {
  if (value instanceof Map) return Array.from(value, ([key, item]) => [String(key), item]);
  if (typeof value !== "object" || value === null || isIterable(value)) return undefined;
  return Object.entries(value);
}

/** A number in plain digits, never with an exponent. */
export function numberText(value: number): string {
  if ((value | 0) === value) return `${value}`;
  const text = String(value);
  const parts = text.includes("e") ? /^(-?)(\d)\.?(\d*)e([+-]\d+)$/.exec(text) : null;
  if (!parts) return text;
  const [, sign, lead, rest, power] = parts;
  const digits = `${lead}${rest}`;
  const exponent = Number(power);
  return sign + (exponent < 0 ? `0.${"0".repeat(-exponent - 1)}${digits}` : digits.padEnd(exponent + 1, "0"));
}

/** A value's text, not escaped. Null and undefined have none; dicts and maps show as JSON. */
export function toText(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return numberText(value);
  if (value === null || value === undefined || typeof value === "function") return "";
  if (value instanceof String) return value.toString();
  if (value instanceof Date) return value.toJSON() ?? "";
  if (Array.isArray(value) || value instanceof Set) return Array.from(value, toText).join(",");
  if (value instanceof Map) return toJson(value);
  return isDict(value) && (typeof value.toString !== "function" || value.toString === Object.prototype.toString)
    ? toJson(value)
    : String(value);
}

/** A value's text as HTML: escaped unless it is safe. */
export function toHtml(value: unknown): string {
  return isSafe(value) ? value.toString() : escapeText(toText(value));
}
