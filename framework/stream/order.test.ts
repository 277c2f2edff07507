import fc from "fast-check";
import { Hono } from "hono";
import { compress } from "hono/compress";
import { HTTPException } from "hono/http-exception";
import { Component, ComponentView, TemplateError } from "hono-components";
import { afterEach, describe, expect, test, vi } from "vitest";
import { appOf, component, gate, open, pageOf, pause, Reading, Slow } from "./fixtures/streaming.ts";

afterEach(() => vi.restoreAllMocks());

const bodyOf = (html) => /<body>(.*)<\/body>/s.exec(html)[1];

describe("a streamed page", () => {
  test.each([
    ["a value", "{{ late }}"],
    ["a test", "{% if late %}{{ late }}{% endif %}"],
    ["a component's data", "<c-slow :until=\"{'promise': late}\" />"],
    ["a component that waits", '<c-slow :until="box" />'],
    ["a slot", "<c-card>{{ late }}</c-card>"],
  ])("sends all that comes before %s, and the rest in order", async (_name, tag) => {
    const late = gate();
    const components = { slow: Slow, card: component("{{ slot }}") };
    const page = await open(
      pageOf(`<h1>First</h1>${tag}<p>Last</p>`),
      { late, box: { promise: late } },
      { components },
    );
    expect(await page.until("<h1>First</h1>")).not.toContain("Last");
    late.open("<late>");
    expect(bodyOf(await page.until())).toMatch(/^<h1>First<\/h1>(<b>)?&lt;late&gt;(<\/b>)?<p>Last<\/p>$/);
  });

  test.each(["html", "context"])(
    "streams through extends, include and a layout with assets, escaping %s",
    async (escaping) => {
      const late = gate();
      const templates = {
        base: "<c-layout>{% block main %}First{% endblock %}</c-layout>",
        part: "<p>Second{{ late }}</p>",
      };
      const layout = component(pageOf("<main>{{ slot }}</main>"), { js: "0", css: "main{}", scopedCss: true });
      const template = '{% extends "base" %}{% block main %}{{ block.super }}{% include "part" %}{% endblock %}';
      const page = await open(template, { late }, { components: { layout }, settings: { templates, escaping } });
      expect(await page.until("Second")).toMatch(/layout_\w+\.\w+\.css.*<body[^>]*><main[^>]*>First/);
      late.open("!");
      expect(await page.until()).toMatch(/Second!.*<template data-hc-instance="[^"]*" data-hc-for="html">/);
    },
  );

  test("has the same text as a whole one, whatever waits and for how long", async () => {
    const { piece } = fc.letrec((tie) => ({
      piece: fc.oneof(
        { depthSize: "small" },
        fc.constantFrom(
          "a",
          "<i>b</i>",
          "{{ v0 }}",
          "{{ v1 }}",
          "{{ v2 }}",
          '<c-slow :until="box" />',
          '{% cycle "x" "y" %}',
        ),
        fc.tuple(tie("body"), tie("body")).map(([a, b]) => `{% if v1 %}${a}{% else %}${b}{% endif %}`),
        tie("body").map((body) => `{% if v0 == "no" %}no{% elif v2 %}${body}{% endif %}`),
        tie("body").map((body) => `{% for n in rows() %}{{ n }}${body}{% if forloop.last %}.{% endif %}{% endfor %}`),
        tie("body").map((body) => `<c-card :title="v2">${body}</c-card>`),
        tie("body").map((body) => `<c-error_fallback>${body}</c-error_fallback>`),
        tie("body").map((body) => `<c-suspense fallback="wait">${body}</c-suspense>`),
      ),
      body: fc.array(tie("piece"), { maxLength: 3 }).map((pieces) => pieces.join("-")),
    }));
    const components = { slow: Slow, card: component("{% props title %}<p>{{ title }}{{ slot }}</p>") };
    const delays = fc.array(fc.integer({ min: 0, max: 6 }), { minLength: 4, maxLength: 4 });
    const property = fc.asyncProperty(fc.array(piece, { maxLength: 4 }), delays, async (pieces, waits) => {
      const textOf = async (stream) => {
        const [v0, v1, v2, promise] = waits.map((wait, at) => (wait ? pause(wait).then(() => `v${at}`) : `v${at}`));
        async function* rows() {
          yield* [1, 2];
        }
        const app = appOf(
          `<div>${pieces.join("+")}</div>`,
          { v0, v1, v2, box: { promise }, rows },
          { components, stream },
        );
        return (await app.request("/")).text();
      };
      const whole = await textOf(false);
      expect(whole).toMatch(/^<div>/);
      expect(await textOf(true)).toBe(whole);
    });
    await fc.assert(property, { seed: 21, numRuns: 120 });
  });

  test("that is finished at once is an ordinary response", async () => {
    const components = { card: component("<p>x</p>", { css: "p{}", js: "0" }) };
    const texts = [true, false].map(async (stream) => {
      const response = await appOf(
        pageOf("<c-card />{{ now }}"),
        { now: Promise.resolve(1) },
        { components, stream },
      ).request("/");
      return [
        [...response.headers.keys()].filter((name) => name !== "vary"),
        (await response.text()).replace(/'c\w+'/g, ""),
      ];
    });
    expect(await texts[0]).toEqual(await texts[1]);
  });

  test("has each stylesheet once, ahead of its component, and not inside a tag", async () => {
    const late = gate();
    const components = {
      one: component("<p>one</p>", { css: "p{}" }),
      two: component("<p>two</p>", { css: "p{}", js: "0" }),
    };
    const page = await open(
      pageOf('<c-one /><a title="{% if late %}x"><c-two /><c-one /><c-two />{% else %}">{% endif %}</a>'),
      { late },
      { components },
    );
    expect(await page.until("<a title")).toMatch(/<link[^>]*one_\w+\.\w+\.css[^>]*><\/head>/);
    late.open("yes");
    const html = await page.until();
    expect(html.match(/<link[^>]*>/g)).toHaveLength(2);
    expect(html).toMatch(/<a title="x"><link[^>]*two_.*<p data-hc-instance/);
    expect(html).toMatch(
      /<script[^>]*two_[^>]*><\/script><script type="application\/json"[^<]*<\/script><\/body><\/html>$/,
    );
  });

  test("has in its head what is rendered already, even after a part that waits", async () => {
    const page = await open(pageOf("{{ late }}{% head %}<title>Mine</title>{% endhead %}"), { late: gate() });
    expect((await page.until("<body>")).match(/<title>.*<\/title>/g)).toEqual(["<title>Mine</title>"]);
  });

  test("keeps its status, headers and cookies, from a View too, and passes compress()", async () => {
    const late = gate();
    class Page extends Component {
      static template = pageOf("First{{ late }}");
      static View = class extends ComponentView {
        get(c) {
          c.header("Set-Cookie", "a=1");
          return this.render({ kwargs: { late }, stream: true, status: 201, headers: { "X-Mine": "1" } });
        }
      };
    }
    const app = new Hono().use(compress()).get("/", Page.asView());
    const page = new Reading(await app.request("/", { headers: { "Accept-Encoding": "gzip" } }));
    expect(page.response.status).toBe(201);
    expect(Object.fromEntries(page.response.headers)).toMatchObject({ "set-cookie": "a=1", "x-mine": "1" });
    expect(await page.until("First")).toContain("<title>");
  });

  test("goes whole to htmx, and says that it varies", async () => {
    const app = appOf(pageOf('<c-suspense fallback="Wait">{{ late }}</c-suspense>'), {
      late: pause().then(() => "Done"),
    });
    const response = await app.request("/", { headers: { "HX-Request": "true", "HX-Boosted": "true" } });
    expect(bodyOf(await response.text())).toBe("Done");
    expect(response.headers.get("Vary")).toContain("HX-Request");
  });

  test("that is a fragment ends with its manifest", async () => {
    const late = gate();
    const components = { card: component("<p>x</p>", { css: "p{}" }) };
    const page = await open("<ul>{% if late %}<c-card />{% endif %}</ul>", { late }, { components });
    expect(await page.until("<ul>")).toBe("<ul>");
    late.open("yes");
    expect(await page.until()).toMatch(/^<ul><p>x<\/p><\/ul><script type="application\/json" data-hc>.*card_/);
  });
});

