// The app's own modules, and those of the packages that are built on ours. They are read here, and not run.
import { readFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { loadEsbuild } from "../../node/bundle-esbuild.ts";
import { readText } from "../../node/text.ts";

export const SCRIPT = /\.[cm]?[jt]sx?$/;

const INSTALLED = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

/** This package's dist/. Its bundled code is one folder down, wherever the source of that code is. */
export const DIST: string = dirname(dirname(fileURLToPath(import.meta.url)));

const libraries = new Map<string, boolean>();

export function isAppCode(file: string): boolean {
  if (file.startsWith(DIST + sep) || !SCRIPT.test(file)) return false;
  const [folder] = INSTALLED.exec(file) ?? [];
  if (folder === undefined) return true;
  if (!libraries.has(folder))
    libraries.set(folder, /"hono-components"\s*:/.test(readText(join(folder, "package.json")) ?? ""));
  return libraries.get(folder) === true || readFileSync(file, "utf8").includes("hono-components");
}

/** The text of the app's code that these files lead to, by file, each after what it imports. */
export async function readAppCode(files: readonly string[]): Promise<Map<string, string>> {
  const asked = Symbol();
  const { metafile } = await (await loadEsbuild()).build({
    entryPoints: files.map((file, index) => ({ in: file, out: String(index) })),
    bundle: true,
    splitting: true,
    platform: "node",
    format: "esm",
    outdir: "unwritten",
    write: false,
    metafile: true,
    logLevel: "silent",
    plugins: [
      {
        name: "app-code",
        setup(build) {
          // What cannot be found may be the platform's or another plugin's. If not, bundling reports it.
          build.onResolve({ filter: /^/ }, async ({ path, kind, resolveDir, pluginData }) => {
            if (pluginData === asked || kind === "entry-point") return undefined;
            const found = await build.resolve(path, { kind, resolveDir, pluginData: asked });
            return found.path && !found.external && isAppCode(found.path) ? { path: found.path } : { external: true };
          });
        },
      },
    ],
  });
  const reached = Object.keys(metafile.inputs).map((name) => resolve(name));
  return new Map(reached.flatMap((file) => (SCRIPT.test(file) ? [[file, readText(file) ?? ""] as const] : [])));
}
