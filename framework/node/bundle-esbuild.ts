import { extname, relative, resolve } from "node:path";
import type { BuildOptions as EsbuildOptions, Loader, Message, Metafile, Plugin } from "esbuild";
import { errors } from "../errors/assets.ts";
import { causedBy } from "../errors/error.ts";
import type { BuildOptions } from "./asset-types.ts";

export const loadEsbuild = () => import("esbuild");

const LOADERS: Record<string, Loader> = {
  // The text of a <script component> block.
  ".html": "ts",
  ".ts": "ts",
  ".mts": "ts",
  ".cts": "ts",
  ".tsx": "tsx",
  ".jsx": "jsx",
  ".json": "json",
};

/** Text with no file may be TypeScript. */
export const loaderFor = (file: string | undefined): Loader => (file ? (LOADERS[extname(file)] ?? "js") : "ts");

/** An import that is left with only types must go, or server code would follow it. Strictness is each file's own. */
const NOT_FOR_BROWSERS = {
  verbatimModuleSyntax: false,
  preserveValueImports: false,
  importsNotUsedAsValues: "remove",
  alwaysStrict: false,
};

/** One run of esbuild. */
export interface Job extends Omit<EsbuildOptions, "tsconfig"> {
  /** The folder that paths in the output and in the metafile start from. */
  absWorkingDir: string;
  tsconfig?: string | undefined;
  setup?: Plugin["setup"];
}

export interface Outcome {
  outputFiles: { path: string; text: string }[];
  metafile: Metafile;
  warnings: Message[];
}

/** Runs esbuild, and turns its failure into our error, with file, line and column. */
export async function runEsbuild({ setup, tsconfig, ...job }: Job, options: BuildOptions): Promise<Outcome> {
  if (tsconfig) options.onInput(tsconfig);
  try {
    return await (await loadEsbuild()).build({
      bundle: true,
      minify: options.minify,
      platform: "browser",
      logLevel: "silent",
      nodePaths: [resolve("node_modules")],
      // Our scripts are classic ones, where import.meta is a syntax error. Browsers cannot read decorators.
      supported: { "import-meta": false, decorators: false },
      tsconfigRaw: JSON.stringify({ extends: tsconfig, compilerOptions: NOT_FOR_BROWSERS }),
      plugins: setup ? [{ name: "hono-components", setup }] : [],
      ...job,
      define: { "process.env.NODE_ENV": options.minify ? '"production"' : '"development"', ...job.define },
      write: false,
      metafile: true,
    });
  } catch (error) {
    const messages = (error as { errors?: Message[] }).errors;
    if (!messages) throw error;
    // Mending one of these must be noticed, though no build has got as far as listing it.
    for (const { location } of messages) if (location) options.onInput(fileOf(location.file, job.absWorkingDir));
    const problems = messages.map((message) => describeMessage(message, job.absWorkingDir));
    throw causedBy(errors.asset_build_failed(options.owner, problems), error);
  }
}

/** The file behind one of esbuild's names, which may have a namespace, a query and import attributes too. */
export const fileOf = (name: string, workingDir: string): string =>
  resolve(workingDir, name.replace(/^source:|(?:\?[^/]*)?(?: with \{.*)?$/g, ""));

/** How messages name a file. */
export const displayPath = (file: string): string => relative(process.cwd(), file).replaceAll("\\", "/");

export function describeMessage({ location, text }: Message, workingDir: string): string {
  if (!location) return text;
  const { file, line, column, lineText } = location;
  const from = Math.max(0, column - 60);
  const frame = `  ${lineText.slice(from, column + 60)}\n  ${" ".repeat(column - from)}^`;
  // esbuild takes the name of text that has no file for a path.
  const name = /static (?:js|css)$/.exec(file)?.[0] ?? displayPath(fileOf(file, workingDir));
  return `${name}:${line}:${column + 1}: ${text}\n${frame}`;
}
