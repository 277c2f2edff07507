import { entriesOf, toText } from "../../template/runtime/values.ts";
import { errors } from "../errors.ts";

const NAME = /^[\p{L}\p{N}_-]+$/u;
const STRINGS = /"[^"\\]*"|'[^'\\]*'/g;

/** `--name:value` for each entry of `getCssData()`. */
export function cssDeclarations(component: string, data: object): string[] {
  return (entriesOf(data) ?? []).flatMap(([key, value]) => {
    if (!NAME.test(key)) throw errors.invalid_css_variable(component, key);
    return value === null || value === undefined ? [] : `--${key.replace(/^--/, "")}:${cssValue(toText(value))}`;
  });
}

/** A value that stands by itself is kept. Any other text becomes a CSS string, so it cannot end its declaration. */
function cssValue(text: string): string {
  const outsideStrings = text.replace(STRINGS, "");
  const isWellFormed =
    !/[;{}<\\\p{Cc}]/u.test(text) && !/["'!]|\/\*/.test(outsideStrings) && isBalanced(outsideStrings);
  if (isWellFormed) return text;
  return `"${text.replace(/[;{}<\\"\p{Cc}]/gu, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;
}

function isBalanced(text: string): boolean {
  const closers: string[] = [];
  for (const character of text) {
    if (character === "(" || character === "[") closers.push(character === "(" ? ")" : "]");
    else if ((character === ")" || character === "]") && closers.pop() !== character) return false;
  }
  return closers.length === 0;
}
