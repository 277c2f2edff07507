import type { CacheStore } from "../../component/base/builtin-options.ts";
import { RecentMap } from "../../runtime/values/recent.ts";

/**
 * A store in this process's memory. When it is full, the entry that was used longest ago goes.
 *
 * @example
 * new ComponentRegistry({ caches: { default: new MemoryCache({ maxBytes: 256_000_000 }) } });
 */
export class MemoryCache implements CacheStore {
  readonly #entries: RecentMap<{ value: string; expires: number }>;

  constructor({ maxEntries = 10_000, maxBytes = 64_000_000 }: { maxEntries?: number; maxBytes?: number } = {}) {
    if (!(maxEntries >= 0 && maxBytes >= 0)) throw new TypeError("maxEntries and maxBytes must be numbers, from 0 up.");
    this.#entries = new RecentMap({
      entries: maxEntries || Number.POSITIVE_INFINITY,
      weight: maxBytes || Number.POSITIVE_INFINITY,
      // A JavaScript string takes up to two bytes for each character.
      weigh: ({ value }, key) => 2 * (key.length + value.length),
    });
  }

  get(key: string): string | undefined {
    const entry = this.#entries.get(key);
    if (!entry || Date.now() <= entry.expires) return entry?.value;
    this.#entries.delete(key);
    return undefined;
  }

  /** `ttl` is in milliseconds. */
  set(key: string, value: string, ttl?: number): void {
    this.#entries.set(key, { value, expires: ttl ? Date.now() + ttl : Number.POSITIVE_INFINITY });
  }

  clear(): void {
    this.#entries.clear();
  }
}
