// What an app can reach of this package. The survey knows what its templates, classes and settings use. A member such as
// `this.form()` is reached only when a request comes, so for those the app is parsed, with every package that it imports.

import { readFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import type { Plugin } from "esbuild";
import { loadEsbuild } from "../node/bundle-esbuild.ts";
import { entryPointOf, MODULES, reachedFrom } from "./modules.ts";
import type { Assets } from "./survey/assets.ts";
import type { Survey } from "./survey/survey.ts";
import type { Platform } from "./survey/targets.ts";

export interface Usage {
  /** Whether the app imports one of these from this package, Hono or zod, or has it as a property, a key or a whole string. */
  names(...names: string[]): boolean;
  /** Like `names`, for a member that Hono has too: a call of it does not count. */
  declares(name: string): boolean;
  /** Whether a template or one of the app's modules has such text. */
  writes(sign: RegExp): boolean;
  /** Whether a compiled template calls this tag, which the registry gives it. */
  hasTag(name: string): boolean;
  hasFilter(name: string): boolean;
  /** Whether a compiled template has this string: a variable, a component, an operator. */
  quotes(text: string): boolean;
  /** Whether a compiled template imports this from the runtime. */
  calls(name: string): boolean;
  readonly hasCatalogues: boolean;
  /** Whether it serves anything but scripts and styles. */
  readonly hasOtherAssets: boolean;
  readonly escapesByContext: boolean;
}

/** What every import of the package's main code is renamed to. */
const OURS = "hono-components:main";
const NAMED_IMPORT = /(?:import|export)(?:\{([^}]*)\}from)?"[^"]+"/g;
/** A string may be used as a key, and JSON inside a string has its quotes escaped. */
const QUOTED = /(?<=["'`])[\w-]+(?=\\*["'`])/g;
/** htmx's own elements, which a package may write too. */
const HTMX_ELEMENT = /(?<=<)hx-\w+/g;
/** A template can read a member, call it, and give it keyword arguments. */
const IN_TEMPLATE = /(?<=\.)\w+|\b\w+(?=\s*[(=])/g;
const NOT_CODE = "css html txt sql md svg png jpg jpeg webp gif ico woff woff2 wasm bin node".split(" ");

const matches = (text: string, ...signs: RegExp[]): string[] => signs.flatMap((sign) => text.match(sign) ?? []);

/** Our other entry points, such as extensions, are read as if they were the app's. */
function apartFromMain(): Plugin {
  const main = reachedFrom(join(MODULES, "index.js"));
  return {
    name: "apart-from-main",
    setup: (plugin) =>
      plugin.onResolve({ filter: /^(?:hono-components(?:\/|$)|\.)/ }, ({ path, importer }) => {
        // An app with a public gallery keeps everything, and any other gets one that does nothing.
        if (path === "hono-components/gallery") return { path, external: true };
        const isInside = path.startsWith(".") && importer.startsWith(MODULES + sep);
        const file = isInside ? resolve(dirname(importer), path) : entryPointOf(path);
        return file === undefined ? undefined : main.has(file) ? { path: OURS, external: true } : { path: file };
      }),
  };
}

/** Gives nothing if some of the code cannot be read, or takes the package as a whole, as `import * as` does. */
async function namesInCode(files: readonly string[], platform: Platform): Promise<string[] | undefined> {
  const result = await (await loadEsbuild())
    .build({
      entryPoints: files.map((file, index) => ({ in: file, out: String(index) })),
      bundle: true,
      splitting: true,
      minify: true,
      legalComments: "none",
      platform: "node",
      format: "esm",
      conditions: [...platform.conditions, "module"],
      // These know nothing of this package, and would only bring names.
      external: ["hono", "zod", "@hono/node-server", ...platform.modules],
      loader: Object.fromEntries(NOT_CODE.map((ending) => [`.${ending}`, "empty"])),
      // Renaming every property has esbuild list them.
      mangleProps: /^/,
      mangleQuoted: true,
      mangleCache: {},
      plugins: [apartFromMain()],
      outdir: "unwritten",
      write: false,
      metafile: true,
      logLevel: "silent",
    })
    // Another plugin may know what esbuild does not. If none does, bundling reports it.
    .catch(() => undefined);
  const code = result?.outputFiles.map(({ text }) => text).join("\n") ?? "";
  if (!result || code.replace(NAMED_IMPORT, "").includes(OURS)) return undefined;
  const data = Object.keys(result.metafile.inputs).flatMap((name) => /^.*\.json(?= with |$)/.exec(name) ?? []);
  return [
    ...Object.keys(result.mangleCache),
    ...Array.from(code.matchAll(NAMED_IMPORT), ([, list = ""]) => list.match(/\w+/g) ?? []).flat(),
    ...[code, ...data.map((file) => readFileSync(file, "utf8"))].flatMap((text) => matches(text, QUOTED, HTMX_ELEMENT)),
  ];
}

/**
 * Gives nothing for an app that could use anything. `seesEntries` says that the survey was given every module from which
 * the bundler starts. `assets` include those of earlier builds.
 */
export async function usageOf(
  survey: Survey,
  platform: Platform,
  seesEntries: boolean,
  assets: Assets,
): Promise<Usage | undefined> {
  const mentions = (sign: RegExp): boolean => [...survey.code.values()].some((code) => sign.test(code));
  // The last two parse and link templates as the app runs.
  if ((survey.makesTemplates && !platform.isIsolate) || mentions(/\b(?:checkTemplates|componentGraph)\b/))
    return undefined;
  const isHidden = !seesEntries || mentions(/import\.meta\.glob/);
  const inCode = isHidden ? undefined : await namesInCode(survey.roots, platform);
  const inTemplates = survey.texts.flatMap((text) => matches(text, IN_TEMPLATE, QUOTED, HTMX_ELEMENT));
  const known = new Set([...(inCode ?? []), ...inTemplates, ...survey.members]);

  const programs = Object.values(survey.templates).flatMap(({ variants }) =>
    Object.values(variants).map(({ define }) => define),
  );
  const has = (code: string): boolean => programs.some(({ define }) => define.includes(code));
  return {
    names: (...names) => !inCode || names.some((name) => known.has(name)),
    declares: (name) =>
      !inCode || survey.members.includes(name) || mentions(new RegExp(`\\b${name}\\b(?<!\\.${name}(?=\\())`)),
    writes: (sign) => mentions(sign) || survey.texts.some((text) => sign.test(text)),
    hasTag: (name) => has(`.tags.get("${name}")`),
    // A template's key says whether one of the app's filters hides one of ours.
    hasFilter: (name) => has(`.filter("${name}")`) || survey.filters.includes(name),
    quotes: (text) => has(JSON.stringify(text)),
    calls: (name) => programs.some(({ imports }) => imports.includes(name)),
    hasCatalogues: Object.keys(survey.files.catalogues).length > 0,
    hasOtherAssets: [...assets.keys()].some((url) => !/\.(?:js|css)$/.test(url)),
    escapesByContext: survey.escapesByContext,
  };
}
