// The modules that component scripts import. Each file becomes a function in one table that the whole page shares, so
// it runs once however many components import it, and a component can be built without looking at any other.
import { readFileSync } from "node:fs";
import { basename, extname, resolve } from "node:path";
import type { Metafile } from "esbuild";
import type { ScriptBuildOptions, ScriptBundle } from "../assets/files.ts";
import { contentHash } from "../assets/hash.ts";
import { checked, loadEsbuild, loaderFor, sharedOptions } from "./bundle-esbuild.ts";

type Inputs = Metafile["inputs"];

export const URL_IMPORT = /^(?:https?:|data:|\/)/;

const TABLE = "(self.$hcModules??={})";

/** Declares `$hcRequire(id)`. A module that throws is left as if it had not run, for the next try. */
export const REQUIRE =
  `const $hcRequire=id=>{const m=id?${TABLE}[id]:{exports:{}};` +
  `if(!m)throw Error("An imported module did not load");` +
  "if(!m.exports)try{m.run.call(m.exports={},m,m.exports,name=>$hcRequire(m.ids[name]))}" +
  "catch(error){delete m.exports;throw error}return m.exports};";

const isPackageFile = (path: string): boolean => path.includes("node_modules/");

const isStyle = (path: string): boolean => extname(path) === ".css";

/** The files that an entry imports, directly or not, as esbuild found them. */
export class ModuleGraph {
  readonly #inputs: Inputs;
  readonly #entry: string;
  readonly #options: ScriptBuildOptions;
  readonly #modules = new Map<string, { id: string; text: string }>();

  constructor(inputs: Inputs, entry: string, options: ScriptBuildOptions) {
    this.#inputs = inputs;
    this.#entry = entry;
    this.#options = options;
    for (const path of Object.keys(inputs)) {
      // A package's "browser" field can turn a module off.
      if (path === entry || isStyle(path) || path.startsWith("(disabled):") || path.startsWith("<")) continue;
      if (!isPackageFile(path)) options.onInput(resolve(path));
      const text = readFileSync(path, "utf8");
      this.#modules.set(path, { id: contentHash(`${path}\n${text}`), text });
    }
  }

  /** For each name that `path` imports, the module's id: its URL if it is one, and "" if it has no code. */
  idsOf(path: string): Record<string, string> {
    const imports = this.#importsOf(path).map(({ path: target, original, external }) => [
      original ?? target,
      external ? target : (this.#modules.get(target)?.id ?? ""),
    ]);
    return Object.fromEntries(imports);
  }

  /** Statements that put modules imported from URLs into the table. */
  urlImports(): string {
    const imports = [this.#entry, ...this.#modules.keys()].flatMap((path) =>
      this.#importsOf(path).filter(
        ({ kind, external }) => external && (kind !== "dynamic-import" || this.#importsLazily(path)),
      ),
    );
    const urls = new Set(imports.map(({ path }) => path).filter((path) => URL_IMPORT.test(path)));
    return [...urls]
      .map((url) => JSON.stringify(url))
      .map((url, n) => `import*as $hc${n} from${url};${TABLE}[${url}]={exports:{...$hc${n},__esModule:true}};`)
      .join("");
  }

  styleFiles(): string[] {
    const imported = [...this.#modules.keys(), this.#entry].flatMap((path) => this.#importsOf(path));
    return [
      ...new Set(imported.filter(({ path, external }) => !external && isStyle(path)).map(({ path }) => resolve(path))),
    ];
  }

  /** One chunk for each file of the app, and one for each package file that the app imports, with all it needs. */
  chunks(): Promise<ScriptBundle["chunks"]> {
    const own = [...this.#modules.keys()].filter((path) => !isPackageFile(path));
    const packages = [this.#entry, ...own].flatMap((path) => this.#targetsOf(path)).filter(isPackageFile);
    const chunks = [...new Set([...packages, ...own])].map(async (root) => {
      const paths = new Set([root]);
      if (isPackageFile(root)) for (const path of paths) for (const target of this.#targetsOf(path)) paths.add(target);
      const definitions = await Promise.all([...paths].map((path) => this.#define(path)));
      return { name: `${basename(root, extname(root))}.js`, code: definitions.join("\n") };
    });
    return Promise.all(chunks);
  }

  #importsOf(path: string): Inputs[string]["imports"] {
    return this.#inputs[path]?.imports ?? [];
  }

  #targetsOf(path: string): string[] {
    return this.#importsOf(path)
      .map((target) => target.path)
      .filter((target) => this.#modules.has(target));
  }

  /** Whether the import() calls of a module go through the table, and not to the browser. */
  #importsLazily(path: string): boolean {
    return (
      path !== this.#entry && this.#importsOf(path).some(({ kind, external }) => kind === "dynamic-import" && !external)
    );
  }

  async #define(path: string): Promise<string> {
    const { id, text } = this.#modules.get(path) as { id: string; text: string };
    const { moduleCache } = this.#options;
    const code = moduleCache.get(id) ?? this.#compile(path, text);
    moduleCache.set(id, code);
    return `${TABLE}["${id}"]??={ids:${JSON.stringify(this.idsOf(path))},run(module,exports,require){\n${await code}}};`;
  }

  async #compile(path: string, text: string): Promise<string> {
    const shared = sharedOptions(this.#options);
    const isEsm = this.#inputs[path]?.format === "esm";
    const work = (await loadEsbuild()).transform(text, {
      ...shared,
      format: "cjs",
      loader: loaderFor(path),
      // For a name in .mjs or .mts, esbuild would take default imports the way Node takes them from CommonJS.
      sourcefile: /\.m[jt]s$/.test(path) ? `${path} ` : path,
      banner: isEsm ? '"use strict";' : "",
      supported: { ...shared.supported, "dynamic-import": !this.#importsLazily(path) },
    });
    return (await checked(work, this.#options)).code;
  }
}
