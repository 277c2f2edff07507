import { isSafe, SafeString, safe } from "../../html/safe.ts";
import { toText } from "../runtime/values.ts";

/** What a filter may know about the place where it runs. */
export interface FilterContext {
  readonly autoescape: boolean;
  /** An IANA name, such as "UTC" or "Europe/Oslo". */
  readonly timeZone: string;
}

export interface Filter {
  /** Checked when the template compiles. */
  readonly argument: "none" | "optional" | "required";
  /**
   * Neither input is a promise. A string literal arrives as a `SafeString`; a missing variable as "" (null in a
   * condition); an argument that was not written as undefined.
   */
  apply(value: unknown, argument: unknown, context: FilterContext): unknown;
}

/** Changes a value's text, and keeps it safe if it was: for changes that cannot add markup. */
export function keepingSafety(value: unknown, change: (text: string) => string): string | SafeString {
  if (!isSafe(value)) return change(toText(value));
  const text = SafeString.textOf(safe(value));
  return new SafeString(change(String(value)), text === undefined ? undefined : change(text));
}
