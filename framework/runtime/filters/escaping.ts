import { escapeText, escapeValue } from "../../html/escape.ts";
import { jsonable, toJson } from "../../html/json.ts";
import { isSafe, plainOf, SafeString } from "../../html/safe.ts";
import { trusted } from "../../html/trusted.ts";
import { isTruthy, itemsOf, toHtml, toText } from "../values/values.ts";
import { type Filter, type Filters, safeFrom } from "./filter.ts";

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what has to be escaped
const UNSAFE_IN_SCRIPT = /[\x00-\x1f"&'\-;<=>\\`\u2028\u2029]/g;

export const escapingFilters: Filters = {
  escape: { argument: "none", apply: escapeOnce },
  escapejs: { argument: "none", apply: (value) => toText(value).replace(UNSAFE_IN_SCRIPT, unicodeEscape) },
  escapeseq: forEachItem(escapeOnce),
  force_escape: { argument: "none", apply: (value) => escapeValue(toText(value)) },
  json: { argument: "none", apply: scriptLiteral },
  json_script: {
    argument: "optional",
    apply(value, id) {
      const attribute = isTruthy(id) ? ` id="${toHtml(id).replaceAll('"', escapeText)}"` : "";
      return new SafeString(`<script${attribute} type="application/json">${scriptJson(value)}</script>`);
    },
  },
  trusted: { argument: "none", apply: (value) => trusted(toText(plainOf(value))) },
  safe: { argument: "none", apply: markSafe },
  safeseq: forEachItem(markSafe),
};

function forEachItem(change: (item: unknown) => SafeString): Filter {
  return { argument: "none", printsItems: true, apply: (value) => itemsOf(value)?.map(change) ?? [] };
}

function escapeOnce(value: unknown): SafeString {
  return isSafe(value) ? value : escapeValue(toText(value));
}

function markSafe(value: unknown): SafeString {
  return isSafe(value) && isSafe(plainOf(value)) ? value : safeFrom([value], toText(value));
}

function hexOf(character: string): string {
  return character.charCodeAt(0).toString(16).padStart(4, "0");
}

function unicodeEscape(character: string): string {
  return `\\u${hexOf(character).toUpperCase()}`;
}

/** An escaped backslash is matched only so that a closing quote after it is not taken for an escaped one. */
function hardenJson(match: string): string {
  return match === "\\\\" ? match : unicodeEscape(match.slice(-1));
}

/** JSON as Django writes it: ASCII only, a space after each comma and colon, and no fraction on a whole second. */
function scriptJson(value: unknown): string {
  function replacer(this: Record<string, unknown>, key: string, item: unknown): unknown {
    return typeof item === "string" && this[key] instanceof Date ? item.replace(".000Z", "Z") : jsonable(key, item);
  }
  // Line breaks come only from the indentation, so they show which commas are outside strings.
  return (JSON.stringify(value, replacer, 1) ?? "null")
    .replace(/(,?)\n */g, (_break, comma) => comma && ", ")
    .replace(/[&<>]/g, unicodeEscape)
    .replace(/[^ -~]/g, (character) => `\\u${hexOf(character)}`);
}

/** JSON that can stand in a script or an attribute. */
export function scriptLiteral(value: unknown): string {
  return toJson(value).replace(/\\["\\]|[&'<>\u2028\u2029]/g, hardenJson);
}
