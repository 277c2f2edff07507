// Keeps a value data in JavaScript and JSON.

import { errors } from "../../errors/template.ts";
import type { HtmlContext } from "../../html/context/context.ts";
import { IN_URL } from "../../html/context/inner.ts";
import type { Inner } from "../../html/context/languages.ts";
import { FILTER, IN_NAME, isCode } from "../../html/context/script.ts";
import { unicodePattern } from "../../html/unicode-pattern.ts";
import { scriptLiteral } from "../filters/escaping.ts";

export const unicode = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

const NOT_IN_NAMES = unicodePattern("[^\\p{L}\\p{N}_$]");
const ENDS_STRING = unicodePattern("[\\p{Cc}\"'`\\\\<>&\\u2028\\u2029]", "g");
/** htmx cuts a trigger at these, even inside a string of its filter. */
const CUTS_TRIGGER = /[[\](),]/g;

/** `text` is what `value` prints as, and `filter` the one that has escaped it already. */
export function inScript({ inner }: HtmlContext, value: unknown, text: string, filter?: "json" | "escapejs"): string {
  const { part, before, nesting } = inner as Inner;
  let code: string;
  if (!isCode(part)) code = inQuotedPart(part, text, filter === "escapejs");
  else if (before === IN_NAME && !filter) code = asName(text);
  else code = filter === "json" ? text : filter ? `"${text}"` : scriptLiteral(value);

  if (isCode(part) && before === "-" && code.startsWith("-")) code = ` ${code}`;
  if (nesting.startsWith(FILTER)) {
    const inString = (string: string): string => string.replace(CUTS_TRIGGER, unicode);
    code = isCode(part) ? code.replace(/"[^"]*"/g, inString) : inString(code);
  }
  // A browser decodes a `javascript:` URL before it runs it.
  return nesting.startsWith(IN_URL) ? code.replaceAll("%", unicode) : code;
}

/** In a string, a comment or a regular expression. */
function inQuotedPart(part: string, text: string, isEscaped: boolean): string {
  if (part === "regex" || part === "class") {
    const pattern = text.replace(isEscaped ? /[^\w\\]/g : /\W/g, unicode);
    // Two slashes would start a comment.
    return pattern === "" && part === "regex" ? "(?:)" : pattern;
  }
  const string = isEscaped ? text : text.replace(ENDS_STRING(), unicode);
  if (part === "`") return string.replace(/[${]/g, unicode);
  return part === "block" ? string.replace(/[*/]/g, unicode) : string;
}

/** As in `chart_{{ id }}` and `form.{{ field }}`. */
function asName(text: string): string {
  if (NOT_IN_NAMES().test(text)) throw errors.unsafe_script_name(text);
  return text;
}
