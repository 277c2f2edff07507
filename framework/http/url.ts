import type { Registry } from "../component/base/types.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { Library } from "../component/registry/library.ts";
import { errors } from "../errors/http.ts";
import { ownerOf } from "../runtime/component/node.ts";
import { Contextual } from "../runtime/render/variables.ts";
import { andThen } from "../runtime/values/lift.ts";
import { resolved } from "../runtime/values/resolve.ts";
import { entriesOf, isDict, toText } from "../runtime/values/values.ts";
import { encodePart } from "./input/encoding.ts";
import { queryString } from "./input/query-string.ts";
import { routeTableOf } from "./route-table.ts";
import { VIEWS_PATH } from "./view-route.ts";

/** What `getComponentUrl` adds to a View's URL. */
export interface ComponentUrlOptions {
  /** `true` is a bare flag, `false` and null are left out, and arrays repeat. An object, a `Map` or `URLSearchParams`. */
  query?: object | null | undefined;
  /** The values of the parameters in the View's `path`. */
  params?: object | null | undefined;
  fragment?: string | number | null | undefined;
  /** By default the request's, else the class's own, else the default one. */
  registry?: Registry | undefined;
}

export const URL_OPTIONS = ["query", "params", "fragment", "registry"];

/** `get_component_url`, for a template of this library. */
export const urlGlobal = new Contextual((frame, library) => (...args: unknown[]): unknown => {
  const options = isDict(args.at(-1)) ? (args.pop() as ComponentUrlOptions) : {};
  const definition = args.length > 0 ? (library as Library).resolve(resolved(args[0])) : ownerOf(frame)?.definition;
  if (!definition) throw errors.invalid_url_component(undefined);
  return andThen(resolved(options, 3), (given) => urlOf(definition as ComponentDefinition, given));
});

export function urlOf(definition: ComponentDefinition, options: ComponentUrlOptions): string {
  for (const name in options) if (!URL_OPTIONS.includes(name)) throw errors.unknown_url_option(name, URL_OPTIONS);
  const { state, componentClass } = definition;
  const { pattern } = routeTableOf(state).routeOf(definition);
  const path = pattern.fill(new Map(namedValues("params", options.params)));
  const query = queryString(namedValues("query", options.query), componentClass.Kwargs ?? undefined, state.settings);
  const fragment = toText(options.fragment);
  return state.settings.basePath + VIEWS_PATH + path + query + (fragment && `#${encodePart(fragment)}`);
}

export function namedValues(option: string, values: unknown): [string, unknown][] {
  if (values === undefined || values === null) return [];
  const entries = values instanceof URLSearchParams ? [...values] : entriesOf(values);
  if (!entries) throw errors.invalid_url_option(option, values);
  return entries;
}
