// Keeps a value data in a URL, and in those of htmx's values that a `js:` would turn into code.

import type { HtmlContext } from "../../html/context/context.ts";
import { asUrlStart } from "../../html/context/inner.ts";
import { type Inner, isUrlList } from "../../html/context/languages.ts";

const INVALID = "about:invalid";
const CODE_SCHEMES = ["javascript", "vbscript", "data", "js"];
const HARMLESS_DATA = /^data:(?:image\/(?!svg)|audio\/|video\/|font\/)/;
/** Invisible, and no white space that htmx would trim. */
const WORD_JOINER = "\u2060";

/** Unlike `encodeURIComponent`, it also encodes the apostrophe. */
export const percent = (text: string): string =>
  encodeURIComponent(text.replace(/[\ud800-\udfff]/gu, "\ufffd")).replaceAll("'", "%27");

export function inAddress(context: HtmlContext, text: string, isEncoded: boolean): string {
  const { language, part } = context.inner as Inner;
  if (part === "query") return isEncoded ? text.replace(/[&#=]/g, percent) : percent(text);
  if (language === "hx") return makesScheme(context, text, ["js", "javascript"]) ? WORD_JOINER + text : text;
  if (language === "script-url") return inScriptUrl(context, text);
  if (isUrlList(context.attribute) && text.split(";").some(mayEndCodeScheme)) return INVALID;
  return makesScheme(context, text, CODE_SCHEMES) ? defused(context, text) : text;
}

const startsWithCode = (url: string): boolean => CODE_SCHEMES.some((code) => asUrlStart(url).startsWith(`${code}:`));

/** The rest of the scheme may be in an earlier value. */
function mayEndCodeScheme(url: string): boolean {
  const [scheme] = /^[a-z]*(?=:)/.exec(asUrlStart(url)) ?? [];
  return scheme !== undefined && CODE_SCHEMES.some((code) => code.endsWith(scheme));
}

/** Whether the text would make one of these schemes, alone or with the values and the text around it. */
function makesScheme({ inner, after }: HtmlContext, text: string, schemes: readonly string[]): boolean {
  if (inner?.part !== "start" && inner?.part !== "more") return false;
  const start = asUrlStart(inner.before + text + (after ?? ""));
  // A colon may yet come from a branch.
  const mayGetColon = after === undefined && start.endsWith("script");
  const scheme = /^[a-z\d+.-]*(?=:)/.exec(start)?.[0] ?? (mayGetColon ? start : undefined);
  if (scheme === undefined) return false;
  return schemes.some((code) => (inner.part === "start" ? code === scheme : code.endsWith(scheme)));
}

function defused({ tag, inner }: HtmlContext, text: string): string {
  const start = asUrlStart(text);
  if (HARMLESS_DATA.test(start) || (tag === "img" && start.startsWith("data:"))) return text;
  // After another value it may be an id such as "a:1", which means the same with its colon encoded.
  return inner?.part === "more" && !startsWithCode(text) && text.includes(":") ? text.replaceAll(":", "%3A") : INVALID;
}

function inScriptUrl({ inner, after }: HtmlContext, text: string): string {
  const { part, before } = inner as Inner;
  if (part === "path") return text;
  if (part === "host") return before !== "" && /^(?:\/|$)/.test(text) ? text : INVALID;
  const start = asUrlStart(before + text + (after ?? ""));
  if (/^(?:[a-z\d+.-]*:|[/\\]{2})/.test(start)) return INVALID;
  // With a slash from the next value, this one would start a host.
  return after === undefined && /^[/\\]$/.test(start) ? `${text}./` : text;
}
