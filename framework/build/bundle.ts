// The build as the command runs it.
import { existsSync } from "node:fs";
import { basename, extname, join, resolve } from "node:path";
import type { Body } from "../assets/store.ts";
import { Build } from "./build.ts";
import type { PluginOptions } from "./options.ts";
import { writeOutput } from "./output.ts";
import { bundleInTwoPasses } from "./passes.ts";
import { platformOf } from "./survey/targets.ts";

export interface BundleOptions extends PluginOptions {
  readonly out: string;
  readonly external?: readonly string[];
}

/** Gives the server's file, its size, and the number of assets. */
export async function bundle(
  entry: string,
  options: BundleOptions,
): Promise<{ file: string; size: number; assets: number }> {
  const { target, external = [] } = options;
  const [out, name] = [resolve(options.out), `${basename(entry, extname(entry))}.js`];
  const outfile = join(out, name);
  const build = await Build.start(process.cwd(), [entry], options);
  const outputs = await bundleInTwoPasses({
    build,
    platform: platformOf(target),
    entry: resolve(entry),
    outfile,
    external,
  });

  const files = new Map<string, Body>(outputs.map(({ path, contents }) => [basename(path), contents]));
  if (!existsSync(join(out, "package.json"))) files.set("package.json", '{ "type": "module" }\n');
  // The server comes last, so that all else is in place for a watcher that restarts it.
  const server = files.get(name) as Body;
  files.delete(name);
  writeOutput(out, build.assets, files.set(name, server));
  return { file: outfile, size: server.length, assets: build.assets.size };
}
