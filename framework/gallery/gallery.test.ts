import { htmx } from "hono-components";
import { Gallery, type GalleryOptions } from "hono-components/gallery";
import { createTestRegistry } from "hono-components/testing";
import { describe, expect, test } from "vitest";
import { classWith, HOME, start, textOf } from "./fixtures/app.ts";

test("it is there only in dev, or when it is public", async () => {
  for (const path of ["", "/", "/show/badge", "/alone/badge", "/list", "/icon.svg"]) {
    const statusIn = async (options: GalleryOptions, dev: boolean) =>
      (await start(options, { dev }).app.request(HOME + path)).status;
    expect([await statusIn({}, false), await statusIn({}, true), await statusIn({ public: true }, false)]).toEqual([
      404, 200, 200,
    ]);
  }
  expect((await start({}, { dev: false }).post("badge", { preview: "Alarm" })).status).toBe(404);
  for (const path of ["/show/nope", "/alone/badge?preview=nope", "/nope", "/show/%E0%A4%A"])
    expect((await start().app.request(HOME + path)).status).toBe(404);
});

test("it refuses options that it does not know", () => {
  for (const options of [{ publik: true }, { public: "false" }, { layout: 1 }, "base.html"])
    expect(() => new Gallery(options as never)).toThrow("Gallery takes two options");
});

test("it lists and searches the app's components, and adds none", async () => {
  const { registry, get } = start(
    {},
    { components: { "gallery.shell": classWith("mine"), "a/b?ü": classWith("odd") } },
  );
  const namesIn = (html: string) => [...new Set(Array.from(html.matchAll(/\/show\/([^"]+)"/g), ([, name]) => name))];
  expect(namesIn(await get("/"))).toEqual(["a%2Fb%3F%C3%BC", "badge", "gallery.shell", "shop.price"]);
  expect(namesIn(await get("/list?q=PRI+shop"))).toEqual(["shop.price"]);
  expect(namesIn(await get("/?q=alarm"))).toEqual(["badge"]);
  expect(await get("/?q=<i>")).not.toContain("<i>");
  expect(await get("/alone/a%2Fb%3F%C3%BC")).toContain("odd");
  expect(Object.keys(registry.all())).toEqual(["badge", "shop.price", "gallery.shell", "a/b?ü"]);
});

test("a component's page has its previews and its facts, and one failure spoils nothing else", async () => {
  const text = textOf(await start().get("/show/badge"));
  expect(text).toContain('<p> <b class="red" title="2">Fire 1 true 2</b></p>');
  expect(text).toMatch(/Unknown filter "nope".* at badge:5:32/);
  expect(text).toContain('<b class="grey" title=""> 5 false </b>');
  expect(text).toMatch(/Inputs.*tone "grey" \| "red" "grey" count number – isLoud boolean False/);
  expect(text).toMatch(
    /Slots icon ?default View GET \/components\/ext\/view\/badges\/:id Used by shop.price Uses Nothing/,
  );
  expect(text).toMatch(/A short status.*Source Template.*{% props.*CSS ?b { margin: 0 }/);
});

test("a component that does not load, or has a preview at fault, says so on its own page", async () => {
  const components = {
    gone: classWith(null as never, { templateFile: "gone.html" }),
    open: classWith('{% preview "a" %}'),
  };
  const { get } = start({}, { components });
  expect(textOf(await get("/show/gone"))).toContain("gone.html");
  expect(textOf(await get("/show/open"))).toContain("is never closed");
  expect(await get("/")).toContain("/show/badge");
});

test("a component without previews can be tried in dev, and only read about in public", async () => {
  expect(textOf(await start().get("/show/shop.price"))).toMatch(
    /Try it.*1 Content<\/i>.*amount number ?In cents required/,
  );
  const { get, post, app } = start({ public: true }, { dev: false });
  expect(textOf(await get("/show/shop.price"))).toMatch(/^(?!.*Try it).*It has no previews.*In cents/);
  expect((await post("shop.price", { preview: "" })).status).toBe(404);
  expect((await app.request(`${HOME}/alone/shop.price`)).status).toBe(404);
});

describe("the layout", () => {
  const page = (body: string): string =>
    `<!doctype html><html><head><title>{{ title }}</title></head><body>${body}</body></html>`;
  const templates = {
    "base.html": page("<main>{% block content %}{% endblock %}</main>"),
    "plain.html": page("<main>{{ preview }}</main>"),
    "empty.html": page(""),
  };
  const components = {
    shell: classWith(`{% props title %}${page("<main>{{ slot }}</main>")}`),
    part: classWith("<main>{{ slot }}</main>"),
  };

  test.each(["base.html", "plain.html", "shell", "part", components.shell])(
    "can be given in each way (%#)",
    async (layout) => {
      const html = await start({ layout }, { templates, components }).get("/alone/badge?preview=Alarm");
      expect(html).toMatch(
        /^<!doctype html>.*<title>badge: Alarm<\/title>.*badge_\w+\.\w+\.css.*<main><p>\s*<b class="red"/s,
      );
    },
  );

  test.each([
    ["empty.html", "does not show the preview"],
    ["bse.html", 'Did you mean "base.html"'],
    ["shel", 'Did you mean "shell"'],
  ])("%s is an error in each preview", async (layout, message) => {
    expect(textOf(await start({ layout }, { templates, components }).get("/show/badge"))).toContain(message);
  });

  test("provides to the preview, is left out around a whole page, and never sees the controls' request", async () => {
    class Themed extends classWith(
      '{{ theme }} {{ isHtmx }}{% props n: number = 0 %}{% preview "a" %}<c-themed />{% endpreview %}',
    ) {
      override getTemplateData = () => ({ theme: this.inject<{ name: string }>("theme").name });
    }
    const { get, change } = start(
      { layout: "shell" },
      {
        contextProcessors: [(c) => ({ isHtmx: htmx(c).isHtmx })],
        components: {
          shell: classWith(page('{% provide "theme" name="night" %}{{ slot }}{% endprovide %}')),
          themed: Themed,
          whole: classWith(page("whole")),
        },
      },
    );
    expect(await change("themed", { preview: "a", "input:n": "1" })).toContain("night false");
    expect((await get("/alone/whole")).match(/<html/g)).toHaveLength(1);
  });
});

test("under basePath, every address that it writes is served", async () => {
  const { app, get } = start({}, { basePath: "/shop", tagFormatter: "shorthand" });
  const html = (await get("/")) + (await get("/show/shop.price"));
  const urls = new Set(Array.from(html.matchAll(/ (?:href|src|hx-get)="(\/[^"]*)"/g), ([, url = ""]) => url));
  expect(urls.size).toBeGreaterThan(10);
  for (const url of urls)
    expect([url, (await app.request(url)).status]).toEqual([expect.stringMatching(/^\/shop\//), 200]);
});

test("a library's previews call its components by their own names", async () => {
  const chip = classWith('{% props text="new" %}<u>{{ text }}</u>{% preview "a" %}<c-chip />{% endpreview %}');
  const { registry, change } = start();
  registry.include(createTestRegistry({ components: { chip }, dirs: [] }), { namespace: "kit" });
  expect(await change("kit.chip", { preview: "a", "input:text": "old" })).toContain("<u>old</u>");
});

test("a component that fails with made-up values is not shown as broken", async () => {
  const row = classWith("{{ contact.name }}");
  const html = await start({}, { components: { row }, strictVariables: true }).get("/show/row");
  expect(textOf(html)).toMatch(/needs more than made-up values.*Unknown variable "contact"/);
  expect(html).not.toContain('role="alert"');
});
