// What the command and both plugins share. A build bundles this package from its one-file modules, so that what an app
// does not use falls away, and swaps those that need the disk or the compiler for stand-ins that answer from tables.

import { dirname, join, relative, resolve, sep } from "node:path";
import type { TransformOptions } from "esbuild";
import { browserFileOf } from "../assets/own-scripts.ts";
import { CACHE_PATH } from "../assets/store.ts";
import { isFile, realPath } from "../node/text.ts";
import { askSurvey } from "./ask-survey.ts";
import { cutFile, leaveOutUnused, unusedScripts, withoutUnusedBodies } from "./leaving-out.ts";
import { entryPointOf, MODULES } from "./modules.ts";
import type { PluginOptions } from "./options.ts";
import { readAssets } from "./output.ts";
import { shakeable } from "./shaking.ts";
import { isAppCode } from "./survey/app-code.ts";
import type { Assets } from "./survey/assets.ts";
import { pack } from "./survey/notes.ts";
import type { Survey } from "./survey/survey.ts";
import { platformOf } from "./survey/targets.ts";
import { importersSource, tablesSource } from "./tables-source.ts";
import { type Usage, usageOf } from "./usage.ts";

const standIn = (name: string): string => join(MODULES, "build/stand-ins", name);
export const TABLES = standIn("tables.js");
const APP_MODULES = standIn("app-modules.js");
/** For the code that the build writes into other modules. */
const OWN_IMPORT = /^hono-components\/stand-ins\/([\w-]+)$/;

const STAND_INS = new Map(
  Object.entries({
    "compiler/index.js": "compiler.js",
    "node/index.js": "disk.js",
    "discovery/discover.js": "discovery.js",
    "dev/hot-reload.js": "dev.js",
    "server/dev-error.js": "dev.js",
    "server/dev-error-assets.js": "dev.js",
  }).map(([module, name]) => [join(MODULES, module), standIn(name)]),
);

/** Whether a module of ours imports the app's, directly or not. */
export const leadsToApp = (file: string): boolean =>
  [join(MODULES, "index.js"), standIn("discovery.js"), APP_MODULES].includes(file);

export class Build {
  /** The new assets and the kept ones, by the paths of their URLs. */
  readonly assets: Assets;
  readonly #root: string;
  readonly #survey: Survey;
  /** None where nothing may be left out. */
  readonly #usage: Usage | undefined;
  readonly #written: Map<string, string>;

  static async start(folder: string, entries: readonly string[], options: PluginOptions): Promise<Build> {
    const { target, config, keep = [], whole } = options;
    const platform = platformOf(target);
    const { isIsolate = false } = platform;
    const root = realPath(folder);
    const earlier = new Map([keep].flat().flatMap((out) => [...readAssets(resolve(root, out))]));
    const files = entries.map((entry) => realPath(resolve(root, entry))).filter(isFile);
    const survey = await askSurvey(root, { entries: files, target, config });
    const seesEntries = files.length > 0 && files.length === entries.length;
    const usage =
      whole || survey.hasGallery
        ? undefined
        : await usageOf(survey, platform, seesEntries, new Map([...earlier, ...survey.assets]));
    return new Build(root, survey, earlier, isIsolate, usage);
  }

  private constructor(root: string, survey: Survey, earlier: Assets, isIsolate: boolean, usage: Usage | undefined) {
    this.#usage = usage;
    this.#root = root;
    this.#survey = survey;
    this.assets = new Map([...earlier, ...survey.assets]);
    const pathOf = (url: string): string => url.slice(url.indexOf(CACHE_PATH) + CACHE_PATH.length);
    const unused = usage ? unusedScripts(usage) : [];
    // A page from an earlier release may ask for a script that this one has no use for.
    const isLost = (url: string): boolean =>
      earlier.has(url) && unused.includes(browserFileOf(pathOf(url).replace(/\..*/, "")) ?? "");
    const kept = [...this.assets]
      .filter(([url]) => !survey.assets.has(url) || survey.unlisted.includes(url) || isLost(url))
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([url, body]) => [pathOf(url), pack(body)]);
    const extras = {
      kept: Object.fromEntries(kept),
      sharesWork: !isIsolate,
      unusedScripts: unused,
      builtIn: [...survey.code.values()].some((code) => code.includes(root + sep)) ? root : undefined,
      hasCompiler: survey.makesTemplates && !isIsolate,
    };
    this.#written = (usage ? leaveOutUnused(usage) : new Map<string, string>())
      .set(TABLES, tablesSource(survey, extras))
      .set(APP_MODULES, importersSource(survey, root, APP_MODULES));
  }

  /** The files that a watching bundler must build again for, beside the modules. */
  get inputs(): string[] {
    return this.#survey.paths.map((name) => resolve(this.#root, name));
  }

  /** The file for an import of this package, or for one inside it. None of those files has a side effect. */
  resolve(specifier: string, importer = ""): string | undefined {
    if (OWN_IMPORT.test(specifier)) return standIn(specifier.replace(OWN_IMPORT, "$1.js"));
    if (!specifier.startsWith(".")) return entryPointOf(specifier, this.#survey.hasGallery);
    if (!importer.startsWith(MODULES + sep)) return undefined;
    const file = resolve(dirname(importer), specifier);
    if (!file.startsWith(MODULES + sep)) return undefined;
    if (this.#written.has(cutFile(importer, file))) return cutFile(importer, file);
    return importer === TABLES ? file : (STAND_INS.get(file) ?? file);
  }

  /** The text of a module of ours. */
  load(file: string): string | undefined {
    if (!file.startsWith(MODULES + sep)) return undefined;
    return this.#written.get(file) ?? withoutUnusedBodies(shakeable(file, this.#usage), file, this.#usage);
  }

  /** The text of a module of the app's, where that differs from its file's. */
  rewritten(file: string): string | undefined {
    return this.#survey.rewritten?.get(file);
  }

  /** How esbuild must change a module of the app's, for it to mean in a bundle what it meant as a file. */
  changesTo(
    file: string,
    code: () => string,
  ): (Pick<TransformOptions, "keepNames" | "define"> & { banner: string }) | undefined {
    const text = isAppCode(file) ? code() : "";
    // A module that compares its URL with the program's asks whether it is the program.
    const hasMeta = /\bimport\.meta\.(?:url|dirname|filename)\b/.test(text) && !text.includes("argv[1]");
    // Components and extensions are named after their classes.
    if (!hasMeta) return /\bclass\b/.test(text) ? { keepNames: true, banner: "" } : undefined;
    const name = JSON.stringify(relative(this.#root, file).replaceAll(sep, "/"));
    return {
      keepNames: true,
      banner: `import { metaOf as $hcMetaOf } from "hono-components/stand-ins/root"; const $hcMeta = $hcMetaOf(${name});`,
      define: Object.fromEntries(["url", "dirname", "filename"].map((key) => [`import.meta.${key}`, `$hcMeta.${key}`])),
    };
  }
}
