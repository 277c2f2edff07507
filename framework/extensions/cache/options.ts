import { type CacheOptions, type CacheStore, isCacheStore } from "../../component/base/builtin-options.ts";
import { count, fields, flag, optional, or, where } from "../../component/base/checks.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { errors } from "../errors.ts";

export interface Options {
  readonly enabled?: boolean | undefined;
  readonly ttl: number;
  readonly store: string | CacheStore;
  readonly timeout: number;
  readonly key?: CacheOptions["key"] | null;
}

/** django-components writes "for ever" as -1. */
const FOR_EVER: readonly unknown[] = [undefined, null, -1];
const seconds = where<number>((ttl) => typeof ttl === "number" && ttl >= 0, "a number of seconds, or null for ever");
const isStore = (store: unknown): boolean => typeof store === "string" || isCacheStore(store);

const options = fields<Options>({
  enabled: optional(flag),
  ttl: (ttl, ...rest) => (FOR_EVER.includes(ttl) ? Number.POSITIVE_INFINITY : seconds(ttl, ...rest)),
  store: or(where(isStore, "a name in caches, or a store such as a Keyv"), "default"),
  timeout: or(count(2 ** 31 - 1), 500),
  key: optional(where((key) => key === null || typeof key === "function", "a function")),
});

/** `what` is the thing being cached, for errors. */
export function parseOptions(what: string, given: unknown): Options {
  const problems: string[] = [];
  const result = options(given, "", {
    expected: (path, expected) => problems.push(`${path}: expected ${expected}.`),
    unknown: (_path, key, known) => problems.push(`there is no option "${key}".${didYouMean(key, known)}`),
  });
  if (problems.length > 0) throw errors.invalid_cache(what, problems.join(" "));
  return result;
}
