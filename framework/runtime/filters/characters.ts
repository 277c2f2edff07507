// Characters and words as Python counts them: by code point, and with its idea of whitespace.
import { unicodePattern } from "../../html/unicode-pattern.ts";

/** The inside of a character class that matches whitespace. */
export const SPACE = "\\t-\\r\\x1c-\\x20\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000";

const WORD = new RegExp(`[^${SPACE}]+`, "g");
const SURROGATE = /[\ud800-\udfff]/;
/** Unicode's stream-safe format allows 30 marks in a row, which is more than any language needs. */
const PILED_MARKS = unicodePattern("(\\p{M}{30})\\p{M}+", "g");

/** Composed text, less the marks past 30 in a row: sorting those takes quadratic time. */
export function normalized(text: string): string {
  return text.replace(PILED_MARKS(), "$1").normalize();
}

/** Text that can be indexed by code point: the string itself where that is already so. */
export function charactersOf(text: string): string | string[] {
  return SURROGATE.test(text) ? Array.from(text) : text;
}

export function countCharacters(text: string): number {
  return charactersOf(text).length;
}

export function firstCharacters(text: string, count: number): string {
  const start = charactersOf(text).slice(0, count);
  return typeof start === "string" ? start : start.join("");
}

export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}
