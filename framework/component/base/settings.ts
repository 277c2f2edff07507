import { fileURLToPath } from "node:url";
import type { Context } from "hono";
import { z } from "zod";
import type { TagFormatter } from "../../compiler/parse/library.ts";
import { errors } from "../../errors/component.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { cacheStore } from "./builtin-options.ts";
import type { ComponentExtension } from "./extension.ts";

/** Gives variables to every template of a request. It runs once for each request. */
// biome-ignore lint/suspicious/noConfusingVoidType: a processor with no return statement must fit
export type ContextProcessor = (c: Context) => object | undefined | void | Promise<object | undefined | void>;

const isFunction = (value: unknown): boolean => typeof value === "function";
const callback = <T>() => z.custom<T>(isFunction, "expected a function");
const folder = z.union([z.string(), z.instanceof(URL).transform((url) => fileURLToPath(url))]);
const folders = (name: string) => z.array(folder).readonly().default([name]);
const limit = (initial: number) => z.int().positive().default(initial);
const origin = z
  .string()
  .refine(
    (text) => /^https?:\/\/(\*\.)?[^\s/?#*@]+\/?$/i.test(text) && URL.canParse(text),
    'expected an origin such as "https://example.com"',
  )
  .transform((text) => new URL(text).origin);

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

const limits = z.strictObject({
  /** Characters in one template. */
  templateSize: limit(5_000_000),
  /** Levels of tags and brackets in one template. */
  nesting: limit(256),
  /** Levels of components and includes in one render. */
  depth: limit(50_000),
  /** Parts of one render that wait for a promise at the same time. */
  pending: limit(100_000),
  /** Compiled templates kept in memory, beside those of the components. */
  templateCache: limit(1000),
  /** Bytes in the body of a request to a View. */
  bodySize: limit(16 * 1024 * 1024),
  /** Fields in a query or a form, or values in a JSON body. */
  fields: limit(20_000),
  /** Levels in a field's name, or in JSON. */
  fieldDepth: limit(32),
  /** The highest index in a name such as `rows[7]`. */
  arrayIndex: limit(20_000),
});

const schema = z.strictObject({
  dirs: folders("components"),
  templateDirs: folders("templates"),
  staticDirs: folders("public"),
  templates: z.record(z.string(), z.string()).default({}),
  contextBehavior: z.enum(["django", "isolated"]).default("django"),
  strictVariables: z.boolean().default(false),
  tagFormatter: z
    .custom<"component" | "shorthand" | TagFormatter>(
      (value) =>
        value === "component" ||
        value === "shorthand" ||
        ["startTag", "endTag"].every((key) => isFunction(Object(value)[key])),
      'expected "component", "shorthand" or an object with startTag and endTag',
    )
    .default("component"),
  contextProcessors: z.array(callback<ContextProcessor>()).readonly().default([]),
  /** Gets the final class names of `html_attrs`, the caller's last. For tailwind-merge, pass `twMerge`. */
  classMerger: callback<(classes: string) => string>().optional(),
  extensions: z
    .array(
      z.custom<ComponentExtension<object> | (new () => ComponentExtension<object>)>(
        (value) => Object(value) === value,
        "expected an extension",
      ),
    )
    .readonly()
    .default([]),
  extensionDefaults: z.record(z.string(), z.record(z.string(), z.unknown())).default({}),
  /** The stores that `static Cache` and `{% cache %}` name. "default" replaces the one in memory. */
  caches: z.record(z.string(), cacheStore).default({}),
  basePath: z
    .string()
    .regex(/^[^\s?#"'<>\\]*$/, 'expected a path such as "/shop"')
    .transform((path) => `/${path}`.replace(/\/+/g, "/").replace(/\/$/, ""))
    .default(""),
  timeZone: z.string().refine(isTimeZone, 'expected an IANA time zone such as "Europe/Oslo"').default("UTC"),
  /** Milliseconds that new HTML waits in the browser for its scripts and styles. */
  assetTimeout: limit(5000),
  /** Other sites whose pages may write to Views. `https://*.example.com` covers every subdomain. */
  trustedOrigins: z.array(origin).readonly().default([]),
  limits: limits.prefault({}),
  dev: z.boolean().default(() => process.env.NODE_ENV === "development"),
});

/** What `new ComponentRegistry()` and `configure()` take. */
export type RegistrySettings = z.input<typeof schema>;

export type Settings = Readonly<z.output<typeof schema>>;

/** Checks `changes`, and lays them over `earlier`. */
export function parseSettings(changes: RegistrySettings, earlier?: Settings): Settings {
  const isMergeable = earlier && typeof (changes?.limits ?? {}) === "object";
  const result = schema.safeParse(
    isMergeable ? { ...earlier, ...changes, limits: { ...earlier.limits, ...changes?.limits } } : changes,
  );
  if (result.success) return result.data;
  throw errors.invalid_settings(
    result.error.issues.flatMap((issue) => {
      const path = issue.path.join(".");
      if (issue.code !== "unrecognized_keys") return `${path || "settings"}: ${issue.message}.`;
      const known = Object.keys((path ? limits : schema).shape);
      return issue.keys.map((key) => `There is no setting "${path && `${path}.`}${key}".${didYouMean(key, known)}`);
    }),
  );
}
