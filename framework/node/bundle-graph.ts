// What a script imports, directly or not. esbuild bundles it whole once, for that and for its errors.
import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type { Metafile, PluginBuild } from "esbuild";
import type { AssetSource, ScriptBuildOptions } from "./asset-types.ts";
import { fileOf, type Job, loaderFor, runEsbuild } from "./bundle-esbuild.ts";
import { isInstalled, nameIn, type Project, projectOf, tsconfigOf } from "./bundle-project.ts";
import { contentHash } from "./hash.ts";
import { isFile, realPath } from "./text.ts";

export const URL_IMPORT = /^(?:https?:|data:|\/)/;

/** Tells a component's script, whose text an extension may have changed, from its file. */
export const SOURCE_SUFFIX = "?source";

const SCRIPT_NAME = /^[^?#]+\.[cm]?[jt]sx?$/;
const NAMES_JSX_FACTORY = /@jsx\s|\bimport\s+(?:\*\s*as\s+)?React\b/;

export interface Importer {
  /** The file that each import leads to, by `importKey`. */
  readonly targets: ReadonlyMap<string, string>;
  /** Whether it also has imports that only esbuild can follow, such as computed ones. */
  readonly hasOtherImports: boolean;
}

export interface Module extends Importer {
  readonly file: string;
  /** Its key in the page's table. It depends on the file's text and its place in its project, and on nothing else. */
  readonly id: string;
  readonly isEsm: boolean;
  readonly project: Project;
}

export interface Graph {
  readonly entry: Importer;
  readonly modules: ReadonlyMap<string, Module>;
  /** The URLs that import statements name. */
  readonly urls: readonly string[];
  /** In the order of the cascade. */
  readonly styleFiles: readonly string[];
}

/** A package can give one file to `import` and another to `require`. */
export const importKey = (kind: string, specifier: string): string => `${kind} ${specifier}`;

/** tsconfig.json often sets JSX up for the server, so a file that brings its own factory keeps it. */
const withJsxRuntime = (text: string): string =>
  NAMES_JSX_FACTORY.test(text) ? `${text}\n/* @jsxRuntime classic */` : text;

export function loadJsx(plugin: PluginBuild): void {
  plugin.onLoad({ filter: /\.[jt]sx$/, namespace: "file" }, ({ path, with: { type } }) =>
    type ? undefined : { contents: withJsxRuntime(readFileSync(path, "utf8")), loader: loaderFor(path) },
  );
}

/** The names that a script can import from a stylesheet: those of a CSS module's classes, with some to spare. */
export const classNamesOf = (file: string): string[] =>
  file.endsWith(".module.css") ? (readFileSync(file, "utf8").match(/(?<=\.)-?[\p{L}_][\p{L}\p{N}_-]*/gu) ?? []) : [];

/** Builds `source` as an import of an empty entry, which leaves no export statement in the output. */
export function sourceJob(source: AssetSource, setup?: (plugin: PluginBuild) => void): Job {
  const folder = realPath(source.directory ?? process.cwd());
  const name = source.file ? basename(source.file) : "static js";
  // Only from a real path does esbuild learn the "type" of the package, which decides what a default import gets.
  const specifier = SCRIPT_NAME.test(name) && isFile(resolve(folder, name)) ? `./${name}${SOURCE_SUFFIX}` : "$source";
  const loaded = { contents: withJsxRuntime(source.text), loader: loaderFor(source.file), resolveDir: folder };
  return {
    absWorkingDir: folder,
    tsconfig: tsconfigOf(folder),
    stdin: { contents: `import ${JSON.stringify(specifier)}`, resolveDir: folder },
    format: "esm",
    outdir: "unwritten",
    // A package that claims to have no side effects still runs when it is imported.
    ignoreAnnotations: true,
    setup(plugin) {
      plugin.onResolve({ filter: /^\$source$/ }, () => ({ path: name, namespace: "source" }));
      plugin.onLoad({ filter: /^/ }, ({ namespace, suffix }) =>
        namespace === "source" || suffix === SOURCE_SUFFIX ? loaded : undefined,
      );
      setup?.(plugin);
    },
  };
}

export async function graphOf(source: AssetSource, options: ScriptBuildOptions): Promise<Graph> {
  const job = sourceJob(source, (plugin) => {
    plugin.onResolve({ filter: URL_IMPORT }, () => ({ external: true }));
    // Stylesheets are built later, each by itself. A rule stands in for each here, to learn their order.
    plugin.onLoad({ filter: /\.css$/ }, ({ path, with: { type } }) => {
      const selectors = ["a", ...classNamesOf(path).map((name) => `.${name}`)];
      return type ? undefined : { contents: `${selectors}{top:0}`, loader: "default" };
    });
    loadJsx(plugin);
  });
  const { inputs, outputs } = (await runEsbuild({ ...job, minify: false }, options)).metafile;
  const folder = job.absWorkingDir;
  const styles = Object.entries(outputs).flatMap(([name, output]) =>
    name.endsWith(".css") ? Object.keys(output.inputs) : [],
  );
  // The rest go into the file that imports them: text, bytes, and what a package's "browser" field turns off.
  const moduleFile = (name: string): string | undefined => {
    const file = resolve(folder, name.replace(/ with \{ type: 'json' \}$/, ""));
    return isFile(file) && !/\.(?:css|txt)$/.test(file) ? file : undefined;
  };
  const importerOf = ({ imports }: Metafile["inputs"][string]): Importer => {
    const targets = new Map<string, string>();
    const others = imports.filter(({ kind, path, original = path, external }) => {
      const file = external ? undefined : moduleFile(path);
      if (file) targets.set(importKey(kind, original), file);
      return !file && !URL_IMPORT.test(original) && !styles.includes(path);
    });
    return { targets, hasOtherImports: others.length > 0 };
  };

  const projects = new Map<string, Project>();
  const modules = new Map<string, Module>();
  for (const [name, input] of Object.entries(inputs)) {
    const [read, file] = [fileOf(name, folder), moduleFile(name)];
    if (!isInstalled(read) && isFile(read)) options.onInput(read);
    if (!file) continue;
    const project = projects.get(dirname(file)) ?? projectOf(dirname(file), options.componentFolders);
    projects.set(dirname(file), project);
    const id = contentHash(`${nameIn(project, file)}\n${readFileSync(file, "utf8")}`);
    modules.set(file, {
      ...importerOf(input),
      file,
      id,
      project,
      isEsm: input.format === "esm" && !file.endsWith(".json"),
    });
  }
  const urls = Object.values(inputs)
    .flatMap(({ imports }) => imports)
    .filter(({ kind, path, external }) => external && kind !== "dynamic-import" && URL_IMPORT.test(path));
  const entry = inputs[inputs["<stdin>"]?.imports[0]?.path ?? ""];
  return {
    entry: importerOf(entry ?? { bytes: 0, imports: [] }),
    modules,
    urls: [...new Set(urls.map(({ path }) => path))],
    styleFiles: styles.map((name) => fileOf(name, folder)),
  };
}
