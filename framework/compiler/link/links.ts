// The third phase looks across templates. It changes no tree: it notes what the emitter may do differently.

import type { TemplateSource } from "../../errors/source.ts";
import type { StepName } from "../../runtime/component/definition.ts";
import type { StaticFill } from "../analyse/fills.ts";
import type { Unit } from "../analyse/unit.ts";
import type { SourceLibrary } from "../parse/library.ts";
import type { Expression, Node } from "../parse/tree.ts";

/** What the linker asks of a library. */
export interface LinkLibrary extends SourceLibrary {
  readonly isDjango: boolean;
  /** Whether `html_attrs` gives its classes to a function of the app's. */
  readonly mergesClasses: boolean;
  /** The component that a name means: null if there is none, and undefined if it cannot be linked. */
  calleeOf(name: string): Callee | null | undefined;
}

/** A component, as far as its class shows it. */
export interface Callee {
  readonly library: LinkLibrary;
  readonly source: TemplateSource;
  readonly scopeAttribute: string | undefined;
  /** The names of its inputs, if it declares them. */
  readonly declared: ReadonlySet<string> | undefined;
  /** Whether none of the app's code runs before its template: no schema, no defaults and no hook. */
  readonly isPlain: boolean;
  /** The steps in which that code runs, if light code can run them all. */
  readonly steps: readonly StepName[] | undefined;
  /** Whether its `attrs` are out of that code's reach. */
  readonly keepsAttrs: boolean;
  readonly hints: Hints;
  /** What it adds to its root elements: nothing, an instance that starts with this text, or something else. */
  readonly marks: "none" | { readonly head: string } | "some";
}

/** Guesses about a class's code. A wrong one costs time, and changes no result. */
export interface Hints {
  /** Whether it may render its fills. */
  readonly holdsSlots: boolean;
  /** Whether its hooks need no instance, and it has no other use for one. */
  readonly readsOnlyKwargs: boolean;
  /** Whether a hook gives a promise. */
  readonly waits: boolean;
  /** Whether a kwarg reaches the template as it was given. */
  shows(name: string, value: Constant): boolean;
  /** Whether its template gets the `attrs` that it was given, or an empty dict if there were none. */
  showsAttrs(areGiven: boolean): boolean;
  /** The keys of its script's data, for a call with these kwargs. Each is true if its value is the kwarg of that name. */
  scriptKeys(given: readonly string[]): ReadonlyMap<string, boolean> | undefined;
}

export type Constant = string | number | boolean | null;

/**
 * One value of an attribute: known now, in the kwargs under this path, or an argument of the tag. Under escaping by
 * context, `isCode` says that the call vouches for it.
 */
export type AttributeValue =
  | { readonly constant: Constant }
  | { readonly given: readonly string[]; readonly isCode: boolean }
  | { readonly argument: number };

/** `{{ attrs }}` or `{% html_attrs %}`, merged as far as the call allows. */
export interface LinkedAttributes {
  readonly attributes: readonly (readonly [name: string, values: readonly AttributeValue[]])[];
  /** The arguments of the tag that only a render can evaluate. */
  readonly needed: readonly number[];
  /** The values whose being undefined would change which others count, or their order. */
  readonly mustBeDefined: readonly AttributeValue[];
  /** Whether the component may have a variable of its own named `attrs`. */
  readonly mayBeHidden: boolean;
  /** The `attrs` that went into it, if they are only likely. */
  readonly likely?: ReadonlyMap<string, AttributeValue> | undefined;
}

/** A slot, and the fill that goes there. */
export interface LinkedSlot {
  readonly fill: StaticFill | undefined;
  /** Whether it is in a body that another component or a tag may run for a cache, or for its fills. */
  readonly mayBeWatched: boolean;
  readonly mayBeHidden: boolean;
}

/** A call whose component's template is written into the caller's code. */
export interface InlinedCall {
  readonly callee: Callee;
  readonly unit: Unit;
  readonly nodes: readonly Node[];
  readonly links: Links;
  /** Set where the call can complete the kwargs by itself, so that the steps for that need not run. */
  readonly completion: Completion | undefined;
  /** Its `attrs`, where the call shows them all. */
  readonly attrs: ReadonlyMap<string, AttributeValue> | undefined;
  readonly forwarding: Forwarding | undefined;
  /** Literal kwargs that the template relies on, though the app's code could change them. */
  readonly expected: ReadonlyMap<string, Constant>;
  /** The keys that its script's data is likely to have, each with its value if that is likely to be a literal kwarg. */
  readonly scriptData: ReadonlyMap<string, Constant | undefined> | undefined;
}

/** The kwargs of a call that passes its caller's `attrs` on. An `argument` counts only those with a key. */
export interface Forwarding {
  /** A class or a style may have several values, which merge. */
  readonly kwargs: ReadonlyMap<string, readonly AttributeValue[]>;
  /** The values of those `attrs`. */
  readonly attrs: readonly AttributeValue[];
  /** Whether the caller may have a variable of its own with that name. */
  readonly mayBeHidden: boolean;
}

export interface Completion {
  /** The declared names of the kwargs that are spelt with dashes. */
  readonly renamed: ReadonlyMap<string, string>;
  readonly defaults: ReadonlyMap<string, Constant>;
  /** The props whose values may turn out undefined, each with its default if that is a literal. */
  readonly unsure: ReadonlyMap<string, Constant | undefined>;
}

/** What is known about one use of one template, by node. */
export class Links {
  readonly texts = new Map<Node, string>();
  readonly tests = new Map<Expression, boolean>();
  readonly attributes = new Map<Node, LinkedAttributes>();
  readonly slots = new Map<Node, LinkedSlot>();
  /** Whether any of those attributes count on what `attrs` means. */
  usesAttrs = false;
  /** The `attrs` that they count on, where the class's code could change those. The call has to check. */
  likelyAttrs: ReadonlyMap<string, AttributeValue> | undefined;
  /** Null marks a name that is not registered yet. */
  readonly calls = new Map<Node, InlinedCall | null>();
}

/** Has the emitter write the general path throughout. */
export const UNLINKED = new Links();
