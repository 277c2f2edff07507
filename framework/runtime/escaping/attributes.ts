// The values in a dict of attributes, under escaping by context.

import { ContextScanner } from "../../html/context/context.ts";
import type { Language } from "../../html/context/languages.ts";
import { languageOf } from "../../html/context/languages.ts";
import { isNotedPath } from "../../html/escape.ts";
import { plainOf } from "../../html/safe.ts";
import { Trusted } from "../../html/trusted.ts";
import type { Frame } from "../render/frame.ts";
import type { Place } from "../render/place.ts";
import { type Dict, entriesOf, isDict, isText, toText } from "../values/values.ts";
import { cssDatum, inCssWord } from "./css.ts";
import { escapeInner } from "./escapers.ts";
import { encodedFor, isVouched } from "./vouching.ts";

const OWN_ORIGIN = /^(?:\/[\w.~%-]|[#?]|\/?$)/;
const PLAIN_SCHEME = /^(?:https?|mailto|tel):/;

/** Whether a value needs no more in an attribute of this language than in any other. */
export function isHarmless(language: Language, value: unknown): boolean {
  if (language === "url" && isNotedPath(value)) return true;
  if (typeof value === "string" && language === "hx") return !value.includes(":");
  if (typeof value === "string" && language === "script-url") return OWN_ORIGIN.test(value);
  // In a list of URLs, a scheme may follow a semicolon.
  if (typeof value === "string" && language === "url")
    return !value.includes(":") || (!value.includes(";") && (OWN_ORIGIN.test(value) || PLAIN_SCHEME.test(value)));
  if (typeof value === "string") return language === "text";
  if (language === "text" || typeof value !== "object" || value === null || value instanceof Trusted) return true;
  // These print as JSON.
  if (language === "js") return isDict(value) || Array.isArray(value) || value instanceof Map || value instanceof Set;
  return language === "css" && isDict(value) && isSimpleStyle(value);
}

/** Whether each property is a word, and each value is made of words, numbers and colours. */
function isSimpleStyle(style: Dict): boolean {
  for (const property in style) {
    const value = style[property];
    const isSimple = typeof value === "string" ? /^[\w#%., -]*$/.test(value) : typeof value !== "object";
    if (!isSimple || !/^[\w-]+$/.test(property)) return false;
  }
  return true;
}

/** The value for the attribute `name` of a `tag`, such that it stays data there. */
export function attributeDatum(frame: Frame, place: Place, tag: string, name: string, value: unknown): unknown {
  const language = languageOf(tag, name);
  if (isHarmless(language, value)) return value;
  if (typeof value === "string" && isVouched(frame, place, name, value)) return value;
  if (language === "js" && !isText(value) && typeof (value as object).toString !== "function") return value;
  if (language === "css" && !isText(value)) {
    if (Array.isArray(value) || value instanceof Set)
      return Array.from(value, (item) => attributeDatum(frame, place, tag, name, item));
    const setting = (item: unknown): unknown =>
      (!isDict(item) && isHarmless(language, item)) || isVouched(frame, place, name, String(item))
        ? item
        : cssDatum(toText(plainOf(item)));
    return new Map(entriesOf(value)?.map(([property, item]) => [inCssWord(property, false), setting(item)]));
  }
  const text = toText(value);
  const context = ContextScanner.inAttribute(tag, name).context("");
  return escapeInner(context, value, text, encodedFor(frame, context, text));
}
