// The server of `streaming.ts`. It prints its origin.
import { setTimeout } from "node:timers/promises";
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { Component, componentMiddleware, register } from "hono-components";

class Slow extends Component {
  static override template = "<p>{{ text }}</p>";
  static override css = "p { color: green }";

  override async getTemplateData(): Promise<object> {
    return { text: await setTimeout(500, "Done") };
  }
}
register("slow", Slow);

class Row extends Component {
  static override template = "{% props id name %}<tr><td>{{ id }}</td><td>{{ name }}</td></tr>";
}
register("row", Row);

const pageOf = (body: string): typeof Component =>
  class extends Component {
    static override template = `<!doctype html><html><head><title>Report</title></head><body>${body}</body></html>`;
  } as typeof Component;

const Report = pageOf('<h1>Report</h1><c-suspense fallback="Loading"><c-slow /></c-suspense>');
const List = pageOf('<table>{% for row in rows %}<c-row :id="row.id" :name="row.name" />{% endfor %}</table>');

let peak = 0;

/** Measures the live heap at ten points on the way. */
async function* rowsOf(count: number): AsyncIterable<object> {
  for (let id = 1; id <= count; id++) {
    if (id % (count / 10) === 0) {
      gc?.();
      peak = Math.max(peak, process.memoryUsage().heapUsed);
    }
    yield { id, name: `Contact ${id}` };
  }
}

const app = new Hono()
  .use(componentMiddleware())
  .get("/whole", () => Report.renderToResponse())
  .get("/streamed", () => Report.renderToResponse({ stream: true }))
  .get("/rows/:count", (c) =>
    List.renderToResponse({ kwargs: { rows: rowsOf(Number(c.req.param("count"))) }, stream: true }),
  )
  .get("/peak", (c) => c.text(String(peak)));
serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" }, ({ port }) => console.log(`http://127.0.0.1:${port}`));
// The benchmark holds this pipe, so the server ends with it.
process.stdin.resume().on("end", () => process.exit());
