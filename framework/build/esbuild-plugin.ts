import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import type { OnLoadResult, PluginBuild } from "esbuild";
import { type Build, TABLES } from "./build.ts";
import { SCRIPT } from "./survey/app-code.ts";

/** Has esbuild bundle with the build that `current` gives. There is none after a failed survey. */
export function bundleWith(plugin: PluginBuild, current: () => Build | undefined): void {
  plugin.onResolve({ filter: /^(?:hono-components|\.)/ }, ({ path, importer }) => {
    const file = current()?.resolve(path, importer);
    return file === undefined ? undefined : { path: file, sideEffects: false };
  });
  plugin.onLoad(
    { filter: SCRIPT, namespace: "file" },
    async ({ path, suffix, with: { type } }): Promise<OnLoadResult | undefined> => {
      const build = current();
      if (!build || suffix || type) return undefined;
      const contents = build.load(path);
      // The tables are where the app's other files end up.
      const inputs = path === TABLES ? build.inputs : [];
      if (contents !== undefined) return { contents, watchFiles: inputs, watchDirs: inputs };
      const changes = build.changesTo(path, () => readFileSync(path, "utf8"));
      const text = build.rewritten(path);
      const rewritten: OnLoadResult | undefined = text === undefined ? text : { contents: text, loader: "default" };
      if (!changes) return rewritten;
      const { tsconfig, tsconfigRaw, jsx, jsxImportSource, jsxFactory, jsxFragment, loader } = plugin.initialOptions;
      // A build of the one file, since a transform would not look for its tsconfig.json.
      const { outputFiles } = await plugin.esbuild.build({
        ...{ tsconfig, tsconfigRaw, jsx, jsxImportSource, jsxFactory, jsxFragment, loader },
        ...changes,
        banner: { js: changes.banner },
        entryPoints: [path],
        plugins: [{ name: "rewritten", setup: (inner) => inner.onLoad({ filter: /^/ }, () => rewritten) }],
        absWorkingDir: plugin.initialOptions.absWorkingDir,
        outfile: `${path}.js`,
        // Decorators are lowered here, since a class must have its name before they run.
        supported: { decorators: false },
        sourcemap: "inline",
        platform: "node",
        logLevel: "silent",
        write: false,
      });
      return { contents: outputFiles[0]?.text, loader: "js", resolveDir: dirname(path) };
    },
  );
}
