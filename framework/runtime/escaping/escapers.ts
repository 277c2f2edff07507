// What a value prints as in each context: first for the language that it lands in, then for the HTML around that.

import type { HtmlContext } from "../../html/context/context.ts";
import { ContextScanner } from "../../html/context/context.ts";
import type { Inner } from "../../html/context/languages.ts";
import { boundBy, languageOf } from "../../html/context/languages.ts";
import { isCode } from "../../html/context/script.ts";
import { escapeText } from "../../html/escape.ts";
import { isSafe } from "../../html/safe.ts";
import { Trusted } from "../../html/trusted.ts";
import { unescapeText } from "../../html/unescape.ts";
import type { Aside } from "../render/capture.ts";
import { toHtml } from "../values/values.ts";
import { cssEscape, inStyle } from "./css.ts";
import { asNames } from "./names.ts";
import { inScript, unicode } from "./scripts.ts";
import { inAddress, percent } from "./urls.ts";

export type Encoded = Aside["encoded"];

const reference = (character: string): string => `&#${character.charCodeAt(0)};`;

/** The HTML for a value in a context that is not text. `text` is what it prints as in text. */
export function escapeIn(context: HtmlContext, value: unknown, text: string, encoded: Encoded): string {
  const { state, inner, after } = context;
  if (!inner) return /^(?:open|name|tag|attribute)$/.test(state) ? asNames(context, value, text) : toHtml(value);
  const takesHtml = inner.language === "text" || inner.language === "markup";
  // Safe HTML is text that is escaped already, unless it is code that holds it.
  const isHtml = isSafe(value) && (takesHtml || inner.part === "path");
  const content = isHtml ? text : escapeInner(context, value, text, encoded);
  if (state === "raw") return inRawElement(context, takesHtml && !isHtml ? escapeText(content) : content);
  const escaped = isHtml ? content.replace(/["']/g, escapeText) : escapeText(content);
  // After the author's `&`, "quot;" would be a quote. In a query its semicolon is encoded.
  const html = context.followsOpener && inner.part !== "query" ? escaped.replace(/^[\w#;]/, reference) : escaped;
  if (state === '"' || state === "'") return html;
  if (html === "") return state === "equals" && !/^[^\s>]/.test(after ?? "") ? '""' : "";
  return html.replace(/[\s>=`]/g, reference);
}

/** Keeps the text from ending its element, alone or with what the author wrote before it. */
function inRawElement({ inner, followsOpener }: HtmlContext, text: string): string {
  const { language, part } = inner as Inner;
  const encode = language === "js" ? unicode : language === "css" ? cssEscape : reference;
  const inside = text.replace(/<(?=\/(?:script|style)|!--)/gi, language === "css" ? cssEscape : unicode);
  return followsOpener && !isCode(part) ? inside.replace(/^[a-z/!-]/i, encode) : inside;
}

/** The text for a value in the language of an attribute or a raw element. */
export function escapeInner(context: HtmlContext, value: unknown, printed: string, encoded: Encoded): string {
  const { language, part } = context.inner as Inner;
  if (value instanceof Trusted) return printed;
  if (language === "srcdoc") return isSafe(value) ? printed : escapeText(printed);
  if (language === "js") return inCode(context, value, printed, encoded);
  const text = isSafe(value) ? unescapeText(printed) : printed;
  if (language === "text" || language === "markup") return text;
  if (language === "css") return typeof value === "number" ? text : inStyle(part, text, context.followsValue);
  if (language === "trigger") return text.replace(/[[\]]/g, percent);
  if (language === "options") return text.replace(/[\s,:"'<{\\]/g, percent);
  return value instanceof URLSearchParams ? text : inAddress(context, text, encoded === "urlencode");
}

function inCode(context: HtmlContext, given: unknown, printed: string, encoded: Encoded): string {
  if (encoded === "json" || encoded === "escapejs") return inScript(context, printed, printed, encoded);
  if (typeof given !== "string" && !(given instanceof String)) return inScript(context, given, printed);
  const bound = context.state === "raw" ? undefined : boundBy(context.attribute);
  // Safe HTML stays HTML, as it may be meant for `innerHTML`.
  const text = bound ? forBinding(context.tag, bound, given, printed) : printed;
  return inScript(context, text, text);
}

/** Alpine sets the attribute `name` to the value, so it must be data there too. */
function forBinding(tag: string, name: string, value: unknown, printed: string): string {
  // The code that is built around it cannot be read here. This is data in its strings, and an error outside them.
  if (languageOf(tag, name) === "js") return printed.replace(/\W/g, unicode);
  const context = ContextScanner.inAttribute(tag, name);
  if (name === "style") context.feed("a:");
  return escapeInner(context.context(""), value, printed, undefined);
}
