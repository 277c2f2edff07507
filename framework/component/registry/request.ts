import { AsyncLocalStorage } from "node:async_hooks";
import type { Context } from "hono";
import { ambientLocale } from "../../runtime/locale/locale.ts";
import { NO_DATA } from "../../runtime/render/render.ts";
import { promiseIfThenable, thenAll } from "../../runtime/values/lift.ts";
import { guarded } from "../../runtime/values/rejections.ts";
import type { Dict } from "../../runtime/values/values.ts";
import type { ContextProcessor } from "../base/settings.ts";
import type { Registry } from "../base/types.ts";
import type { RegistryState } from "./state.ts";

const ambientRequest = new AsyncLocalStorage<Context>();
// These live on the context itself: a WeakMap entry for each request costs far more.
const REGISTRY = Symbol("registry");
const PROCESSED = Symbol("processed");
const DEV_TAG = Symbol("devTag");
const IS_PLACED = Symbol("isPlaced");

interface Tagged {
  [DEV_TAG]?: (state: RegistryState) => string;
  [REGISTRY]?: Registry;
  [IS_PLACED]?: boolean;
  [PROCESSED]?: Map<readonly ContextProcessor[], Dict | Promise<Dict>>;
}

export function bindRegistry(c: Context, registry: Registry): void {
  (c as Tagged)[REGISTRY] = registry;
}

export function registryOf(c: Context | undefined): Registry | undefined {
  return (c as Tagged | undefined)?.[REGISTRY];
}

/** Notes that the answer to `c` has the assets of its components. */
export function markPlaced(c: Context): void {
  (c as Tagged)[IS_PLACED] = true;
}

export const isPlaced = (c: Context): boolean => (c as Tagged)[IS_PLACED] === true;

/** In dev, gives the pages that answer `c` a script tag. */
export function setDevTag(c: Context, tag: (state: RegistryState) => string): void {
  (c as Tagged)[DEV_TAG] = tag;
}

export function devTagOf(state: RegistryState, c: Context | undefined): string {
  return (state.settings.dev && (c as Tagged | undefined)?.[DEV_TAG]?.(state)) || "";
}

/** Makes `c` the request of every render in `next` that is given none. */
export function withRequest<T>(c: Context, next: () => T): T {
  // A request that is made from inside a render has a language of its own.
  if (ambientLocale.getStore()) return ambientLocale.run(undefined, withRequest, c, next);
  return ambientRequest.run(c, next);
}

export function currentRequest(): Context | undefined {
  return ambientRequest.getStore();
}

/** The processors' data. They run side by side, once for each request, and the later ones win. */
export function processedData(processors: readonly ContextProcessor[], c: Context | undefined): Dict | Promise<Dict> {
  if (!c || processors.length === 0) return NO_DATA;
  const tagged = c as Tagged;
  tagged[PROCESSED] ??= new Map();
  const known = tagged[PROCESSED].get(processors);
  if (known) return known;
  // A processor that renders something itself must not wait for its own result, so it runs outside the request.
  const results = ambientRequest.run(undefined as never, () => processors.map((processor): unknown => processor(c)));
  const promised = guarded(results).map(promiseIfThenable);
  const data = thenAll(promised, (parts): Dict => guarded(Object.assign({}, ...parts)));
  tagged[PROCESSED].set(processors, data);
  return data;
}
