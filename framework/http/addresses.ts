// What a name stands for in `{% url %}` and `getUrl`: an entry of the setting `urls`, or else a component's View.
import { isComponentClass } from "../component/base/component.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { Library } from "../component/registry/library.ts";
import { errors } from "../errors/http.ts";
import { PathPattern } from "./path-pattern.ts";
import { routeTableOf } from "./route-table.ts";

export interface Address {
  readonly name: string;
  readonly pattern: PathPattern;
  readonly definition: ComponentDefinition | undefined;
}

const ORIGIN = /^https?:\/\/[^/]+/;

const known = new WeakMap<Library, { readonly version: number; readonly byName: Map<unknown, Address> }>();

/** Throws for a name that has no URL. */
export function addressOf(library: Library, name: unknown): Address {
  let found = known.get(library);
  if (found?.version !== library.version) {
    found = { version: library.version, byName: new Map() };
    known.set(library, found);
  }
  const address = found.byName.get(name) ?? findAddress(library, name);
  // Other spellings of a name are not kept, since they may come from a request.
  if (name === address.name) found.byName.set(name, address);
  return address;
}

/** The route that a name has in `urls`, or its component. An included library's own names come ahead of the app's. */
export function meaningOf(library: Library, name: string): string | ComponentDefinition | undefined {
  const { settings, state, prefix } = library;
  if (Object.hasOwn(settings.urls, name)) return settings.urls[name];
  return prefix ? (state.spelt(prefix + name) ?? meaningOf(state.library, name)) : state.spelt(name);
}

function findAddress(library: Library, name: unknown): Address {
  const { state, settings } = library;
  if (isComponentClass(name)) return addressOfView(state.definitionOf(name));
  if (typeof name !== "string") throw errors.invalid_url_name(name);
  const meaning = meaningOf(library, name);
  if (meaning === undefined) {
    const names = Object.keys({ ...state.settings.urls, ...settings.urls });
    throw errors.unknown_url(name, [...names, ...library.componentNames()]);
  }
  if (typeof meaning !== "string") return addressOfView(meaning);
  const origin = ORIGIN.exec(meaning)?.[0];
  const route = meaning.slice(origin?.length) || "/";
  return {
    name,
    pattern: new PathPattern(route, name, origin ?? state.settings.basePath, "url"),
    definition: undefined,
  };
}

function addressOfView(definition: ComponentDefinition): Address {
  return { name: definition.name, pattern: routeTableOf(definition.state).routeOf(definition).pattern, definition };
}
