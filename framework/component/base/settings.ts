import { fileURLToPath } from "node:url";
import type { Context } from "hono";
import type { TagFormatter } from "../../compiler/parse/library.ts";
import { errors } from "../../errors/component.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { DEFAULT_LANGUAGE, isLanguage, isTimeZone, requireLanguage } from "../../runtime/locale/locale.ts";
import { type CacheStore, isCacheStore } from "./builtin-options.ts";
import {
  type Check,
  callback,
  count,
  fields,
  flag,
  listOf,
  oneOf,
  optional,
  or,
  recordOf,
  text,
  where,
  within,
} from "./checks.ts";
import type { ComponentExtension } from "./extension.ts";
import type { OfRequest } from "./types.ts";

/** Gives variables to every template of a request. It runs once for each request. */
// biome-ignore lint/suspicious/noConfusingVoidType: a processor with no return statement must fit
export type ContextProcessor = (c: Context) => object | undefined | void | Promise<object | undefined | void>;

export interface Limits {
  /** Characters in one template. */
  templateSize: number;
  /** Levels of tags and brackets in one template. */
  nesting: number;
  /** Levels of components and includes in one render. */
  depth: number;
  /** Parts of one render that wait for a promise at the same time. */
  pending: number;
  /** Milliseconds after which a render fails. By default there is no such limit. */
  renderTime?: number | undefined;
  /** Compiled templates kept in memory, beside those of the components. */
  templateCache: number;
  /** Bytes in the body of a request to a View. */
  bodySize: number;
  /** Fields in a query or a form, or values in a JSON body. */
  fields: number;
  /** Levels in a field's name, or in JSON. */
  fieldDepth: number;
  /** The highest index in a name such as `rows[7]`. */
  arrayIndex: number;
}

/** Every setting, with its default filled in. */
interface CompleteSettings {
  dirs: readonly string[];
  templateDirs: readonly string[];
  staticDirs: readonly string[];
  templates: Record<string, string>;
  contextBehavior: "django" | "isolated";
  strictVariables: boolean;
  /** Removes the white space at both ends of each component's template. */
  trimTemplates: boolean;
  /** "context" escapes each value for where it lands: a URL, a script, a style. */
  escaping: "html" | "context";
  tagFormatter: "component" | "shorthand" | TagFormatter;
  contextProcessors: readonly ContextProcessor[];
  /** Gets the final class names of `html_attrs`, the caller's last. For tailwind-merge, pass `twMerge`. */
  classMerger?: ((classes: string) => string) | undefined;
  extensions: readonly (ComponentExtension<object> | (new () => ComponentExtension<object>))[];
  extensionDefaults: Record<string, Record<string, unknown>>;
  /** The stores that `static Cache` and `{% cache %}` name. "default" replaces the one in memory. */
  caches: Record<string, CacheStore>;
  basePath: string;
  /** Names for the app's routes, for `{% url %}` and `getUrl`: `{ post: "/posts/:slug" }`. */
  urls: Record<string, string>;
  /** A tag such as "pt-BR". With Hono's `languageDetector`, `(c) => c.get("language")`. */
  language: string | OfRequest;
  /** Where a function was given, the zone of a request that it says nothing about. */
  timeZone: string;
  /** The function that was given as `timeZone`. */
  timeZoneOf?: OfRequest | undefined;
  /** Folders of catalogues, each at `<language>/LC_MESSAGES/*.po`. */
  localeDirs: readonly string[];
  /** Milliseconds that new HTML waits in the browser for its scripts and styles. */
  assetTimeout: number;
  /** Other sites whose pages may write to Views. `https://*.example.com` covers every subdomain. */
  trustedOrigins: readonly string[];
  limits: Limits;
  dev: boolean;
}

type FolderSetting = "dirs" | "templateDirs" | "staticDirs" | "localeDirs";

/** What `new ComponentRegistry()` and `configure()` take. */
export type RegistrySettings = {
  [Key in keyof Omit<CompleteSettings, "timeZoneOf">]?:
    | (Key extends FolderSetting
        ? readonly (string | URL)[]
        : Key extends "limits"
          ? { [Name in keyof Limits]?: number | undefined }
          : Key extends "timeZone"
            ? string | OfRequest
            : CompleteSettings[Key])
    | undefined;
};

export type Settings = Readonly<CompleteSettings>;

