// How the built-in extensions are configured. It is here because `Component` and the settings declare it.

import type { BaseComponent } from "./component.ts";

/**
 * Where cached output is kept: a `Keyv`, a `MemoryCache`, or anything with these methods. Each may be async.
 *
 * @example
 * const store: CacheStore = new Keyv(new KeyvRedis("redis://localhost:6379"));
 */
export interface CacheStore {
  get(key: string): unknown;
  /** `ttl` is in milliseconds, and undefined means for ever. */
  set(key: string, value: string, ttl?: number): unknown;
}

export const isCacheStore = (value: unknown): boolean =>
  ["get", "set"].every((method) => typeof Object(value)[method] === "function");

/**
 * A component's `static Cache`.
 *
 * @example
 * static Cache: CacheOptions = { ttl: 60, key: (component) => component.request?.get("userId") };
 */
export interface CacheOptions {
  readonly enabled?: boolean | undefined;
  /** In seconds. Without one the output is kept for ever, and with 0 not at all. */
  readonly ttl?: number | null | undefined;
  /** A name in the registry's `caches`, or a store. */
  readonly store?: string | CacheStore | undefined;
  /** Milliseconds to wait for the store. */
  readonly timeout?: number | undefined;
  /** Everything beside the inputs that the output depends on. It may be async. */
  key?(component: BaseComponent<object>): unknown;
}

/** A component's `static DebugHighlight`. */
export interface DebugHighlightOptions {
  readonly highlightComponents?: boolean | undefined;
  readonly highlightSlots?: boolean | undefined;
}
