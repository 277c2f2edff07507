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

/**
 * An import of one of these reads all its members, and some of those load much more of Node. `require` reads none.
 * node:crypto is slow to load either way, so it waits for the first call. We use only its functions.
 * @type {import("esbuild").Plugin}
 */
const requiredBuiltins = {
  name: "required-builtins",
  setup(plugin) {
    plugin.onResolve({ filter: /^node:(?:buffer|crypto|fs|util)$/ }, ({ path }) => ({ path, namespace: "required" }));
    plugin.onLoad({ filter: /^/, namespace: "required" }, async ({ path }) => {
      const names = Object.keys(await import(path)).filter((name) => name !== "default");
      const lines = [
        'import { createRequire } from "node:module";',
        `let loaded; const builtin = () => (loaded ??= createRequire(process.execPath)("${path}"));`,
        `const member = (name) => ${path === "node:crypto" ? "(...args) => builtin()[name](...args)" : "builtin()[name]"};`,
        ...names.map((name) => `export const ${name} = /* @__PURE__ */ member("${name}");`),
      ];
      return { contents: lines.join("\n") };
    });
  },
};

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
  /** @type {(entryPoints: string[], options: import("esbuild").BuildOptions) => Promise<import("esbuild").OutputFile[]>} */
  const filesOf = async (entryPoints, options) => {
    const { outputFiles } = await build({
      absWorkingDir: root,
      entryPoints,
      outbase: MODULES,
      outdir: "dist",
      chunkNames: "shared/[name]-[hash]",
      bundle: true,
      packages: "external",
      platform: "node",
      format: "esm",
      ...options,
      write: false,
    });
    return outputFiles;
  };
  const outputFiles = [
    ...(await filesOf(entries.filter(existsSync), {
      splitting: true,
      plugins: [{ name: "sharing", setup }, requiredBuiltins],
    })),
    // With copies of the little that they share, which would otherwise cut the package into more files.
    ...(await filesOf(
      STARTED_APART.map((name) => join(MODULES, name)),
      { external: ["./program.js"] },
    )),
  ];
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
