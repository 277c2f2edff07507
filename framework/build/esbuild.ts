import { dirname, resolve } from "node:path";
import type { Plugin } from "esbuild";
import { messageOf } from "../errors/error.ts";
import { Build } from "./build.ts";
import { bundleWith } from "./esbuild-plugin.ts";
import type { PluginOptions } from "./options.ts";
import { writeOutput } from "./output.ts";
import { platformOf } from "./survey/targets.ts";

/**
 * Does what `hono-components build` does, inside your own call of esbuild.
 *
 * @example
 * await build({ entryPoints: ["server.ts"], bundle: true, format: "esm", outdir: "dist", plugins: [components()] });
 */
export default function components(options: PluginOptions = {}): Plugin {
  return {
    name: "hono-components",
    setup(plugin) {
      const given = plugin.initialOptions;
      const { absWorkingDir: root = process.cwd(), entryPoints = [], outdir, outfile } = given;
      const entries = options.entry
        ? [options.entry]
        : Object.values(entryPoints).map((one) => (typeof one === "string" ? one : one.in));
      given.external = [...(given.external ?? []), "node:*", ...platformOf(options.target).modules];
      given.define = { "process.env.NODE_ENV": '"production"', ...given.define };
      let build: Build | undefined;
      plugin.onStart(async () => {
        build = undefined;
        try {
          build = await Build.start(root, entries, options);
          return undefined;
        } catch (error) {
          return { errors: [{ text: messageOf(error), detail: error }] };
        }
      });
      bundleWith(plugin, () => build);
      plugin.onEnd(({ errors }) => {
        const out = outdir ?? (outfile && dirname(outfile));
        if (build && errors.length === 0 && out && given.write !== false) writeOutput(resolve(root, out), build.assets);
      });
    },
  };
}
