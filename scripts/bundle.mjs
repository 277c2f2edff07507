// Joins dist/modules/ into a few files that share their code, since Node spends most of an import on finding files.
// Shared code lands one folder below dist/, as in the source, so a URL such as "../client/" holds for both.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { root } from "./commands.mjs";

const MODULES = join(root, "dist/modules");
const INDEX = join(MODULES, "index.js");

/** Modules that are loaded by their paths, and so must be files of their own. */
const STARTED_BY_PATH = ["cli/program.js", "cli/survey-process.js"];
/** The same, but these run before the package does, or in another thread, and must not load it. */
const STARTED_APART = ["cli/bin.js", "cli/dev-preload.js", "cli/dev-report.js", "build/hooks.js"];

function importedLate() {
  const names = readdirSync(MODULES, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".js"));
  return names.flatMap((name) =>
    Array.from(readFileSync(join(MODULES, name), "utf8").matchAll(/\bimport\("(\.[^"]+)"\)/g), ([, path = ""]) =>
      join(MODULES, dirname(name), path),
    ),
  );
}

/** @param {string[]} exported The files that package.json exports. */
export async function bundle(exported) {
  const entries = [...exported.map((file) => relative("dist", file)), ...STARTED_BY_PATH].map((name) =>
    join(MODULES, name),
  );
  // esbuild makes a file for each set of entries that share code. With these all sharing the whole index, that is one.
  const sharing = new Set([...entries, ...importedLate()].filter((file) => file !== INDEX));
  /** @type {import("esbuild").Plugin["setup"]} */
  const setup = (plugin) =>
    plugin.onLoad({ filter: /\.js$/ }, ({ path }) =>
      sharing.has(path) ? { contents: `import ${JSON.stringify(INDEX)};${readFileSync(path, "utf8")}` } : undefined,
    );
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [...entries.filter(existsSync), ...STARTED_APART.map((name) => join(MODULES, name))],
    outbase: MODULES,
    outdir: "dist",
    chunkNames: "shared/[name]-[hash]",
    bundle: true,
    splitting: true,
    packages: "external",
    platform: "node",
    format: "esm",
    plugins: [{ name: "sharing", setup }],
    write: false,
  });
  for (const { path, text } of outputFiles) {
    // esbuild calls a class that refers to itself "_Slot", and users would see that name.
    const names = Array.from(text.matchAll(/^var (\w+) = class _\1\b/gm), ([, name = ""]) => name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(
      path,
      names.reduce((code, name) => code.replace(new RegExp(`\\b_${name}\\b`, "g"), name), text),
    );
  }
}
