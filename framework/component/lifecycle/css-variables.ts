import { errors } from "../../errors/component.ts";
import { entriesOf, toText } from "../../runtime/values/values.ts";

const NAME = /^[\p{L}\p{N}_-]+$/u;
const STRINGS = /"[^"\\]*"|'[^'\\]*'/g;
const URLS = /url\((?:"[^"]*"|'[^']*'|[^"'()]*)\)/gi;

const escaped = (character: string): string => `\\${character.charCodeAt(0).toString(16)} `;

/** A data: URL holds characters that would end a declaration. Inside `url()`, their escapes mean the same. */
const replaceInUrls = (text: string, replacement: (character: string) => string): string =>
  text.replace(URLS, (url) => url.replace(/[;{}<]/g, replacement));

/** `--name:value` for each entry of `getCssData()`, or `--name` alone for one that has no value. */
export function cssDeclarations(component: string, data: object): string[] {
  return (entriesOf(data) ?? []).map(([key, value]) => {
    if (!NAME.test(key)) throw errors.invalid_css_variable(component, key);
    const name = `--${key.replace(/^--/, "")}`;
    return value === null || value === undefined ? name : `${name}:${cssValue(toText(value))}`;
  });
}

/** A value that stands by itself is kept. Any other text becomes a CSS string, so it cannot end its declaration. */
function cssValue(text: string): string {
  if (isWellFormed(text)) return text;
  if (isWellFormed(replaceInUrls(text, () => "_"))) return replaceInUrls(text, escaped);
  return `"${text.replace(/[;{}<\\"\p{Cc}]/gu, escaped)}"`;
}

function isWellFormed(text: string): boolean {
  const outsideStrings = text.replace(STRINGS, "");
  return !/[;{}<\\\p{Cc}]/u.test(text) && !/["'!]|\/\*/.test(outsideStrings) && isBalanced(outsideStrings);
}

function isBalanced(text: string): boolean {
  const closers: string[] = [];
  for (const character of text) {
    if (character === "(" || character === "[") closers.push(character === "(" ? ")" : "]");
    else if ((character === ")" || character === "]") && closers.pop() !== character) return false;
  }
  return closers.length === 0;
}
