import { Hono } from "hono";
import { Suspense } from "hono/jsx";
import { jsx } from "hono/jsx/jsx-runtime";
import { renderToReadableStream } from "hono/jsx/streaming";
import { jsxRenderer } from "hono/jsx-renderer";
import { ComponentRegistry, componentMiddleware } from "hono-components";
import { describe, expect, test } from "vitest";
import { component, gate, Reading } from "./fixtures/streaming.ts";

const HTML = { headers: { "Content-Type": "text/html; charset=UTF-8" } };

function appWith(answer, inShell) {
  const registry = new ComponentRegistry();
  const [Early, Late] = ["early", "late"].map((name) =>
    registry.register(name, component(`<p>[${name}]</p>`, { css: "p{}", js: "0" })),
  );
  const late = gate();
  const Waiting = async () => jsx("div", { children: [await late, Late.element()] });
  const deferred = jsx(Suspense, { fallback: "wait", children: jsx(Waiting, {}) });
  const page = () =>
    jsx("html", { children: [jsx("head", {}), jsx("body", { children: [inShell && Early.element(), deferred] })] });
  const app = new Hono().use(componentMiddleware(registry), jsxRenderer(undefined, { stream: true }));
  return { app: app.get("/", (c) => answer(c, page())), late };
}

describe.each([
  ["jsxRenderer", (c, page) => c.render(page)],
  ["c.body", (c, page) => c.body(renderToReadableStream(page), HTML)],
  ["new Response", (_c, page) => new Response(renderToReadableStream(page), HTML)],
])("Hono's streamed JSX, through %s", (_name, answer) => {
  test.each([true, false])("gets the assets of its components (one in the shell: %s)", async (inShell) => {
    const { app, late } = appWith(answer, inShell);
    const page = new Reading(await app.request("/"));
    expect(/early_\w+\.\w+\.css.*<\/head>.*early_\w+\.\w+\.js/.test(await page.until("</html>"))).toBe(inShell);
    late.open("x");
    const html = await page.until();
    expect(html).toMatch(/<\/html>.*late_\w+\.\w+\.css.*late_\w+\.\w+\.js.*<template data-hono-target/s);
    expect(html.match(/data-hc-wait/g)).toHaveLength(1);
    expect(html).not.toContain("<!--hc");
  });

  test("ends with one manifest for htmx", async () => {
    const { app, late } = appWith(answer, true);
    late.open("x");
    const html = await (await app.request("/", { headers: { "HX-Request": "true" } })).text();
    expect(html).toMatch(
      /<script type="application\/json" data-hc>\{"components":\["early_\w+","late_\w+"\][^<]*<\/script>$/,
    );
    expect(html).not.toContain("<!--hc");
  });
});

test("HTML with no component passes byte for byte, with its status and headers", async () => {
  const bytes = Uint8Array.from([60, 112, 62, 233, 255]);
  const init = {
    status: 404,
    headers: [
      ["Content-Type", "text/html; charset=latin1"],
      ["Set-Cookie", "a=1"],
      ["Set-Cookie", "b=2"],
    ],
  };
  const response = await new Hono()
    .use(componentMiddleware())
    .get("/", () => new Response(bytes, init))
    .request("/");
  expect([response.status, response.headers.getSetCookie()]).toEqual([404, ["a=1", "b=2"]]);
  expect(new Uint8Array(await response.arrayBuffer())).toEqual(bytes);
});
