import { isComponentClass } from "../component/base/component.ts";
import type { ComponentClass } from "../component/base/types.ts";
import { currentRequest, registryOf } from "../component/registry/request.ts";
import { stateOf } from "../component/registry/state.ts";
import { errors } from "../errors/http.ts";
import { addressOf } from "../http/addresses.ts";
import type { ComponentUrlOptions } from "../http/url.ts";
import { fillUrl, urlOf } from "../http/url.ts";
import { registry as defaultRegistry, stateFor } from "./classes.ts";

type ParamName<Part> = Part extends `:${infer Name}`
  ? Name extends `${infer Bare}{${string}` | `${infer Bare}?`
    ? ParamName<`:${Bare}`>
    : Name
  : never;

type ParamNames<Path> = Path extends `${infer Part}/${infer Rest}`
  ? ParamName<Part> | ParamNames<Rest>
  : ParamName<Path>;

type UrlOptionsOf<Path> = string extends Path
  ? ComponentUrlOptions
  : Omit<ComponentUrlOptions, "params"> & {
      params?: { readonly [Name in ParamNames<Path>]?: string | number | bigint };
    };

/**
 * The URL of a component's View. In templates it is `get_component_url`, whose options are keyword arguments.
 *
 * With the View's path as its type argument, it checks the names in `params`. It cannot take the path from the class,
 * since a View that names its own component would then depend on its own type.
 *
 * @example
 * getComponentUrl(Contact, { params: { id: 7 }, query: { edit: true } }); // /components/ext/view/contacts/7?edit
 */
export function getComponentUrl<Path extends string = string>(
  component: ComponentClass | string,
  options?: UrlOptionsOf<Path>,
): string;
export function getComponentUrl(component: ComponentClass | string, options: ComponentUrlOptions = {}): string {
  if (isComponentClass(component)) return urlOf(stateFor(component, options).definitionOf(component), options);
  if (typeof component !== "string") throw errors.invalid_url_component(component);
  return urlOf(stateOf(options.registry ?? registryOf(currentRequest()) ?? defaultRegistry).named(component), options);
}

/**
 * The URL of a name in the setting `urls`, or else of a component. In templates it is `{% url %}`.
 * With the route as its type argument, it checks the names in `params`.
 *
 * @example
 * getUrl("post", { params: { slug: "hello" }, fragment: "comments" }); // /posts/hello#comments
 */
export function getUrl<Route extends string = string>(
  name: ComponentClass | string,
  options?: UrlOptionsOf<Route>,
): string;
export function getUrl(name: ComponentClass | string, options: ComponentUrlOptions = {}): string {
  if (isComponentClass(name)) return getComponentUrl(name, options);
  const state = stateOf(options.registry ?? registryOf(currentRequest()) ?? defaultRegistry);
  const { pattern, definition } = addressOf(state.library, name);
  return fillUrl(pattern, options, state, definition);
}
