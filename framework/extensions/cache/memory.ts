import { LRUCache } from "lru-cache";
import type { CacheStore } from "../../component/base/builtin-options.ts";

/**
 * A store in this process's memory. When it is full, the entry that was used longest ago goes.
 *
 * @example
 * new ComponentRegistry({ caches: { default: new MemoryCache({ maxBytes: 256_000_000 }) } });
 */
export class MemoryCache implements CacheStore {
  readonly #entries: LRUCache<string, string>;

  constructor({ maxEntries = 10_000, maxBytes = 64_000_000 }: { maxEntries?: number; maxBytes?: number } = {}) {
    this.#entries = new LRUCache({
      max: maxEntries,
      maxSize: maxBytes,
      // A JavaScript string takes up to two bytes for each character.
      sizeCalculation: (value, key) => 2 * (key.length + value.length) || 1,
    });
  }

  get(key: string): string | undefined {
    return this.#entries.get(key);
  }

  /** `ttl` is in milliseconds. */
  set(key: string, value: string, ttl?: number): void {
    this.#entries.set(key, value, { ttl });
  }

  clear(): void {
    this.#entries.clear();
  }
}
