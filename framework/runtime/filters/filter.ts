import { type Dependency, isSafe, plainOf, SafeString } from "../../html/safe.ts";
import type { Locale } from "../locale/locale.ts";
import { toText } from "../values/values.ts";

/** What a filter may know about the place where it runs. */
export interface FilterContext {
  readonly autoescape: boolean;
  /** An IANA name, such as "UTC" or "Europe/Oslo". */
  readonly timeZone: string;
  readonly locale: Locale;
}

export interface Filter {
  /** Checked when the template compiles. */
  readonly argument: "none" | "optional" | "required";
  /** Whether it turns a list's items into text, so that slots, elements and promises among them render first. */
  readonly printsItems?: boolean;
  /**
   * Neither input is a promise. A string literal arrives as a `SafeString`; a missing variable as "" (null in a
   * condition); an argument that was not written as undefined.
   */
  apply(value: unknown, argument: unknown, context: FilterContext): unknown;
}

/** The filters of one subject, by name. */
export type Filters = Readonly<Record<string, Filter>>;

/** Changes a value's text, and keeps it safe if it was: for changes that cannot add markup. */
export function keepingSafety(value: unknown, change: (text: string) => string): string | SafeString {
  if (typeof value === "string") return change(value);
  if (!isSafe(value)) return change(toText(value));
  const text = plainTextOf(value);
  return safeFrom([value], change(String(value)), text === undefined ? undefined : change(text));
}

/** A filter without an argument that changes text and keeps it safe if it was. */
export function textFilter(change: (text: string) => string): Filter {
  return { argument: "none", apply: (value) => keepingSafety(value, change) };
}

/** The plain text that a value stands for. Undefined for real HTML. */
export function plainTextOf(value: unknown): string | undefined {
  const plain = plainOf(value);
  return isSafe(plain) ? undefined : toText(plain);
}

/** Safe HTML made from `sources`. Components rendered into any of them still get their assets. */
export function safeFrom(sources: readonly unknown[], html: string, text?: string): SafeString {
  let dependencies: Dependency[] | undefined;
  for (const source of sources) {
    const needed = source instanceof SafeString ? SafeString.dependenciesOf(source) : undefined;
    if (!needed) continue;
    dependencies ??= [];
    for (const dependency of needed) dependencies.push(dependency);
  }
  return new SafeString(html, text, dependencies);
}
