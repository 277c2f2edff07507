// What the parts of the generator share while they write one shadow.
import type { Call } from "../../check/calls.ts";
import type { Document, Documents } from "../../check/documents.ts";
import type { Prop } from "../../compiler/parse/known-tags.ts";
import type { Expression, Node, TagNode } from "../../compiler/parse/tree.ts";
import type { ComponentDefinition } from "../../component/registry/definition.ts";
import type { Span } from "../../errors/source.ts";
import { type Scope, withLocal } from "./scope.ts";
import { type Marked, type Meaning, type Place, quote, type Shadow, type Value } from "./writer.ts";

/** The types that one shadow takes from other modules. */
export interface Imports {
  readonly documents: Documents;
  /** The type of a component's class, as code. */
  classOf(definition: ComponentDefinition): string;
  /** The type of the kwargs that the `{% props %}` of a template or an inline component takes. */
  propsOf(props: readonly Prop[]): string;
  /** The type of a component's slots' data, by slot. */
  slotsOf(definition: ComponentDefinition): string;
}

/** What belongs to a whole shadow. */
export interface Unit {
  readonly shadow: Shadow;
  readonly imports: Imports;
  /** The documents that it depends on. Undefined stands for one that could not be read. */
  readonly sources: Set<Document | undefined>;
  /** The bodies of templates and partials that have been entered, and how often. */
  readonly entered: Map<readonly Node[], number>;
  /** The latest value of each expression. */
  readonly values: Map<Expression, Value>;
  /** The slots' data of each inline component, by its body. */
  readonly inlineSlots: Map<readonly Node[] | undefined, string>;
  /** Writes nodes, and gives the scope after them. */
  visit(nodes: readonly Node[] | undefined, at: Context): Scope;
}

/** A place in the walk through a template. */
export interface Context {
  readonly unit: Unit;
  readonly document: Document;
  readonly scope: Scope;
  /** The component whose template this is. */
  readonly definition: ComponentDefinition | undefined;
  /** The `{% props %}` whose variables are in the scope's root already. */
  readonly ownProps: Node | undefined;
  /** Collects the data of the slot tags, by name. */
  readonly slots: Map<string, Value[]>;
  /** The call whose fills may stand here. */
  readonly call: Call | undefined;
  /** The templates that extend one another, the child first. */
  readonly lineage: readonly Document[];
  /** The bodies that are being written, which must not be entered again. */
  readonly trail: readonly (readonly Node[])[];
}

export const within = (at: Context, scope: Scope): Context => ({ ...at, scope });

export const placeOf = ({ document }: Context, { start, end }: Span): Place => ({ document, start, end });

export const mark = (at: Context, code: string, span: Span, meaning: Meaning): Marked => ({
  code,
  place: placeOf(at, span),
  meaning,
});

export function typed(at: Context, type: string): Value {
  return at.unit.shadow.typed(type);
}

/** A constant of a type from another module, which is `any` if TypeScript cannot find it. */
export function imported(at: Context, type: string): Value {
  const { shadow } = at.unit;
  const from = shadow.text.length;
  const value = shadow.typed(type);
  const place = placeOf(at, { start: 0, end: 0 });
  shadow.sites.push({ from, to: shadow.text.length, place, meaning: { kind: "quiet" } });
  return value;
}

/** An expression as it is written, for a message. */
export function textOf({ document }: Context, { start, end }: Span): string {
  const text = document.source.text.slice(start, end).replace(/\s+/g, " ");
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

export interface Fit {
  /** What takes the value, as the start of a sentence. */
  readonly subject: string;
  readonly value: Value;
  /** A constant of the right type, or words for it. */
  readonly expected: Value | string;
  /** The two types to compare, where they are not just those of `value` and `expected`. */
  readonly given?: string;
  readonly wanted?: string;
}

/** Has TypeScript check that a value is of a type. */
export function fit(at: Context, span: Span, { subject, value, expected, given, wanted }: Fit): void {
  const actual = typed(at, given ?? `$t.Given<${value.type}>`);
  const code = `${actual.name} satisfies ${wanted ?? (expected as Value).type}`;
  at.unit.shadow.constant(mark(at, code, span, { kind: "fit", subject, value, expected }));
}

/** Sets a variable. `span` is its name, where the template writes one. */
export function bind(at: Context, name: string, type: string, span?: Span): Scope {
  const value = typed(at, type);
  const key = span ? mark(at, quote(name), span, { kind: "declaration", name, value }) : quote(name);
  return withLocal(at.scope, name, at.unit.shadow.typed("{ ", key, `: ${value.type} }`));
}

/** Where a tag writes the name of a variable that it sets: outside its expressions, and after its own name. */
export function spanOfName({ document }: Context, node: TagNode, name: string): Span | undefined {
  const text = document.source.text.slice(node.start, node.end);
  const words = Array.from(text.matchAll(/[\p{L}\p{N}\p{M}_$]+/gu), ({ 0: word, index }) => ({
    word,
    start: node.start + index,
    end: node.start + index + word.length,
  }));
  const isInValue = (offset: number): boolean =>
    node.expressions.some(({ start, end }) => start <= offset && offset < end);
  return words.slice(1).find(({ word, start }) => word === name && !isInValue(start));
}
