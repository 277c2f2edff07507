// Joins the builds of a render's components into the lists that its page or fragment gets.

import { type Dependencies, Script, Style } from "../component/base/media.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { thenAll } from "../runtime/values/lift.ts";
import { type Asset, Bundler, isCode } from "./bundler.ts";
import { type ComponentAssets, componentAssetsOf } from "./component-assets.ts";
import { type Island, type Manifest, type ManifestAsset, manifestTag } from "./manifest.ts";
import { hookResult, resolveEntries } from "./media.ts";
import { nestingsAmong } from "./nesting.ts";
import { mergeInOrder } from "./order.ts";
import type { AssetStore } from "./store.ts";
import { attributeTexts } from "./tags.ts";

export interface AssetPlan {
  builds: readonly ComponentAssets[];
  styles: Asset[];
  /** The scripts that load with the HTML. */
  scripts: Asset[];
  /** The scripts of each island. */
  islands: Map<ComponentAssets, Asset[]>;
  /** Scripts that hold data, such as an import map. No manifest can load them. */
  dataBlocks: Asset[];
  /** The manifest's tag, or nothing if it would be empty. */
  manifest: string;
  hasCssData: boolean;
  /** The tags of a page that has no nonce, once they have been printed. */
  pageTags?: { styles: string; scripts: string };
}

type Lists = Pick<AssetPlan, "styles" | "scripts" | "islands">;

const scriptKey = ({ url }: Asset): string => url;
const styleKey = ({ url, attrs }: Asset): string => `${attrs.media || "all"} ${url}`;

const merged = (lists: Asset[][], keyOf: (asset: Asset) => string): Asset[] =>
  mergeInOrder(lists, keyOf).map(({ item }) => item);

/** The plan for these components. Once they are built it needs no promise, unless an extension has a say in it. */
export function planOf(store: AssetStore, definitions: readonly ComponentDefinition[]): AssetPlan | Promise<AssetPlan> {
  let key = "";
  for (const { classId } of definitions) key = key ? `${key} ${classId}` : classId;
  const known = store.plans.get(key);
  if (known && isCurrent(known, definitions)) return known;
  const builds = definitions.map((definition) => componentAssetsOf(store, definition));
  return thenAll(builds, (all) => join(store, key, all as ComponentAssets[]));
}

function isCurrent({ builds }: AssetPlan, definitions: readonly ComponentDefinition[]): boolean {
  return builds.every((build, index) => build.definition === definitions[index] && build.isCurrent());
}

function join(store: AssetStore, key: string, builds: ComponentAssets[]): AssetPlan | Promise<AssetPlan> {
  if (store.state.extensions.all.some((extension) => extension.onDependencies)) {
    return applyExtensions(store, listsOf(builds)).then((lists) => finish(builds, lists));
  }
  const plan = finish(builds, listsOf(builds));
  store.plans.set(key, plan);
  return plan;
}

/**
 * The lists of styles whose order must hold. Every library's CSS comes ahead of every component's own, which can then
 * override it. A component's comes ahead of that of the components inside it, even of one that was rendered earlier.
 */
function styleListsOf(builds: ComponentAssets[]): Asset[][] {
  const own = new Set(builds.map(({ css }) => css?.url));
  const styled = builds.filter(({ styles }) => styles.length > 0);
  const parts = new Map(
    styled.map(({ definition, styles, css }) => {
      const end = styles.findIndex(({ url }) => own.has(url));
      const libraries = end < 0 ? styles : styles.slice(0, end);
      return [definition, { libraries, own: styles.filter(({ url }) => url === css?.url) }];
    }),
  );
  const nested = (parts.size > 1 ? nestingsAmong([...parts.keys()]) : []).flatMap((pair) =>
    (["libraries", "own"] as const).map((kind) => pair.flatMap((definition) => parts.get(definition)?.[kind] ?? [])),
  );
  return [
    ...[...parts.values()].map(({ libraries }) => libraries),
    ...styled.map(({ styles }) => styles),
    ...nested.map((list) => merged([list], styleKey)),
  ];
}

function listsOf(builds: ComponentAssets[]): Lists {
  const eager = builds.filter(({ moment }) => !moment).map(({ scripts }) => scripts);
  const islands = builds.filter(({ moment, scripts }) => moment && scripts.length > 0);
  return {
    styles: merged(styleListsOf(builds), styleKey),
    scripts: merged(eager, scriptKey),
    islands: new Map(islands.map((build) => [build, merged([build.scripts], scriptKey)])),
  };
}

