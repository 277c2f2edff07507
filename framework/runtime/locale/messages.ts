// A message in a locale's language.
import { toText } from "../values/values.ts";
import { type Message, splitPlaceholders, translationIn } from "./catalogue.ts";
import type { Locale } from "./locale.ts";

const sourceText = ({ id, plural }: Message, count: number): string => (count === 1 ? id : (plural ?? id));

/** Undefined if no catalogue has it. */
export function translationOf(locale: Locale, message: Message, count = 1): string | undefined {
  for (const catalogue of locale.catalogues) {
    const found = translationIn(catalogue, message, count);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The translation as `splitPlaceholders` gives it. As in Django, one that names an unknown value is not used. */
export function messageParts(locale: Locale, message: Message, count: number, values: object): readonly string[] {
  const source = sourceText(message, count);
  const parts = splitPlaceholders(translationOf(locale, message, count) ?? source);
  return parts.every((name, at) => at % 2 === 0 || Object.hasOwn(values, name)) ? parts : splitPlaceholders(source);
}

/** The translation as plain text. Without `values`, its placeholders stay as they are. */
export function formatMessage(locale: Locale, message: Message, count: number, values: object | undefined): string {
  if (!values) return translationOf(locale, message, count) ?? sourceText(message, count);
  const textOf = (name: string): string => {
    const value: unknown = Object.hasOwn(values, name) ? Reflect.get(values, name) : `%(${name})s`;
    return typeof value === "number" ? locale.number(value) : toText(value);
  };
  return messageParts(locale, message, count, values)
    .map((part, at) => (at % 2 === 1 ? textOf(part) : part))
    .join("");
}
