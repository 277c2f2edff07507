// Follows the text of one attribute or raw element, through literal text, values and branches.

import { HtmlScanner } from "../scanner.ts";
import type { Inner } from "./languages.ts";
import { languageOf, startOf } from "./languages.ts";
import { afterScript, FILTER, isCode, mergedScripts } from "./script.ts";

/** As a browser reads the start of a URL. */
export const asUrlStart = (text: string): string => text.replace(/^[\0- \s]+|[\t\n\r]/g, "").toLowerCase();

const isAddress = ({ language }: Inner): boolean =>
  language === "url" || language === "script-url" || language === "hx";

export function afterText(inner: Inner, text: string): Inner {
  if (isAddress(inner)) return afterAddress(inner, text);
  if (inner.language === "css") return afterStyle(inner, text);
  if (inner.language === "js") {
    const [after, rest] = afterScript(inner, text);
    return rest === undefined ? after : afterText(after, rest);
  }
  if (inner.language === "trigger") {
    const filter = text.indexOf("[");
    return filter < 0 ? inner : afterText({ ...startOf("js"), nesting: FILTER }, text.slice(filter + 1));
  }
  if (inner.language === "text" || inner.language === "options") return inner;
  // Inside other HTML, a value may only be text there too.
  const html = new HtmlScanner();
  html.feed(inner.before + text);
  const isText = html.state === "text" || (/["']/.test(html.state) && languageOf(html.tag, html.attribute) === "text");
  return { ...inner, part: isText ? "start" : "unsure", before: html.state === "text" ? "" : inner.before + text };
}

export function afterValue(inner: Inner): Inner {
  const { language, part } = inner;
  if (isAddress(inner)) return part === "start" || part === "more" ? { ...inner, part: "more", before: "" } : inner;
  return language === "js" && isCode(part) ? { ...inner, part: "operator", before: "" } : inner;
}

/**
 * The parts of an address: its "start", where `before` may begin a scheme; "more" of that after a value; the "host" of
 * a script; a "path", in which a value can do no harm; the "query" with the fragment.
 */
function afterAddress(inner: Inner, written: string): Inner {
  const { language, part } = inner;
  const to = (next: string, before = ""): Inner => ({ ...inner, part: next, before });
  const text = part === "start" ? written.replace(REFRESH_DELAY, "") : written;
  const isOpen = part === "start" || part === "more";
  const all = isOpen ? asUrlStart(inner.before + text) : inner.before + text;
  if (part === "start" && /^(?:javascript|js):/.test(all)) {
    const script = { ...startOf("js"), nesting: language === "hx" ? "" : IN_URL };
    return afterText(script, text.slice(text.indexOf(":") + 1));
  }
  if (language === "hx") return isOpen && /^[a-z]*$/.test(all) ? to(part, all) : to("path");
  if (inner.before === "data:" || (part === "start" && DATA_WITH_CODE.test(all))) return to("unsure", "data:");
  // A value or a branch may have started the query, and then `page=` shows it.
  const isOpaque = part === "more" || part === "unsure";
  if (/[?#]|^&[\w-]+=/.test(text) || (isOpaque && /^[^/]*[&=]/.test(text))) return to("query");
  if (isOpen && /^[a-z\d+.-]*$/.test(all)) return to(part, all);
  if (language === "url") return isOpen ? to("path") : inner;

  if (!isOpen && part !== "host") return inner;
  if (isOpen && /^[/\\]$/.test(all)) return to(part, all);
  const host = (isOpen ? UP_TO_HOST : /^([^/\\]*)$/).exec(all);
  return host ? to("host", host[1]) : to("path");
}

/** What comes before the URL in a `<meta http-equiv="refresh">`. */
const REFRESH_DELAY = /^\s*[\d.]*\s*;\s*url\s*=\s*['"]?/i;
const DATA_WITH_CODE = /^data:(?!image\/(?!svg)|audio\/|video\/|font\/|text\/(?:plain|csv))/;
const UP_TO_HOST = /^(?:[a-z\d+.-]*:[/\\]*|[/\\]{2,})([^/\\]*)$/;

/** At the bottom of `nesting`, for code that a browser percent-decodes first. */
export const IN_URL = "%";

/** The parts of CSS: a selector's or property's "name", a "value", an unquoted "url", a string, a "comment". */
function afterStyle(inner: Inner, text: string): Inner {
  let { part, nesting: outside } = inner;
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (part === "comment") {
      if (text.startsWith("*/", at)) [part, at] = [outside, at + 1];
    } else if (character === "\\") at++;
    else if (part !== "name" && part !== "value") part = character === (part === "url" ? ")" : part) ? outside : part;
    else if (text.startsWith("/*", at)) [outside, part, at] = [part, "comment", at + 1];
    else if (character === '"' || character === "'") [outside, part] = [part, character];
    else if (
      character === "(" &&
      /url$/i.test(text.slice(Math.max(0, at - 3), at)) &&
      !/^\s*["']/.test(text.slice(at + 1, at + 20))
    )
      [outside, part] = [part, "url"];
    else if (character === ":") part = "value";
    else if (";{}".includes(character)) part = "name";
  }
  return { ...inner, part, nesting: part === "name" || part === "value" ? "" : outside };
}

/** Where two branches leave the text. Undefined if they cannot meet. */
export function merged(a: Inner, b: Inner): Inner | undefined {
  const parts = [a.part, b.part];
  // One branch may be a URL, and the other `javascript:void(0)`.
  if (a.language !== b.language) return { ...startOf("text"), part: "unsure" };
  if (a.part === b.part && a.nesting === b.nesting && a.before === b.before) return a;
  if (a.language === "js") return mergedScripts(a, b);
  if (a.language === "css")
    return parts.every((part) => part === "name" || part === "value") ? { ...a, part: "name" } : undefined;
  // These differ only for a value that follows, and many have none.
  if (a.before === "data:" || b.before === "data:") return a.before === "data:" ? a : b;
  if (a.part === b.part && a.part !== "start") return { ...a, before: "" };
  const isBeforeQuery = isAddress(a) && parts.every((part) => /^(?:start|more|path)$/.test(part));
  return { ...a, part: isBeforeQuery ? "more" : "unsure", before: "" };
}
