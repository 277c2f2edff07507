import { Hono } from "hono";
import { htmx } from "hono-components";
import { expect, test } from "vitest";

/** The HX-Trigger header for this detail, or the error. */
async function send(detail: unknown): Promise<string> {
  const app = new Hono().onError((error, c) => c.text(error.message));
  app.get("/", (c) => {
    htmx(c).trigger("order", detail);
    return c.body(null);
  });
  const response = await app.request("/", { headers: { "HX-Request": "true" } });
  return response.headers.get("HX-Trigger") ?? response.text();
}

test.each([
  ["target", { target: "done" }],
  ["target", { target: 5 }],
  ["target", { target: null }],
  ["target", { target: "#1" }],
  ["target", { toJSON: () => ({ target: "done" }) }],
  ["cancelled", { cancelled: true }],
  ["elt", { elt: "x" }],
])("the key %s in %j is a clear error", async (key, detail) => {
  expect(await send(detail)).toContain(`The detail of the event "order" has the key "${key}"`);
});

test.each([{ target: "#list" }, { cancelled: false }, { order: { target: "done", cancelled: true } }])(
  "%j is sent as it is",
  async (detail) => {
    expect(JSON.parse(await send(detail))).toEqual({ order: detail });
  },
);
