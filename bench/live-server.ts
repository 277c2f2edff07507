// One process of the live benchmark: "bare" Hono SSE, or ours, joined to the other process by the Redis that it is given.
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { type SSEStreamingApi, streamSSE } from "hono/streaming";
import { Component, componentMiddleware, componentRoutes, register, registry } from "hono-components";
import { Live, redisBroker } from "hono-components/live";
import { createClient } from "redis";

const [name, url] = process.argv.slice(2) as [string, string];

const rowOf = (text: string): string =>
  `<tr id="contact-7"><td>${text}</td><td>ada@example.com</td><td>Active</td></tr>`;

/** Hono's own helper and Redis's publish and subscribe, with no signature, history, heartbeat or bound. */
async function bare(): Promise<Hono> {
  const streams = new Set<SSEStreamingApi>();
  const [sender, receiver] = await Promise.all([createClient({ url }).connect(), createClient({ url }).connect()]);
  await receiver.subscribe("bench", (data) => {
    for (const stream of streams) stream.writeSSE({ data });
  });
  return new Hono()
    .get("/address", (c) => c.text("/events"))
    .get("/events", (c) =>
      streamSSE(c, async (stream) => {
        streams.add(stream);
        await stream.writeSSE({ data: "open" });
        await new Promise<void>((resolve) => stream.onAbort(resolve));
        streams.delete(stream);
      }),
    )
    .post("/send/:text", async (c) => c.json(await sender.publish("bench", rowOf(c.req.param("text")))));
}

function ours(): Hono {
  class Row extends Component<{ text: string }> {
    static override template = rowOf("{{ text }}");
  }
  const live = new Live({ secret: "for the benchmark", broker: redisBroker(url) });
  registry.configure({ extensions: [live] });
  register("row", Row);
  return new Hono()
    .use(componentMiddleware())
    .route("/", componentRoutes())
    .get("/address", async (c) => {
      const [, token] = /data-hc-live="([^"]*)/.exec(await registry.renderString('{% subscribe "bench" %}')) ?? [];
      return c.text(`/components/ext/live/events?s=${token}`);
    })
    .post("/send/:text", async (c) => {
      await live.broadcast("bench", { oob: [Row.element({ kwargs: { text: c.req.param("text") } })] });
      return c.json(1);
    });
}

const app = (name === "bare" ? await bare() : ours()).get("/memory", (c) => {
  // The second collection takes what finalizers let go in the first.
  for (const _ of [1, 2]) gc?.();
  const { heapUsed, external, rss } = process.memoryUsage();
  return c.json({ heap: heapUsed + external, rss });
});
serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" }, ({ port }) => console.log(port));
// The benchmark holds this pipe, so the server ends with it.
process.stdin.resume().on("end", () => process.exit());
