// Takes rendered HTML apart into what a test asserts on.
import { MANIFESTS, type Manifest, type ManifestAsset } from "../assets/manifest.ts";
import { CACHE_PATH } from "../assets/store.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { unescapeText } from "../html/unescape.ts";
import { stripTags } from "../runtime/filters/strip-tags.ts";
import { createApp } from "./app.ts";

export interface RenderedAsset {
  url: string;
  /** What the browser gets from the URL. Undefined for one that the registry does not serve. */
  content: string | undefined;
}

export interface RenderResult {
  /** The markup, without the manifest. */
  html: string;
  /** Its text: no tags, scripts or styles, with references decoded and white space collapsed. */
  text: string;
  /** What the browser would load, in order, and the names of the components that it is for. */
  assets: { components: string[]; css: RenderedAsset[]; js: RenderedAsset[] };
}

export async function readOutput(state: RegistryState, output: string): Promise<RenderResult> {
  const manifests = [...output.matchAll(MANIFESTS)].map(([, json]): Manifest => JSON.parse(json as string));
  const html = output.replace(MANIFESTS, "");
  const text = unescapeText(stripTags(html.replace(/<(script|style)\b.*?<\/\1\s*>/gis, "")));
  const classIds = manifests.flatMap(({ components = [] }) => components);
  const styles = manifests.flatMap(({ css = [] }) => css);
  const scripts = manifests.flatMap(({ js = [], islands = {} }) => [js, ...Object.values(islands).map(({ js }) => js)]);
  return {
    html,
    text: text.replace(/\s+/g, " ").trim(),
    assets: {
      components: classIds.flatMap((classId) => state.byClassId(classId)?.name ?? []),
      css: await fetchAssets(state, styles),
      js: await fetchAssets(state, scripts.flat()),
    },
  };
}

/** Asks the registry's routes for each asset, so that a test sees what a browser would be served. */
function fetchAssets(state: RegistryState, assets: ManifestAsset[]): Promise<RenderedAsset[]> {
  const app = createApp(state);
  return Promise.all(
    [...new Set(assets.map(({ url }) => url))].map(async (url) => {
      const response = url.startsWith(state.settings.basePath + CACHE_PATH) ? await app.request(url) : undefined;
      return { url, content: response?.ok ? await response.text() : undefined };
    }),
  );
}
