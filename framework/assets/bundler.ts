import { fileURLToPath } from "node:url";
import { type AssetAttributes, type Dependencies, Script, Style } from "../component/base/media.ts";
import type { Library } from "../component/registry/library.ts";
import { errors } from "../errors/assets.ts";
import type { AssetSource, MediaFile, ScriptBundle, SourceFile } from "../node/asset-types.ts";
import * as disk from "../node/index.ts";
import { checkedEntry, copyOf, isBrowserUrl, type Kind } from "./declarations.ts";
import { foldersOf, staticUrl } from "./static-files.ts";
import type { AssetStore } from "./store.ts";

/** A script or a style that is ready to be placed. */
export interface Asset {
  url: string;
  attrs: AssetAttributes;
  /** What the URL serves, for the strategies that inline. */
  text: string | undefined;
  /** It was declared by its content, so a page holds it inline. */
  inline: boolean;
}

/** Whether a browser runs a script with these attributes. JSON and import maps it only reads, and only inline. */
export const isCode = ({ type }: AssetAttributes): boolean => !type || /^module$|(?:java|ecma)script/i.test(`${type}`);

export function findMediaFiles(library: Library, url: string, directory: string | undefined, owner: string) {
  const name = url.startsWith("file:") ? fileURLToPath(url) : url;
  return disk.findMedia(name, directory, foldersOf(library), owner);
}

/** Turns the files that one component, or one extension, names into URLs that the store serves. */
export class Bundler {
  /** Each file that was read, with its stamp. */
  readonly inputs = new Map<string, string>();
  /** The content behind the URLs that may be inlined. */
  readonly texts = new Map<string, string>();
  /** The real paths of files that are loaded in another way, and so are passed over when named or imported. */
  readonly loaded = new Set<string>();
  /** The URLs of the stylesheets that were named, by their real paths. */
  readonly #named = new Map<string, string>();
  readonly #store: AssetStore;
  readonly #library: Library;
  readonly #owner: string;

  constructor(store: AssetStore, library: Library, owner: string) {
    this.#library = library;
    this.#store = store;
    this.#owner = owner;
  }

