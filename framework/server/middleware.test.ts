import { gunzipSync } from "node:zlib";
import type { Handler, Hono } from "hono";
import { compress } from "hono/compress";
import { setCookie } from "hono/cookie";
import { etag } from "hono/etag";
import { html } from "hono/html";
import { jsx } from "hono/jsx";
import { stream } from "hono/streaming";
import { Component } from "hono-components";
import { expect, test } from "vitest";
import { site } from "../http/fixtures/site.ts";

class Badge extends Component {
  static template = "<b>{{ path }}</b>";
  static css = "b { top: 0 }";
  async getTemplateData() {
    return { path: this.request?.req.path };
  }
}

const PAGE = `<!doctype html><html><head></head><body>${"text ".repeat(500)}</body></html>`;
const MANIFEST = /<script type="application\/json" data-hc>[^<]*badge_[^<]*<\/script>$/;

const serving = (handler: Handler, before?: (app: Hono) => unknown): Hono =>
  site({ badge: Badge }, {}, before).app.get("/", handler);

const textOf = async (handler: Handler): Promise<string> => (await serving(handler).request("/")).text();

test("a page gets its components' CSS and the browser script, once", async () => {
  const page = await textOf((c) =>
    c.html(html`<html><head></head><body>${Badge.element()}${Badge.element()}</body></html>`),
  );
  expect(page.match(/<link[^>]*badge_/g)).toHaveLength(1);
  expect(page.match(/<script[^>]* src=/g)).toHaveLength(1);
  expect(page).not.toContain("<!--");
  expect(await textOf((c) => c.html(page))).toBe(page);
});

test.each<[string, Handler]>([
  ["a rendered string", async (c) => c.html(await Badge.render())],
  ["a promise", (c) => c.html(Badge.render())],
  ["hono/html", (c) => c.html(html`<p>${Badge.element()}</p>`)],
  ["hono/jsx", (c) => c.html(jsx("p", null, Badge.element() as never) as never)],
  ["c.render", (c) => c.render(html`${Badge.element()}`)],
])("a fragment from %s sees the request and ends in the manifest", async (_name, handler) => {
  const fragment = await textOf(handler);
  expect(fragment).toMatch(/<b[^>]*>\/<\/b>/);
  expect(fragment).toMatch(MANIFEST);
  expect(fragment).not.toMatch(/<style|<link|<!--/);
});

test("status, headers and cookies are kept, but not a length that is no longer true", async () => {
  const app = serving((c) => {
    setCookie(c, "a", "1");
    setCookie(c, "b", "2");
    return c.html(PAGE, 201, { "X-A": "1", "Content-Length": String(PAGE.length) });
  });
  const { status, headers } = await app.request("/");
  expect([status, headers.get("X-A"), headers.get("Content-Length")]).toEqual([201, "1", null]);
  expect(headers.getSetCookie()).toHaveLength(2);
});

test("JSON, text and redirects pass as they are", async () => {
  expect(await textOf((c) => c.json(PAGE))).toBe(JSON.stringify(PAGE));
  expect(await textOf((c) => c.text(PAGE))).toBe(PAGE);
  const { status, headers } = await serving((c) => c.redirect("/a")).request("/", {
    headers: { "HX-Request": "true" },
  });
  expect([status, ...headers]).toEqual([302, ["location", "/a"]]);
});

test("a stream's first chunk arrives before the stream ends", async () => {
  let finish = (): void => {};
  const app = serving((c) => {
    c.header("Content-Type", "text/html");
    return stream(c, async (out) => {
      const finished = new Promise<void>((resolve) => {
        finish = resolve;
      });
      await out.write("<html>");
      await finished;
    });
  });
  const chunk = await (await app.request("/")).body?.getReader().read();
  finish();
  expect(new TextDecoder().decode(chunk?.value)).toBe("<html>");
});

test("ETags and compression cover the finished page", async () => {
  const app = serving(
    (c) => c.html(PAGE),
    (app) => app.use(compress(), etag()),
  );
  const response = await app.request("/", { headers: { "Accept-Encoding": "gzip" } });
  expect(gunzipSync(await response.arrayBuffer()).toString()).toContain("<script");
  const again = await app.request("/", { headers: { "If-None-Match": response.headers.get("ETag") ?? "" } });
  expect(again.status).toBe(304);
});
