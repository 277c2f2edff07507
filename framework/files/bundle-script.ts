import type { Plugin } from "esbuild";
import type { AssetSource, MediaFile, ScriptBuildOptions, ScriptBundle } from "../assets/files.ts";
import { readSource } from "./asset-lookup.ts";
import { bundleOptions, checked, displayPath, loadEsbuild, loaderFor, sharedOptions } from "./bundle-esbuild.ts";
import { ModuleGraph, REQUIRE, URL_IMPORT } from "./bundle-modules.ts";

const sourceName = (source: AssetSource): string => (source.file ? displayPath(source.file) : "static js");

/** Builds `source` as an import of an empty entry, which leaves no export statement in the output. */
async function build(source: AssetSource, options: ScriptBuildOptions, imports: Plugin["setup"]) {
  const setup: Plugin["setup"] = (plugin) => {
    plugin.onResolve({ filter: /^\$source$/ }, () => ({ path: sourceName(source), namespace: "source" }));
    plugin.onLoad({ filter: /^/, namespace: "source" }, () => ({
      contents: source.text,
      loader: loaderFor(source.file),
      resolveDir: source.directory ?? process.cwd(),
    }));
    return imports(plugin);
  };
  const work = (await loadEsbuild()).build({
    ...bundleOptions(options),
    stdin: { contents: 'import "$source"' },
    format: "esm",
    outdir: "unwritten",
    // A package that claims to have no side effects still runs when it is imported.
    ignoreAnnotations: true,
    // Imported CSS is built later, as a stylesheet of the component.
    loader: { ".css": "empty" },
    plugins: [{ name: "hono-components", setup }],
  });
  return checked(work, options);
}

/** Compiles the script alone. What it imports, it takes from the page's table of modules. */
async function compileEntry(source: AssetSource, options: ScriptBuildOptions, ids: Record<string, string>) {
  let hasImports = false;
  const { outputFiles } = await build(source, options, (plugin) => {
    plugin.onResolve({ filter: /^/ }, ({ path, kind }) => {
      if (kind === "dynamic-import" && URL_IMPORT.test(path)) return { external: true };
      hasImports = true;
      // A name of our own, since esbuild reads meaning into a path's extension.
      return { path: `${path} module`, namespace: "import", pluginData: ids[path] ?? "" };
    });
    plugin.onLoad({ filter: /^/, namespace: "import" }, ({ pluginData }) => ({
      contents: `module.exports = $hcRequire(${JSON.stringify(pluginData)});`,
    }));
  });
  return (hasImports ? REQUIRE : "") + (outputFiles[0]?.text ?? "");
}

export async function bundleScript(source: AssetSource, options: ScriptBuildOptions): Promise<ScriptBundle> {
  if (!/\b(?:import|require|from)\b/.test(source.text)) {
    return { urlImports: "", code: await compileEntry(source, options, {}), chunks: [], styleFiles: [] };
  }
  // A whole bundle is made only for its graph, and for its errors: missing files and missing exports.
  const { metafile } = await build(source, options, (plugin) => {
    plugin.onResolve({ filter: URL_IMPORT }, () => ({ external: true }));
  });
  const entry = `source:${sourceName(source)}`;
  const graph = new ModuleGraph(metafile.inputs, entry, options);
  const [code, chunks] = await Promise.all([compileEntry(source, options, graph.idsOf(entry)), graph.chunks()]);
  return { urlImports: graph.urlImports(), code, chunks, styleFiles: graph.styleFiles().map(readSource) };
}

async function isEsModule({ text, file }: MediaFile, options: ScriptBuildOptions): Promise<boolean> {
  if (!/\b(?:import|export)\b/.test(text)) return false;
  const stdin = { contents: text, loader: loaderFor(file), sourcefile: displayPath(file) };
  const work = (await loadEsbuild()).build({ ...bundleOptions(options), bundle: false, nodePaths: [], stdin });
  return Object.values((await checked(work, options)).metafile.inputs).some(({ format }) => format === "esm");
}

export async function buildMediaScript(source: MediaFile, options: ScriptBuildOptions): Promise<string | ScriptBundle> {
  if (await isEsModule(source, options)) {
    const text = `import ${JSON.stringify(`./${source.name}`)};`;
    return bundleScript({ text, file: undefined, directory: source.directory }, options);
  }
  const loader = loaderFor(source.file);
  if (loader === "js") return source.text;
  const settings = { ...sharedOptions(options), loader, sourcefile: displayPath(source.file) };
  return (await checked((await loadEsbuild()).transform(source.text, settings), options)).code;
}