  #read(file: string): void {
    this.inputs.set(file, disk.stamp(file));
    this.#store.inputs.add(file);
  }

  #fromFile(url: string, file: string): string {
    this.#store.styleFiles.set(url, file);
    return url;
  }

  #options(kind: Kind) {
    const store = this.#store;
    const tailwind = store.state.extensions.all.find(({ tailwindProject }) => tailwindProject);
    return {
      owner: `the ${kind} of ${this.#owner}`,
      minify: !store.settings.dev,
      moduleCache: store.moduleCache,
      componentFolders: store.settings.dirs,
      onInput: (file: string) => this.#read(file),
      publish: (name: string, body: Uint8Array) => store.publish(name, body),
      tailwind: tailwind?.tailwindProject?.bind(tailwind, store.state.registry),
    };
  }

  #publish(name: string, text: string): string {
    const url = this.#store.publish(name, text);
    this.texts.set(url, text);
    return url;
  }

  #staticUrl(name: string): string {
    return staticUrl(this.#store, this.#library, name);
  }

  bundleStyle(source: AssetSource): Promise<string> {
    return disk.bundleStyle(source, this.#options("css"));
  }

  /** Bundles a stylesheet, and gives its URL. */
  async publishStyle(source: AssetSource, name: string): Promise<string> {
    const { file } = source;
    if (file) this.#read(file);
    const url = this.#store.publish(name, await this.bundleStyle(source));
    return file ? this.#fromFile(url, file) : url;
  }

  bundleScript(source: AssetSource): Promise<ScriptBundle> {
    return disk.bundleScript(source, this.#options("js"));
  }

  /** What must load ahead of a bundle's code. */
  async importsOf({ chunks, styleFiles }: ScriptBundle): Promise<Dependencies> {
    const styles = this.#unloaded(styleFiles).map(async (source) => {
      this.#read(source.file);
      const named = this.#named.get(disk.realPath(source.file));
      return new Style({
        url: named ?? this.#fromFile(this.#publish(source.name, await this.bundleStyle(source)), source.file),
      });
    });
    return {
      scripts: chunks.map(({ name, code }) => new Script({ url: this.#publish(name, code) })),
      styles: await Promise.all(styles),
    };
  }

  /** The same entries, with every path and glob replaced by URLs. */
  async resolve({ scripts, styles }: Dependencies, directory: string | undefined): Promise<Dependencies> {
    const resolved: Dependencies = { scripts: [], styles: [] };
    for (const entry of [...styles, ...scripts]) {
      const { url } = checkedEntry(entry, this.#owner);
      const list: (Script | Style)[] = entry instanceof Script ? resolved.scripts : resolved.styles;
      if (typeof url !== "string" || isBrowserUrl(url)) {
        list.push(entry);
        continue;
      }
      for (const source of this.#unloaded(findMediaFiles(this.#library, url, directory, this.#owner))) {
        this.#read(source.file);
        if (entry instanceof Script) await this.#addScriptFile(entry, source, resolved);
        else list.push(await this.#styleOfFile(entry, source));
      }
    }
    return resolved;
  }

  #unloaded<File extends SourceFile>(files: readonly File[]): File[] {
    return files.filter(({ file }) => !this.loaded.has(disk.realPath(file)));
  }

  async #styleOfFile(style: Style, source: MediaFile): Promise<Style> {
    const url = await this.#styleFileUrl(source);
    this.#named.set(disk.realPath(source.file), url);
    return copyOf(style, { url });
  }

  /** A static file keeps the URL that `{% static %}` gives it, so a page that links it too loads it once. */
  async #styleFileUrl(source: MediaFile): Promise<string> {
    if (source.staticName) return this.#staticUrl(source.staticName);
    return this.publishStyle(source, source.name.replace(/(?:\.\w+)?$/, ".css"));
  }

  async #addScriptFile(script: Script, source: MediaFile, { scripts, styles }: Dependencies): Promise<void> {
    const built = await disk.buildMediaScript(source, this.#options("js"));
    const name = source.name.replace(/(?:\.\w+)?$/, ".js");
    if (typeof built === "string") {
      const staticName = built === source.text && /\.m?js$/.test(source.name) ? source.staticName : undefined;
      const url = staticName ? this.#staticUrl(staticName) : this.#store.publish(name, built);
      scripts.push(copyOf(script, { url }));
      return;
    }
    const imports = await this.importsOf(built);
    const url = this.#store.publish(name, `${built.urlImports}(async()=>{\n${built.code}})();`);
    const attrs = { ...script.attrs, ...(built.urlImports && { type: "module" }) };
    styles.push(...imports.styles);
    scripts.push(...imports.scripts, copyOf(script, { url, attrs }));
  }

  /** Finishes resolved entries. What belongs to one render only is kept for a while, and not for ever. */
  assetsOf(entries: readonly (Script | Style)[], lifetime: "component" | "render"): Asset[] {
    const store = this.#store;
    const [published, declared] =
      lifetime === "component"
        ? [store.published, store.declared]
        : [store.publishedForRenders, store.declaredForRenders];
    return entries.map((entry) => {
      const { url, content = "", attrs } = entry;
      if (typeof url === "string") {
        if (!url.startsWith(store.baseUrl)) declared.set(url, true);
        return { url, attrs, text: this.texts.get(url), inline: false };
      }
      const wrap = entry instanceof Script && entry.wrap && isCode(attrs) && attrs.type !== "module";
      const text = wrap ? `(function(){\n${content}\n})();` : content;
      const name = entry instanceof Script ? "inline.js" : "inline.css";
      return { url: store.publish(name, text, published), attrs, text, inline: true };
    });
  }
}

/** What an `onDependencies` hook made of the lists that it was given. */
export function hookResult(result: unknown, given: Dependencies, owner: string): Dependencies {
  const { scripts, styles } = Array.isArray(result)
    ? { scripts: result[0], styles: result[1] }
    : ((result ?? given) as Dependencies);
  if (!isListOf(scripts, Script) || !isListOf(styles, Style)) throw errors.invalid_dependencies(owner, result);
  return { scripts, styles };
}

function isListOf<Entry>(list: unknown, Class: new (...parameters: never[]) => Entry): list is Entry[] {
  return Array.isArray(list) && list.every((entry) => entry instanceof Class);
}
