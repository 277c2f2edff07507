import { attributesHtml, mergeAttributes } from "../html/attributes.ts";
import type { Frame } from "../template/runtime/frame.ts";
import { andThen, thenAll } from "../template/runtime/lift.ts";
import { Lookup, settle } from "../template/runtime/members.ts";
import type { Output } from "../template/runtime/output.ts";
import { isLazy, materialize, TO_HTML } from "../template/runtime/print.ts";
import { type Dict, entriesOf, setOwn } from "../template/runtime/values.ts";
import type { ComponentNode } from "./render/node.ts";

export type Entries = [name: string, value: unknown][];

function toText(this: Dict): string {
  return attributesHtml(this);
}

function toHtml(this: Dict, frame: Frame, output: Output): string | Promise<string> {
  let isEmpty = true;
  for (const name in this) {
    if (isUnfinished(this[name])) return finishedHtml(this, frame, output);
    isEmpty = false;
  }
  return isEmpty ? "" : attributesHtml(this);
}

function finishedHtml(attrs: Dict, frame: Frame, output: Output): string | Promise<string> {
  return andThen(finishValues(Object.entries(attrs), frame, output), (entries) => attributesHtml(new Map(entries)));
}

/** Makes a dict print as attributes, and leaves it a dict for everything else. */
const PRINTS_AS_ATTRIBUTES: object = Object.create(null, {
  [TO_HTML]: { value: toHtml },
  toString: { value: toText, writable: true },
});

/** The kwargs that the component does not declare, together with those given as `attrs:name`. */
export function attrsOf(node: ComponentNode): Dict {
  node.extras.attrs ??= collectAttrs(node);
  return node.extras.attrs;
}

export function isUnfinished(value: unknown): boolean {
  return isLazy(value) || isGetter(value);
}

/** The attributes with their values as `{{ }}` would print them: slots rendered and methods called. */
export function finishValues(entries: Entries, frame: Frame, output: Output): Entries | Promise<Entries> {
  const values = entries.map(([, value]) =>
    materialize(frame, output, isGetter(value) ? settle(value, undefined, Lookup.plain) : value),
  );
  return thenAll(values, (finished) => entries.map(([name], at) => [name, finished[at]]));
}

/** A function with parameters is a callback, which stays uncalled and is left out. */
function isGetter(value: unknown): boolean {
  return typeof value === "function" && value.length === 0;
}

function collectAttrs({ given, plan: { declared } }: ComponentNode): Dict {
  const attrs: Dict = Object.create(PRINTS_AS_ATTRIBUTES);
  for (const key in given) {
    if (key === "attrs") for (const [name, value] of entriesOf(given.attrs) ?? []) add(attrs, name, value);
    else if (declared && !declared.has(key)) add(attrs, key, given[key]);
  }
  return attrs;
}

function add(attrs: Dict, name: string, value: unknown): void {
  if (value === undefined) return;
  const isMerged = (name === "class" || name === "style") && name in attrs;
  setOwn(attrs, name, isMerged ? mergeAttributes({ [name]: attrs[name] }, { [name]: value })[name] : value);
}
