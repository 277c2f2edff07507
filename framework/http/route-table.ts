// Hono takes no routes after its first request, so Views are looked up here, behind one route.

import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { errors } from "../errors/http.ts";
import { Endpoint } from "./endpoint.ts";
import { ExtensionRoutes } from "./extension-routes.ts";
import { viewOf } from "./view-class.ts";
import { type ViewRoute, viewRouteOf } from "./view-route.ts";

interface Entry {
  readonly route: ViewRoute;
  readonly endpoint: Endpoint;
}

/** The Views whose patterns are matched against the same part of a request's path. */
class Group {
  /** By signature. */
  readonly holders = new Map<string, ComponentDefinition>();
  readonly fixed = new Map<string, Entry>();
  readonly withParams: Entry[] = [];
}

export interface Match {
  readonly endpoint: Endpoint;
  readonly params?: Readonly<Record<string, string>>;
}

export class RouteTable {
  readonly version: number;
  /** What is wrong with each View that is broken. It fails only those who ask for that View. */
  readonly problems = new Map<ComponentDefinition, unknown>();
  readonly extensions = new Map<string, ExtensionRoutes>();
  readonly #routes = new Map<ComponentDefinition, ViewRoute>();
  readonly #byUrl = new Map<string, Entry>();
  readonly #paths = new Group();
  readonly #ownRoutes = new Group();

  constructor(state: RegistryState) {
    this.version = state.version;
    for (const definition of state.definitions()) {
      try {
        const route = viewOf(definition) && viewRouteOf(definition);
        if (route && !(route instanceof Error)) this.#add(route);
      } catch (error) {
        this.problems.set(definition, error);
      }
    }
    for (const { withParams } of [this.#paths, this.#ownRoutes])
      withParams.sort((a, b) => a.route.pattern.rank.localeCompare(b.route.pattern.rank));
    for (const { name, routes } of state.extensions.all)
      if (routes) this.extensions.set(name, new ExtensionRoutes(routes));
  }

  /** Throws for a component that has no URL. */
  routeOf(definition: ComponentDefinition): ViewRoute {
    this.#check(definition);
    const route = this.#routes.get(definition) ?? viewRouteOf(definition);
    if (route instanceof Error) throw route;
    return route;
  }

  /** A shortcut for `match`: the View without parameters whose URL is this whole path. */
  atOwnUrl(path: string): Endpoint | undefined {
    const entry = this.#byUrl.get(path);
    if (entry) this.#check(entry.route.definition);
    return entry?.endpoint;
  }

  /** `path` is what follows `VIEWS_PATH`. */
  match(path: string): Match | undefined {
    return this.#find(this.#paths, path.endsWith("/") ? path.slice(0, -1) : path);
  }

  get hasOwnRoutes(): boolean {
    return this.#ownRoutes.holders.size > 0;
  }

  /** The View with this `route`. `path` is what follows the place where we are mounted. */
  matchOwn(path: string): Match | undefined {
    return this.#find(this.#ownRoutes, path === "/" ? "" : path);
  }

  #find({ fixed, withParams }: Group, path: string): Match | undefined {
    const entry = fixed.get(path);
    if (entry) {
      this.#check(entry.route.definition);
      return entry;
    }
    for (const { route, endpoint } of withParams) {
      const params = route.pattern.match(path);
      if (!params) continue;
      this.#check(route.definition);
      return { endpoint, params };
    }
    return undefined;
  }

  #check(definition: ComponentDefinition): void {
    if (this.problems.has(definition)) throw this.problems.get(definition);
  }

  #add(route: ViewRoute): void {
    const { definition, pattern, View, isOwn } = route;
    const { holders, fixed, withParams } = isOwn ? this.#ownRoutes : this.#paths;
    this.#routes.set(definition, route);
    for (const signature of pattern.signatures) {
      const holder = holders.get(signature);
      // One class under two names is one View.
      if (holder?.componentClass === definition.componentClass) return;
      if (holder) {
        const conflict = errors.view_path_conflict(holder.name, definition.name, pattern.path);
        this.problems.set(holder, conflict).set(definition, conflict);
      }
      holders.set(signature, definition);
    }
    const entry = { route, endpoint: new Endpoint(definition, View) };
    if (pattern.params.length > 0) withParams.push(entry);
    else {
      fixed.set(pattern.signatures[0] as string, entry);
      if (!isOwn) this.#byUrl.set(route.url, entry);
    }
  }
}

const tables = new WeakMap<RegistryState, RouteTable>();

export function routeTableOf(state: RegistryState): RouteTable {
  let table = tables.get(state);
  if (table?.version !== state.version) {
    table = new RouteTable(state);
    tables.set(state, table);
  }
  return table;
}
