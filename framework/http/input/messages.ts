// Puts plain words, in the visitor's language, in place of zod's English ones.

import type { $ZodIssue, $ZodRawIssue, ParseContext } from "zod/v4/core";
import english from "zod/v4/locales/en.js";
import { formatDate } from "../../runtime/filters/date-format.ts";
import { fileSize } from "../../runtime/filters/numbers.ts";
import type { Message } from "../../runtime/locale/catalogue.ts";
import { ambientLocale, DEFAULT_LANGUAGE, type Locale } from "../../runtime/locale/locale.ts";
import { formatMessage, translationOf } from "../../runtime/locale/messages.ts";
import { builtInTranslation, FORM_MESSAGES, type MessageName } from "./message-texts.ts";

/** zod's options for one parse, such as `error`. */
export type ParseOptions = ParseContext<$ZodIssue>;

type Wording = readonly [name: MessageName, limit?: unknown];

const OF_TYPE: Readonly<Record<string, MessageName>> = {
  number: "number",
  int: "integer",
  bigint: "integer",
  date: "date",
  datetime: "date",
  time: "time",
  email: "email",
  url: "url",
};

/** Below the lower limit, and above the upper one. */
const OF_LIMIT: Readonly<Record<string, readonly [MessageName, MessageName]>> = {
  string: ["minLength", "maxLength"],
  array: ["minItems", "maxItems"],
  set: ["minItems", "maxItems"],
  file: ["minSize", "maxSize"],
  date: ["earliest", "latest"],
};

/**
 * The messages of one parse. zod ranks the sources of a message itself: the schema, the parse, its configuration, its
 * locale. So ours replace a message only afterwards, where it turns out to be zod's English default.
 */
export class Messages {
  readonly options: ParseOptions;
  readonly #locale: Locale;
  readonly #issues: $ZodRawIssue[] = [];
  #wordings: Map<string, Wording> | undefined;

  constructor(locale: Locale, options: ParseOptions | undefined) {
    this.#locale = locale;
    this.options = {
      ...options,
      error: (issue) => {
        this.#issues.push(issue);
        return options?.error?.(issue);
      },
    };
  }

  /** Runs a parse so that `gettext` in the schema's own messages has the language. */
  during<T>(parse: () => T): T {
    return this.#locale.source.isImplied(this.#locale) ? parse() : ambientLocale.run(this.#locale, parse);
  }

  textOf({ path, message }: $ZodIssue): string {
    if (!this.#wordings) {
      const { localeError } = english();
      this.#wordings = new Map(this.#issues.map((raw) => [keyOf(raw.path, localeError(raw)), wordingOf(raw)]));
    }
    const wording = this.#wordings.get(keyOf(path, message));
    return wording ? plainMessage(this.#locale, ...wording) : (translationOf(this.#locale, { id: message }) ?? message);
  }
}

const keyOf = (path: readonly PropertyKey[] = [], message: unknown): string =>
  `${path.map(String).join(".")} ${message}`;

function wordingOf(issue: $ZodRawIssue): Wording {
  const { input } = issue;
  const isEmpty = input === undefined || input === null || input === "";
  // A box that must be ticked.
  if (isEmpty || (issue.code === "invalid_value" && input === false)) return ["required"];
  switch (issue.code) {
    case "invalid_type":
      return [OF_TYPE[issue.expected] ?? "invalid"];
    case "invalid_format":
      return [OF_TYPE[issue.format] ?? "invalid"];
    case "invalid_value":
      return [isMimeCheck(issue) ? "fileType" : "choice"];
    case "not_multiple_of":
      return ["step", issue.divisor];
    case "too_small":
    case "too_big": {
      const side = issue.code === "too_small" ? 0 : 1;
      const limit = issue.code === "too_small" ? issue.minimum : issue.maximum;
      const names = OF_LIMIT[issue.origin] ?? (issue.inclusive === false ? ["above", "below"] : ["min", "max"]);
      return [names[side], limit];
    }
    default:
      return [issue.code === "invalid_union" && "discriminator" in issue ? "choice" : "invalid"];
  }
}

const isMimeCheck = ({ inst }: $ZodRawIssue): boolean => Object(inst)._zod?.def.check === "mime_type";

export function plainMessage(locale: Locale, name: MessageName, limit?: unknown): string {
  const message: Message = FORM_MESSAGES[name];
  const count = message.plural ? Number(limit) : 1;
  const isOwn = locale.language === DEFAULT_LANGUAGE || translationOf(locale, message, count) !== undefined;
  const builtIn = !isOwn && builtInTranslation(name, locale.language);
  return formatMessage(locale, builtIn ? { id: builtIn } : message, count, { limit: limitText(locale, name, limit) });
}

function limitText({ timeZone, formats }: Locale, name: MessageName, limit: unknown): unknown {
  if (name === "earliest" || name === "latest")
    return formatDate(new Date(Number(limit)), "DATE_FORMAT", timeZone, formats);
  return name === "minSize" || name === "maxSize" || name === "tooLarge" ? fileSize(limit, formats) : limit;
}
