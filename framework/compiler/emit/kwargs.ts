import { markPrefixed, splitKey } from "../../runtime/values/arguments.ts";
import type { Emitter } from "./emitter.ts";
import { property, quote } from "./quote.ts";

export type Entry = readonly [key: string, value: string];

/** An object literal, which is the fastest kind of object to make and to read. */
export function emitKwargs(code: Emitter, entries: readonly Entry[]): string {
  const kwargs = new Map<string, string | string[]>();
  for (const [key, value] of entries) {
    const [prefix, inner] = splitKey(key) ?? [];
    if (prefix === undefined) kwargs.set(key, value);
    else kwargs.set(prefix, [...(kwargs.get(prefix) ?? []), `${property(inner as string)}: ${value}`]);
  }
  const dictOf = (key: string, members: string[]): string =>
    key === "attrs" ? `{ ${members.join(", ")} }` : code.call(markPrefixed, quote(key), `{ ${members.join(", ")} }`);
  const members = [...kwargs].map(
    ([key, value]) => `${property(key)}: ${Array.isArray(value) ? dictOf(key, value) : value}`,
  );
  return `{ ${members.join(", ")} }`;
}
