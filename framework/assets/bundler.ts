import { type AssetAttributes, type Dependencies, Script, Style } from "../component/base/media.ts";
import type { Library } from "../component/registry/library.ts";
import type { AssetSource, ScriptBundle, SourceFile } from "../node/asset-types.ts";
import * as disk from "../node/index.ts";
import type { Kind } from "./declarations.ts";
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

/** Turns the scripts and styles of one component, or of one extension, into URLs that the store serves. */
export class Bundler {
  /** Each file that was read, with its stamp. */
  readonly inputs = new Map<string, string>();
  /** The content behind the URLs that may be inlined. */
  readonly texts = new Map<string, string>();
  /** The real paths of files that are loaded in another way, and so are passed over when named or imported. */
  readonly loaded = new Set<string>();
  /** The URLs of the stylesheets that were named, by their real paths. */
  readonly named = new Map<string, string>();
  readonly store: AssetStore;
  readonly library: Library;
  readonly owner: string;

  constructor(store: AssetStore, library: Library, owner: string) {
    this.library = library;
    this.store = store;
    this.owner = owner;
  }

  read(file: string): void {
    this.inputs.set(file, disk.stamp(file));
    this.store.inputs.add(file);
  }

  #fromFile(url: string, file: string): string {
    this.store.styleFiles.set(url, file);
    return url;
  }

  options(kind: Kind) {
    const store = this.store;
    const tailwind = store.state.extensions.all.find(({ tailwindProject }) => tailwindProject);
    return {
      owner: `the ${kind} of ${this.owner}`,
      minify: !store.settings.dev,
      moduleCache: store.moduleCache,
      componentFolders: store.settings.dirs,
      onInput: (file: string) => this.read(file),
      publish: (name: string, body: Uint8Array) => store.publish(name, body),
      tailwind: tailwind?.tailwindProject?.bind(tailwind, store.state.registry),
    };
  }

  #publish(name: string, text: string): string {
    const url = this.store.publish(name, text);
    this.texts.set(url, text);
    return url;
  }

  bundleStyle(source: AssetSource, scopeAttribute?: string): Promise<string> {
    return disk.bundleStyle(source, { ...this.options("css"), scopeAttribute });
  }

  /** Bundles a stylesheet, and gives its URL. */
  async publishStyle(source: AssetSource, name: string): Promise<string> {
    const { file } = source;
    if (file) this.read(file);
    const url = this.store.publish(name, await this.bundleStyle(source));
    return file ? this.#fromFile(url, file) : url;
  }

  bundleScript(source: AssetSource): Promise<ScriptBundle> {
    return disk.bundleScript(source, this.options("js"));
  }

  /** What must load ahead of a bundle's code. */
  async importsOf({ chunks, styleFiles }: ScriptBundle): Promise<Dependencies> {
    const styles = this.unloaded(styleFiles).map(async (source) => {
      this.read(source.file);
      const named = this.named.get(disk.realPath(source.file));
      return new Style({
        url: named ?? this.#fromFile(this.#publish(source.name, await this.bundleStyle(source)), source.file),
      });
    });
    return {
      scripts: chunks.map(({ name, code }) => new Script({ url: this.#publish(name, code) })),
      styles: await Promise.all(styles),
    };
  }

  unloaded<File extends SourceFile>(files: readonly File[]): File[] {
    return files.filter(({ file }) => !this.loaded.has(disk.realPath(file)));
  }

  /** Finishes resolved entries. What belongs to one render only is kept for a while, and not for ever. */
  assetsOf(entries: readonly (Script | Style)[], lifetime: "component" | "render"): Asset[] {
    const store = this.store;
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