const folderName = text(() => true, "a path or a file URL");
const folder: Check<string> = (value, ...rest) =>
  value instanceof URL ? fileURLToPath(value) : folderName(value, ...rest);
const folders = (name: string) => or(listOf(folder), [name]);
const limit = (initial: number) => or(count(), initial);
const origin = text(
  (given) => /^https?:\/\/(\*\.)?[^\s/?#*@]+\/?$/i.test(given) && URL.canParse(given),
  'an origin such as "https://example.com"',
  (given) => new URL(given).origin,
);

const isFormatter = (value: unknown): boolean =>
  value === "component" ||
  value === "shorthand" ||
  ["startTag", "endTag"].every((key) => typeof Object(value)[key] === "function");

const languageTag = text(isLanguage, 'a language such as "pt-BR", or a function of the request', requireLanguage);
const language: Check<string | OfRequest> = (value, ...rest) =>
  typeof value === "function" ? (value as OfRequest) : languageTag(value, ...rest);

const limits = fields<Limits>({
  templateSize: limit(5_000_000),
  nesting: limit(256),
  depth: limit(50_000),
  pending: limit(100_000),
  // A timer cannot wait for longer.
  renderTime: optional(count(2 ** 31 - 1)),
  templateCache: limit(1000),
  bodySize: limit(16 * 1024 * 1024),
  fields: limit(20_000),
  fieldDepth: limit(32),
  arrayIndex: limit(20_000),
});

const settings = fields<CompleteSettings>({
  dirs: folders("components"),
  templateDirs: folders("templates"),
  staticDirs: folders("public"),
  templates: or(recordOf(text(() => true, "a template's text")), {}),
  contextBehavior: or(oneOf("django", "isolated"), "django"),
  strictVariables: or(flag, false),
  trimTemplates: or(flag, false),
  escaping: or(oneOf("html", "context"), "html"),
  tagFormatter: or(where(isFormatter, '"component", "shorthand" or an object with startTag and endTag'), "component"),
  contextProcessors: or(listOf(callback()), []),
  classMerger: optional(callback()),
  extensions: or(listOf(where((value) => Object(value) === value, "an extension")), []),
  extensionDefaults: or(recordOf(recordOf((value) => value)), {}),
  caches: or(recordOf(where(isCacheStore, "a store with get() and set(), such as a Keyv")), {}),
  basePath: or(
    text(
      (path) => /^[^\s?#"'<>\\]*$/.test(path),
      'a path such as "/shop"',
      (path) => `/${path}`.replace(/\/+/g, "/").replace(/\/$/, ""),
    ),
    "",
  ),
  urls: or(recordOf(text((url) => /^(?:\/(?!\/)|https?:\/\/[^/])/.test(url), 'a route such as "/posts/:slug"')), {}),
  language: or(language, DEFAULT_LANGUAGE),
  localeDirs: folders("locale"),
  timeZoneOf: optional(callback()),
  timeZone: or(text(isTimeZone, 'an IANA time zone such as "Europe/Oslo"'), "UTC"),
  assetTimeout: limit(5000),
  trustedOrigins: or(listOf(origin), []),
  limits: or(limits, {}),
  dev: (...given) => or(flag, process.env.NODE_ENV === "development")(...given),
});

/** `settings.timeZone` is always a zone, which the app can hand to Intl. */
function withZoneApart(given: RegistrySettings, changes: RegistrySettings): unknown {
  if (!Object.hasOwn(Object(changes), "timeZone")) return given;
  const { timeZone, timeZoneOf } = changes as RegistrySettings & Pick<Settings, "timeZoneOf">;
  return {
    ...given,
    ...(typeof timeZone === "function" ? { timeZone: undefined, timeZoneOf: timeZone } : { timeZoneOf }),
  };
}

/** Checks `changes`, and lays them over `earlier`. */
export function parseSettings(changes: RegistrySettings, earlier?: Settings): Settings {
  const isMergeable = earlier && typeof (changes?.limits ?? {}) === "object";
  const given = isMergeable ? { ...earlier, ...changes, limits: { ...earlier.limits, ...changes?.limits } } : changes;
  const problems: string[] = [];
  const result = settings(withZoneApart(given, changes), "", {
    expected: (path, what) => problems.push(`${path || "settings"}: expected ${what}.`),
    unknown: (path, key, known) =>
      problems.push(`There is no setting "${within(path, key)}".${didYouMean(key, known)}`),
  });
  if (problems.length > 0) throw errors.invalid_settings(problems);
  return result;
}
