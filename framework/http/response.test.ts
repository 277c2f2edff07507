import { setCookie } from "hono/cookie";
import { Component, htmx, safe } from "hono-components";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { answering, HTMX, site, VIEWS } from "./fixtures/site.ts";

class Hello extends Component<typeof Hello.Kwargs> {
  static Kwargs = z.object({ id: z.number().default(0), admin: z.boolean().default(false) });
  static template = "<p>{{ id|add:1 }} {{ admin }}</p>";
}

describe("renderToResponse", () => {
  test("needs no request", async () => {
    const response = await Hello.renderToResponse({ kwargs: { id: 1 }, status: 201, headers: { "X-A": "1" } });
    expect([response.status, await response.text()]).toEqual([201, "<p>2 false</p>"]);
    expect(Object.fromEntries(response.headers)).toEqual({ "content-type": "text/html; charset=UTF-8", "x-a": "1" });
    expect((await Hello.renderToResponse({ status: 204 })).body).toBeNull();
  });

  test("keeps what the handler set on its context", async () => {
    const { app } = site({}, {}, (app) =>
      app.get("/", (c) => {
        setCookie(c, "a", "1");
        c.status(202);
        const headers = { "Set-Cookie": "b=2", Vary: "Cookie", "content-type": "image/svg+xml" };
        return Hello.renderToResponse({ kwargs: { admin: htmx(c).boosted }, headers });
      }),
    );
    const { status, headers } = await app.request("/");
    expect([status, headers.get("Vary"), headers.get("Content-Type")]).toEqual([
      202,
      "HX-Boosted, Cookie",
      "image/svg+xml",
    ]);
    expect(headers.getSetCookie()).toEqual(["a=1; Path=/", "b=2"]);
  });
});

test("asView without a View renders with its options and the path's parameters, never the query", async () => {
  const { app } = site({}, {}, (app) =>
    app.all("/a/:id", Hello.asView()).get("/b", Hello.asView({ kwargs: { admin: true }, status: 203 })),
  );
  expect(await (await app.request("/a/4?admin")).text()).toBe("<p>5 false</p>");
  expect((await app.request("/a/x")).status).toBe(400);
  expect((await app.request("/a/4", { method: "POST" })).status).toBe(405);
  const response = await app.request("/b");
  expect([response.status, await response.text()]).toEqual([203, "<p>1 true</p>"]);
});

test("one URL answers as a page and as a fragment", async () => {
  class Page extends Component {
    static template = "<!doctype html><html><head></head><body>page</body></html>";
  }
  const list = answering("list", (view, c) => (htmx(c).wantsFragment ? view.render() : Page.renderToResponse()));
  const { app } = site({ list });
  const variants = [HTMX, {}, { ...HTMX, "HX-Boosted": "true" }, { ...HTMX, "HX-History-Restore-Request": "true" }];
  for (const headers of variants) {
    const response = await app.request(`${VIEWS}/list`, { headers });
    expect(response.headers.get("Vary")).toBe("HX-Request, HX-Boosted, HX-History-Restore-Request, HX-Request-Type");
    expect(await response.text()).toContain(headers === HTMX ? "<p>ok</p>" : "<body>page");
  }
});

describe("out of band", () => {
  class Count extends Component {
    static template = `<b title="a > id=x" data-id="y" id="{{ id }}">{{ n }}</b>`;
    static css = "b { top: 0 }";
  }
  const send = async (oob: unknown, headers: Record<string, string> = HTMX) => {
    const { app } = site({ count: Count, save: answering("save", (view) => view.render({ oob: oob as never })) });
    app.onError((error, c) => c.text(error.message, 500));
    return (await app.request(`${VIEWS}/save`, { method: "POST", headers })).text();
  };

  test("content goes to its root's id or to a target, with one manifest at the end", async () => {
    const count = Count.element({ kwargs: { id: "1&a", n: 3 } });
    const html = await send([
      count,
      false,
      { content: count, target: '[x="y"]', swap: "beforeend" },
      { content: "<", target: "#t" },
    ]);
    expect(html.match(/<hx-partial[^>]*>/g)).toEqual([
      String.raw`<hx-partial hx-target="#\31 \26 a" hx-swap="outerHTML">`,
      '<hx-partial hx-target="[x=&quot;y&quot;]" hx-swap="beforeend">',
      '<hx-partial hx-target="#t" hx-swap="innerHTML">',
    ]);
    expect(html).toMatch(
      /^<p>ok<\/p>.*>&lt;<\/hx-partial><script type="application\/json" data-hc>[^<]*count_[^<]*<\/script>$/,
    );
    expect(html.match(/<script/g)).toHaveLength(1);
  });

  test("it is left out without htmx", async () => {
    expect(await send([Count.element({ kwargs: { id: "a" } })], {})).toBe("<p>ok</p>");
  });

  test("with neither an id nor a target it is a clear error", async () => {
    expect(await send([safe("<b><i id='a'></i></b>")])).toContain("must start with an element that has an id");
  });
});
