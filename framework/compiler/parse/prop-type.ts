// Finds where the TypeScript type of a prop ends. Only TypeScript reads what it says.

import type { Span } from "../../errors/source.ts";
import { unicodePattern } from "../../html/unicode-pattern.ts";
import type { Cursor } from "./cursor.ts";

const TOKEN = unicodePattern(
  "\"(?:\\\\.|[^\"\\\\])*\"|'(?:\\\\.|[^'\\\\])*'|`(?:\\\\.|[^`\\\\])*`|=>|[\\p{L}\\p{N}\\p{M}_$]+|\\S",
  "y",
);
const WORD = unicodePattern("[\\p{L}\\p{N}_$@]", "y");
/** More of the type must follow these. */
const OPERATOR = /^(?:[|&?:.-]|=>|keyof|typeof|readonly|unique|infer|extends|new|abstract|is|asserts)$/;
const CONTINUES = /(?:extends|is)\s+[^\s,=:]/y;

export interface PropType extends Span {
  readonly text: string;
}

/** Reads up to a comma, a default or the next prop's name. Undefined if there is no type, or a bracket stays open. */
export function readPropType(cursor: Cursor): PropType | undefined {
  const start = cursor.skip();
  let depth = 0;
  let isWhole = false;
  while (!cursor.atEnd) {
    const isNextProp = isWhole && cursor.next > cursor.position && cursor.sees(WORD()) && !cursor.sees(CONTINUES);
    if (depth === 0 && (isNextProp || cursor.sees(/,|=(?!>)/y))) break;
    const token = cursor.match(TOKEN()) as string;
    if (/^[([{<]$/.test(token)) depth++;
    else if (/^[)\]}>]$/.test(token) && --depth < 0) return undefined;
    isWhole = !OPERATOR.test(token);
  }
  const text = cursor.text.slice(start - cursor.base, cursor.position);
  return isWhole && depth === 0 ? { text, start, end: cursor.offset } : undefined;
}
