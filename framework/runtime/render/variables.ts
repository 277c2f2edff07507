import { errors } from "../../errors/template.ts";
import { Lookup, missing, settle } from "../values/members.ts";
import { guarded } from "../values/rejections.ts";
import { type Dict, setOwn } from "../values/values.ts";
import type { Frame, Owner } from "./frame.ts";
import type { TemplateLibrary } from "./library.ts";
import type { Place } from "./place.ts";
import { NO_DATA } from "./render.ts";
import type { Scope } from "./scope.ts";

/** A global whose value depends on the template that reads it. `owner` is the definition of its component. */
export class Contextual {
  readonly #values = new WeakMap<object, unknown>();
  #last: { readonly key: object; readonly value: unknown } | undefined;
  readonly #make: (library: TemplateLibrary, owner: object | undefined) => unknown;

  constructor(make: (library: TemplateLibrary, owner: object | undefined) => unknown) {
    this.#make = make;
  }

  valueIn(library: TemplateLibrary, owner: { readonly library: object } | undefined): unknown {
    if (owner && owner.library !== library) return this.#make(library, owner);
    const key = owner ?? library;
    if (key === this.#last?.key) return this.#last.value;
    let value = this.#values.get(key);
    if (value === undefined) {
      value = this.#make(library, owner);
      this.#values.set(key, value);
    }
    this.#last = { key, value };
    return value;
  }
}

/** A built-in function that only a written call sees, so that an app's variable of that name may still be missing. */
export class CallOnly {
  readonly call: (...args: never[]) => unknown;

  constructor(call: CallOnly["call"]) {
    this.call = call;
  }
}

/** What light code knows, and its frame and scope do not show. */
export interface Unseen {
  /** The definition of the component whose template it is, unless that is the frame's owner. */
  readonly owner: Owner["definition"] | undefined;
  /** Its variables, and the data of the classes around it. */
  readonly names: readonly (string | object)[];
}

/** A variable's value: from the scope, else the context processors, the request or the globals. */
export function lookUp(
  library: TemplateLibrary,
  frame: Frame,
  scope: Scope | null,
  place: Place,
  name: string,
  mode: number,
  unseen?: Unseen,
): unknown {
  const link = scope?.find(name);
  if (link) return settle(link.read(name), link.data ?? undefined, mode);
  const { processed, request } = frame.render;
  place.watcher?.({ kind: "contextProcessors", name });
  if (processed !== NO_DATA && Object.hasOwn(processed, name)) return settle(processed[name], undefined, mode);
  const global = library.globals.get(name);
  if (global instanceof CallOnly) {
    if (mode & Lookup.callee) return global.call;
  } else if (global !== undefined || library.globals.has(name)) {
    return settle(
      global instanceof Contextual ? global.valueIn(library, unseen?.owner ?? frame.owner?.definition) : global,
      undefined,
      mode,
    );
  }
  if (name === "request") place.watcher?.({ kind: "request", name });
  if (name === "request" && request) return request;
  if (mode & Lookup.strict && (unseen?.owner || !frame.owner?.declares(name))) {
    const own = unseen?.names.flatMap((known) => (typeof known === "string" ? known : Object.keys(known))) ?? [];
    throw errors.unknown_variable(name, [...own, ...knownNames(library, frame, scope)]);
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
