import { errors } from "../../errors/template.ts";
import { Lookup, missing, settle } from "../values/members.ts";
import { guarded } from "../values/rejections.ts";
import { type Dict, setOwn } from "../values/values.ts";
import type { Frame } from "./frame.ts";
import type { TemplateLibrary } from "./library.ts";
import type { Place } from "./place.ts";
import type { Scope } from "./scope.ts";

/** A global whose value depends on the template that reads it. */
export class Contextual {
  readonly valueIn: (frame: Frame, library: TemplateLibrary) => unknown;

  constructor(valueIn: (frame: Frame, library: TemplateLibrary) => unknown) {
    this.valueIn = valueIn;
  }
}

/** A variable's value: from the scope, else the context processors, the request or the globals. */
export function lookUp(
  library: TemplateLibrary,
  frame: Frame,
  scope: Scope | null,
  place: Place,
  name: string,
  mode: number,
): unknown {
  const link = scope?.find(name);
  if (link) return settle(link.read(name), link.data ?? undefined, mode);
  const { processed, request } = frame.render;
  place.watcher?.({ kind: "contextProcessors", name });
  if (Object.hasOwn(processed, name)) return settle(processed[name], undefined, mode);
  if (library.globals.has(name)) {
    const global = library.globals.get(name);
    return settle(global instanceof Contextual ? global.valueIn(frame, library) : global, undefined, mode);
  }
  if (name === "request") place.watcher?.({ kind: "request", name });
  if (name === "request" && request) return request;
  if (mode & Lookup.strict && !frame.owner?.declares(name)) {
    throw errors.unknown_variable(name, knownNames(library, frame, scope));
  }
  return missing(mode);
}

export function knownNames(library: TemplateLibrary, frame: Frame, scope: Scope | null): string[] {
  return [...(scope?.names() ?? []), ...Object.keys(frame.render.processed), ...library.globals.keys()];
}

/** The variables of a scope as an object, for user code. What is set on it goes into `changes`. */
export function contextOf(
  library: TemplateLibrary,
  frame: Frame,
  scope: Scope,
  place: Place,
  changes: Dict = {},
): Dict {
  const has = (name: string | symbol): name is string => {
    if (typeof name !== "string") return false;
    if (scope.find(name)) return true;
    place.watcher?.({ kind: "contextProcessors", name });
    return Object.hasOwn(frame.render.processed, name);
  };
  const get = (_target: Dict, name: string | symbol): unknown => {
    if (typeof name === "symbol" || Object.hasOwn(changes, name)) return Reflect.get(changes, name);
    return lookUp(library, frame, scope, place, name, Lookup.uncalled);
  };
  return new Proxy(changes, {
    get,
    set: (_target, name, value) => {
      setOwn(changes, String(name), guarded(value));
      return true;
    },
    has: (_target, name) => Object.hasOwn(changes, name) || has(name),
    ownKeys: () => [...new Set([...Object.keys(changes), ...scope.names(), ...Object.keys(frame.render.processed)])],
    getOwnPropertyDescriptor: (_target, name) =>
      Object.hasOwn(changes, name) || has(name)
        ? { value: get(changes, name), enumerable: true, configurable: true, writable: true }
        : undefined,
  });
}
