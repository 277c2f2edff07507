import { extname, relative, resolve } from "node:path";
import type { BuildOptions as EsbuildOptions, Loader, Message } from "esbuild";
import { errors } from "../assets/errors.ts";
import type { BuildOptions } from "../assets/files.ts";
import { causedBy } from "../errors/error.ts";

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

/** What all our builds share. The app's tsconfig.json is for its server, so it has no say. */
export function sharedOptions({ minify }: BuildOptions) {
  return {
    minify,
    platform: "browser",
    logLevel: "silent",
    tsconfigRaw: {},
    define: { "process.env.NODE_ENV": minify ? '"production"' : '"development"' },
    // Our scripts are classic ones, where import.meta is a syntax error.
    supported: { "import-meta": false },
  } satisfies EsbuildOptions;
}

export function bundleOptions(options: BuildOptions) {
  return {
    ...sharedOptions(options),
    bundle: true,
    write: false,
    metafile: true,
    absWorkingDir: process.cwd(),
    nodePaths: [resolve("node_modules")],
  } satisfies EsbuildOptions;
}

/** How messages and module ids name a file: alike on every machine. */
export const displayPath = (file: string): string => relative(process.cwd(), file).replaceAll("\\", "/");

export function describeMessage({ location, text }: Message): string {
  if (!location) return text;
  const { file, line, column, lineText } = location;
  const from = Math.max(0, column - 60);
  const frame = `  ${lineText.slice(from, column + 60)}\n  ${" ".repeat(column - from)}^`;
  // esbuild takes the name of text that has no file for a path.
  return `${file.replace(/^source:|^.*\/(?=static css$)/, "")}:${line}:${column + 1}: ${text}\n${frame}`;
}

/** Awaits esbuild, and turns its failure into our error, with file, line and column. */
export async function checked<Result>(work: Promise<Result>, { owner, onInput }: BuildOptions): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    const messages = (error as { errors?: Message[] }).errors;
    if (!messages) throw error;
    // Mending one of these must be noticed, though no build has got as far as listing it.
    for (const { location } of messages) if (location) onInput(resolve(location.file));
    throw causedBy(errors.asset_build_failed(owner, messages.map(describeMessage)), error);
  }
}
