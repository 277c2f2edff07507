// Equality, order and membership, as in Python: by content, and without coercion between kinds.
import { isDict, isIterable, isText, itemsOf } from "./values.ts";

type Numeric = number | bigint | boolean;

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === "number" || typeof value === "bigint" || typeof value === "boolean";
}

export function equals(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (a === null || a === undefined) return b === null || b === undefined;
  if (isText(a)) return isText(b) && String(a) === String(b);
  if (isNumeric(a) || a instanceof Date) return compare(a, b) === 0;
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => equals(item, b[index]));
  }
  if (a instanceof Set) return b instanceof Set && a.size === b.size && [...a].every((item) => b.has(item));
  if (a instanceof Map) {
    return (
      b instanceof Map && a.size === b.size && [...a].every(([key, item]) => b.has(key) && equals(item, b.get(key)))
    );
  }
  if (!isDict(a) || !isDict(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => Object.hasOwn(b, key) && equals(a[key], b[key]));
}

/** Negative, zero or positive; NaN when the two have no order, which makes every comparison with it false. */
export function compare(a: unknown, b: unknown): number {
  if (isNumeric(a) && isNumeric(b)) return a < b ? -1 : a > b ? 1 : a <= b ? 0 : Number.NaN;
  if (isText(a) && isText(b)) return compareCodePoints(String(a), String(b));
  if (a instanceof Date && b instanceof Date) return a.getTime() - b.getTime();
  if (!Array.isArray(a) || !Array.isArray(b)) return Number.NaN;
  const differing = a.findIndex((item, index) => index < b.length && !equals(item, b[index]));
  return differing < 0 ? a.length - b.length : compare(a[differing], b[differing]);
}

function compareCodePoints(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

/** Whether `item` is in `container`; undefined when the question makes no sense, so `in` and `not in` both fail. */
export function contains(container: unknown, item: unknown): boolean | undefined {
  if (isText(container)) return isText(item) ? String(container).includes(String(item)) : undefined;
  const key = item instanceof String ? String(item) : item;
  if (container instanceof Map) return container.has(key);
  if (container instanceof Set && container.has(key)) return true;
  if (isIterable(container)) return itemsOf(container)?.some((candidate) => equals(candidate, item));
  if (typeof container !== "object" || container === null) return undefined;
  return (typeof key === "string" || typeof key === "number") && Object.hasOwn(container, key);
}
