// The language and the time zone that a part of a page is written in.
import { AsyncLocalStorage } from "node:async_hooks";
import { errors } from "../../errors/template.ts";
import { numberText, toText } from "../values/values.ts";
import { type Catalogue, type Message, splitPlaceholders, translationIn } from "./catalogue.ts";
import { type Formats, formatsOf } from "./formats.ts";

export const DEFAULT_LANGUAGE = "en";

/** Where a registry's locales and their catalogues come from. */
export interface LocaleSource {
  get(language: string, timeZone: string): Locale;
  /** The one that is asked first comes first. */
  cataloguesOf(language: string): readonly Catalogue[];
  /** Whether code that is told no locale would translate and format just as in this one. */
  isImplied(locale: Locale): boolean;
  /** The languages that have a catalogue. */
  languages(): string[];
}

export class Locale {
  readonly source: LocaleSource;
  /** A tag such as "pt-BR". */
  readonly language: string;
  readonly timeZone: string;
  readonly formats: Formats | undefined;
  /** The formats for a value that is printed without a filter. `{% localize off %}` takes them away. */
  readonly printing: Formats | undefined;
  readonly localizes: boolean;
  #catalogues: readonly Catalogue[] | undefined;

  constructor(source: LocaleSource, language: string, timeZone: string, localizes = true, like?: Locale) {
    this.source = source;
    this.language = language;
    this.timeZone = timeZone;
    this.localizes = localizes;
    // The filters write American English by themselves.
    this.formats = like ? like.formats : /^en(?:-us)?$/i.test(language) ? undefined : formatsOf(language);
    this.printing = localizes ? this.formats : undefined;
  }

  /** The same with some things changed. A language or a zone that is not valid is an error. */
  with(language: unknown, timeZone: unknown, localizes: boolean = this.localizes): Locale {
    const other = this.source.get(
      language === undefined ? this.language : requireLanguage(language),
      timeZone === undefined ? this.timeZone : requireTimeZone(timeZone),
    );
    return localizes ? other : new Locale(this.source, other.language, other.timeZone, false, other);
  }

  /** Undefined if no catalogue has it. */
  find(message: Message, count = 1): string | undefined {
    this.#catalogues ??= this.source.cataloguesOf(this.language);
    for (const catalogue of this.#catalogues) {
      const found = translationIn(catalogue, message, count);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** The translation as `splitPlaceholders` gives it. As in Django, one that names an unknown value is not used. */
  parts(message: Message, count: number, values: object): readonly string[] {
    const source = sourceText(message, count);
    const parts = splitPlaceholders(this.find(message, count) ?? source);
    return parts.every((name, at) => at % 2 === 0 || Object.hasOwn(values, name)) ? parts : splitPlaceholders(source);
  }

  /** The translation as plain text. Without `values`, its placeholders stay as they are. */
  format(message: Message, count: number, values: object | undefined): string {
    return values
      ? this.fill(this.parts(message, count, values), values)
      : (this.find(message, count) ?? sourceText(message, count));
  }

  fill(parts: readonly string[], values: object): string {
    const textOf = (name: string): string => {
      const value: unknown = Object.hasOwn(values, name) ? Reflect.get(values, name) : `%(${name})s`;
      return typeof value === "number" ? this.number(value) : toText(value);
    };
    return parts.map((part, at) => (at % 2 === 1 ? textOf(part) : part)).join("");
  }

  /** A number as `{{ }}` prints it. */
  number(value: number): string {
    return this.printing ? this.printing.number(numberText(value)) : numberText(value);
  }
}

const sourceText = ({ id, plural }: Message, count: number): string => (count === 1 ? id : (plural ?? id));

/** The locale of the render whose code is running, for `gettext` and for the renders that it starts. */
export const ambientLocale = new AsyncLocalStorage<Locale | undefined>();

export function isLanguage(value: unknown): value is string {
  return typeof value === "string" && /^[a-z]{2,8}(?:[-_@][a-z\d]{1,12}){0,5}$/i.test(value);
}

const knownZones = new Set(["UTC"]);

export function isTimeZone(value: unknown): value is string {
  if (typeof value !== "string") return false;
  // Asking Intl is slow, and its first use loads its data, which would delay every app's start.
  if (knownZones.has(value)) return true;
  try {
    new Intl.DateTimeFormat("en", { timeZone: value });
  } catch {
    return false;
  }
  if (knownZones.size < 1000) knownZones.add(value);
  return true;
}

export function requireLanguage(value: unknown): string {
  if (!isLanguage(value)) throw errors.invalid_language(value);
  return value.replaceAll("_", "-");
}

function requireTimeZone(value: unknown): string {
  if (!isTimeZone(value)) throw errors.invalid_time_zone(value);
  return value;
}
