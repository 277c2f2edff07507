// Puts a plan's tags into a page.

import { escapeText } from "../html/escape.ts";
import type { Asset } from "./bundler.ts";
import type { Head } from "./head.ts";
import { hasMoreThanTitle, headEdits } from "./head.ts";
import type { Manifest } from "./manifest.ts";
import { MANIFESTS, manifestTag } from "./manifest.ts";
import { mergeInOrder } from "./order.ts";
import { BROWSER_SCRIPT } from "./own-scripts.ts";
import { standInsFor } from "./page-roots.ts";
import type { AssetPlan } from "./plan.ts";
import { type Edit, endOfBody, endOfHead, finder, insertAll } from "./positions.ts";
import type { AssetStore } from "./store.ts";
import { ASSET, FINALIZED, scriptTags, styleTag, styleTags, type TagOptions } from "./tags.ts";
import { variableRules } from "./variables.ts";

export const PLACEHOLDERS = { css: "<!--hc-css-->", js: "<!--hc-js-->" };

export const findBrowserScript = finder('.js" data-hc-wait="', "j");

export const findFinalized = finder(` ${FINALIZED}=""`, "z");

/** HTML without its placeholders, and where the first of each kind was. */
export interface Page {
  html: string;
  css?: number;
  js?: number;
  /** Whether it has the browser script. A finished page can be the output of a component with assets of its own. */
  wasPlaced?: boolean;
  /** The inside of a long body, where `html` leaves that out. */
  omitted?: Edit;
  /** What `{% head %}` gave it. */
  head?: Head;
}

export function takePlaceholders(html: string): Page {
  const page: Page = { html };
  let removed = 0;
  page.html = html.replace(/<!--hc-(css|js)-->/g, (placeholder, kind: "css" | "js", at: number) => {
    page[kind] ??= at - removed;
    removed += placeholder.length;
    return "";
  });
  return page;
}

export function dataBlockTags({ dataBlocks }: AssetPlan, html: string, nonce: string | undefined): string {
  if (dataBlocks.length === 0) return "";
  const tags = dataBlocks.map((block) => scriptTags([block], { nonce, mark: undefined }));
  return tags.filter((tag) => !html.includes(tag)).join("");
}

export function variablesTag(plan: AssetPlan, html: string, options: TagOptions): string {
  const text = plan.hasCssData ? variableRules(html) : "";
  return text && styleTag({ url: "", attrs: {}, text, inline: true }, options);
}

/** `more` is the text of other attributes. */
export function browserScriptTag(
  { baseUrl, settings }: AssetStore,
  hash: string,
  nonce: string | undefined,
  more = "",
): string {
  const source = `src="${escapeText(baseUrl)}${BROWSER_SCRIPT}.${hash}.js" data-hc-wait="${settings.assetTimeout}"`;
  return `<script ${ASSET} ${source}${more}${nonce ? ` nonce="${escapeText(nonce)}"` : ""}></script>`;
}

/** Links to every asset, the browser script, and the manifest that a boosted link or a restored history entry needs. */
export function placeInDocument(
  store: AssetStore,
  page: Page,
  plan: AssetPlan,
  hash: string,
  nonce?: string,
  devTag = "",
): string {
  const { html, wasPlaced, omitted, head } = page;
  const whole = omitted ? insertAll(html, [omitted]) : html;
  const options: TagOptions = { nonce, mark: ASSET };
  const print = (wanted: (asset: Asset) => boolean) => ({
    styles: styleTags(plan.styles.filter(wanted), options),
    scripts: scriptTags(plan.scripts.filter(wanted), options),
  });
  let tags = wasPlaced || nonce ? undefined : plan.pageTags;
  tags ??= print(({ url }) => !wasPlaced || !html.includes(`="${escapeText(url)}"`));
  if (!wasPlaced && !nonce) plan.pageTags = tags;

  const headEnd = endOfHead(html);
  const { cuts, standIns } = standInsFor(html, headEnd);
  const manifest = head && hasMoreThanTitle(head) ? withHeadScript(plan.manifest, store, hash) : plan.manifest;
  const bodyEnd = manifest || standIns || plan.dataBlocks.length > 0 ? Math.max(headEnd, endOfBody(html)) : headEnd;
  return insertWithHead(page, [
    omitted ?? [0, ""],
    ...cuts,
    [bodyEnd, standIns],
    // Ahead of the stylesheets where it can be: it reports those that fail, and would otherwise wait for them.
    [page.js ?? headEnd, wasPlaced ? "" : browserScriptTag(store, hash, nonce)],
    [page.css ?? headEnd, tags.styles + variablesTag(plan, standIns + whole, options)],
    [page.js ?? bodyEnd, dataBlockTags(plan, whole, nonce) + tags.scripts],
    [headEnd, wasPlaced ? "" : devTag],
    [bodyEnd, manifest],
  ]);
}

/** The manifest, with the script that updates the head after a boosted link. */
export function withHeadScript(tag: string, { baseUrl }: AssetStore, hash: string): string {
  const manifest: Manifest = tag ? JSON.parse(tag.replace(MANIFESTS, "$1")) : {};
  const script = { url: `${baseUrl}${BROWSER_SCRIPT}-head.${hash}.js`, attrs: { type: "module" } };
  return manifestTag({ ...manifest, js: [...(manifest.js ?? []), script] });
}

export function insertWithHead({ html, head }: Page, edits: Edit[]): string {
  if (!head) return insertAll(html, edits);
  const { added, replaced } = headEdits(html, head);
  return insertAll(html, [added, ...edits, ...replaced]);
}

/** The components' own scripts and styles as text, and no browser script. `starter` stands in for it. */
export function placeInline(page: Page, plan: AssetPlan, strategy: string, starter: string, nonce?: string): string {
  const { html } = page;
  const options: TagOptions = { nonce, mark: FINALIZED };
  const lists = [plan.dataBlocks, plan.scripts, ...plan.islands.values()];
  if (plan.builds.some(({ js }) => js)) lists.unshift([{ url: "", attrs: {}, text: starter, inline: true }]);
  const scripts = mergeInOrder(lists, ({ url }) => url).map(({ item }) => item);
  const [css, js] = [styleTags(plan.styles, options) + variablesTag(plan, html, options), scriptTags(scripts, options)];
  if (strategy === "prepend") return js + css + insertWithHead(page, []);
  if (strategy === "append") return insertWithHead(page, []) + js + css;
  return insertWithHead(page, [
    [page.css ?? endOfHead(html), css],
    [page.js ?? endOfBody(html), js],
  ]);
}
