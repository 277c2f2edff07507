import type { Registry } from "../component/base/types.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { Library } from "../component/registry/library.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { errors } from "../errors/http.ts";
import { Contextual } from "../runtime/render/variables.ts";
import { andThen } from "../runtime/values/lift.ts";
import { resolved } from "../runtime/values/resolve.ts";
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
  const { state } = library as Library;
  /** The pattern of each name that has given a URL. The component's own is under undefined. */
  let patterns = new Map<unknown, PathPattern>();
  let { version } = state;

  function general(args: unknown[]): unknown {
    const options = isDict(args.at(-1)) ? (args.pop() as ComponentUrlOptions) : {};
    const name = resolved(args[0]);
    const definition = (args.length > 0 ? (library as Library).resolve(name) : owner) as
      | ComponentDefinition
      | undefined;
    if (!definition) throw errors.invalid_url_component(undefined);
    if (version !== state.version) [patterns, version] = [new Map(), state.version];
    const url = andThen(resolved(options, OPTION_LEVELS), (given) => urlOf(definition, given));
    if (args.length === 0 || (typeof args[0] === "string" && patterns.size < MOST_NAMES))
      patterns.set(args[0], routeTableOf(definition.state).routeOf(definition).pattern);
    return url;
  }

  return (...args: unknown[]): unknown => {
    const isNamed = typeof args[0] === "string";
    const options = args[isNamed ? 1 : 0] as ComponentUrlOptions | undefined;
    const isShort = args.length === Number(isNamed) + Number(options !== undefined) && version === state.version;
    const pattern = isShort && hasOnlyParams(options) ? patterns.get(isNamed ? args[0] : undefined) : undefined;
    return pattern?.plainFill(options?.params) ?? general(args);
  };
});

function hasOnlyParams(options: object | undefined): boolean {
  for (const name in options) if (name !== "params") return false;
  return options === undefined || options?.constructor === Object;
}

/** A name may come from a request, and has many spellings. */
const MOST_NAMES = 1000;

/** An option, one of its values, and an item in that. */
export const OPTION_LEVELS = 3;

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
