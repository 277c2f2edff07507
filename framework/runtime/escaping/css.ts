// Keeps a value one value in CSS.
import { unicodePattern } from "../../html/unicode-pattern.ts";

const STRINGS = /"[^"\\]*"|'[^'\\]*'/g;

const URLS = /url\((?:"[^"]*"|'[^']*'|[^"'()]*)\)/gi;

const ENDS_STRING = unicodePattern('[;{}<\\\\"\\p{Cc}]', "g");
const ENDS_VALUE = unicodePattern("[;{}<\\\\\\p{Cc}]");
const NOT_FOR_STRING = unicodePattern("[;{}<>&\\\\\"'()*\\p{Cc}]", "g");
const NOT_FOR_URL = unicodePattern("[\\s;{}<>\\\\\"'()\\p{Cc}]", "g");

export const cssEscape = (character: string): string => `\\${character.charCodeAt(0).toString(16)} `;

/** A data: URL holds characters that would end a declaration. Inside `url()`, their escapes mean the same. */
const replaceInUrls = (text: string, replacement: (character: string) => string): string =>
  text.replace(URLS, (url) => url.replace(/[;{}<]/g, replacement));

/** A value that stands by itself is kept. Any other text becomes a CSS string, so it cannot end its declaration. */
export function cssValue(text: string): string {
  if (isWellFormed(text)) return text;
  if (isWellFormed(replaceInUrls(text, () => "_"))) return replaceInUrls(text, cssEscape);
  return `"${text.replace(ENDS_STRING(), cssEscape)}"`;
}

function isWellFormed(text: string): boolean {
  const outsideStrings = text.replace(STRINGS, "");
  return !ENDS_VALUE().test(text) && !/["'!]|\/\*/.test(outsideStrings) && isBalanced(outsideStrings);
}

function isBalanced(text: string): boolean {
  const closers: string[] = [];
  for (const character of text) {
    if (character === "(" || character === "[") closers.push(character === "(" ? ")" : "]");
    else if ((character === ")" || character === "]") && closers.pop() !== character) return false;
  }
  return closers.length === 0;
}

/** What fetches a URL, or could start a declaration, a rule, a comment or in SVG a character reference. */
const BEYOND_A_VALUE = /(?:url|src|image|image-set|cross-fade|expression|attr)\s*\(|[:@&]|^\*|\/$/i;

/** The same for data, which may not fetch anything either. */
export function cssDatum(text: string): string {
  return isWellFormed(text) && !BEYOND_A_VALUE.test(text.replace(STRINGS, "")) ? text : `"${inCssString(text)}"`;
}

/** Data in that part of a style. */
export function inStyle(part: string, text: string, followsValue = false): string {
  if (part === "name" || part === "url") return inCssWord(text, part === "url");
  if (part !== "value") return inCssString(text);
  // The value before it may hold the start of `url(`.
  return followsValue && /^[\w-]*\(/.test(text) ? ` ${cssDatum(text)}` : cssDatum(text);
}

const inCssString = (text: string): string => text.replace(NOT_FOR_STRING(), cssEscape);

/** Part of a selector's or a property's name, or of an unquoted `url()`, which keeps its punctuation. */
export const inCssWord = (text: string, isUrl: boolean): string =>
  text.replace(isUrl ? NOT_FOR_URL() : /[^\w\u0080-\uffff-]/g, cssEscape);
