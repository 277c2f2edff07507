// Takes the optional parts that an app does not use out of its bundle, by cutting the imports that lead to them. Any other
// module that imports such a part still gets the real one.
import { basename, dirname, join, relative, sep } from "node:path";
import { MODULES } from "./modules.ts";
import { OPTIONAL_PARTS } from "./optional-parts.ts";
import type { Usage } from "./usage.ts";

/** The file that `importer` gets in place of `module`. It exists only in the bundler. */
export function cutFile(importer: string, module: string): string {
  const from = relative(MODULES, importer).replaceAll(sep, "-");
  return join(dirname(module), `${basename(module, ".js")}.for-${from}`);
}

/** The texts of those files. Each is the module itself, apart from some names, which say that they were left out. */
export function leaveOutUnused(usage: Usage): Map<string, string> {
  const texts = new Map<string, string>();
  for (const { name, cuts, standIn } of OPTIONAL_PARTS.filter(({ isUsed }) => !isUsed(usage))) {
    const declare = (exported: string): string =>
      standIn
        ? `export { ${exported} } from "hono-components/stand-ins/${standIn}";`
        : `export const ${exported} = /* @__PURE__ */ leftOut(${JSON.stringify(name)});`;
    for (const [importer, module, ...names] of cuts) {
      const file = cutFile(join(MODULES, `${importer}.js`), join(MODULES, `${module}.js`));
      const lines = [
        texts.get(file) ??
          `import { leftOut } from "hono-components/stand-ins/errors"; export * from "./${basename(module)}.js";`,
        ...names.map(declare),
      ];
      texts.set(file, lines.join("\n"));
    }
  }
  return texts;
}

/** The browser scripts that none of the app's pages can ask for. */
export function unusedScripts(usage: Usage): string[] {
  return OPTIONAL_PARTS.flatMap(({ isUsed, script }) => (script && !isUsed(usage) ? [script] : []));
}
