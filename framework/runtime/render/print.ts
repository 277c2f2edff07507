import { AsyncLocalStorage } from "node:async_hooks";
import { HtmlEscapedCallbackPhase, resolveCallback } from "hono/utils/html";
import type { Site } from "../../errors/source.ts";
import { escapeText } from "../../html/escape.ts";
import { isJsxNode, isSafe, SafeString, safe } from "../../html/safe.ts";
import { printedDate } from "../filters/printed-date.ts";
import { andThen, isThenable } from "../values/lift.ts";
import { toText } from "../values/values.ts";
import type { Aside } from "./capture.ts";
import { capture } from "./capture.ts";
import type { Frame } from "./frame.ts";
import type { Output } from "./output.ts";
import type { Place } from "./place.ts";

/** The method of a value that renders where it is printed, such as a slot or an element. */
export const PRINT = Symbol("print");
/** The method of such a value that can put marks on its roots by itself. It gives false where it cannot. */
export const PRINT_MARKED = Symbol("printMarked");
/** The method of a value that is data, but has its own HTML, such as `attrs`. */
export const TO_HTML = Symbol("toHtml");

export interface HasHtml {
  /** `tag` is given under escaping by context. */
  [TO_HTML](frame: Frame, output: Output, tag?: string): string | Promise<string>;
}

export interface Printable {
  [PRINT](frame: Frame, output: Output, site: Site | undefined): void;
}

/** Where the code that is running will print. Through it a component inside `hono/html` or JSX finds its place. */
export const ambient = new AsyncLocalStorage<{
  readonly frame: Frame;
  readonly output: Output;
  readonly place: Place;
}>();

export function atPlace<T>(frame: Frame, output: Output, run: () => T): T {
  return ambient.run({ frame, output, place: output.place }, run);
}

function isPrintable(value: unknown): value is Printable {
  return typeof value === "object" && value !== null && PRINT in value;
}

export function print(frame: Frame, output: Output, value: unknown, site: Site | undefined): void {
  if (!printPlain(frame, output, value)) printObject(frame, output, value as object, site);
}

/** Prints a value that needs no place to print in, and gives whether it was one. */
export function printPlain(frame: Frame, output: Output, value: unknown): boolean {
  if (output.isTraced) return !isLazy(value) && !isThenable(value) && setAside(output, value);
  if (typeof value === "string") output.html += frame.autoescape ? escapeText(value) : value;
  else if (typeof value === "number") output.html += frame.locale.number(value);
  else if (value instanceof SafeString) printHtml(output, value);
  else if (typeof value === "object" && value !== null) return value instanceof Date && printDate(frame, output, value);
  else output.html += typeof value === "symbol" ? "" : toText(value);
  return true;
}

function printDate(frame: Frame, output: Output, date: Date): boolean {
  return printPlain(frame, output, printedDate(date, frame.timeZone, frame.locale.printing));
}

/** Leaves the value's number in traced output. Data never enters that text, so it cannot forge one. */
export function setAside(output: Output, value: unknown, encoded?: Aside["encoded"]): true {
  output.html += `\0${(output.capture.aside as Aside[]).push({ value, encoded }) - 1}\0`;
  return true;
}

/** Writes finished HTML, and takes on what it needs. */
export function printHtml(output: Output, html: string | SafeString): void {
  if (output.isTraced) return void setAside(output, safe(html));
  const hasComponents = html instanceof SafeString && requireAll(output, html);
  output.html += hasComponents ? output.render.htmlOf(html) : html.toString();
}

/** Takes on what `html` needs, for output that is made from it. Gives whether that is anything. */
export function requireAll(output: Output, html: SafeString): boolean {
  const dependencies = SafeString.dependenciesOf(html);
  if (dependencies) for (const dependency of dependencies) output.require(dependency);
  return dependencies !== undefined;
}

/** Like `print`, for a value whose strings are HTML. */
export function printRaw(frame: Frame, output: Output, value: unknown, site: Site | undefined): void {
  if (isThenable(value)) output.wait(value, site, (hole, resolved) => printRaw(frame, hole, resolved, site));
  else if (typeof value === "string") printHtml(output, value);
  else print(frame, output, value, site);
}

/** Renders a value that is not yet text, for a filter or a comparison. Any other value stays as it is. */
export function materialize(frame: Frame, output: Output, value: unknown): unknown {
  if (value instanceof Promise) return andThen(value, (resolved) => materialize(frame, output, resolved));
  return isLazy(value) ? capture(output, (inner) => print(frame, inner, value, undefined)) : value;
}

export function isLazy(value: unknown): boolean {
  return (
    typeof value === "object" && value !== null && (value instanceof Promise || PRINT in value || isJsxNode(value))
  );
}

function printObject(frame: Frame, output: Output, value: object, site: Site | undefined): void {
  if (isPrintable(value)) value[PRINT](frame, output, site);
  else if (TO_HTML in value) printRaw(frame, output, (value as HasHtml)[TO_HTML](frame, output), site);
  else if (isThenable(value)) printLater(frame, output, value, site);
  else if (isSafe(value as unknown)) printHono(output, value as SafeString, site);
  else if (isJsxNode(value as unknown)) printJsx(frame, output, value, site);
  else if (Array.isArray(value) || value instanceof Set) printItems(frame, output, [...value], site);
  else print(frame, output, toText(value), site);
}

// These two are apart from `printObject`, because a closure there would cost an allocation on every call.
function printLater(frame: Frame, output: Output, value: PromiseLike<unknown>, site: Site | undefined): void {
  output.wait(value, site, (hole, resolved) => print(frame, hole, resolved, site));
}

function printJsx(frame: Frame, output: Output, node: object, site: Site | undefined): void {
  printHono(
    output,
    atPlace(frame, output, () => node.toString()),
    site,
  );
}

/** Hono's HTML may still be on its way, or carry callbacks that finish it. */
function printHono(output: Output, html: string | SafeString | Promise<string>, site: Site | undefined): void {
  if (!(html instanceof Promise || (html as { callbacks?: unknown[] }).callbacks?.length)) {
    printHtml(output, html);
    return;
  }
  output.wait(resolveCallback(html as string, HtmlEscapedCallbackPhase.Stringify, false, {}), site, printHtml);
}

/** Data is joined with commas, as JavaScript does. Pieces of HTML just follow each other, as in JSX. */
function printItems(frame: Frame, output: Output, items: unknown[], site: Site | undefined): void {
  const separator = items.some((item) => isSafe(item) || isLazy(item)) ? "" : ",";
  items.forEach((item, index) => {
    if (index > 0) output.html += separator;
    print(frame, output, item, site);
  });
}
