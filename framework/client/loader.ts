import type { Manifest, ManifestAsset } from "../assets/manifest.ts";
import { cacheUrl, nonce, ready, report, waitLimit } from "./page.ts";

/** Marks the tags that are ours. On an inline tag, it holds the URL of the same content. */
const ASSET = "data-hc-asset";

// Scripts are remembered, since one that ran stays run. Styles are looked up in the page, since they can be removed.
const scripts = new Map<string, unknown>();
const loadingStyles = new WeakMap<Element, unknown>();

const absolute = (url: string): string => new URL(url, location.href).href;

const urlOf = (tag: Element & { src?: string; href?: string }): string =>
  absolute(tag.getAttribute(ASSET) || tag.src || tag.href || "");

/** A tag of ours counts only if we remember it: one that came in through innerHTML has not run. */
const hasScript = (url: string): boolean =>
  scripts.has(url) || [...document.scripts].some((tag) => tag.src === url && !tag.hasAttribute(ASSET));

const styleTags = () => [...document.head.querySelectorAll<HTMLLinkElement>(`link[rel=stylesheet],style[${ASSET}]`)];

const findStyle = ({ url, attrs }: ManifestAsset): Element | undefined =>
  styleTags().findLast((tag) => urlOf(tag) === absolute(url) && (tag.media || "all") === (attrs?.media || "all"));

/** Whether this is a component's own file, and not one of its Media. */
const isOwn = (url: string): boolean => new URL(".", absolute(url)).href === cacheUrl;

/** Injected HTML could hold a manifest, and we load with the page's nonce. So the server vouches for foreign URLs. */
async function isDeclared(url: string): Promise<unknown> {
  if (absolute(url).startsWith(cacheUrl)) return true;
  const response = await fetch(`${cacheUrl}declared?url=${encodeURIComponent(url)}`).catch(() => undefined);
  return response?.status === 204 || report(url, new Error("The server did not declare this URL"));
}

type Attributes = Record<string, string | undefined>;

/** `ours` are set last: attribute names ignore case, and a manifest's "SRC" must not outlive the "src" that was checked. */
function insert(name: string, given: Attributes = {}, ours: Attributes, before?: Node): [Element, Promise<unknown>] {
  const tag = document.createElement(name);
  for (const [key, value] of [given, ours].flatMap(Object.entries)) {
    if (value !== undefined && !/^on/i.test(key)) tag.setAttribute(key, value);
  }
  tag.nonce = nonce;
  document.head.insertBefore(tag, before as Node);
  return [
    tag,
    new Promise((resolve) => {
      tag.onload = tag.onerror = resolve;
    }),
  ];
}

/** Gives each stylesheet the place in the cascade that it would have in a page with only these. */
function loadStyles(css: ManifestAsset[], allowed: unknown[]): unknown[] {
  const found = css.map(findStyle);
  let isMedia = true;
  return css.map(({ url, attrs, after = [] }, index) => {
    const present = found[index];
    const tags: Element[] = styleTags();
    const last = tags.findLastIndex((tag) => tag === present || after.some((at) => found[at] === tag));
    isMedia &&= !isOwn(url);
    if (!allowed[index] || (present && present === tags[last])) return loadingStyles.get(present as Element);
    const next = tags.find(
      (tag, at) => at > last && (found.includes(tag, index + 1) || (isMedia && isOwn(urlOf(tag)))),
    );
    const [tag, loaded] = insert("link", attrs, { rel: "stylesheet", href: absolute(url), [ASSET]: "" }, next);
    found[index] = tag;
    loadingStyles.set(tag, loaded);
    // A link that is moved loses its rules for a moment, so one that is too early gets a successor.
    return loaded.then(() => present?.remove());
  });
}

/** Fetches at once, and runs when `turn` comes. `async = false` would share one queue with every other fragment. */
async function loadScript(asset: ManifestAsset, turn: Promise<unknown>): Promise<unknown> {
  const src = absolute(asset.url);
  if (!hasScript(src)) {
    const { type, crossorigin, integrity, referrerpolicy } = asset.attrs ?? {};
    const rel = type === "module" ? "modulepreload" : "preload";
    const ours = { rel, as: "script", href: src, "data-hc-asset-hint": "" };
    const [hint, fetched] = insert("link", { crossorigin, integrity, referrerpolicy }, ours);
    fetched.then(() => hint.remove());
  }
  await turn;
  if (!hasScript(src)) scripts.set(src, insert("script", asset.attrs, { src, [ASSET]: "" })[1]);
  return scripts.get(src);
}

async function loadInOrder({ css = [], js = [] }: Manifest, deadline: Promise<unknown>): Promise<unknown> {
  await ready;
  const [styleAllowed, scriptAllowed] = await Promise.all([
    Promise.all(css.map((asset) => findStyle(asset) || isDeclared(asset.url))),
    Promise.all(js.map((asset) => hasScript(absolute(asset.url)) || isDeclared(asset.url))),
  ]);
  let previous: Promise<unknown> = Promise.all(loadStyles(css, styleAllowed));
  const loads: unknown[] = [];
  for (const [index, asset] of js.entries()) {
    // Past the deadline a script waits only for its own component's, so one that hangs stops no other component.
    const turn = Promise.all([Promise.race([previous, deadline]), ...(asset.after ?? []).map((at) => loads[at])]);
    previous = scriptAllowed[index] ? loadScript(asset, turn) : turn;
    loads.push(previous);
  }
  return previous;
}

/** Loads what the page lacks. Resolves when all has loaded or failed, or at the time limit. */
export function loadAssets(manifest: Manifest): Promise<unknown> {
  let timer: number;
  const deadline = new Promise<void>((resolve) => {
    timer = setTimeout(() => {
      report(`${manifest.components ?? manifest.js?.at(-1)?.url}`, new Error(`Still loading after ${waitLimit} ms`));
      resolve();
    }, waitLimit);
  });
  return Promise.race([loadInOrder(manifest, deadline), deadline]).finally(() => clearTimeout(timer));
}

/** Reports an asset and forgets it, so that the next manifest tries it again. The page's own manifest is no "next". */
export function fail(tag: Element, error: unknown): void {
  report(urlOf(tag), error);
  ready.then(() =>
    setTimeout(() => {
      scripts.delete(urlOf(tag));
      tag.remove();
    }),
  );
}

/** Takes over the scripts that came with the page. In the body, a history snapshot would run them again. */
export function adoptScripts(): void {
  for (const tag of document.querySelectorAll(`script[${ASSET}]`)) {
    if (!scripts.has(urlOf(tag))) scripts.set(urlOf(tag), true);
    if (tag.parentNode !== document.head) document.head.append(tag);
  }
}

export function noticeFailure(event: ErrorEvent): void {
  const tag = event.target instanceof Element ? event.target : document.currentScript;
  if (tag?.hasAttribute(ASSET)) fail(tag, event.error ?? new Error(event.message ?? "Failed to load"));
}
