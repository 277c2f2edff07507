// zod exports `z` as a namespace of all that it has, and esbuild keeps the whole of a namespace that is passed on so: most
// of a small app's bytes are then zod's locales. Imported with `* as`, the same names fall away where they are not used.
import { dirname, resolve } from "node:path";
import type { PluginBuild } from "esbuild";

export const hasNamespace = (specifier: string): boolean => /^zod(?:\/v4)?(?:\/mini)?$/.test(specifier);

/** An import as esbuild writes it. */
const IMPORT = /^import (?:([\w$]+),? )?(?:\{([^}"]*)\} )?from ("later:[^"]+");$/gm;
const NAMESPACE = /^(?:z|default)(?: as ([\w$]+))?$/;

/** The bundle with `* as` for each `z` from one of `modules`. Its lines stay where they are, for its source map. */
export function withNamespaceImports(code: string, modules: ReadonlySet<string>): string {
  return code.replace(IMPORT, (statement, byDefault: string | undefined, list: string = "", from: string) => {
    if (!modules.has(JSON.parse(from))) return statement;
    const names = list.split(",").map((name) => name.trim());
    const others = names.filter((name) => name && !NAMESPACE.test(name));
    const locals = names.filter((name) => NAMESPACE.test(name)).map((name) => name.replace(/.* as /, ""));
    const imports = [...(byDefault ? [byDefault, ...locals] : locals).map((name) => `* as ${name}`), `{ ${others} }`];
    return imports.map((clause) => `import ${clause} from ${from};`).join("") + statement.replace(/[^\n]/g, "");
  });
}

/** Older releases of zod choose English as they load, though they say that they have no side effects. */
export function keepZodSetUp(plugin: PluginBuild): void {
  plugin.onResolve({ filter: /^\..*\/(?:external|classic\/index)\.js$/ }, ({ path, importer }) =>
    /[\\/]node_modules[\\/]zod[\\/]/.test(importer)
      ? { path: resolve(dirname(importer), path), sideEffects: true }
      : undefined,
  );
}
