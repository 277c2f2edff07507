// Where a component's View answers. URLs, the route table and the command line all ask here.
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { errors } from "../errors/http.ts";
import { PathPattern } from "./path-pattern.ts";
import { handlersOf, type ViewClass, viewOf } from "./view-class.ts";

export const EXTENSIONS_PATH = "/components/ext/";

export const VIEWS_PATH = `${EXTENSIONS_PATH}view`;

export interface ViewRoute {
  readonly definition: ComponentDefinition;
  readonly View: ViewClass;
  /** The path under `VIEWS_PATH`, with its `params`. */
  readonly pattern: PathPattern;
  /** The whole URL as a pattern, with `basePath`: "/components/ext/view/contacts/:id". */
  readonly url: string;
  /** The HTTP methods that it allows, in upper case. */
  readonly methods: readonly string[];
}

/** The route of a component's View. One that has none gives the error that says why; a broken one throws. */
export function viewRouteOf(definition: ComponentDefinition): ViewRoute | Error {
  const { name, registered, state } = definition;
  const View = viewOf(definition);
  if (!View) return errors.view_not_public(name, "it has no View");
  if (View.public === false) return errors.view_not_public(name, "its View says public = false");
  const handlers = handlersOf(View);
  if (![...handlers.values()].some(Boolean)) {
    return errors.view_not_public(name, "its View has no handler, such as get or post");
  }
  if (!registered) return errors.view_not_public(name, "it is not registered. Call register() or autodiscover() first");
  const pattern = new PathPattern(
    View.path ?? `components/${definition.classId}/`,
    name,
    state.settings.basePath + VIEWS_PATH,
  );
  const url = `${state.settings.basePath}${VIEWS_PATH}/${pattern.path}`;
  return { definition, View, pattern, url, methods: [...handlers.keys()] };
}

/** The methods worth showing: HEAD and OPTIONS come unasked. */
export function mainMethodsOf({ methods }: ViewRoute): string[] {
  return methods.filter((method) => method !== "HEAD" && method !== "OPTIONS");
}
