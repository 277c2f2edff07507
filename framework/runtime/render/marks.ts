// The attributes on a component's root elements, through which the browser script finds its instances.
import { escapeText } from "../../html/escape.ts";
import type { SafeString } from "../../html/safe.ts";
import { HtmlScanner } from "../../html/scanner.ts";
import { safeFrom } from "../filters/filter.ts";
import { newId } from "./ids.ts";

/** The values of the two attributes, escaped, each of which may be empty. */
export interface Marks {
  /** `['classId','id',{'data':1}]` for each instance, innermost first. It is JSON with `'` for `"`. */
  readonly instances: string;
  /** The start of that text where it is kept apart, so that it can be part of a template's own. `instances` follows it. */
  readonly head: string;
  /** The same for its end. */
  readonly tail: string;
  /** `--name:value` for each CSS variable, outermost first. */
  readonly variables: string;
}

const WRITTEN = / data-hc-instance="([^"]*)"(?: data-hc-vars="([^"]*)")?| data-hc-vars="([^"]*)"/g;
const INSTANCES = / data-hc-instance="[^"]*"/g;
const INSTANCE_ID = /(\['[\w-]*_[\da-f]{6}',')(c[\da-z]+)'/g;
const NOT_ROOTS = new Set(["script", "style"]);

export function canBeRoot(tag: string): boolean {
  return !NOT_ROOTS.has(tag);
}

export function variableEntries(declarations: readonly string[]): string {
  return escapeText(declarations.join(";"));
}

export function nestMarks(inner: Marks, outer: Marks | null): Marks {
  if (!outer) return inner;
  return {
    head: inner.head,
    instances: join(inner.instances + inner.tail, ",", outer.head + outer.instances + outer.tail),
    tail: "",
    variables: join(outer.variables, ";", inner.variables),
  };
}

export function attributesOf(marks: Marks | null): string {
  if (!marks) return "";
  const instances = marks.instances && ` data-hc-instance="${marks.head}${marks.instances}${marks.tail}"`;
  return marks.variables ? `${instances} data-hc-vars="${marks.variables}"` : instances;
}

/** Marks the roots of finished HTML. This is for output whose roots the compiler could not find. */
export function markRoots(content: SafeString, marks: Marks | null): SafeString {
  const html = content.toString();
  let marked = "";
  let from = 0;
  new HtmlScanner().feed(html, (offset, tag, isRoot) => {
    if (!isRoot || !canBeRoot(tag)) return;
    const [before, inner] = withoutMarks(html.slice(from, offset));
    marked += withMarks(before, nestMarks(inner, marks));
    from = offset;
  });
  return safeFrom([content], marked + html.slice(from));
}

/** Gives every instance in the HTML a new id. Roots that shared an id still do. */
export function renewIds(html: string): string {
  const ids = new Map<string, string>();
  const renew = (_entry: string, start: string, id: string): string => {
    if (!ids.has(id)) ids.set(id, newId());
    return `${start}${ids.get(id)}'`;
  };
  return html.replace(INSTANCES, (attribute) => attribute.replace(INSTANCE_ID, renew));
}

/** The ids of the instances that are marked in the HTML. */
export function instanceIds(html: string): string[] {
  return (html.match(INSTANCES) ?? []).flatMap((attribute) =>
    Array.from(attribute.matchAll(INSTANCE_ID), (entry) => entry[2] as string),
  );
}

function join(first: string, separator: string, second: string): string {
  return first && second ? first + separator + second : first || second;
}

/** Splits off the marks that an inner component wrote in the start tag that ends `html`. */
export function withoutMarks(html: string): [string, Marks] {
  WRITTEN.lastIndex = Math.max(0, html.lastIndexOf("<"));
  const match = WRITTEN.exec(html);
  const marks = { head: "", instances: match?.[1] ?? "", tail: "", variables: match?.[2] ?? match?.[3] ?? "" };
  return [match ? html.slice(0, match.index) + html.slice(WRITTEN.lastIndex) : html, marks];
}

/** Adds marks to the start tag that ends `html`. After `class=` they would become its value. */
export function withMarks(html: string, marks: Marks): string {
  const attributes = attributesOf(marks);
  return attributes && /\s[^\s"'=]+\s*=\s*$/.test(html.slice(-100)) ? `${html}""${attributes}` : html + attributes;
}
