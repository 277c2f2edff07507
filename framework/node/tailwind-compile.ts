// Runs Tailwind's compiler over a stylesheet, ahead of the bundler. Being part of bundling, its result is in a build.

import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { errors } from "../errors/assets.ts";
import { causedBy, messageOf } from "../errors/error.ts";
import type { AssetSource, BuildOptions, TailwindProject } from "./asset-types.ts";
import { displayPath } from "./bundle-esbuild.ts";
import { addClassNames, addVariables } from "./tailwind-candidates.ts";
import type { Compiler } from "./tailwind-imports.ts";
import { loadersFor, loadTailwind } from "./tailwind-imports.ts";
import { filesOf, sourcesAround, sourcesIn } from "./tailwind-scan.ts";
import { realPath } from "./text.ts";

const DIRECTIVE =
  /@(?:apply|variant|custom-variant|utility|reference|theme|plugin|config)\b|\btheme\(|--(?:spacing|alpha)\(/;
const IMPORTS_TAILWIND = /@import\s+["']tailwindcss\b|@tailwind\b/;
/** Tailwind's `Features.Utilities`: the stylesheet has a place for the classes that are used. */
const UTILITIES = 16;

/** Gives plain CSS. A stylesheet that has nothing of Tailwind's stays as it is. */
export async function compileTailwind(
  { text, file, directory }: AssetSource,
  project: TailwindProject,
  options: BuildOptions,
): Promise<string> {
  const { entry } = project;
  const isEntry = file !== undefined && entry !== undefined && realPath(file) === realPath(entry);
  const standsAlone = isEntry || IMPORTS_TAILWIND.test(text);
  if (!standsAlone && !DIRECTIVE.test(text)) return text;
  const base = realPath(directory ?? process.cwd());
  const installed = loadTailwind(entry ? dirname(entry) : base);
  const reference = standsAlone ? "" : `\n@reference "${entry?.replaceAll("\\", "/") ?? "tailwindcss"}";`;
  try {
    const compiler = await installed.compile(text + reference, {
      base,
      ...loadersFor(base, installed, options.onInput),
    });
    const hasClasses = standsAlone && (compiler.features & UTILITIES) !== 0;
    return compiler.build(hasClasses ? candidatesOf(compiler, project, options) : []);
  } catch (error) {
    const message = messageOf(error);
    throw causedBy(errors.asset_build_failed(options.owner, [`${placeOf(message, text, file)}: ${message}`]), error);
  }
}

function candidatesOf({ root, sources }: Compiler, project: TailwindProject, { onInput }: BuildOptions): string[] {
  const { entry, folders } = project;
  const globs = [...(root && root !== "none" ? [root] : []), ...sources];
  const files = new Set(globs.filter(({ negated }) => !negated).flatMap(filesOf));
  const usual = root === null ? [...folders.flatMap(sourcesIn), ...(entry ? sourcesAround(dirname(entry)) : [])] : [];
  const excluded = new Set(
    globs
      .filter(({ negated }) => negated)
      .flatMap(filesOf)
      .map(realPath),
  );
  const found = new Set<string>();
  for (const file of new Set([...files, ...usual].map(realPath))) {
    if (excluded.has(file)) continue;
    onInput(file);
    (file.endsWith(".css") ? addVariables : addClassNames)(project.shown(readFileSync(file, "utf8")), found);
  }
  if (root === null) for (const text of project.texts()) addClassNames(project.shown(text), found);
  return [...found].sort();
}

/** Tailwind's messages quote what is wrong, and do not say where. A block in a template has lines of its own. */
function placeOf(message: string, text: string, file: string | undefined): string {
  const quoted = /[`"]([^`"]+)[`"]/.exec(message)?.[1];
  const whole = file ? readFileSync(file, "utf8") : text;
  const at = quoted ? whole.indexOf(quoted) : -1;
  return (file ? displayPath(file) : "static css") + (at < 0 ? "" : `:${whole.slice(0, at).split("\n").length}`);
}
