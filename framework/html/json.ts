/** JSON that also takes maps, sets and bigints. Undefined becomes `null`. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, jsonable) ?? "null";
}

export function jsonable(_key: string, value: unknown): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (value instanceof Map) return Object.fromEntries(value);
  return value instanceof Set ? [...value] : value;
}
