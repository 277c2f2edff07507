// In light code, `f`, `s` and `o.place` stay as they were where it began. The emitter keeps track of the rest.

import { Spot } from "../../runtime/component/spot.ts";
import type { Module } from "./module.ts";

/** One loop, component or fill in light code. */
export interface Level {
  /** The JavaScript variables that it and the levels around it use. */
  readonly locals: readonly string[];
  /** Code for its `Spot`. */
  readonly spot: string;
  /** Code for the template's variables, innermost last. `own` are those since the nearest component's start. */
  readonly variables: ReadonlyMap<string, string>;
  readonly own: ReadonlyMap<string, string>;
  /** For the locals that hold a joined string. */
  readonly escaped: ReadonlyMap<string, EscapedForm>;
  /** Whether the variables in `s` are hidden. */
  readonly isIsolated: boolean;
  /** The innermost loop that `forloop` means. */
  readonly loop: { readonly index: string; readonly loop: string } | undefined;
  /** Code for the `InlinedLink` of the innermost component. */
  readonly inside: string | undefined;
  /** The component whose template it is in, unless that is the owner of `f`. */
  readonly owner: LightCall | undefined;
}

export interface EscapedForm {
  /** Code for the string as HTML, or for null where that is not at hand. */
  readonly html: string;
  /** Whether it starts as a path does, and so is harmless as a URL. */
  readonly isPath: boolean;
}

export interface LightCall {
  /** Code for the `LinkedCall`, and for its kwargs by their keys as written. */
  readonly call: string;
  readonly given: ReadonlyMap<string, string>;
  /** The level of the call, where its fills were written. */
  readonly caller: Level | undefined;
  /** Whether those fills see the component's variables too. */
  readonly sharesScope: boolean;
}

/** In place of a variable's code, for one that only the spot has. */
export const IN_SPOT = "";

export const NO_LEVEL = {
  locals: [],
  variables: new Map(),
  own: new Map(),
  escaped: new Map(),
  isIsolated: false,
  loop: undefined,
  inside: undefined,
  owner: undefined,
};

/** The level below `outer`. `step` is a call of one of `Spot`'s methods, and `changes.locals` are the new ones. */
export function levelBelow(module: Module, outer: Level | undefined, step: string, changes: Partial<Level>): Level {
  const locals = [...(outer?.locals ?? []), ...(changes.locals ?? [])];
  const parameters = ["f, s, o", ...locals].join(", ");
  const above = outer?.spot ?? `${module.import(Spot)}.at(f, s, o)`;
  const name = module.function(module.name("spot"), parameters, `return ${above}.${step};`);
  return { ...(outer ?? NO_LEVEL), ...changes, locals, spot: `${name}(${parameters})` };
}

/** `variables` over `under`, as a scope would have them. */
export function over(
  under: ReadonlyMap<string, string> | undefined,
  variables: Iterable<readonly [string, string]>,
): Map<string, string> {
  return new Map([...(under ?? []), ...variables]);
}
