// The scripts and styles that a class names in its `Media`, or that an `onDependencies` hook adds.
import { fileURLToPath } from "node:url";
import { type Dependencies, Script, Style } from "../component/base/media.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { Library } from "../component/registry/library.ts";
import { errors } from "../errors/assets.ts";
import type { MediaFile } from "../node/asset-types.ts";
import * as disk from "../node/index.ts";
import type { Bundler } from "./bundler.ts";
import { checkedEntry, copyOf, declarationsOf, isBrowserUrl, ownerOf } from "./declarations.ts";
import { mergeInOrder } from "./order.ts";
import { foldersOf, staticUrl } from "./static-files.ts";

export function findMediaFiles(library: Library, url: string, directory: string | undefined, owner: string) {
  const name = url.startsWith("file:") ? fileURLToPath(url) : url;
  return disk.findMedia(name, directory, foldersOf(library), owner);
}

/** The same entries, with every path and glob replaced by URLs. */
export async function resolveEntries(
  bundler: Bundler,
  { scripts, styles }: Dependencies,
  directory: string | undefined,
): Promise<Dependencies> {
  const resolved: Dependencies = { scripts: [], styles: [] };
  for (const entry of [...styles, ...scripts]) {
    const { url } = checkedEntry(entry, bundler.owner);
    const list: (Script | Style)[] = entry instanceof Script ? resolved.scripts : resolved.styles;
    if (typeof url !== "string" || isBrowserUrl(url)) {
      list.push(entry);
      continue;
    }
    for (const source of bundler.unloaded(findMediaFiles(bundler.library, url, directory, bundler.owner))) {
      bundler.read(source.file);
      if (entry instanceof Script) await addScriptFile(bundler, entry, source, resolved);
      else list.push(await styleOfFile(bundler, entry, source));
    }
  }
  return resolved;
}

async function styleOfFile(bundler: Bundler, style: Style, source: MediaFile): Promise<Style> {
  // A static file keeps the URL that `{% static %}` gives it, so a page that links it too loads it once.
  const url = source.staticName
    ? staticUrl(bundler.store, bundler.library, source.staticName)
    : await bundler.publishStyle(source, source.name.replace(/(?:\.\w+)?$/, ".css"));
  bundler.named.set(disk.realPath(source.file), url);
  return copyOf(style, { url });
}

async function addScriptFile(
  bundler: Bundler,
  script: Script,
  source: MediaFile,
  { scripts, styles }: Dependencies,
): Promise<void> {
  const { store, library } = bundler;
  const built = await disk.buildMediaScript(source, bundler.options("js"));
  const name = source.name.replace(/(?:\.\w+)?$/, ".js");
  if (typeof built === "string") {
    const staticName = built === source.text && /\.m?js$/.test(source.name) ? source.staticName : undefined;
    const url = staticName ? staticUrl(store, library, staticName) : store.publish(name, built);
    scripts.push(copyOf(script, { url }));
    return;
  }
  const imports = await bundler.importsOf(built);
  const url = store.publish(name, `${built.urlImports}(async()=>{\n${built.code}})();`);
  const attrs = { ...script.attrs, ...(built.urlImports && { type: "module" }) };
  styles.push(...imports.styles);
  scripts.push(...imports.scripts, copyOf(script, { url, attrs }));
}

export async function resolveMedia(bundler: Bundler, definition: ComponentDefinition): Promise<Dependencies> {
  const declared = await Promise.all(
    declarationsOf(definition).map((one) => resolveEntries(bundler, one, one.directory)),
  );
  const merge = <Entry extends Script | Style>(lists: Entry[][]): Entry[] =>
    mergeInOrder(lists, ({ url, content, attrs }) => `${attrs.media ?? "all"} ${url ?? content}`).map(
      ({ item }) => item,
    );
  return {
    scripts: merge(declared.map(({ scripts }) => scripts)),
    styles: merge(declared.map(({ styles }) => styles)),
  };
}

type Hook = { onDependencies(given: Dependencies): unknown };

/** The hook runs for the class and not for a render, so that any process can serve what it adds. */
export async function applyHook(
  bundler: Bundler,
  definition: ComponentDefinition,
  given: Dependencies,
): Promise<Dependencies> {
  const { componentClass } = definition;
  const target: Hook = "onDependencies" in componentClass ? componentClass : Object.create(componentClass.prototype);
  const result = hookResult(await target.onDependencies(given), given, ownerOf(definition));
  return resolveEntries(bundler, result, definition.directoryOf(componentClass));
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
