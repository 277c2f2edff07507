/** JSON that also takes maps, sets and bigints. Undefined becomes `null`. */
export function toJson(value: unknown): string {
  // A replacer makes it several times slower.
  return (isFlat(value) ? JSON.stringify(value) : JSON.stringify(value, jsonable)) ?? "null";
}

const isScalar = (value: unknown): boolean =>
  typeof value === "string" || typeof value === "number" || typeof value === "boolean";

/** Whether it is a string, a number or a boolean, or a list or an object literal of those. */
function isFlat(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return isScalar(value);
  if ("toJSON" in value) return false;
  if (Array.isArray(value)) return value.every(isScalar);
  if (value.constructor !== Object) return false;
  for (const key in value) if (!isScalar(Object.getOwnPropertyDescriptor(value, key)?.value)) return false;
  return true;
}

export function jsonable(_key: string, value: unknown): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (value instanceof Map) return Object.fromEntries(value);
  return value instanceof Set ? [...value] : value;
}
