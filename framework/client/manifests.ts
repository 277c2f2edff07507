import { MANIFESTS, type Manifest } from "../assets/manifest.ts";
import { countRoots } from "./copies.ts";
import { islands, scheduleScan } from "./instances.ts";
import { loadAssets } from "./loader.ts";
import { attempt, historyElement, waitLimit } from "./page.ts";
import { applyVariables } from "./variables.ts";

/**
 * A whole page that is swapped in must not run its scripts again, and a CSP would report the nonce of its inline
 * styles. Its manifest loads what is new.
 */
const PAGE_ASSETS = /<(script|style) data-hc-asset.*?(?:<\/\1>|$)/gs;

/** The text of every manifest that this page has met. */
export const seenManifests = new Set<string>();

/** Elements that are in the page ahead of their assets, each with the end of its wait. */
export const waiting = new Map<Element, Promise<unknown>>();

/** Loads what the manifests name, and what the CSS variables in the page or in `html` need. Never rejects. */
export function loadManifests(texts: string[], html?: string): Promise<unknown> {
  const load = (text: string) =>
    attempt("manifest", () => {
      const manifest: Manifest = JSON.parse(text);
      seenManifests.add(text);
      Object.assign(islands, manifest.islands);
      scheduleScan();
      return loadAssets(manifest);
    });
  return Promise.all([applyVariables(html), ...texts.map(load)]);
}

export const withoutManifests = (html: string): string => html.replace(MANIFESTS, "").replace(PAGE_ASSETS, "");

/** Loads the assets that `html` needs, and resolves to it without its manifests. */
export async function prepare(html: string): Promise<string> {
  await loadManifests(
    [...html.matchAll(MANIFESTS)].map((match) => match[1] as string),
    html,
  );
  countRoots(html);
  return withoutManifests(html);
}

/** Takes the manifests that have reached the page out of it. */
export function takeManifests(): string[] {
  return [...document.querySelectorAll("script[data-hc]")].map((tag) => {
    tag.remove();
    return tag.textContent;
  });
}

/** An animation touches no attribute that settling could reset, passes a strict CSP, and ends by itself. */
export function hideUntil(element: Element, loaded: Promise<unknown>): void {
  const animation = element.animate({ opacity: [0, 0] }, waitLimit);
  waiting.set(element, loaded);
  loaded.then(() => {
    animation.cancel();
    waiting.delete(element);
  });
}

/** Loads what a history snapshot needs. htmx cannot wait with one, so it is hidden meanwhile. */
export const restoreAssets = (manifests: string[] = []): void => hideUntil(historyElement(), loadManifests(manifests));
