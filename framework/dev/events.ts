// The stream of server-sent events that an open page listens to.
import type { Context } from "hono";
import type { Channel } from "./channel.ts";
import { eventText } from "./protocol.ts";

const HEADERS = {
  "Content-Type": "text/event-stream",
  "Cache-Control": "no-store, no-transform",
  "X-Accel-Buffering": "no",
  // Without one, Hono's etag middleware would wait for the end of the stream to make its own.
  ETag: '"events"',
};

/** The part of Node's socket that @hono/node-server lets us reach. */
interface NodeBindings {
  incoming?: { socket?: { server?: { listening?: boolean }; end?(): void } };
}

export function streamEvents(channel: Channel, c: Context): Response {
  if (c.req.method === "HEAD") return c.body(null, 200, HEADERS);
  const socket = (c.env as NodeBindings | undefined)?.incoming?.socket;
  let release = (): void => {};
  const stream = new ReadableStream<Uint8Array>({
    start(controller) {
      const stop = channel.listen((times) => controller.enqueue(new TextEncoder().encode(eventText(times))));
      // `server.close()` waits for open responses, and this one has no end of its own.
      const timer = setInterval(() => {
        if (socket?.server?.listening !== false) return;
        release();
        socket.end?.();
      }, 200).unref();
      release = () => {
        stop();
        clearInterval(timer);
      };
    },
    cancel: () => release(),
  });
  c.req.raw.signal.addEventListener("abort", release);
  return c.body(stream, 200, HEADERS);
}
