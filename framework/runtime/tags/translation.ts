// What `_()` and the tags for languages do.

import { errors } from "../../errors/template.ts";
import type { HtmlContext } from "../../html/context/context.ts";
import { escapeText } from "../../html/escape.ts";
import { isSafe, plainOf, SafeString } from "../../html/safe.ts";
import { unescapeText } from "../../html/unescape.ts";
import { traced } from "../escaping/tracing.ts";
import { safeFrom } from "../filters/filter.ts";
import { printedDate } from "../filters/printed-date.ts";
import type { Message } from "../locale/catalogue.ts";
import { ambientLocale, DEFAULT_LANGUAGE } from "../locale/locale.ts";
import { messageParts, translationOf } from "../locale/messages.ts";
import type { Body } from "../render/bodies.ts";
import { type Captured, capture } from "../render/capture.ts";
import type { Frame } from "../render/frame.ts";
import type { Marks } from "../render/marks.ts";
import type { Output } from "../render/output.ts";
import { print } from "../render/print.ts";
import type { Scope } from "../render/scope.ts";
import { andThen } from "../values/lift.ts";
import { isCallable } from "../values/members.ts";
import { type Dict, isText, toText } from "../values/values.ts";

/** As in Django, the translation of a literal is as safe as the literal, and that of a variable is text. */
export function translateValue({ locale }: Frame, value: unknown, written?: unknown): unknown {
  if (!isText(value)) return value;
  const [id, context] = [String(value), toText(written)];
  // In a catalogue, a template's percent signs are doubled, and those of TypeScript are not.
  const text =
    translationOf(locale, { id: id.replaceAll("%", "%%"), context })?.replaceAll("%%", "%") ??
    (id.includes("%") ? translationOf(locale, { id, context }) : undefined);
  if (text === undefined) return value;
  return isSafe(value) ? safeFrom([value], text, plainOf(value) === id ? text : undefined) : text;
}

/** The function that `_` stands for in a call: the app's own, if it has one. */
export function underscore(frame: Frame, own: unknown, isLiteral: boolean): unknown {
  if (own instanceof Promise || isCallable(own)) return own;
  return (text: string) => translateValue(frame, isLiteral ? new SafeString(text, text) : text);
}

/** The text of a `{% blocktranslate %}`, with its values printed into it. */
export function translateBlock(
  frame: Frame,
  output: Output,
  source: Message,
  context: unknown,
  count: unknown,
  values: Dict,
  byContext: boolean,
): Captured {
  if (typeof count !== "number" && typeof count !== "bigint") throw errors.invalid_count(count);
  const message = { id: source.id, plural: source.plural, context: toText(context) };
  const parts = messageParts(frame.locale, message, Number(count), values);
  const texts = parts.map((part, at) => (at % 2 === 1 ? textOf(frame, values[part]) : /[<&]/.test(part) ? null : part));
  if (!texts.includes(null)) {
    let [html, whole] = ["", ""];
    for (const [at, text] of (texts as string[]).entries()) {
      html += at % 2 === 1 && frame.autoescape ? escapeText(text) : text;
      whole += text;
    }
    return new SafeString(html, whole);
  }
  const { scopeAttribute } = frame;
  const write = (inner: Output): void => {
    parts.forEach((part, at) => {
      if (at % 2 === 1) print(frame, inner, texts[at] ?? values[part], undefined);
      else inner.html += scopeAttribute ? part.replace(/<[a-z][\w:-]*(?=[\s/>])/gi, `$& ${scopeAttribute}`) : part;
    });
  };
  // Each translation may put its values elsewhere in its markup, so only a render can tell where they land.
  if (byContext && parts.length > 1 && parts.some((part) => part.includes("<")))
    return andThen(traced(frame, output, IN_TEXT, write), (html) => new SafeString(String(html)));
  return capture(output, write);
}

const IN_TEXT: HtmlContext = {
  state: "text",
  tag: "",
  attribute: "",
  inner: undefined,
  after: "",
  followsValue: false,
};

/** A translated block as text, where that is wanted and it holds no markup. */
export function messageText(message: Captured, isWanted: boolean): unknown {
  if (!isWanted) return message;
  return andThen(message, (html) => (html.includes("<") ? html : unescapeText(String(html))));
}

/** Null for a value that may print as HTML. */
function textOf(frame: Frame, value: unknown): string | null {
  if (value instanceof Date) return printedDate(value, frame.timeZone, frame.locale.printing);
  return typeof value === "string" ? value : typeof value === "number" ? frame.locale.number(value) : null;
}

/** Runs a body in another language or time zone, or with `localize` on or off. `None` stands for the default. */
export function inLocale(
  what: "language" | "timezone" | "localize",
  given: unknown,
  body: Body,
  frame: Frame,
  scope: Scope,
  output: Output,
  marks: Marks | null,
): Scope {
  const value = plainOf(given);
  const locale = frame.locale.with(
    what === "language" ? value || DEFAULT_LANGUAGE : undefined,
    what === "timezone" ? value || frame.render.settings.timeZone : undefined,
    what === "localize" ? Boolean(value) : undefined,
  );
  return ambientLocale.run(locale, body, frame.speaking(locale), scope, output, marks);
}

const RIGHT_TO_LEFT = /^(?:ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)(?:-|$)/i;

/** The values of `{% get_current_language %}` and its kin. */
export const localeFacts = {
  get_current_language: ({ locale }: Frame): string => locale.language,
  get_current_language_bidi: ({ locale }: Frame): boolean => RIGHT_TO_LEFT.test(locale.language),
  get_current_timezone: ({ locale }: Frame): string => locale.timeZone,
  get_available_languages: ({ locale }: Frame): [code: string, name: string][] =>
    [...new Set([DEFAULT_LANGUAGE, ...locale.source.languages()])].sort().map((code) => [code, ownNameOf(code)]),
};

function ownNameOf(language: string): string {
  try {
    return new Intl.DisplayNames([language, DEFAULT_LANGUAGE], { type: "language" }).of(language) ?? language;
  } catch {
    // A folder such as "sr@latin" is not a tag that Intl takes.
    return language;
  }
}
