// Gives assets to the components in a stream that something else writes, such as Hono's JSX.
import { findComment } from "../assets/collect.ts";
import type { PlacementOptions } from "../assets/placement.ts";
import { endsPage } from "../assets/positions.ts";
import { StreamedPage } from "./page.ts";

/**
 * Each chunk goes on at once, and byte for byte until one holds a component. For htmx, which reads all of an answer
 * before it swaps, one manifest at the end is enough.
 */
export function withAssets(options: PlacementOptions, isForHtmx: boolean): TransformStream<Uint8Array, Uint8Array> {
  const page = new StreamedPage({ ...options, strategy: isForHtmx ? "fragment" : "auto" });
  const [decoder, encoder] = [new TextDecoder("utf-8", { ignoreBOM: true }), new TextEncoder()];
  let hasComponents = false;
  let hasEnded = false;

  async function place(html: string): Promise<string> {
    page.draft.write(html);
    if (hasEnded) return page.afterEnd();
    hasEnded = page.isPage === true && endsPage(html);
    if (hasEnded) return (await page.last(false)) + page.tail;
    return page.isReady ? page.next() : "";
  }

  return new TransformStream({
    async transform(chunk, controller) {
      const html = typeof chunk === "string" ? chunk : decoder.decode(chunk, { stream: true });
      hasComponents ||= findComment(html) >= 0;
      if (hasComponents) return controller.enqueue(encoder.encode(await place(html)));
      page.resume(html);
      hasEnded ||= page.isPage === true && endsPage(html);
      controller.enqueue(chunk);
    },
    async flush(controller) {
      if (hasComponents && !hasEnded) controller.enqueue(encoder.encode((await page.last(false)) + page.tail));
    },
  });
}
