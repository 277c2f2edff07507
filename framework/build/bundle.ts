// The build as the command runs it.
import { existsSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, extname, join, resolve } from "node:path";
import type { Message, PluginBuild } from "esbuild";
import type { Body } from "../assets/store.ts";
import { describeMessage, displayPath, loadEsbuild } from "../node/bundle-esbuild.ts";
import { Build } from "./build.ts";
import { bundleWith } from "./esbuild-plugin.ts";
import type { PluginOptions } from "./options.ts";
import { writeOutput } from "./output.ts";
import { errors } from "./survey/errors.ts";
import { type Platform, platformOf } from "./survey/targets.ts";

export interface BundleOptions extends PluginOptions {
  readonly out: string;
  readonly external?: readonly string[];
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
    contents: `import module$ from "${path}"; module.exports = module$;`,
  }));
}

export async function bundle(
  entry: string,
  options: BundleOptions,
): Promise<{ file: string; size: number; assets: number }> {
  const platform = platformOf(options.target);
  const [root, out] = [process.cwd(), resolve(options.out)];
  const file = join(out, `${basename(entry, extname(entry))}.js`);
  const build = await Build.start(root, [entry], options);
  const setup = (plugin: PluginBuild): void => {
    bundleWith(plugin, () => build);
    linkBuiltins(plugin, platform);
  };
  const { outputFiles, metafile, warnings } = await (await loadEsbuild())
    .build({
      entryPoints: [resolve(entry)],
      outfile: file,
      bundle: true,
      format: "esm",
      target: "es2023",
      platform: platform.isIsolate ? "neutral" : "node",
      mainFields: platform.isIsolate ? ["browser", "module", "main"] : ["module", "main"],
      conditions: [...platform.conditions, "module"],
      external: [...platform.modules, ...(options.external ?? [])],
      define: { "process.env.NODE_ENV": '"production"' },
      banner: { js: platform.isIsolate ? "" : REQUIRE },
      loader: { ".html": "text", ".sql": "text" },
      minify: true,
      sourcemap: true,
      metafile: true,
      write: false,
      logLevel: "silent",
      plugins: [{ name: "hono-components", setup }],
    })
    .catch((error: { errors?: Message[] }) => {
      throw error.errors ? errors.build_failed(error.errors.map((message) => describeMessage(message, root))) : error;
    });
  for (const warning of warnings) console.warn(`warning: ${describeMessage(warning, root)}`);
  if (Object.keys(metafile.inputs).some((input) => resolve(input) === file)) throw errors.in_the_way(displayPath(file));

  // The server comes last, so that all else is in place for a watcher that restarts it.
  const files = new Map<string, Body>(
    existsSync(join(out, "package.json")) ? [] : [["package.json", '{ "type": "module" }\n']],
  );
  const server = outputFiles.filter(({ path }) => path === file);
  for (const { path, contents } of new Set([...outputFiles.filter(({ path }) => path !== file), ...server]))
    files.set(basename(path), contents);
  writeOutput(out, build.assets, files);
  return { file, size: server[0]?.contents.length ?? 0, assets: build.assets.size };
}
