// Takes the optional parts that an app does not use out of its bundle. It cuts the imports that lead to them, so that any
// other module which imports such a part still gets the real one, or it empties the functions that only they call.
import { basename, dirname, join, relative, sep } from "node:path";
import { MODULES } from "./modules.ts";
import { OPTIONAL_PARTS } from "./optional-parts.ts";
import type { Usage } from "./usage.ts";

const IMPORT = 'import { leftOut } from "hono-components/stand-ins/errors";';

/** The file that `importer` gets in place of `module`. It exists only in the bundler. */
export function cutFile(importer: string, module: string): string {
  const from = relative(MODULES, importer).replaceAll(sep, "-");
  return join(dirname(module), `${basename(module, ".js")}.for-${from}`);
}

/** The texts of those files. Each is the module itself, apart from some names, which say that they were left out. */
export function leaveOutUnused(usage: Usage): Map<string, string> {
  const texts = new Map<string, string>();
  for (const { name, cuts = [], standIn } of OPTIONAL_PARTS.filter(({ isUsed }) => !isUsed(usage))) {
    const declare = (exported: string): string =>
      standIn
        ? `export { ${exported} } from "hono-components/stand-ins/${standIn}";`
        : `export const ${exported} = /* @__PURE__ */ leftOut(${JSON.stringify(name)});`;
    for (const [importer, module, ...names] of cuts) {
      const file = cutFile(join(MODULES, `${importer}.js`), join(MODULES, `${module}.js`));
      const lines = [texts.get(file) ?? `${IMPORT} export * from "./${basename(module)}.js";`, ...names.map(declare)];
      texts.set(file, lines.join("\n"));
    }
  }
  return texts;
}

/** A function at the top of a module, or a method, as tsc lays them out. The groups are all before its parameters. */
export const declarationOf = (name: string): RegExp =>
  new RegExp(`^( {4}|)((?:export |static |async |function )*${name})\\(.*\\) \\{$[^]*?^\\1\\}$`, "gm");

/** The text of one of our modules, in which the functions of the unused parts say that they were left out. */
export function withoutUnusedBodies(code: string, file: string, usage: Usage | undefined): string {
  if (!usage) return code;
  let text = code;
  for (const { name, isUsed, bodies = [] } of OPTIONAL_PARTS)
    for (const [module, ...functions] of bodies) {
      if (join(MODULES, `${module}.js`) !== file || isUsed(usage)) continue;
      for (const one of functions)
        text = text.replace(declarationOf(one), `$1$2() { leftOut(${JSON.stringify(name)})(); }`);
    }
  return text === code ? code : `${text}\n${IMPORT}`;
}

/** The browser scripts that none of the app's pages can ask for. */
export function unusedScripts(usage: Usage): string[] {
  return OPTIONAL_PARTS.flatMap(({ isUsed, script }) => (script && !isUsed(usage) ? [script] : []));
}
