// The body of a streamed response, and how it ends when the render fails.
import type { PlacementOptions } from "../assets/placement.ts";
import { errors } from "../errors/assets.ts";
import { causedBy, messageOf } from "../errors/error.ts";
import { escapeText } from "../html/escape.ts";
import { Departure } from "../runtime/render/ending.ts";
import type { Render } from "../runtime/render/render.ts";
import type { StreamedPage } from "./page.ts";
import { signalTag } from "./page-assets.ts";
import { IS_BROKEN } from "./protocol.ts";

export interface Source {
  readonly render: Render;
  readonly page: StreamedPage;
  readonly isDone: boolean;
  next(): Promise<string>;
}

/** A server drops what it has not yet written when a body fails, so the notice gets this long to leave. */
const NOTICE_TIME = 20;

export function bodyOf(
  first: string,
  source: Source,
  { state, request }: PlacementOptions,
): ReadableStream<Uint8Array> {
  const { render } = source;
  const encoder = new TextEncoder();
  const leave = (): void => render.stop(new Departure());
  // Hono drops the body of an answer to HEAD without cancelling it.
  if (request?.req.method === "HEAD") leave();
  // Whether or not anyone is reading.
  render.ending.onStop(() => render.failure instanceof Departure || console.error(render.failure));
  let isBroken = false;
  return new ReadableStream(
    {
      start: (controller) => controller.enqueue(encoder.encode(first)),
      async pull(controller) {
        if (isBroken) {
          await new Promise((resolve) => setTimeout(resolve, NOTICE_TIME));
          return controller.error(causedBy(errors.stream_cut(), render.failure));
        }
        const text = await source.next().catch((error: unknown) => {
          isBroken = true;
          return source.page.isPage ? noticeOf(source.page, state.settings.dev ? error : undefined) : " ";
        });
        controller.enqueue(encoder.encode(text));
        if (source.isDone) controller.close();
      },
      cancel: leave,
    },
    { highWaterMark: 0 },
  );
}

function noticeOf({ draft }: StreamedPage, error: unknown): string {
  if (!draft.position.takesTags) return " ";
  const details = error === undefined ? "" : `<pre>${escapeText(messageOf(error))}</pre>`;
  const notice = "This page could not be loaded completely. Reload it to try again.";
  return `<div role="alert" data-hc-broken>${notice}${details}</div>${signalTag(IS_BROKEN)}`;
}