describe("an error", () => {
  test.each([
    ["thrown", () => "{{ 1 / 0 }}"],
    ["rejected at once", () => "{{ broken() }}"],
    ["in a deferred part", () => "<c-suspense>{{ broken() }}</c-suspense>{{ never }}"],
  ])("%s before the first byte is an ordinary one", async (_name, body) => {
    const app = appOf(pageOf(body()), { broken: () => Promise.reject(new Error("No")), never: gate() });
    app.onError((error, c) => c.text(String(error instanceof TemplateError), 500));
    const response = await app.request("/");
    expect([response.status, await response.text()]).toEqual([500, "true"]);
  });

  test("that is an HTTPException is still the answer while the head waits", async () => {
    const title = pause().then(() => Promise.reject(new HTTPException(403)));
    expect((await appOf(pageOf("", "<meta content={{ title }}>"), { title }).request("/")).status).toBe(403);
  });

  test("after it reaches its boundary", async () => {
    const late = gate();
    const page = await open(pageOf('A<c-error_fallback fallback="Sorry">x{{ late }}</c-error_fallback>B'), { late });
    await page.until("A");
    late.fail(new Error("No"));
    expect(bodyOf(await page.until())).toBe("ASorryB");
  });

  test.each(["{{ late }}", "<c-suspense>{{ late }}</c-suspense>"])(
    "in %s after it is logged, and cuts the response",
    async (tag) => {
      const logged = vi.spyOn(console, "error").mockImplementation(() => {});
      const late = gate();
      const page = await open(pageOf(`<p>A</p>${tag}`), { late });
      await page.until("A");
      late.fail(new Error("The password is wrong"));
      await expect(page.until()).rejects.toMatchObject({ code: "stream_cut" });
      expect(page.text).toContain('role="alert"');
      expect(page.text).not.toMatch(/password|<\/body>|<\/html>/);
      expect(logged.mock.calls).toEqual([[expect.objectContaining({ reason: "The password is wrong", line: 1 })]]);
    },
  );
});
