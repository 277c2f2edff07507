// Which locale a render has, and which catalogues that reads.
import type { Context } from "hono";
import * as disk from "../../node/index.ts";
import type { Catalogue, CatalogueFile } from "../../runtime/locale/catalogue.ts";
import type { LocaleSource } from "../../runtime/locale/locale.ts";
import { ambientLocale, DEFAULT_LANGUAGE, isLanguage, isTimeZone, Locale } from "../../runtime/locale/locale.ts";
import type { LocaleOptions, OfRequest } from "../base/types.ts";
import { digest } from "../recording/digest.ts";
import type { RegistryState } from "./state.ts";

/** Visitors may choose their language and zone, so only this many are kept. */
const MOST_LOCALES = 500;

const spelt = (language: string): string => language.toLowerCase().replaceAll("_", "-");

/** What a function says may come from the visitor, so anything that is not valid leaves the default. */
function chosen(
  choice: string | OfRequest | null | undefined,
  c: Context | undefined,
  isValid: (value: unknown) => boolean,
): string | undefined {
  if (typeof choice !== "function") return choice ?? undefined;
  const value = c && choice(c);
  return isValid(value) ? (value as string) : undefined;
}

/** A registry's locales, for as long as neither it nor a catalogue changes. */
export class Locales implements LocaleSource {
  readonly #state: RegistryState;
  readonly #version: number;
  readonly #files: readonly CatalogueFile[];
  readonly #stamps: string;
  readonly #locales = new Map<string, Locale>();
  readonly #catalogues = new Map<string, Catalogue>();
  readonly #digests = new WeakMap<Catalogue, string>();
  /** The locale of a request that the settings' functions say nothing about. */
  readonly #usual: Locale;
  readonly #isPlain: boolean;

  constructor(state: RegistryState) {
    const { language, timeZone } = state.settings;
    this.#state = state;
    this.#version = state.version;
    this.#files = this.#list();
    this.#stamps = state.settings.dev ? stampsOf(this.#files) : "";
    this.#usual = this.get(typeof language === "string" ? language : DEFAULT_LANGUAGE, timeZone);
    this.#isPlain =
      this.#usual.language === DEFAULT_LANGUAGE && timeZone === "UTC" && this.#filesOf(DEFAULT_LANGUAGE).length === 0;
  }

  get isCurrent(): boolean {
    const { version, settings } = this.#state;
    return version === this.#version && (!settings.dev || stampsOf(this.#list()) === this.#stamps);
  }

  /** The locale of the render whose code is running, else that of the request, with the options over it. */
  of(c: Context | undefined, options?: LocaleOptions): Locale {
    const outer = ambientLocale.getStore();
    const { language, timeZoneOf } = this.#state.settings;
    const isInside = outer?.source instanceof Locales && outer.source.#state === this.#state;
    const base = isInside
      ? outer
      : localeWith(this.#usual, c, typeof language === "string" ? null : language, timeZoneOf);
    return localeWith(base, c, options?.language, options?.timeZone);
  }

  isImplied(locale: Locale): boolean {
    return this.#isPlain && locale === this.#usual;
  }

  get(language: string, timeZone: string): Locale {
    const key = `${language} ${timeZone}`;
    const locale = this.#locales.get(key) ?? new Locale(this, language, timeZone);
    if (this.#locales.size >= MOST_LOCALES) this.#locales.clear();
    this.#locales.set(key, locale);
    return locale;
  }

  cataloguesOf(language: string): Catalogue[] {
    return this.#filesOf(language).map(({ file }) => {
      const catalogue = this.#catalogues.get(file) ?? disk.readCatalogue(file);
      this.#catalogues.set(file, catalogue);
      return catalogue;
    });
  }

  languages(): string[] {
    return this.#files.map(({ language }) => language.replaceAll("_", "-"));
  }

  /** What cached output depends on, beside the zone. Nothing for English without a catalogue. */
  fingerprintOf({ language, localizes }: Locale): unknown[] {
    const digests = this.cataloguesOf(language).map((catalogue) => {
      if (!this.#digests.has(catalogue)) this.#digests.set(catalogue, digest(catalogue));
      return this.#digests.get(catalogue);
    });
    return language === DEFAULT_LANGUAGE && localizes && digests.length === 0 ? [] : [language, localizes, digests];
  }

  /** "pt_BR" before "pt", and otherwise in the order of the folders. */
  #filesOf(language: string): readonly CatalogueFile[] {
    if (this.#files.length === 0) return this.#files;
    const wanted = `${spelt(language)}-`;
    return this.#files
      .filter((file) => wanted.startsWith(`${spelt(file.language)}-`))
      .sort((a, b) => b.language.length - a.language.length);
  }

  #list(): CatalogueFile[] {
    return localeDirsOf(this.#state).flatMap((folder) => disk.listCatalogues(folder));
  }
}

export function localeDirsOf(state: RegistryState): string[] {
  return [...new Set([...state.libraries()].flatMap(({ settings }) => settings.localeDirs))];
}

/** `base` in the language and the zone that are given, each as a string or a function of the request. */
export function localeWith(
  base: Locale,
  c: Context | undefined,
  language: string | OfRequest | null | undefined,
  timeZone: string | OfRequest | undefined,
): Locale {
  return language || timeZone ? base.with(chosen(language, c, isLanguage), chosen(timeZone, c, isTimeZone)) : base;
}

function stampsOf(files: readonly CatalogueFile[]): string {
  return files.map(({ file }) => `${file} ${disk.stamp(file)}`).join();
}
