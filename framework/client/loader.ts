import type { Manifest, ManifestAsset } from "../assets/manifest.ts";
import { cacheUrl, nonce, ready, report, waitLimit } from "./page.ts";

/** Marks the tags that are ours. On an inline tag, it holds the URL of the same content. */
const ASSET = "data-hc-asset";

// Scripts are remembered, since one that ran stays run. Styles are looked up in the page, since they can be removed.
const scripts = new Map<string, unknown>();
const loadingStyles = new WeakMap<Element, unknown>();
const permissions = new Map<string, Promise<boolean>>();

const absolute = (url: string): string => new URL(url, location.href).href;

const urlOf = (tag: Element): string =>
  absolute(tag.getAttribute(ASSET) || tag.getAttribute("src") || tag.getAttribute("href") || "");

/** A tag of ours counts only if we remember it: one that came in through innerHTML has not run. */
const hasScript = (url: string): boolean =>
  scripts.has(url) || [...document.scripts].some((tag) => tag.src === url && !tag.hasAttribute(ASSET));

function findStyle({ url, attrs }: ManifestAsset): Element | undefined {
  return [...document.head.querySelectorAll<HTMLLinkElement>(`link[rel=stylesheet],style[${ASSET}]`)].find(
    (tag) => urlOf(tag) === absolute(url) && (tag.media || "all") === (attrs?.media || "all"),
  );
}

/** Injected HTML could hold a manifest, and we load with the page's nonce. So the server vouches for foreign URLs. */
function isDeclared(url: string): boolean | Promise<boolean> {
  if (absolute(url).startsWith(cacheUrl)) return true;
  const permission =
    permissions.get(url) ??
    fetch(`${cacheUrl}declared?url=${encodeURIComponent(url)}`)
      .then(({ status }) => status === 204)
      .catch(() => false)
      .then((declared) => {
        if (!declared) {
          permissions.delete(url);
          report(url, new Error("The server did not declare this URL"));
        }
        return declared;
      });
  permissions.set(url, permission);
  return permission;
}

function insert(name: string, attributes: Record<string, string | undefined>): [HTMLElement, Promise<unknown>] {
  const tag = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined && !/^on/i.test(key)) tag.setAttribute(key, value);
  }
  tag.nonce = nonce;
  document.head.append(tag);
  return [tag, new Promise((resolve) => Object.assign(tag, { onload: resolve, onerror: resolve }))];
}

/** Attribute names ignore case, so a manifest's "SRC" must not outlive the "src" that was checked. */
const attributesOf = ({ attrs = {} }: ManifestAsset): Record<string, string> =>
  Object.fromEntries(Object.entries(attrs).map(([key, value]) => [key.toLowerCase(), value]));

function loadStyle(asset: ManifestAsset): unknown {
  const present = findStyle(asset);
  if (present) return loadingStyles.get(present);
  const [tag, loaded] = insert("link", {
    ...attributesOf(asset),
    rel: "stylesheet",
    href: absolute(asset.url),
    [ASSET]: "",
  });
  loadingStyles.set(tag, loaded);
  return loaded;
}

/** Fetches at once, and runs when `turn` comes. `async = false` would share one queue with every other fragment. */
async function loadScript(asset: ManifestAsset, turn: Promise<unknown>): Promise<unknown> {
  const src = absolute(asset.url);
  const attributes = attributesOf(asset);
  if (!hasScript(src)) {
    const { type, crossorigin, integrity, referrerpolicy } = attributes;
    const rel = type === "module" ? "modulepreload" : "preload";
    const [hint, fetched] = insert("link", { rel, as: "script", href: src, crossorigin, integrity, referrerpolicy });
    fetched.then(() => hint.remove());
  }
  await turn;
  if (!hasScript(src)) scripts.set(src, insert("script", { ...attributes, src, [ASSET]: "" })[1]);
  return scripts.get(src);
}

async function loadInOrder({ css = [], js = [] }: Manifest, deadline: Promise<unknown>): Promise<unknown> {
  await ready;
  const [styleAllowed, scriptAllowed] = await Promise.all([
    Promise.all(css.map((asset) => findStyle(asset) || isDeclared(asset.url))),
    Promise.all(js.map(({ url }) => hasScript(absolute(url)) || isDeclared(url))),
  ]);
  let previous: Promise<unknown> = Promise.all(css.map((asset, index) => styleAllowed[index] && loadStyle(asset)));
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
  const deadline = new Promise((resolve) => {
    timer = setTimeout(() => {
      report(`${manifest.components ?? manifest.js?.at(-1)?.url}`, new Error(`Still loading after ${waitLimit} ms`));
      resolve(undefined);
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

export function watchFailures(): void {
  addEventListener(
    "error",
    (event) => {
      const tag = event.target instanceof Element ? event.target : document.currentScript;
      if (tag?.hasAttribute(ASSET)) fail(tag, event.error ?? new Error(event.message ?? "Failed to load"));
    },
    true,
  );
}
