// Searching a string joins its pieces, and whoever sends it joins them again with the tags. For long output each of
// those is costly, so it is searched a chunk at a time. What we look for is written at once, and so lies in one chunk.
// A template that writes a <body> cuts its output at both ends of that, so its head and its end are chunks too.
import type { Need } from "../component/registry/render.ts";
import { concatenated } from "../runtime/render/chunks.ts";
import { findComment, findManifest } from "./collect.ts";
import { mayHoldEnvelopes } from "./envelopes.ts";
import { findBrowserScript, findFinalized, type Page } from "./page.ts";
import { type PlacementOptions, placeCollected, placeDependencies } from "./placement.ts";
import { endOfBody, endsPage, isPage, startOfBody, TAIL } from "./positions.ts";

/** No comment comes first, behind which a page could start in a later chunk. */
const STARTS_WITH_TAG = /^\s*<[a-z][^>]*>/i;

/** `placeDependencies` for the chunks of a render. */
export function placeInChunks(
  given: readonly string[],
  needs: readonly Need[],
  options: PlacementOptions,
): string | Promise<string> {
  if (given.length > 1 && !given.some((chunk) => holdsPlacement(chunk, needs))) {
    const chunks = withWholeTail(given);
    const { strategy = "auto" } = options;
    const page = strategy === "auto" || strategy === "document" ? abridged(chunks) : undefined;
    if (page) return placeCollected(page, needs, "document", options);
    const isFragment = strategy === "fragment" || (strategy === "auto" && isPlainlyNoPage(chunks));
    if (isFragment && !(needs.length > 0 && chunks.some(mayHoldEnvelopes)))
      return placeCollected({ html: concatenated(chunks) }, needs, "fragment", options);
  }
  return placeDependencies(concatenated(given), needs, options);
}

/** Whether it has something to collect, or a sign that it was placed before. */
function holdsPlacement(chunk: string, needs: readonly Need[]): boolean {
  if (needs.length === 0 && findFinalized(chunk) >= 0) return true;
  return findComment(chunk) >= 0 || findManifest(chunk) >= 0 || findBrowserScript(chunk) >= 0;
}

/** The last chunk is then long enough to show whether it ends a page. */
function withWholeTail(given: readonly string[]): string[] {
  const chunks = [...given];
  let last = "";
  while (last.length < TAIL && !last.startsWith("</body") && chunks.length > 0) last = chunks.pop() + last;
  return [...chunks, last];
}

function isPlainlyNoPage(chunks: readonly string[]): boolean {
  const first = chunks[0] as string;
  return STARTS_WITH_TAG.test(first) && !isPage(first) && !endsPage(chunks.at(-1) as string);
}

/** The page without what is inside its body, if that starts in the first chunk and ends with the last. */
function abridged([first = "", ...middle]: readonly string[]): Page | undefined {
  const last = middle.pop();
  const start = last !== undefined && endsPage(last) ? startOfBody(first) : -1;
  if (last === undefined || start < 0) return undefined;
  const end = endOfBody(last);
  const inside = concatenated([first.slice(start), ...middle, last.slice(0, end)]);
  return { html: first.slice(0, start) + last.slice(end), omitted: [start, inside] };
}
