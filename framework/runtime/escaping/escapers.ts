// What a value prints as in each context.

import type { HtmlContext } from "../../html/context/context.ts";
import { ContextScanner } from "../../html/context/context.ts";
import { asUrlStart, IN_URL } from "../../html/context/inner.ts";
import type { Inner } from "../../html/context/languages.ts";
import { languageOf } from "../../html/context/languages.ts";
import { isCode } from "../../html/context/script.ts";
import { escapeText } from "../../html/escape.ts";
import { isSafe } from "../../html/safe.ts";
import { Trusted } from "../../html/trusted.ts";
import { unescapeText } from "../../html/unescape.ts";
import { scriptLiteral } from "../filters/escaping.ts";
import type { Aside } from "../render/capture.ts";
import { toHtml } from "../values/values.ts";
import { cssDatum, inCssString, inCssWord } from "./css.ts";
import { asNames } from "./names.ts";

export type Encoded = Aside["encoded"];

const INVALID = "about:invalid";
const CODE_SCHEMES = ["javascript", "vbscript", "data", "js"];
const HARMLESS_DATA = /^data:(?:image\/(?!svg)|audio\/|video\/|font\/)/;
/** Invisible, and no white space that htmx would trim. */
const WORD_JOINER = "\u2060";

const unicode = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** The HTML for a value in a context that is not text. `text` is what it prints as in text. */
export function escapeIn(context: HtmlContext, value: unknown, text: string, encoded: Encoded): string {
  const { state, inner, after } = context;
  if (!inner)
    return state === "open" || state === "name" || state === "tag" || state === "attribute"
      ? asNames(context, value, text)
      : toHtml(value);
  // Safe HTML is text that is escaped already, unless it is code that holds it.
  const isHtml = isSafe(value) && (inner.language === "text" || inner.language === "markup" || inner.part === "path");
  const content = isHtml ? text : escapeInner(context, value, text, encoded);
  if (state === "raw")
    return inner.language === "markup" && !isHtml
      ? escapeText(content)
      : content.replace(/<(?=\/(?:script|style)|!--)/gi, inner.language === "css" ? "\\3c " : "\\u003c");
  const html = isHtml ? content.replace(/["']/g, escapeText) : escapeText(content);
  if (state === '"' || state === "'") return html;
  if (html === "") return state === "equals" && !/^[^\s>]/.test(after ?? "") ? '""' : "";
  return html.replace(/[\s>=`]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The text for a value in the language of an attribute or a raw element. */
export function escapeInner(context: HtmlContext, value: unknown, printed: string, encoded: Encoded): string {
  const inner = context.inner as Inner;
  if (value instanceof Trusted) return printed;
  if (inner.language === "js") return inScript(context, value, printed, encoded);
  if (inner.language === "srcdoc") return isSafe(value) ? printed : escapeText(printed);
  const text = isSafe(value) ? unescapeText(printed) : printed;
  if (inner.language === "css") return inStyle(inner.part, text);
  if (inner.language === "trigger")
    return text.replace(/[[\]]/g, encodeURIComponent).replace(/^\s*j(?:ava)?s(?:cript)?:/i, `${WORD_JOINER}$&`);
  if (inner.part === "query")
    return encoded === "urlencode"
      ? text.replace(/[&#=]/g, encodeURIComponent)
      : encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\ufffd"));
  if (inner.language === "hx") return withoutCode(context, text, ["js", "javascript"]) ?? WORD_JOINER + text;
  if (inner.language === "script-url") return inScriptUrl(context, text);
  return inner.language === "url" ? (withoutCode(context, text, CODE_SCHEMES) ?? inUrl(context, text)) : text;
}

/** The text, unless it would make one of these schemes, alone or with the values and the text around it. */
function withoutCode({ inner, after }: HtmlContext, text: string, schemes: readonly string[]): string | undefined {
  if (inner?.part !== "start" && inner?.part !== "more") return text;
  const start = asUrlStart(inner.before + text + (after ?? ""));
  // A colon may yet come from a branch.
  const scheme =
    /^[a-z\d+.-]*(?=:)/.exec(start)?.[0] ?? (after === undefined && start.endsWith("script") ? start : undefined);
  return scheme !== undefined &&
    schemes.some((code) => (inner.part === "start" ? code === scheme : code.endsWith(scheme)))
    ? undefined
    : text;
}

function inUrl({ tag, inner }: HtmlContext, text: string): string {
  const start = asUrlStart(text);
  if (HARMLESS_DATA.test(start) || (tag === "img" && start.startsWith("data:"))) return text;
  // After another value it may be an id such as "a:1", which means the same with its colon encoded.
  const isWhole = CODE_SCHEMES.some((code) => start.startsWith(`${code}:`));
  return inner?.part === "more" && !isWhole && text.includes(":") ? text.replaceAll(":", "%3A") : INVALID;
}

function inScriptUrl({ inner, after }: HtmlContext, text: string): string {
  const { part, before } = inner as Inner;
  if (part === "host") return before !== "" && /^(?:\/|$)/.test(text) ? text : INVALID;
  const start = asUrlStart(before + text + (after ?? ""));
  if (part !== "path" && /^(?:[a-z\d+.-]*:|[/\\]{2})/.test(start)) return INVALID;
  // With a slash from the next value, this one would start a host.
  return part !== "path" && after === undefined && /^[/\\]$/.test(start) ? `${text}./` : text;
}

function inStyle(part: string, text: string): string {
  if (part === "value") return cssDatum(text);
  return part === "name" || part === "url" ? inCssWord(text, part === "url") : inCssString(text);
}

function inScript({ inner, attribute, state }: HtmlContext, given: unknown, printed: string, encoded: Encoded): string {
  const { part, before, nesting } = inner as Inner;
  const text = state === "raw" || encoded ? printed : forAlpine(attribute, given, printed);
  // A browser decodes a `javascript:` URL before it runs it.
  const finished = (code: string): string => (nesting.startsWith(IN_URL) ? code.replaceAll("%", unicode) : code);
  if (isCode(part)) {
    const value = text === printed && !(given instanceof String) ? given : text;
    const literal = encoded === "json" ? text : encoded === "escapejs" ? `"${text}"` : scriptLiteral(value);
    return finished(before === "-" && literal.startsWith("-") ? ` ${literal}` : literal);
  }
  if (part === "regex" || part === "class") return text.replace(/\W/g, unicode) || (part === "regex" ? "(?:)" : "");
  const inString = encoded === "escapejs" ? text : text.replace(/[\p{Cc}"'`\\<>&\u2028\u2029]/gu, unicode);
  return finished(
    part === "`"
      ? inString.replace(/[${]/g, unicode)
      : part === "block"
        ? inString.replace(/[*/]/g, unicode)
        : inString,
  );
}

/** Alpine hands what these attributes give to the HTML parser, or to a link. */
function forAlpine(attribute: string, value: unknown, text: string): string {
  const name = attribute.toLowerCase().replace(/^data-/, "");
  if (typeof value !== "string") return text;
  if (/^(?:x-html|(?:x-bind)?:srcdoc)$/.test(name)) return escapeText(text);
  const bound = /^(?:x-bind)?:(.+)/.exec(name)?.[1];
  if (!bound || languageOf("", bound) !== "url") return text;
  return escapeInner(ContextScanner.inAttribute("", bound).context(""), text, text, undefined);
}
