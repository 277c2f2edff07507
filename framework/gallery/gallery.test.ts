import { type } from "arktype";
import { Hono } from "hono";
import {
  Component,
  type ComponentClass,
  ComponentView,
  componentMiddleware,
  componentRoutes,
  htmx,
  type RegistrySettings,
} from "hono-components";
import { Gallery, type GalleryOptions } from "hono-components/gallery";
import { createTestRegistry } from "hono-components/testing";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { unescapeText } from "../html/unescape.ts";

const HOME = "/components/ext/gallery";

const classWith = (template: string, statics = {}) =>
  Object.assign(class extends Component {}, { template, ...statics });

class Badge extends Component {
  static template = `{# A short status. #}
    {% props tone: "grey" | "red" = "grey", count?: number, isLoud: boolean = False, note: string = "", tags: string[] = [] %}
    <b class="{{ tone }}" title="{{ note }}">{% slot "icon" / %}{{ slot }} {{ count|default:0|add:1 }} {{ isLoud }} {{ tags|join:"+" }} {{ note }}</b>
    {% preview "Alarm" %}<p><c-badge tone="red" is-loud note="{{ 1|add:1 }}">Fire</c-badge></p>{% endpreview %}
    {% preview "Broken" %}{{ 1|nope }}{% endpreview %}
    {% preview "As a tag" %}{% component "badge" count=4 only / %}{% endpreview %}`;
  static css = "b { margin: 0 }";
  static View = class extends ComponentView {
    static path = "badges/:id";
    get() {
      return this.render();
    }
  };
}

const COMPONENTS: Record<string, ComponentClass> = {
  badge: Badge,
  "shop.price": classWith("<i><c-badge />{{ amount }} {{ slot }}</i>", {
    Kwargs: z.object({ amount: z.number().describe("In cents") }),
  }),
};

function start(
  options?: GalleryOptions,
  { components, ...settings }: RegistrySettings & { components?: typeof COMPONENTS } = {},
) {
  const extensions = [new Gallery(options)];
  const registry = createTestRegistry({
    dev: true,
    dirs: [],
    components: { ...COMPONENTS, ...components },
    extensions,
    ...settings,
  });
  const base = settings.basePath ?? "";
  const app = new Hono().use(componentMiddleware(registry)).route(base || "/", componentRoutes(registry));
  const get = async (path: string): Promise<string> => (await app.request(base + HOME + path)).text();
  const post = async (name: string, form: Record<string, string>, headers: object = { "HX-Request": "true" }) =>
    app.request(`${HOME}/show/${name}`, { method: "POST", headers: { ...headers }, body: new URLSearchParams(form) });
  const change = async (name: string, form: Record<string, string>) => textOf(await (await post(name, form)).text());
  return { registry, app, get, post, change };
}

/** What a reader sees, in which a preview's HTML is spelt out. */
const textOf = (html: string): string =>
  unescapeText(html.replace(/<script.*?<\/script>|<[^>]*>/gs, "")).replace(/\s+/g, " ");

const fieldsIn = (html: string): string[] =>
  Array.from(
    html.matchAll(/<(\w+)(?: type="(\w+)")?[^>]* name="input:(\w+)"/g),
    ([, tag, kind, name]) => `${name} ${kind ?? tag}`,
  );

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

describe("controls", () => {
  const ALARM = { preview: "Alarm", "input:tone": '"red"', "input:isLoud": "on", "input:note": "" };

  test("change only what was changed, in a call of either spelling", async () => {
    const { change } = start();
    expect(await change("badge", ALARM)).toContain('<b class="red" title="2">Fire 1 true 2</b>');
    const changed = {
      ...ALARM,
      "input:tone": '"grey"',
      "input:isLoud": "",
      "input:count": "41",
      "input:tags": '["a", "b"]',
    };
    expect(await change("badge", changed)).toContain('<b class="grey" title="2">Fire 42 false a+b 2</b>');
    expect(await change("badge", { preview: "As a tag", "input:count": "" })).toContain("> 1 false");
  });

  test.each(["html", "context"] as const)("keep a visitor's text as text, with %s escaping", async (escaping) => {
    const { post, change } = start({}, { escaping });
    const note = '"><img src=x>{{ 7|add:7 }}</script>';
    const form = { ...ALARM, "input:note": note, "input:onclick": "go()", onclick: "go()" };
    for (const headers of [{ "HX-Request": "true" }, {}])
      expect(await (await post("badge", form, headers)).text()).not.toMatch(/<img src=x|go\(\)/);
    expect(await change("badge", form)).toContain("true &quot;&gt;&lt;img src=x&gt;{{ 7|add:7 }}&lt;/script&gt;</b>");
    expect(await change("shop.price", { preview: "", content: "<u>" })).toContain("1 &lt;u&gt;</i>");
  });

  test("say what is wrong with a value", async () => {
    const { change } = start();
    expect(await change("badge", { ...ALARM, "input:count": "many" })).toContain('"count" needs a number');
    expect(await change("badge", { ...ALARM, "input:tags": "[" })).toContain('"tags" needs JSON');
    expect(await change("badge", { ...ALARM, "input:tone": '"blue"' })).toContain('"tone" needs one of its choices');
    expect(await change("shop.price", { preview: "", "input:amount": "" })).toContain("amount");
  });

  test("take nothing from a link or from another site, nor more than the limit", async () => {
    const { get, post } = start({}, { limits: { bodySize: 200 } });
    expect(await get("/show/badge?preview=Alarm&input:note=planted")).not.toContain("planted");
    expect((await post("badge", ALARM, { "Sec-Fetch-Site": "cross-site" })).status).toBe(403);
    expect((await post("badge", { ...ALARM, "input:note": "x".repeat(200) })).status).toBe(413);
  });

  test.each([
    [
      "zod",
      z.object({
        a: z.string(),
        b: z.int().default(2),
        c: z.boolean().optional(),
        d: z.enum(["x", "y"]).nullish(),
        e: z.array(z.string()),
      }),
    ],
    [
      "valibot",
      v.object({
        a: v.string(),
        b: v.optional(v.number(), 2),
        c: v.optional(v.boolean()),
        d: v.picklist(["x", "y"]),
        e: v.array(v.string()),
      }),
    ],
    ["arktype", type({ a: "string", b: "number = 2", "c?": "boolean", d: "'x' | 'y'", e: "string[]" })],
  ])("are made from a schema of %s", async (_vendor, Kwargs) => {
    const html = await start({}, { components: { one: classWith("{{ a }} {{ b }}", { Kwargs }) } }).get("/show/one");
    expect(fieldsIn(html).sort()).toEqual(["a text", "b number", "c checkbox", "d select", "e textarea"]);
    expect(textOf(html)).toContain("HTMLa 2");
  });

  test("give a date as a Date", async () => {
    const day = classWith('{{ day|date:"j M Y" }}', { Kwargs: z.object({ day: z.date() }) });
    const { change } = start({}, { components: { day } });
    expect(await change("day", { preview: "", "input:day": "2024-02-29" })).toContain("29 Feb 2024");
  });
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
