import { resolve } from "node:path";
import type { Plugin, UserConfig } from "vite";
import { loadEsbuild } from "../node/bundle-esbuild.ts";
import { Build } from "./build.ts";
import type { PluginOptions } from "./options.ts";
import { writeOutput } from "./output.ts";
import { platformOf } from "./survey/targets.ts";
import { devPlugin } from "./vite-dev.ts";

/**
 * Builds as `hono-components build` does, and serves components under @hono/vite-dev-server.
 *
 * @example
 * export default defineConfig({ plugins: [components({ entry: "src/index.ts" }), devServer({ entry: "src/index.ts" })] });
 */
export default function components(options: PluginOptions = {}): Plugin[] {
  const { conditions, modules, isIsolate } = platformOf(options.target);
  const forServer: Partial<Plugin> = {
    apply: "build",
    applyToEnvironment: ({ config }) => config.consumer === "server",
  };
  let build: Build;

  const bundling: Plugin = {
    ...forServer,
    name: "hono-components:build",
    enforce: "pre",
    config(given): UserConfig {
      const isUnset = !given.build?.ssr && !given.build?.rollupOptions?.input && !given.build?.lib;
      return {
        ...(isUnset && options.entry && { build: { ssr: options.entry } }),
        ssr: {
          noExternal: given.ssr?.noExternal === undefined ? true : ["hono-components"],
          ...(conditions.length > 0 && {
            resolve: { conditions: [...conditions, "module", isIsolate ? "browser" : "node"] },
          }),
        },
      };
    },
    configEnvironment: (name, { consumer = name === "client" ? "client" : "server" }) =>
      consumer === "server" ? { define: { "process.env.NODE_ENV": '"production"' } } : undefined,
    async buildStart({ input }) {
      const entries = options.entry ? [options.entry] : Object.values(input);
      build = await Build.start(this.environment.config.root, entries, options);
      if (this.meta.watchMode) for (const file of build.inputs) this.addWatchFile(file);
    },
    resolveId(specifier, importer) {
      const isBuiltIn = (name: string): boolean =>
        name.endsWith("*") ? specifier.startsWith(name.slice(0, -1)) : specifier === name;
      if (modules.some(isBuiltIn)) return { id: specifier, external: true };
      const id = build.resolve(specifier, importer && resolve(importer));
      return id && { id, moduleSideEffects: false };
    },
    load: (id) => build.load(resolve(id)) ?? build.rewritten(resolve(id)),
    writeBundle({ dir }) {
      if (dir) writeOutput(resolve(this.environment.config.root, dir), build.assets);
    },
  };

  // After Vite's own plugins, which have made JavaScript of the module.
  const changing: Plugin = {
    ...forServer,
    name: "hono-components:modules",
    async transform(code, id) {
      const changes = id.startsWith("\0") ? undefined : build.changesTo(resolve(id), () => code);
      const options = { ...changes, sourcefile: id, sourcemap: true, supported: { decorators: false } };
      return changes && (await loadEsbuild()).transform(code, options);
    },
  };
  return [devPlugin(), bundling, changing];
}
