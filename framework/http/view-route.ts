// Where a component's View answers. URLs, the route table and the command line all ask here.

import type { ComponentDefinition } from "../component/registry/definition.ts";
import { errors } from "../errors/http.ts";
import { viewWithGet } from "./as-view.ts";
import { PathPattern } from "./path-pattern.ts";
import { handlersOf, type ViewClass, viewOf } from "./view-class.ts";

export const EXTENSIONS_PATH = "/components/ext/";

export const VIEWS_PATH = `${EXTENSIONS_PATH}view`;

export interface ViewRoute {
  readonly definition: ComponentDefinition;
  readonly View: ViewClass;
  /** Whether it has a `route`, which is not under `VIEWS_PATH`. */
  readonly isOwn: boolean;
  /** Its route or its path, with the `params`. */
  readonly pattern: PathPattern;
  /** The whole URL as a pattern, with `basePath`: "/components/ext/view/contacts/:id". */
  readonly url: string;
  /** The HTTP methods that it allows, in upper case. */
  readonly methods: readonly string[];
}

/** The route of a component's View. One that has none gives the error that says why; a broken one throws. */
export function viewRouteOf(definition: ComponentDefinition): ViewRoute | Error {
  const { name, registered, state } = definition;
  let View = viewOf(definition);
  if (!View) return errors.view_not_public(name, "it has no View");
  if (View.public === false) return errors.view_not_public(name, "its View says public = false");
  const isOwn = hasRoute(View);
  if (![...handlersOf(View).values()].some(Boolean)) {
    if (!isOwn) return errors.view_not_public(name, "its View has no handler, such as get or post");
    View = viewWithGet(definition);
  }
  if (!registered) return errors.view_not_public(name, "it is not registered. Call register() or autodiscover() first");
  const { basePath } = state.settings;
  const pattern = isOwn
    ? new PathPattern(View.route, name, basePath, "route")
    : new PathPattern(View.path ?? `components/${definition.classId}/`, name, basePath + VIEWS_PATH, "path");
  const url = isOwn ? underBase(basePath, pattern.path) : `${basePath}${VIEWS_PATH}/${pattern.path}`;
  return { definition, View, isOwn, pattern, url, methods: [...handlersOf(View).keys()] };
}

/** As in Hono, the root of an app that is mounted at "/shop" is "/shop". */
export const underBase = (basePath: string, route: string): string =>
  route === "/" ? basePath || route : basePath + route;

/** A View's own `path` outranks a `route` that it inherits. */
function hasRoute(View: ViewClass | null): boolean {
  if (View?.route === undefined || View.route === null) return false;
  if (Object.hasOwn(View, "route")) return true;
  return !(Object.hasOwn(View, "path") && View.path) && hasRoute(Object.getPrototypeOf(View));
}

/** The methods worth showing: HEAD and OPTIONS come unasked. */
export function mainMethodsOf({ methods }: ViewRoute): string[] {
  return methods.filter((method) => method !== "HEAD" && method !== "OPTIONS");
}
