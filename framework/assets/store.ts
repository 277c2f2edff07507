import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { contentHash } from "../node/hash.ts";
import type { ComponentAssets } from "./component-assets.ts";
import type { AssetPlan } from "./plan.ts";
import type { StaticFile } from "./static-files.ts";

export const CACHE_PATH = "/components/cache/";

export type Body = string | Uint8Array;

/** A map that forgets its oldest entry when it is full. For what requests, and not the app's source, can add to. */
class BoundedMap<Value> extends Map<string, Value> {
  override set(key: string, value: Value): this {
    if (this.size >= 2000 && !this.has(key)) this.delete(this.keys().next().value as string);
    return super.set(key, value);
  }
}

/** What has been built for one registry under its present settings. */
export class AssetStore {
  readonly state: RegistryState;
  readonly settings: RegistryState["settings"];
  /** The URL that all assets are under. */
  readonly baseUrl: string;
  readonly builds = new WeakMap<ComponentDefinition, ComponentAssets | Promise<ComponentAssets>>();
  readonly moduleCache = new Map<string, Promise<string>>();
  /** By path under `baseUrl`. A path depends on the content alone, so components that share a file share its URL. */
  readonly published = new Map<string, Body>();
  /** The same, for what extensions add to single renders. */
  readonly publishedForRenders = new BoundedMap<Body>();
  /** The URLs outside `baseUrl` that a manifest may name. */
  readonly declared = new Map<string, true>();
  readonly declaredForRenders = new BoundedMap<true>();
  readonly staticFiles = new BoundedMap<StaticFile>();
  /** For hot reload: every file that a build has read, and the file behind each published stylesheet's URL. */
  readonly inputs = new Set<string>();
  readonly styleFiles = new BoundedMap<string>();
  readonly plans = new BoundedMap<AssetPlan>();
  /** The last time that every component was built, for a request that came before any render. */
  everything: { version: number; done: Promise<unknown> } | undefined;

  constructor(state: RegistryState) {
    this.state = state;
    this.settings = state.settings;
    this.baseUrl = state.settings.basePath + CACHE_PATH;
  }

  /** Makes `body` available, and gives its URL. */
  publish(name: string, body: Body, among: Map<string, Body> = this.published): string {
    const path = `files/${withHash(name.replace(/[^\w.-]/g, "_"), contentHash(body))}`;
    among.set(path, body);
    return this.baseUrl + path;
  }
}

/** `app.css` becomes `app.<hash>.css`. */
export function withHash(name: string, hash: string): string {
  return name.replace(/(?:\.[^./]+)?$/, (extension) => `.${hash}${extension}`);
}

const stores = new WeakMap<RegistryState, AssetStore>();

export function storeOf(state: RegistryState): AssetStore {
  let store = stores.get(state);
  if (store?.settings !== state.settings) {
    store = new AssetStore(state);
    stores.set(state, store);
  }
  return store;
}
