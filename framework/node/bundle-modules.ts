// Compiles the files that a script imports, and groups them into the scripts that a page loads.
import { basename, dirname, extname } from "node:path";
import type { ScriptBuildOptions, ScriptBundle } from "./asset-types.ts";
import { runEsbuild } from "./bundle-esbuild.ts";
import type { Graph, Module } from "./bundle-graph.ts";
import { isInstalled, tsconfigOf } from "./bundle-project.ts";
import { definition, finish, linkToTable } from "./bundle-table.ts";
import { HASH } from "./hash.ts";

/** Compiles modules that have the same settings in one run of esbuild, each to an output of its own. */
async function compileBatch(batch: readonly Module[], graph: Graph, options: ScriptBuildOptions) {
  const { file, project, isEsm } = batch[0] as Module;
  const byFile = new Map(batch.map((module) => [module.file, module]));
  const { outputFiles } = await runEsbuild(
    {
      absWorkingDir: project.root,
      tsconfig: tsconfigOf(dirname(file)),
      entryPoints: batch.map((module) => ({ in: module.file, out: module.id })),
      outdir: "unwritten",
      format: "cjs",
      minify: false,
      ignoreAnnotations: true,
      // Code that looks for CommonJS must not find it from inside an ES module.
      define: isEsm ? { module: "undefined", exports: "undefined" } : {},
      setup: (plugin) => linkToTable(plugin, { graph, importerAt: (path) => byFile.get(path), hasRequire: true }),
    },
    options,
  );
  return new Map(outputFiles.map(({ path, text }) => [basename(path, ".js"), text]));
}

/** The statement that defines each module. Those of installed packages are kept for other components. */
async function compileAll(graph: Graph, options: ScriptBuildOptions): Promise<Map<Module, string>> {
  const { moduleCache } = options;
  const keyOf = ({ id, targets }: Module): string =>
    [id, ...Array.from(targets.values(), (file) => graph.modules.get(file)?.id)].join();
  const statements = new Map<Module, Promise<string>>();
  const batches = new Map<string, Module[]>();
  for (const module of graph.modules.values()) {
    const { file, project, isEsm, hasOtherImports } = module;
    const known = moduleCache.get(keyOf(module));
    // A module of its own batch that it imported by a computed name would be copied into it.
    const settings = hasOtherImports ? file : [project.root, isEsm, tsconfigOf(dirname(file))].join();
    if (known) statements.set(module, known);
    else batches.set(settings, [...(batches.get(settings) ?? []), module]);
  }
  for (const batch of batches.values()) {
    const compiled = compileBatch(batch, graph, options);
    for (const module of batch) {
      const statement = compiled.then((codes) => finish(definition(module, codes.get(module.id) ?? ""), options));
      statements.set(module, statement);
      if (!isInstalled(module.file)) continue;
      moduleCache.set(keyOf(module), statement);
      statement.catch(() => moduleCache.delete(keyOf(module)));
    }
  }
  const entries = Array.from(graph.modules.values(), async (module) => [module, await statements.get(module)]);
  return new Map((await Promise.all(entries)) as [Module, string][]);
}

/** One chunk for each file of the app, and one for each package file that the app imports, with all it needs. */
export async function chunksOf(
  graph: Graph,
  entryCode: string,
  options: ScriptBuildOptions,
): Promise<ScriptBundle["chunks"]> {
  const statements = await compileAll(graph, options);
  const byId = new Map([...statements.keys()].map((module) => [module.id, module]));
  // Only the compiled code shows what a computed import can reach.
  const neededBy = (code = ""): Module[] =>
    Array.from(code.matchAll(new RegExp(`(?<=")${HASH}(?=")`, "g")), ([id]) => byId.get(id) ?? []).flat();
  const own = [...statements.keys()].filter(({ file }) => !isInstalled(file));
  const packages = [entryCode, ...own.map((module) => statements.get(module))]
    .flatMap(neededBy)
    .filter(({ file }) => isInstalled(file));
  return [...new Set([...packages, ...own])].map((root) => {
    const modules = new Set([root]);
    if (isInstalled(root.file))
      for (const module of modules) for (const needed of neededBy(statements.get(module))) modules.add(needed);
    const code = Array.from(modules, (module) => statements.get(module)).join("");
    return { name: `${basename(root.file, extname(root.file))}.js`, code };
  });
}
