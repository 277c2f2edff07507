import type { Context } from "hono";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { Need } from "../component/registry/render.ts";
import { devTagOf } from "../component/registry/request.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { errors } from "../errors/assets.ts";
import type { HeadContent } from "../runtime/render/head.ts";
import { isHead, isNotHead } from "../runtime/render/head.ts";
import { markerFor } from "../runtime/render/markers.ts";
import { nonceOf } from "../runtime/render/render.ts";
import { andThen } from "../runtime/values/lift.ts";
import { findComment, findManifest, takeManifests, takeMarkers } from "./collect.ts";
import { markEnvelopeContents } from "./envelopes.ts";
import { fragmentWithHead, mergeHeads } from "./head.ts";
import { clientScript } from "./own-scripts.ts";
import {
  dataBlockTags,
  findBrowserScript,
  findFinalized,
  type Page,
  placeInDocument,
  placeInline,
  takePlaceholders,
} from "./page.ts";
import { planOf } from "./plan.ts";
import { endsPage, isPage } from "./positions.ts";
import { storeOf } from "./store.ts";

const STRATEGIES = ["auto", "document", "fragment", "simple", "prepend", "append", "ignore"];
/** A sign of a page, a marker, a manifest or an envelope. In a short text one search beats a search for each. */
const NOTABLE = /<(?:!|\/?body|html|head\b|hx-|script)|hx-swap-oob/i;
const SHORT = 512;

export interface PlacementOptions {
  state: RegistryState;
  strategy?: string | undefined;
  request?: Context | undefined;
  /** Whether the HTML is about to be sent, and so cannot become part of a page. */
  isResponse?: boolean;
}

/**
 * Gives `html` what it `needs`, and what it carries markers or manifests for. It makes
 * no promise once those are built, and gives back unchanged what it has already placed.
 */
export function placeDependencies(
  html: string,
  needs: readonly Need[],
  options: PlacementOptions,
): string | Promise<string> {
  const { state } = options;
  let { strategy = "auto" } = options;
  if (strategy === "auto" && html.length < SHORT && !NOTABLE.test(html))
    return placeCollected({ html }, needs, "fragment", options);
  if (!STRATEGIES.includes(strategy)) throw errors.unknown_strategy(strategy, STRATEGIES);
  let all = needs;
  if (strategy === "ignore") return html + markerFor(all);

  const manifest = findManifest(html);
  const [commented, embedded] = [findComment(html) >= 0, manifest >= 0];
  let page: Page = { html };
  if (all.length === 0 && !commented && strategy === "auto") {
    if (isPlaced(html, manifest)) return html;
    // That was a search for the browser script, which need not be repeated.
    if (!embedded) return placeCollected(page, all, "document", options);
  }
  if (commented || embedded) {
    const found = new Set(all);
    const heads: HeadContent[] = [];
    if (embedded) page.html = takeManifests(state, page.html, found);
    if (commented) page = takePlaceholders(takeMarkers(state, page.html, found, heads));
    all = [...found, ...heads];
  }
  if (strategy === "auto")
    strategy = (page.css ?? page.js) !== undefined || isPage(page.html) ? "document" : "fragment";
  if (strategy === "document") page.wasPlaced = findBrowserScript(page.html) >= 0;
  if (strategy === "fragment" && all.length > 0) page.html = markEnvelopeContents(page.html);
  return placeCollected(page, all, strategy, options);
}

/** Adds the tags or the manifest to HTML that has nothing left to collect. The strategy is no longer "auto". */
export function placeCollected(
  page: Page,
  needs: readonly Need[],
  strategy: string,
  options: PlacementOptions,
): string | Promise<string> {
  const { state, request } = options;
  const definitions = needs.some(isHead) ? takeHead(page, needs, strategy, options) : (needs as ComponentDefinition[]);
  if (strategy === "fragment" && definitions.length === 0) return page.html;
  const store = storeOf(state);
  return andThen(planOf(store, definitions), (plan) => {
    if (strategy === "fragment") return page.html + dataBlockTags(plan, page.html, undefined) + plan.manifest;
    const nonce = nonceOf(request);
    const devTag = devTagOf(state, request);
    return strategy === "document"
      ? andThen(clientScript("browser"), ({ hash }) => placeInDocument(store, page, plan, hash, nonce, devTag))
      : andThen(clientScript("inline"), ({ body }) => placeInline(page, plan, strategy, body, nonce));
  });
}

/** Gives `page` the head content among `needs`, and leaves the components. */
function takeHead(
  page: Page,
  needs: readonly Need[],
  strategy: string,
  options: PlacementOptions,
): ComponentDefinition[] {
  const head = mergeHeads(needs.filter(isHead));
  const isFinal = options.isResponse || options.strategy === "fragment";
  if (strategy === "fragment") page.html = fragmentWithHead(page.html, head, isFinal);
  else page.head = head;
  return needs.filter(isNotHead<ComponentDefinition>);
}

/** Whether HTML with no markers needs nothing more: it has at most one manifest, which is where it belongs. */
function isPlaced(html: string, manifest: number): boolean {
  if (manifest < 0) return !isPage(html) || findBrowserScript(html) >= 0 || findFinalized(html) >= 0;
  if (findManifest(html, manifest + 1) >= 0) return false;
  const isLast = html.indexOf("</script>", manifest) === html.length - "</script>".length;
  if (!isPage(html)) return isLast;
  // A page that was rendered as a fragment has its manifest after its end.
  return findBrowserScript(html) >= 0 || (isLast && endsPage(html.slice(0, manifest)));
}
