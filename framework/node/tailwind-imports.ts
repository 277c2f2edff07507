// Loads Tailwind itself, and what a stylesheet asks it for with @import, @plugin and @config.

import { createRequire } from "node:module";
import { dirname, join, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { ResolveResult } from "esbuild";
import { errors } from "../errors/assets.ts";
import { loadEsbuild } from "./bundle-esbuild.ts";
import type { Glob } from "./tailwind-scan.ts";
import { readText, stamp } from "./text.ts";

const RELATIVE_URL = /(?<![\w-])url\(\s*(["']?)(?![a-z][a-z\d+.-]*:|[/#"'\s)]|var\()/gi;

// What we use of Tailwind's API. Its own types would make the package needed by everyone who checks ours.
interface Loaders {
  loadStylesheet(id: string, from: string): Promise<{ path: string; base: string; content: string }>;
  loadModule(id: string, from: string): Promise<{ path: string; base: string; module: unknown }>;
}

export interface Compiler {
  readonly root: Glob | "none" | null;
  readonly sources: readonly Glob[];
  readonly features: number;
  build(candidates: string[]): string;
}

export interface Installed {
  compile(css: string, options: Loaders & { base: string }): Promise<Compiler>;
  /** The node_modules that holds it. */
  readonly modules: string;
}

/** The app's own Tailwind. No bundler follows this, so an app without it still bundles. */
export function loadTailwind(folder: string): Installed {
  for (const from of [join(folder, "index.js"), resolve("index.js"), import.meta.url]) {
    const require = createRequire(from);
    let manifest: string;
    try {
      manifest = require.resolve("tailwindcss/package.json");
    } catch {
      continue;
    }
    const { version } = require(manifest) as { version: string };
    if (Number.parseInt(version, 10) < 4) throw errors.tailwind_not_installed(version);
    return { compile: (require("tailwindcss") as Installed).compile, modules: dirname(dirname(manifest)) };
  }
  throw errors.tailwind_not_installed(undefined);
}

async function find(id: string, resolveDir: string, isStyle: boolean, { modules }: Installed): Promise<string> {
  let found: ResolveResult | undefined;
  const kind = isStyle ? "import-rule" : "import-statement";
  await (await loadEsbuild()).build({
    stdin: { contents: "" },
    bundle: true,
    write: false,
    logLevel: "silent",
    nodePaths: [resolve("node_modules"), modules],
    ...(isStyle ? { conditions: ["style"], mainFields: ["style", "main"] } : { platform: "node" }),
    plugins: [
      {
        name: "find",
        setup: (build) =>
          build.onStart(async () => {
            found = await build.resolve(id, { kind, resolveDir });
          }),
      },
    ],
  });
  if (!found?.path) throw new Error(`Could not find "${id}" from ${resolveDir}`);
  return found.path;
}

/** `root` is the folder of the stylesheet that all the others are joined into. */
export function loadersFor(root: string, installed: Installed, onInput: (file: string) => void): Loaders {
  return {
    async loadStylesheet(id, from) {
      const path = await find(id, from, true, installed);
      onInput(path);
      const way = relative(root, dirname(path)).replaceAll("\\", "/");
      const rebase = (line: string): string =>
        way && !/^\s*@import\b/.test(line) ? line.replace(RELATIVE_URL, (start) => `${start}${encodeURI(way)}/`) : line;
      return { path, base: dirname(path), content: (readText(path) ?? "").replace(/[^;]+/g, rebase) };
    },
    async loadModule(id, from) {
      const path = await find(id, from, false, installed);
      onInput(path);
      const loaded = await import(/* @vite-ignore */ `${pathToFileURL(path)}?${encodeURIComponent(stamp(path))}`);
      return { path, base: dirname(path), module: loaded.default ?? loaded };
    },
  };
}
