import { AsyncLocalStorage } from "node:async_hooks";
import type { Context } from "hono";
import { promiseIfThenable, thenAll } from "../../template/runtime/lift.ts";
import type { Dict } from "../../template/runtime/values.ts";
import type { ComponentRegistry } from "../registry/registry.ts";
import type { ContextProcessor } from "../registry/settings.ts";

const ambientRequest = new AsyncLocalStorage<Context>();
// These live on the context itself: a WeakMap entry for each request costs far more.
const REGISTRY = Symbol("registry");
const PROCESSED = Symbol("processed");
const NO_DATA: Dict = Object.freeze({});

interface Tagged {
  [REGISTRY]?: ComponentRegistry;
  [PROCESSED]?: Map<readonly ContextProcessor[], Dict | Promise<Dict>>;
}

export function bindRegistry(c: Context, registry: ComponentRegistry): void {
  (c as Tagged)[REGISTRY] = registry;
}

export function registryOf(c: Context | undefined): ComponentRegistry | undefined {
  return (c as Tagged | undefined)?.[REGISTRY];
}

/** Makes `c` the request of every render in `next` that is given none. */
export function withRequest<T>(c: Context, next: () => T): T {
  return ambientRequest.run(c, next);
}

export function currentRequest(): Context | undefined {
  return ambientRequest.getStore();
}

/** The nonce of Hono's `secureHeaders`, if its policy uses one. */
export const nonceOf = (request: Context | undefined): string | undefined => request?.get("secureHeadersNonce");

/** The processors' data. They run side by side, once for each request, and the later ones win. */
export function processedData(processors: readonly ContextProcessor[], c: Context | undefined): Dict | Promise<Dict> {
  if (!c || processors.length === 0) return NO_DATA;
  const tagged = c as Tagged;
  tagged[PROCESSED] ??= new Map();
  const known = tagged[PROCESSED].get(processors);
  if (known) return known;
  // A processor that renders something itself must not wait for its own result, so it runs outside the request.
  const results = ambientRequest.run(undefined as never, () => processors.map((processor): unknown => processor(c)));
  const promised = results.map(promiseIfThenable);
  const data = thenAll(promised, (parts): Dict => Object.assign({}, ...parts));
  tagged[PROCESSED].set(processors, data);
  return data;
}
