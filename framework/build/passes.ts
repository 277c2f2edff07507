// Discovery imports the app's modules late, and esbuild wraps all that a late module imports in functions, which doubles
// the time to start. So the app is bundled first, and then joined with Hono, zod and this package.
import { isBuiltin } from "node:module";
import { dirname } from "node:path";
import type { BuildOptions, Message, OutputFile, PluginBuild } from "esbuild";
import { describeMessage, displayPath, loadEsbuild } from "../node/bundle-esbuild.ts";
import { type Build, leadsToApp } from "./build.ts";
import { bundleWith } from "./esbuild-plugin.ts";
import { errors } from "./survey/errors.ts";
import type { Platform } from "./survey/targets.ts";
import { hasNamespace, keepZodSetUp, withNamespaceImports } from "./zod-imports.ts";

export interface Job {
  readonly build: Build;
  readonly platform: Platform;
  readonly entry: string;
  readonly outfile: string;
  readonly external: readonly string[];
}

const REQUIRE = 'import{createRequire as $hcRequire}from"node:module";const require=$hcRequire(import.meta.url);';

/** Names Node's modules as every platform knows them. Where there is no `require`, CommonJS gets them by an import. */
function linkBuiltins(plugin: PluginBuild, { isIsolate }: Platform): void {
  plugin.onResolve({ filter: /^(?:node:)?[a-z_]\w*(?:\/\w+)?$/ }, ({ path, kind }) => {
    if (!path.startsWith("node:") && !isBuiltin(path)) return undefined;
    const name = path.replace(/^(?:node:)?/, "node:");
    return isIsolate && kind === "require-call"
      ? { path: name, namespace: "required" }
      : { path: name, external: true, sideEffects: false };
  });
  plugin.onLoad({ filter: /^/, namespace: "required" }, ({ path }) => ({
    contents: `import builtin from "${path}"; module.exports = builtin;`,
  }));
}

async function pass(
  { build, platform, outfile, external }: Job,
  options: BuildOptions,
  own: (plugin: PluginBuild) => void,
) {
  const setup = (plugin: PluginBuild): void => {
    own(plugin);
    bundleWith(plugin, () => build);
    linkBuiltins(plugin, platform);
  };
  const describe = (message: Message): string => describeMessage(message, process.cwd());
  const { outputFiles, metafile, warnings } = await (await loadEsbuild())
    .build({
      outfile,
      bundle: true,
      format: "esm",
      target: "es2023",
      platform: platform.isIsolate ? "neutral" : "node",
      mainFields: platform.isIsolate ? ["browser", "module", "main"] : ["module", "main"],
      conditions: [...platform.conditions, "module"],
      external: [...platform.modules, ...external],
      define: { "process.env.NODE_ENV": '"production"' },
      logLevel: "silent",
      plugins: [{ name: "hono-components", setup }],
      ...options,
      metafile: true,
      write: false,
    })
    .catch((error: { errors?: Message[] }) => {
      throw error.errors ? errors.build_failed(error.errors.map(describe)) : error;
    });
  for (const warning of warnings) console.warn(`warning: ${describe(warning)}`);
  if (displayPath(outfile) in metafile.inputs) throw errors.in_the_way(displayPath(outfile));
  return outputFiles;
}

export async function bundleInTwoPasses(job: Job): Promise<OutputFile[]> {
  const { build, platform, entry, outfile } = job;
  /** The files that are left for the second pass, by names that are the same on every machine. */
  const later = new Map<string, { path: string; sideEffects: boolean }>();
  const zod = new Set<string>();
  const app = await pass(
    job,
    { entryPoints: [entry], sourcemap: "inline", loader: { ".html": "text", ".sql": "text" } },
    (plugin) =>
      plugin.onResolve({ filter: /^(?:hono|zod|\.)/ }, async ({ path, importer, kind, resolveDir, pluginData }) => {
        const ours = build.resolve(path, importer);
        const isPeer = /^(?:hono|zod)(?:\/|$)/.test(path) && kind !== "require-call" && pluginData !== later;
        const found = isPeer ? await plugin.resolve(path, { kind, resolveDir, pluginData: later }) : undefined;
        const file = ours && !leadsToApp(ours) ? ours : !found?.external && found?.path;
        if (!file) return undefined;
        const name = `later:${displayPath(file)}`;
        if (hasNamespace(path)) zod.add(name);
        later.set(name, { path: file, sideEffects: zod.has(name) || (found?.sideEffects ?? false) });
        // Without this, all that the index exports would reach the second pass, and be wrapped if it imports late.
        return { path: name, external: true, sideEffects: found?.sideEffects ?? false };
      }),
  );
  const stdin = {
    contents: withNamespaceImports(app.find(({ path }) => path === outfile)?.text ?? "", zod),
    resolveDir: dirname(outfile),
    sourcefile: "<app>",
  };
  const banner = { js: platform.isIsolate ? "" : REQUIRE };
  const joined = await pass(job, { stdin, banner, minify: true, sourcemap: true }, (plugin) => {
    plugin.onResolve({ filter: /^later:/ }, ({ path }) => later.get(path));
    keepZodSetUp(plugin);
  });
  return [...app.filter(({ path }) => path !== outfile), ...joined];
}
