import { isComponentClass } from "../component/component.ts";
import type { Builtins } from "../component/ports.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import {
  type ComponentRegistry,
  coreFor,
  coreOf,
  registry as defaultRegistry,
} from "../component/registry/registry.ts";
import { ownerOf } from "../component/render/node.ts";
import { currentRequest, registryOf } from "../component/render/request.ts";
import type { ComponentClass } from "../component/types.ts";
import { entriesOf, isDict, toText } from "../template/runtime/values.ts";
import { Contextual } from "../template/runtime/variables.ts";
import { encodePart } from "./encoding.ts";
import { errors } from "./errors.ts";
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
  registry?: ComponentRegistry | undefined;
}

export const URL_OPTIONS = ["query", "params", "fragment", "registry"];

/**
 * The URL of a component's View. In templates it is `get_component_url`, whose options are keyword arguments.
 *
 * @example
 * getComponentUrl(Contact, { params: { id: 7 }, query: { edit: true } }); // /components/ext/view/contacts/7?edit
 */
export function getComponentUrl(component: ComponentClass | string, options: ComponentUrlOptions = {}): string {
  if (isComponentClass(component)) return urlOf(coreFor(component, options).definitionOf(component), options);
  if (typeof component !== "string") throw errors.invalid_url_component(component);
  return urlOf(coreOf(options.registry ?? registryOf(currentRequest()) ?? defaultRegistry).named(component), options);
}

export const urlBuiltins: Builtins = {
  globals: (_core, library) => ({
    get_component_url: new Contextual((frame) => (...args: unknown[]): string => {
      const options = isDict(args.at(-1)) ? (args.pop() as ComponentUrlOptions) : {};
      const definition = args.length > 0 ? library.resolve(args[0]) : ownerOf(frame)?.definition;
      if (!definition) throw errors.invalid_url_component(undefined);
      return urlOf(definition, options);
    }),
  }),
};

function urlOf(definition: ComponentDefinition, options: ComponentUrlOptions): string {
  for (const name in options) if (!URL_OPTIONS.includes(name)) throw errors.unknown_url_option(name, URL_OPTIONS);
  const { core, componentClass } = definition;
  const { pattern } = routeTableOf(core).routeOf(definition);
  const path = pattern.fill(new Map(namedValues("params", options.params)));
  const query = queryString(namedValues("query", options.query), componentClass.Kwargs ?? undefined, core.settings);
  const fragment = toText(options.fragment);
  return core.settings.basePath + VIEWS_PATH + path + query + (fragment && `#${encodePart(fragment)}`);
}

export function namedValues(option: string, values: unknown): [string, unknown][] {
  if (values === undefined || values === null) return [];
  const entries = values instanceof URLSearchParams ? [...values] : entriesOf(values);
  if (!entries) throw errors.invalid_url_option(option, values);
  return entries;
}
