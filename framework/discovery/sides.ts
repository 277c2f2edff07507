// Tells the server's modules from the browser's without running either, so that discovery imports only the server's.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { declarationsOf, isBrowserUrl } from "../assets/declarations.ts";
import { findMediaFiles } from "../assets/media.ts";
import type { ComponentClass } from "../component/base/types.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { findSource } from "../component/registry/sources.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { pathInside } from "../node/asset-lookup.ts";
import { listFiles } from "../node/listing.ts";
import { isFile, realPath } from "../node/text.ts";

const SERVER_CODE = /["']hono-components["']|\bstatic\s+(?:\w+\s+)*(?:Media|jsFile|template|templateFile)\b/;
const TYPE_IMPORT = /\b(?:import|export)\s+(?:type\s[^"';]*|\{(?:\s*type\s[^,}]*,?)+\s*\}\s*from\s*)["'][^"']*["']/g;
/** A relative path, and whether more is joined to it. */
const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["'`](\.\.?\/[^"'`$]*)(\$|["'`]\s*\+)?/g;
const ENDINGS = ["", ".ts", ".tsx", ".js", ".jsx", ".mjs", "/index.ts", "/index.tsx", "/index.js"];
const SCRIPT = /\.[cm]?[jt]sx?$/;
const CLIENT_SCRIPT = /\.client\.[^./\\]+$|\.html$/;

/** The files that code imports by relative paths. A computed path counts for all the files that it could be. */
function importsIn(code: string, folder: string): string[] {
  return Array.from(code.matchAll(RELATIVE_IMPORT), ([, path = "", isComputed]) => {
    const target = resolve(folder, path);
    if (!isComputed)
      return [...ENDINGS.map((end) => target + end), target.replace(/js(x?)$/, "ts$1")].find(isFile) ?? [];
    const base = path.endsWith("/") ? target : dirname(target);
    return listFiles(base)
      .map((name) => resolve(base, name))
      .filter((file) => file.startsWith(target));
  })
    .flat()
    .filter((file) => SCRIPT.test(file))
    .map(realPath);
}

/** What is wrong with a component's assets is reported when they are built. */
function unlessBroken(find: () => string[]): string[] {
  try {
    return find();
  } catch {
    return [];
  }
}

/** The files that a component's script, and its Media, bring to the browser first. */
function scriptsOf(definition: ComponentDefinition, callsMediaFunctions: boolean): string[] {
  const own = (["js", "template"] as const).flatMap((kind) =>
    unlessBroken(() => {
      const { text = "", file, directory } = findSource(definition, kind) ?? {};
      return file ? [file] : importsIn(text, realPath(directory ?? "."));
    }),
  );
  const media = unlessBroken(() =>
    declarationsOf(definition, callsMediaFunctions).flatMap(({ scripts, directory }) =>
      scripts.flatMap(({ url }) =>
        url === undefined || isBrowserUrl(url)
          ? []
          : unlessBroken(() => findMediaFiles(definition.library, url, directory, "").map(({ file }) => file)),
      ),
    ),
  );
  return [...own, ...media];
}

/** Sorts modules into the server's and the browser's. It reads each file once, and takes paths with links resolved. */
export class Sides {
  readonly #state: RegistryState;
  readonly #files = new Map<string, { isServerCode: boolean; imports: string[] }>();

  constructor(state: RegistryState) {
    this.#state = state;
  }

  /** Whether it, or a file that it imports, uses this package or declares a component. */
  isServerCode(file: string): boolean {
    for (const reached of this.#withImports([file])) if (this.#read(reached).isServerCode) return true;
    return false;
  }

  /** Gives a test for the files that the browser gets: from these components, from `listed`, or as static files. */
  browserTest(
    classes: readonly ComponentClass[],
    listed: readonly { real: string }[],
    callsMediaFunctions: boolean,
  ): (file: string) => boolean {
    const state = this.#state;
    const definitions = new Set([...classes.map((one) => state.definitionOf(one)), ...state.definitions()]);
    const scripts = [...definitions].flatMap((definition) => scriptsOf(definition, callsMediaFunctions)).map(realPath);
    const files = new Set(
      this.#withImports([...scripts, ...listed.map(({ real }) => real).filter((file) => CLIENT_SCRIPT.test(file))]),
    );
    const [dirs, staticDirs] = [state.settings.dirs.map(realPath), state.settings.staticDirs.map(realPath)];
    const nested = staticDirs.filter((folder) => dirs.every((other) => pathInside(folder, other) === undefined));
    return (file) => files.has(file) || nested.some((folder) => pathInside(folder, file) !== undefined);
  }

  *#withImports(files: readonly string[]): Iterable<string> {
    const reached = new Set(files);
    for (const file of reached) {
      yield file;
      for (const target of this.#read(file).imports) reached.add(target);
    }
  }

  #read(file: string): { isServerCode: boolean; imports: string[] } {
    let known = this.#files.get(file);
    if (!known) {
      const code = isFile(file) ? readFileSync(file, "utf8").replace(TYPE_IMPORT, "") : "";
      known = { isServerCode: SERVER_CODE.test(code), imports: importsIn(code, dirname(file)) };
      this.#files.set(file, known);
    }
    return known;
  }
}
