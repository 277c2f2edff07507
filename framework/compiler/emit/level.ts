// In light code, `f`, `s` and `o.place` stay as they were where it began. The emitter keeps track of the rest.

import { Spot } from "../../runtime/component/spot.ts";
import type { InlinedCall } from "../link/links.ts";
import type { Joined } from "./joined.ts";
import type { Module } from "./module.ts";
import { namesIn } from "./quote.ts";

/** One loop, component or fill in light code. */
export interface Level {
  /** The JavaScript variables that it and the levels around it use. */
  readonly locals: readonly string[];
  /** Code for its `Spot`. */
  readonly spot: string;
  /**
   * Code for the template's variables, innermost last. `own` are those since the nearest component's start. A class's
   * data, which may have any variable, is among them under a `layerKey`.
   */
  readonly variables: ReadonlyMap<string, string>;
  readonly own: ReadonlyMap<string, string>;
  /** By the code of the variables that hold a joined string. */
  readonly joined: ReadonlyMap<string, Joined>;
  /** Whether the variables in `s` are hidden. */
  readonly isIsolated: boolean;
  /** The innermost loop that `forloop` means. */
  readonly loop: { readonly index: string; readonly loop: string } | undefined;
  /** Code for the `InlinedLink` of the innermost component. */
  readonly inside: string | undefined;
  /** The component whose template it is in, unless that is the owner of `f`. */
  readonly owner: LightCall | undefined;
}

export interface LightCall {
  /** Code for the `LinkedCall`, and for its kwargs by their keys as written. */
  readonly call: string;
  readonly given: ReadonlyMap<string, string>;
  /** The level of the call, where its fills were written. */
  readonly caller: Level | undefined;
  /** Its `attrs`, if they are known and none of the app's code can hide them. */
  readonly attrs: InlinedCall["attrs"];
  readonly hasDefaultFill: boolean;
  readonly declared: ReadonlySet<string> | undefined;
  /** Whether those fills see the component's variables too. */
  readonly sharesScope: boolean;
}

/** In place of a variable's code, for one that only the spot has. */
export const IN_SPOT = "";

/** No variable's name has a space. */
export const layerKey = (data: string): string => ` ${data}`;

export const isLayerKey = (key: string): boolean => key.startsWith(" ");

/** Code for the data objects that may have the variable, innermost first, and for what it is if none does. */
export function sourcesOf(level: Level | undefined, name: string): { layers: string[]; local: string | undefined } {
  const layers: string[] = [];
  for (const [key, code] of [...(level?.variables ?? [])].reverse()) {
    if (key === name) return { layers, local: code };
    if (isLayerKey(key)) layers.push(code);
  }
  return { layers, local: undefined };
}

/** Code for a variable that is sure to be a local. */
export function localOf(level: Level | undefined, name: string): string | undefined {
  const { layers, local } = sourcesOf(level, name);
  return layers.length === 0 ? local : undefined;
}

/** Those of `locals` that the code uses. Passing a function the others would only cost time. */
export function localsIn(code: string, locals: readonly string[]): string[] {
  const used = locals.length > 0 ? namesIn(code, /\b\w*_\d+\b/g) : undefined;
  return locals.filter((local) => used?.has(local));
}

/** Puts `expression` in a function of its own, which takes the locals that it uses. Gives code for the call. */
export function emitApart(module: Module, hint: string, expression: string, locals: readonly string[]): string {
  const parameters = ["f, s, o", ...localsIn(expression, locals)].join(", ");
  return `${module.function(module.name(hint), parameters, `return ${expression};`)}(${parameters})`;
}

export const spotOf = (module: Module, level: Level | undefined): string =>
  level?.spot ?? `${module.import(Spot)}.at(f, s, o)`;

export const NO_LEVEL = {
  locals: [],
  variables: new Map(),
  own: new Map(),
  joined: new Map(),
  isIsolated: false,
  loop: undefined,
  inside: undefined,
  owner: undefined,
};

/** The level below `outer`. `step` is a call of one of `Spot`'s methods, and `changes.locals` are the new ones. */
export function levelBelow(module: Module, outer: Level | undefined, step: string, changes: Partial<Level>): Level {
  const locals = [...(outer?.locals ?? []), ...(changes.locals ?? [])];
  const spot = `${spotOf(module, outer)}.${step}`;
  return { ...(outer ?? NO_LEVEL), ...changes, locals, spot: emitApart(module, "spot", spot, locals) };
}

/** `variables` over `under`, as a scope would have them. */
export function over(
  under: ReadonlyMap<string, string> | undefined,
  variables: Iterable<readonly [string, string]>,
): Map<string, string> {
  const all = new Map(under);
  for (const [name, code] of variables) {
    all.delete(name);
    all.set(name, code);
  }
  return all;
}
