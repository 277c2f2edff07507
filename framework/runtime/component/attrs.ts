import { AttributeMerger, attributesHtml } from "../../html/attributes.ts";
import { mergeClasses } from "../../html/attributes-class-style.ts";
import { attributeDatum } from "../escaping/attributes.ts";
import type { Frame } from "../render/frame.ts";
import type { RenderSettings, TemplateLibrary } from "../render/library.ts";
import { isByContext } from "../render/library.ts";
import type { Output } from "../render/output.ts";
import { isLazy, materialize, TO_HTML } from "../render/print.ts";
import { isPrefixed } from "../values/arguments.ts";
import { andThen, thenAll } from "../values/lift.ts";
import { isUnresolved, resolved } from "../values/resolve.ts";
import { type Dict, entriesOf, isDict, setOwn } from "../values/values.ts";
import type { ComponentNode } from "./node.ts";

export type Entries = [name: string, value: unknown][];

function toText(this: Dict): string {
  return attributesHtml(this);
}

function toHtml(this: Dict, frame: Frame, output: Output, tag?: string): string | Promise<string> {
  if (tag !== undefined) return finishedHtml(this, frame, output, tag);
  let isEmpty = true;
  for (const name in this) {
    if (isUnfinished(this[name])) return finishedHtml(this, frame, output);
    isEmpty = false;
  }
  return isEmpty ? "" : attributesHtml(this);
}

function finishedHtml(attrs: Dict, frame: Frame, output: Output, tag?: string): string | Promise<string> {
  return andThen(finishValues(Object.entries(attrs), frame, output, tag), (entries) =>
    attributesHtml(new Map(entries)),
  );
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

/** The attributes with their values as `{{ }}` would print them: slots rendered and methods called. With a `tag`, they stay data in it. */
export function finishValues(entries: Entries, frame: Frame, output: Output, tag?: string): Entries | Promise<Entries> {
  const { place } = output;
  const values = entries.map(([, value]) => materialize(frame, output, resolved(value)));
  return thenAll(values, (finished) =>
    entries.map(([name], at) => [
      name,
      tag === undefined ? finished[at] : attributeDatum(frame, place, tag, name, finished[at]),
    ]),
  );
}

export const isAttrs = (value: unknown): boolean =>
  isDict(value) && Object.getPrototypeOf(value) === PRINTS_AS_ATTRIBUTES;

/** Whether an attribute's value has yet to be rendered, called or awaited. */
export function isUnfinished(value: unknown): boolean {
  return (typeof value === "object" || typeof value === "function") && (isLazy(value) || isUnresolved(value));
}

/** The value of an attribute that is given several times. */
export function mergedValue(name: string, values: readonly unknown[]): unknown {
  if (name === "class" && values.some((value) => typeof value === "string")) return mergeClasses(values);
  const merger = new AttributeMerger();
  for (const value of values) merger.add(name, value);
  return merger.finish().get(name);
}

function collectAttrs({ given, definition: { library }, lifecycle: { declared } }: ComponentNode): Dict {
  const attrs: Dict = Object.create(PRINTS_AS_ATTRIBUTES);
  for (const key in given) {
    const value = given[key];
    if (key === "attrs") for (const [name, inner] of entriesOf(value) ?? []) add(library, attrs, name, inner);
    else if (!declared || declared.has(key)) continue;
    else if (!isPrefixed(key, value)) add(library, attrs, key, value);
    else {
      for (const name in value) add(library, attrs, `${key}:${name}`, value[name]);
      Object.defineProperty(attrs, key, { value, configurable: true, writable: true });
    }
  }
  return attrs;
}

/** Like `mergedValue`, but parts stay a list where they must be looked at one by one when they print. */
export function mergedLater(library: { settings: RenderSettings }, name: string, values: readonly unknown[]): unknown {
  return values.some(isUnfinished) || (name === "style" && isByContext(library)) ? values : mergedValue(name, values);
}

function add(library: TemplateLibrary, attrs: Dict, name: string, value: unknown): void {
  if (value === undefined) return;
  const isMerged = (name === "class" || name === "style") && name in attrs;
  setOwn(attrs, name, isMerged ? mergedLater(library, name, [attrs[name], value]) : value);
}
