// The files that a running app may read. A new kind of them gets its folder listed here.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { foldersOf } from "../../assets/static-files.ts";
import type { ComponentDefinition } from "../../component/registry/definition.ts";
import type { Library } from "../../component/registry/library.ts";
import { localeDirsOf } from "../../component/registry/locales.ts";
import { findSource } from "../../component/registry/sources.ts";
import type { RegistryState } from "../../component/registry/state.ts";
import { BROWSER_PARTS, type ClientScriptName } from "../../node/asset-types.ts";
import * as disk from "../../node/index.ts";
import { listFiles } from "../../node/listing.ts";
import { type Namer, withPaths } from "../stand-ins/keys.ts";
import type { Files } from "../stand-ins/tables.ts";
import { pack } from "./notes.ts";

const CLIENT_SCRIPTS: readonly ClientScriptName[] = [
  "browser",
  "inline",
  "stream",
  ...BROWSER_PARTS.map((part) => `parts/${part}` as const),
];

/** For what may be broken without being used. Where it is used, `check` or the assets report it. */
export function ifSound<Value>(load: () => Value): Value | undefined {
  try {
    return load();
  } catch {
    return undefined;
  }
}

export class FileCollector {
  readonly files: Files = {
    texts: {},
    bytes: {},
    links: {},
    templates: {},
    statics: {},
    locales: {},
    catalogues: {},
    htmx: {},
    clientScripts: {},
  };
  readonly #nameOf: Namer;

  constructor(nameOf: Namer) {
    this.#nameOf = nameOf;
  }

  addSources(definition: ComponentDefinition): void {
    for (const kind of ["template", "css", "js"] as const) {
      const file = ifSound(() => findSource(definition, kind))?.file;
      if (file) this.#addText(file);
    }
  }

  /** Gives the names of the library's templates. */
  addFolders(library: Library): string[] {
    const folders = foldersOf(library);
    const { dirs, templateDirs, staticDirs } = folders;
    for (const folder of staticDirs) {
      const names = listFiles(folder).filter((name) => disk.findStatic(name, { ...folders, staticDirs: [folder] }));
      this.files.statics[this.#nameOf(folder)] = names;
      for (const name of names) this.#addBytes(join(folder, name));
    }
    const listed = [...templateDirs, ...dirs].flatMap((folder) => {
      const isTemplate = (name: string): boolean =>
        Boolean(disk.findTemplate(name, [folder], dirs.includes(folder) ? [folder] : [])) &&
        this.#addText(join(folder, name));
      this.files.templates[this.#nameOf(folder)] = listFiles(folder).filter(isTemplate);
      return this.files.templates[this.#nameOf(folder)] as string[];
    });
    return [...Object.keys(library.settings.templates), ...listed];
  }

  addCatalogues(state: RegistryState): void {
    for (const folder of localeDirsOf(state)) {
      const listed = disk.listCatalogues(folder);
      this.files.locales[this.#nameOf(folder)] = withPaths(listed, this.#nameOf);
      for (const { file } of listed) this.files.catalogues[this.#nameOf(file)] ??= disk.readCatalogue(file);
    }
  }

  /** `texts` are the templates, which may name htmx under an alias. */
  async addOwnScripts(texts: readonly string[]): Promise<void> {
    const tags = texts.flatMap((text) => text.match(/\{%-?\s*htmx_script\b.*?%\}/gs) ?? []);
    for (const name of new Set(["htmx.org", ...(tags.join().match(/(?<=["'])[@\w./-]+(?=["'])/g) ?? [])])) {
      const file = disk.findHtmx(name);
      if (file === undefined) continue;
      // Where it is installed differs between machines.
      this.files.htmx[name] = this.#nameOf(`node_modules/${name}/htmx.min.js`);
      this.files.bytes[this.files.htmx[name]] = pack(readFileSync(file));
    }
    for (const name of CLIENT_SCRIPTS) this.files.clientScripts[name] = await disk.clientScript(name);
  }

  #addText(file: string): boolean {
    const text = ifSound(() => disk.readText(file));
    if (text !== undefined) this.files.texts[this.#add(file)] = text;
    return text !== undefined;
  }

  #addBytes(file: string): void {
    this.files.bytes[this.#add(file)] = pack(readFileSync(file));
  }

  #add(file: string): string {
    const [name, real] = [file, disk.realPath(file)].map(this.#nameOf) as [string, string];
    if (real !== name) this.files.links[name] = real;
    return name;
  }
}
