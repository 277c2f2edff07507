// Values where HTML has names.

import { errors } from "../../errors/template.ts";
import type { HtmlContext } from "../../html/context/context.ts";
import { ContextScanner } from "../../html/context/context.ts";
import { isSpecialTag, languageOf } from "../../html/context/languages.ts";
import { escapeText } from "../../html/escape.ts";
import { isSafe } from "../../html/safe.ts";
import { Trusted } from "../../html/trusted.ts";

const PLAIN_NAME = /^[\w-]*$/;

/** A tag's name, attributes' names, or whole attributes as safe HTML. */
export function asNames(context: HtmlContext, value: unknown, text: string): string {
  const { state, after = "" } = context;
  const endsName = !/^\s*=|^[^\s/>]/.test(after) && !(state === "attribute" && context.followsValue);
  if (text === "" && state !== "open" && endsName) return "";
  if (isSafe(value) && (state === "tag" || state === "attribute" || /\s/.test(text))) return attributes(context, text);
  if (value instanceof Trusted) return escapeText(text);
  // As in "a <{{ limit }}", which is text.
  if (state === "open" && typeof value === "number") return text;
  const withRest = text + (/^[^\s/>=]*/.exec(after)?.[0] ?? "");
  const isPlain = state === "open" || state === "name" ? isPlainTag : arePlainAttributes;
  if (!isPlain(context, withRest)) throw errors.unsafe_name(text);
  return text;
}

function isPlainTag({ state, tag }: HtmlContext, text: string): boolean {
  const name = ((state === "name" ? tag : "") + text).toLowerCase();
  return /^[a-z][\w-]*$/.test(name) && !isSpecialTag(name);
}

function arePlainAttributes({ state, tag, attribute, after = "" }: HtmlContext, text: string): boolean {
  // An earlier value in the name is not known here, but after "data-a" or "aria-" no name is code.
  const start = state === "attribute" ? attribute.replace(/(?<=^(?:aria-|data-\w{4}).*)\*/g, "a") : "";
  const isPlain = (name: string): boolean =>
    PLAIN_NAME.test(name) && languageOf(tag, name) === "text" && !(tag === "script" && /^type$/i.test(name));
  // With no name of its own, the value would go to the attribute before.
  if (/^[^\s/>=]*\s*=/.test(after)) return start + text !== "" && isPlain(start + text);
  return (/^\s/.test(text) ? text : start + text).split(/\s+/).every(isPlain);
}

/** Safe HTML between attributes must stay there. */
function attributes(context: HtmlContext, html: string): string {
  const scanner = ContextScanner.at(context);
  let hasLeft = false;
  scanner.feed(html, () => {
    hasLeft = true;
  });
  if (hasLeft || !/^(?:tag|attribute|unquoted)$/.test(scanner.state)) throw errors.unsafe_name(html);
  return html;
}
