// Builds all that one component needs in the browser, once.

import { BaseComponent } from "../component/base/component.ts";
import { type Dependencies, Script, Style } from "../component/base/media.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { contentHash } from "../node/hash.ts";
import * as disk from "../node/index.ts";
import { type Asset, Bundler } from "./bundler.ts";
import { momentOf, ownerOf } from "./declarations.ts";
import { applyHook, resolveMedia } from "./media.ts";
import type { AssetStore } from "./store.ts";

/** A component's own script or style. */
export interface OwnFile {
  text: string;
  hash: string;
  url: string;
}

export interface ComponentAssets {
  definition: ComponentDefinition;
  js: OwnFile | undefined;
  css: OwnFile | undefined;
  /** In the order they run, its own last. */
  scripts: Asset[];
  styles: Asset[];
  /** When its scripts load, if it is an island. */
  moment: string | undefined;
  /** Whether no source has changed since. */
  isCurrent(): boolean;
}

/** The build of a component, with no promise once it exists. A build that fails is tried again the next time. */
export function componentAssetsOf(
  store: AssetStore,
  definition: ComponentDefinition,
): ComponentAssets | Promise<ComponentAssets> {
  const { loading } = definition;
  if (loading) return loading.then(() => componentAssetsOf(store, definition));
  const known = store.builds.get(definition);
  if (known && (known instanceof Promise ? disk.sharesWork : known.isCurrent())) return known;
  const building = build(store, definition).then(
    (built) => {
      store.builds.set(definition, built);
      return built;
    },
    (error) => {
      store.builds.delete(definition);
      throw error;
    },
  );
  store.builds.set(definition, building);
  return building;
}

async function build(store: AssetStore, definition: ComponentDefinition): Promise<ComponentAssets> {
  const bundler = new Bundler(store, definition.library, ownerOf(definition));
  const { componentClass } = definition;
  const moment = momentOf(definition);
  const sources = { js: definition.source("js"), css: definition.source("css") };
  for (const source of [sources.js, sources.css]) {
    if (source?.file) bundler.loaded.add(disk.realPath(source.file));
  }
  const ownFile = (text: string, extension: string): OwnFile => {
    const hash = contentHash(text);
    const url = `${store.baseUrl}${definition.classId}.${hash}.${extension}`;
    bundler.texts.set(url, text);
    return { text, hash, url };
  };

  const none: Dependencies = { scripts: [], styles: [] };
  const [{ scripts, styles }, bundle, styleText] = await Promise.all([
    "Media" in componentClass ? resolveMedia(bundler, definition) : none,
    sources.js && bundler.bundleScript(sources.js),
    sources.css && bundler.bundleStyle(sources.css, definition.scopeAttribute),
  ]);
  let js: OwnFile | undefined;
  if (bundle) {
    const imports = await bundler.importsOf(bundle);
    js = ownFile(bundle.urlImports + wrapScript(definition, bundle.code), "js");
    scripts.push(...imports.scripts, new Script({ url: js.url, attrs: bundle.urlImports ? { type: "module" } : {} }));
    styles.push(...imports.styles);
  }
  let css: OwnFile | undefined;
  if (styleText !== undefined) {
    css = ownFile(styleText, "css");
    styles.push(new Style({ url: css.url }));
  }

  // The hook sees the own files in its lists, and may name one to put in their place.
  bundler.loaded.clear();
  const hasHook =
    "onDependencies" in componentClass ||
    componentClass.prototype.onDependencies !== BaseComponent.prototype.onDependencies;
  const final = hasHook ? await applyHook(bundler, definition, { scripts, styles }) : { scripts, styles };
  return {
    definition,
    js,
    css,
    scripts: bundler.assetsOf(final.scripts, "component"),
    styles: bundler.assetsOf(final.styles, "component"),
    moment,
    isCurrent: () =>
      definition.source("js") === sources.js &&
      definition.source("css") === sources.css &&
      (!store.settings.dev || [...bundler.inputs].every(([file, stamp]) => disk.stamp(file) === stamp)),
  };
}

/** Gives the script private top-level names, top-level await, and a `$onComponent` that knows its component. */
function wrapScript({ classId, name }: ComponentDefinition, code: string): string {
  return `$hcDefine(${JSON.stringify(classId)},${JSON.stringify(name)},async $onComponent=>{\n${code}});`;
}
