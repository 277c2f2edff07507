import { dirname } from "node:path";
import { readSource } from "./asset-lookup.ts";
import type { AssetSource, MediaFile, ScriptBuildOptions, ScriptBundle } from "./asset-types.ts";
import { loaderFor, runEsbuild } from "./bundle-esbuild.ts";
import { type Graph, graphOf, SOURCE_SUFFIX, sourceJob } from "./bundle-graph.ts";
import { chunksOf } from "./bundle-modules.ts";
import { tsconfigOf } from "./bundle-project.ts";
import { finish, linkToTable, REQUIRE, urlImports } from "./bundle-table.ts";
import { realPath } from "./text.ts";

/** Compiles the script alone. What it imports, it takes from the page's table of modules. */
async function compileEntry(source: AssetSource, graph: Graph, options: ScriptBuildOptions): Promise<string> {
  const own = source.file && realPath(source.file) + SOURCE_SUFFIX;
  // Text that has no file is named by a word, and not by a path.
  const importerAt = (path: string) => (path === own || dirname(path) === "." ? graph.entry : undefined);
  const job = sourceJob(source, (plugin) => linkToTable(plugin, { graph, importerAt, hasRequire: false }));
  const { outputFiles } = await runEsbuild({ ...job, minify: false }, options);
  const code = await finish(outputFiles[0]?.text ?? "", options);
  return code.includes("$hcRequire") ? REQUIRE + code : code;
}

export async function bundleScript(source: AssetSource, options: ScriptBuildOptions): Promise<ScriptBundle> {
  // JSX can import its runtime unasked.
  if (!/\b(?:import|require|from)\b/.test(source.text) && !loaderFor(source.file).endsWith("x")) {
    const { outputFiles } = await runEsbuild(sourceJob(source), options);
    return { urlImports: "", code: outputFiles[0]?.text ?? "", chunks: [], styleFiles: [] };
  }
  const graph = await graphOf(source, options);
  const code = await compileEntry(source, graph, options);
  const chunks = await chunksOf(graph, code, options);
  return { urlImports: urlImports(graph), code, chunks, styleFiles: graph.styleFiles.map(readSource) };
}

export async function buildMediaScript(source: MediaFile, options: ScriptBuildOptions): Promise<string | ScriptBundle> {
  const { text, file, name, directory } = source;
  const loader = loaderFor(file);
  if (loader === "js" && !/\b(?:import|export)\b/.test(text)) return text;
  const folder = realPath(dirname(file));
  const stdin = { contents: text, loader, sourcefile: name };
  const job = { absWorkingDir: folder, tsconfig: tsconfigOf(folder), bundle: false, nodePaths: [], stdin };
  const { metafile, outputFiles } = await runEsbuild(job, options);
  if (Object.values(metafile.inputs).some(({ format }) => format === "esm"))
    return bundleScript({ text: `import ${JSON.stringify(`./${name}`)};`, file: undefined, directory }, options);
  return loader === "js" ? text : (outputFiles[0]?.text ?? "");
}
