// The page's table of modules. Each imported file is a function in it, so it runs once however many components import
// it, and a component can be built without looking at any other. esbuild bundles each file; this points its imports here.
import type { OnResolveResult, PluginBuild } from "esbuild";
import type { BuildOptions } from "./asset-types.ts";
import { loadEsbuild } from "./bundle-esbuild.ts";
import {
  classNamesOf,
  type Graph,
  type Importer,
  importKey,
  loadJsx,
  type Module,
  URL_IMPORT,
} from "./bundle-graph.ts";
import { readText } from "./text.ts";

const TABLE = "(self.$hcModules??={})";
/** The exports of the ES modules in the table. */
const NAMESPACES = "(self.$hcNamespaces??=new WeakSet)";

/** Declares `$hcRequire(id)`. A module that throws is left as if it had not run, for the next try. */
export const REQUIRE =
  `const $hcRequire=id=>{const m=${TABLE}[id];if(!m)throw Error("The module "+id+" did not load");` +
  `if(!("exports"in m))try{m.run.call(m.exports={},m,m.exports,$hcRequire,$hcRequire)}` +
  `catch(error){delete m.exports;throw error}if(m.esm)${NAMESPACES}.add(m.exports);return m.exports};`;

/** A statement that adds a module to the table, and does not run it. */
export function definition({ id, isEsm }: Module, code: string): string {
  const body = (isEsm ? '"use strict";\n' : "") + code.replace(/^#!.*/, "");
  return `${TABLE}["${id}"]??={esm:${Number(isEsm)},run(module,exports,require,$hcRequire){\n${body}}};\n`;
}

/** Statements that put modules imported from URLs into the table. */
export function urlImports({ urls }: Graph): string {
  return urls
    .map((url) => JSON.stringify(url))
    .map((url, n) => `import*as $hc${n} from${url};${TABLE}[${url}]={esm:1,exports:{...$hc${n},__esModule:true}};`)
    .join("");
}

export interface Linking {
  readonly graph: Graph;
  /** What is being compiled, by path. Every other module comes from the table. */
  importerAt(path: string): Importer | undefined;
  /** Whether the output is CommonJS, and so can call the table's `require` directly. */
  readonly hasRequire: boolean;
}

export function linkToTable(plugin: PluginBuild, { graph, importerAt, hasRequire }: Linking): void {
  const fromTable = (id: string, kind: string): OnResolveResult =>
    hasRequire && kind !== "dynamic-import"
      ? { path: id, external: true }
      : // A name of our own, since esbuild reads meaning into a path's extension.
        { path: `${id} module`, namespace: "table", pluginData: id };
  const standIn = (id: string): string => `module.exports = $hcRequire(${JSON.stringify(id)});`;

  plugin.onResolve({ filter: /^/ }, ({ path, kind, importer, pluginData, with: { type = "json" } }) => {
    if (kind === "entry-point") return undefined;
    if (pluginData === standIn) return fromTable(path, kind);
    if (URL_IMPORT.test(path)) return kind === "dynamic-import" ? { external: true } : fromTable(path, kind);
    const module = graph.modules.get(importerAt(importer)?.targets.get(importKey(kind, path)) ?? "");
    return module && type === "json" ? fromTable(module.id, kind) : undefined;
  });
  plugin.onLoad({ filter: /^/, namespace: "table" }, ({ pluginData }) => ({ contents: standIn(pluginData) }));
  // The files that match a computed import are resolved by esbuild alone, and show up only here.
  plugin.onLoad({ filter: /^/, namespace: "file" }, ({ path, suffix, with: { type = "json" } }) => {
    if (type !== "json") return undefined;
    if (path.endsWith(".css")) {
      const names = Object.fromEntries(classNamesOf(path).map((name) => [name, name]));
      return { contents: JSON.stringify(names), loader: "json" };
    }
    // As an entry point, JSON would export nothing.
    if (path.endsWith(".json") && importerAt(path))
      return { contents: `module.exports = JSON.parse(${JSON.stringify(readText(path))});`, loader: "js" };
    const module = suffix || importerAt(path) ? undefined : graph.modules.get(path);
    if (!module) return undefined;
    const { id, isEsm } = module;
    const contents = isEsm ? `export * from "${id}"; export { default } from "${id}";` : standIn(id);
    return { contents, loader: "js", pluginData: standIn };
  });
  loadJsx(plugin);
}

/** esbuild takes all that comes from the table for CommonJS. An ES module must get past its conversion untouched. */
export async function finish(code: string, { minify }: BuildOptions): Promise<string> {
  const linked = code.replace(/^var __toESM\d* = \((\w+)[^)]*\) => /m, `$&${NAMESPACES}.has($1) ? $1 : `);
  if (!minify) return linked;
  // As a module its top-level names can be shortened, but its code would have to be strict.
  const format = code.startsWith(TABLE) ? {} : { format: "esm" as const };
  return (await (await loadEsbuild()).transform(linked, { minify, ...format })).code;
}
