/** JSON that also takes maps, sets and bigints. Undefined becomes `null`. */
export function toJson(value: unknown): string {
  // A replacer makes it several times slower.
  return (isFlat(value) ? JSON.stringify(value) : JSON.stringify(value, jsonable)) ?? "null";
}

/** Whether it is an object literal of strings, numbers and booleans. */
function isFlat(value: unknown): boolean {
  if (typeof value !== "object" || value?.constructor !== Object) return false;
  for (const key in value) {
    const type = typeof Object.getOwnPropertyDescriptor(value, key)?.value;
    if (type !== "string" && type !== "number" && type !== "boolean") return false;
  }
  return !("toJSON" in value);
}

export function jsonable(_key: string, value: unknown): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (value instanceof Map) return Object.fromEntries(value);
  return value instanceof Set ? [...value] : value;
}