/** Extensions see the lists that load with the HTML, and then each island's scripts. */
async function applyExtensions(store: AssetStore, lists: Lists): Promise<Lists> {
  const apply = async (scripts: Asset[], styles: Asset[]) => {
    const bundler = new Bundler(store, store.state.library, "an extension");
    for (const { url, text } of [...scripts, ...styles]) if (text !== undefined) bundler.texts.set(url, text);
    const optionsOf = ({ url, text = "", attrs, inline }: Asset) =>
      inline ? { content: text, attrs } : { url, attrs };
    let given: Dependencies = {
      scripts: scripts.map((asset) => new Script({ ...optionsOf(asset), wrap: !asset.inline })),
      styles: styles.map((asset) => new Style(optionsOf(asset))),
    };
    for (const extension of store.state.extensions.all) {
      given = hookResult(await extension.onDependencies?.(given), given, `the extension "${extension.name}"`);
    }
    const final = await resolveEntries(bundler, given, undefined);
    return {
      scripts: merged([bundler.assetsOf(final.scripts, "render")], scriptKey),
      styles: merged([bundler.assetsOf(final.styles, "render")], styleKey),
    };
  };
  const eager = await apply(lists.scripts, lists.styles);
  const islands = new Map<ComponentAssets, Asset[]>();
  for (const [build, scripts] of lists.islands) islands.set(build, (await apply(scripts, [])).scripts);
  return { ...eager, islands };
}

function finish(builds: ComponentAssets[], lists: Lists): AssetPlan {
  const holdsData = ({ attrs }: Asset): boolean => !isCode(attrs);
  const codeOf = (scripts: Asset[]): Asset[] => scripts.filter((script) => !holdsData(script));
  const scripts = codeOf(lists.scripts);
  const islands = new Map([...lists.islands].map(([build, list]) => [build, codeOf(list)]));
  const dataBlocks = merged([lists.scripts, ...lists.islands.values()], scriptKey).filter(holdsData);
  const hasCssData = builds.some(({ definition }) => definition.hasCssData);

  const manifest: Manifest = { components: builds.map(({ definition }) => definition.classId) };
  if (lists.styles.length > 0) manifest.css = manifestAssets(lists.styles, styleListsOf(builds), styleKey);
  if (scripts.length > 0) manifest.js = manifestScripts(scripts, builds);
  for (const [build, list] of islands) {
    const island: Island = { when: build.moment as string, js: manifestScripts(list, [build]) };
    manifest.islands = { ...manifest.islands, [build.definition.classId]: island };
  }
  const tag = manifest.css || manifest.js || manifest.islands || hasCssData ? manifestTag(manifest) : "";
  return { builds, styles: lists.styles, scripts, islands, dataBlocks, manifest: tag, hasCssData };
}

function manifestAsset({ url, attrs }: Asset): ManifestAsset {
  // The browser script uses the page's nonce; that of a later response is worth nothing.
  const entries = attributeTexts(attrs).filter(([name]) => name !== "nonce");
  return entries.length > 0 ? { url, attrs: Object.fromEntries(entries) } : { url };
}

function manifestScripts(scripts: Asset[], builds: ComponentAssets[]): ManifestAsset[] {
  // A browser neither loads a nomodule script nor says that it will not.
  const loadable = scripts.filter(({ attrs }) => !attrs.nomodule);
  return manifestAssets(
    loadable,
    builds.map((build) => build.scripts),
    scriptKey,
  );
}

/** Each asset names the earlier ones that one of `lists` puts directly before it. */
function manifestAssets(assets: Asset[], lists: Asset[][], keyOf: (asset: Asset) => string): ManifestAsset[] {
  const positions = new Map(assets.map((asset, index) => [keyOf(asset), index]));
  const indexLists = lists.map((list) => list.flatMap((asset) => positions.get(keyOf(asset)) ?? []));
  return assets.map((asset, index) => {
    const before = indexLists
      .map((list) => list[list.indexOf(index) - 1] ?? index)
      .filter((earlier) => earlier < index);
    return before.length > 0 ? { ...manifestAsset(asset), after: [...new Set(before)] } : manifestAsset(asset);
  });
}

/** Builds the assets that belong to extensions, and that no plan has. */
export async function publishForExtensions({ extensions, registry }: RegistryState): Promise<void> {
  for (const extension of extensions.all) await extension.publishAssets?.(registry);
}
