// The language and the time zone that a part of a page is written in.
import { AsyncLocalStorage } from "node:async_hooks";
import { errors } from "../../errors/template.ts";
import { numberText } from "../values/values.ts";
import type { Catalogue } from "./catalogue.ts";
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

  get catalogues(): readonly Catalogue[] {
    this.#catalogues ??= this.source.cataloguesOf(this.language);
    return this.#catalogues;
  }

  /** A number as `{{ }}` prints it. */
  number(value: number): string {
    return this.printing ? this.printing.number(numberText(value)) : numberText(value);
  }
}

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
