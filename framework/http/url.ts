import type { Registry } from "../component/base/types.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { Library } from "../component/registry/library.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { errors } from "../errors/http.ts";
import { CallSite } from "../runtime/component/call-site.ts";
import { Contextual } from "../runtime/render/variables.ts";
import { andThen } from "../runtime/values/lift.ts";
import { isUnresolved, resolved } from "../runtime/values/resolve.ts";
import { entriesOf, isDict, toText } from "../runtime/values/values.ts";
import { encodePart } from "./input/encoding.ts";
import { queryString } from "./input/query-string.ts";
import { inputSettingsOf } from "./input/settings.ts";
import type { PathPattern } from "./path-pattern.ts";
import { routeTableOf } from "./route-table.ts";

/** What `getComponentUrl` adds to a View's URL. */
export interface ComponentUrlOptions {
  /** `true` is a bare flag, `false` and null are left out, and arrays repeat. An object, a `Map` or `URLSearchParams`. */
  query?: object | null | undefined;
  /** The values of the parameters in the `path` or the route. */
  params?: object | null | undefined;
  fragment?: string | number | null | undefined;
  /** By default the request's, else the class's own, else the default one. */
  registry?: Registry | undefined;
}

export const URL_OPTIONS = ["query", "params", "fragment", "registry"];

export function namedValues(option: string, values: unknown): [string, unknown][] {
  if (values === undefined || values === null) return [];
  const entries = values instanceof URLSearchParams ? [...values] : entriesOf(values);
  if (!entries) throw errors.invalid_url_option(option, values);
  return entries;
}

/** `get_component_url`, for a template of this library and this component. */
export const urlGlobal = new Contextual((library, owner) => {
  const names = new CallSite(library as Library, undefined);
  return (...args: unknown[]): unknown => {
    const options = isDict(args.at(-1)) ? (args.pop() as ComponentUrlOptions) : {};
    const definition = (args.length > 0 ? names.resolve(args[0]) : owner) as ComponentDefinition | undefined;
    if (!definition) throw errors.invalid_url_component(undefined);
    return isUnresolved(options, OPTION_LEVELS) ? urlLater(definition, options) : urlOf(definition, options);
  };
});

/** An option, one of its values, and an item in that. */
export const OPTION_LEVELS = 3;

function urlLater(definition: ComponentDefinition, options: ComponentUrlOptions): string | Promise<string> {
  return andThen(resolved(options, OPTION_LEVELS), (given) => urlOf(definition, given));
}

export function urlOf(definition: ComponentDefinition, options: ComponentUrlOptions): string {
  const { state } = definition;
  return fillUrl(routeTableOf(state).routeOf(definition).pattern, options, state, definition);
}

/** A component's `Kwargs` decide how its query is spelt. */
export function fillUrl(
  pattern: PathPattern,
  options: ComponentUrlOptions,
  state: RegistryState,
  definition: ComponentDefinition | undefined,
): string {
  for (const name in options) if (!URL_OPTIONS.includes(name)) throw errors.unknown_url_option(name, URL_OPTIONS);
  const { params, query, fragment } = options;
  let url = pattern.fill(
    params === undefined || isDict(params) ? (params ?? {}) : Object.fromEntries(namedValues("params", params)),
  );
  if (query !== undefined)
    url += queryString(
      namedValues("query", query),
      definition?.componentClass.Kwargs ?? undefined,
      inputSettingsOf(state),
    );
  const hash = toText(fragment);
  return hash ? `${url}#${encodePart(hash)}` : url;
}
