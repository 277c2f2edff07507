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
  const { state, tag, attribute, after = "" } = context;
  if (
    text === "" &&
    state !== "open" &&
    !/^\s*=|^[^\s/>]/.test(after) &&
    !(state === "attribute" && context.followsValue)
  )
    return "";
  if (isSafe(value) && (state === "tag" || state === "attribute" || /\s/.test(text))) return attributes(context, text);
  if (value instanceof Trusted) return escapeText(text);
  const words = `${text}${/^[^\s/>=]*/.exec(after)?.[0]}`.split(/\s+/);
  const isTag = state === "open" || state === "name";
  // The first word goes on with the name before it.
  const first = words[0] && (state === "name" ? tag : state === "attribute" ? attribute : "") + words[0];
  const isPlain = (name: string): boolean =>
    PLAIN_NAME.test(name) && languageOf(tag, name) === "text" && !(tag === "script" && /^type$/i.test(name));
  const isFirstPlain = isTag
    ? PLAIN_NAME.test(first ?? "") && !isSpecialTag(first?.toLowerCase() ?? "") && (first !== "" || state === "name")
    : isPlain(first ?? "");
  const takesValue = /^[^\s/>=]*\s*=/.test(after);
  if (
    !isFirstPlain ||
    !words.slice(1).every(isPlain) ||
    (takesValue && words.at(-1) === "" && (state !== "attribute" || !isPlain(attribute) || text !== ""))
  )
    throw errors.unsafe_name(text);
  return text;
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
