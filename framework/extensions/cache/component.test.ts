import { html } from "hono/html";
import { Component, ComponentRegistry, MemoryCache } from "hono-components";
import { Keyv } from "keyv";
import { afterEach, describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { counting, gate, instanceIdsIn, plain, registryWith } from "../fixtures/setup.ts";

afterEach(() => void vi.useRealTimers());

async function twice(registry: ComponentRegistry, source = "<c-card />"): Promise<string[]> {
  return [await registry.renderString(source), await registry.renderString(source)];
}

describe("static Cache", () => {
  test.each([
    [{}, undefined, "1"],
    [{ ttl: null }, undefined, "1"],
    [{ ttl: -1 }, undefined, "1"],
    [{ ttl: 0 }, undefined, "2"],
    [{ enabled: false }, undefined, "2"],
    [null, { enabled: true }, "2"],
    [undefined, { enabled: true }, "1"],
    [undefined, { ttl: 5 }, "2"],
    [{}, { enabled: false }, "2"],
  ])("%j under the defaults %j", async (Cache, cache = {}, second) => {
    const registry = registryWith({ card: counting("{{ n }}", { Cache }) }, { extensionDefaults: { cache } });
    expect(await twice(registry, '<c-error_fallback><c-dynamic is="card" /></c-error_fallback>')).toEqual([
      "1",
      second,
    ]);
  });

  test.each([
    [{ tll: 5 }, /no option "tll". Did you mean "ttl"/],
    [{ ttl: "5" }, /ttl: expected a number of seconds/],
    [{ ttl: Number.NaN }, /ttl: expected/],
    [{ key: "user" }, /key: expected a function/],
    [{ store: {} }, /store: expected/],
    [{ store: "redsi" }, /no cache "redsi".*Did you mean "redis"/],
  ])("refuses %j", async (Cache, message) => {
    const registry = registryWith({ card: plain("", { Cache }) }, { caches: { redis: new Map() } });
    await expect(registry.renderString("<c-card />")).rejects.toThrow(message);
  });

  test("ends after ttl seconds, even in a store without expiry", async () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    const store = new Map<string, string>();
    const set = vi.spyOn(store, "set");
    const card = counting("{{ n }}", { Cache: { ttl: 60, store } });
    await card.render();
    expect(set).toHaveBeenCalledWith(expect.stringMatching(/^hc:counting:/), expect.any(String), 60_000);
    vi.advanceTimersByTime(59_999);
    expect(await card.render()).toBe("1");
    vi.advanceTimersByTime(1);
    expect(await card.render()).toBe("2");
  });

  test("keeps apart registries, and classes with the same code", async () => {
    const card = counting("{{ n }}");
    expect(await registryWith({ card }).renderString("<c-card />")).toBe("1");
    expect(await registryWith({ card }).renderString("<c-card />")).toBe("2");
    const make = (text: string) =>
      class extends Component {
        static Cache = {};
        override onRender = () => text;
      };
    expect([await make("a").render(), await make("b").render()]).toEqual(["a", "b"]);
  });

  test("keys on args, parsed kwargs and attrs", async () => {
    const Kwargs = z.object({ a: z.coerce.number().default(1), b: z.number().default(2) });
    const registry = registryWith({ card: counting("{{ n }}{{ attrs }}", { Cache: {}, Kwargs }) });
    const render = (inputs: string) => registry.renderString(`{% component "card" ${inputs} / %}`);
    expect([await render(""), await render('b=2 a="1"'), await render("5")]).toEqual(["1", "1", "2"]);
    expect([await render('class="x"'), await render('class="y"')]).toEqual(['3class="x"', '4class="y"']);
  });

  test("asks shouldRender every time, and keeps no failure", async () => {
    let state = "broken";
    class Card extends Component {
      static Cache = {};
      override shouldRender = () => state !== "hidden";
      override onRender = () => (state === "broken" ? Promise.reject(new Error("boom")) : state);
    }
    await expect(Card.render()).rejects.toThrow("boom");
    state = "shown";
    expect(await Card.render()).toBe("shown");
    state = "hidden";
    expect(await Card.render()).toBe("");
  });

  test("stays synchronous with the store in memory", async () => {
    class Host extends Component {
      // This throws if anything in the slot is async.
      override onRender = () => `${this.slots.default}`;
    }
    const registry = registryWith({ host: Host, card: counting("{{ n }}", { Cache: { key: () => 1 } }) });
    expect(await twice(registry, "<c-host>{% cache 9 a %}<c-card />{% endcache %}<c-card /></c-host>")).toEqual([
      "11",
      "11",
    ]);
  });

  test("tells autoescape off from on", async () => {
    const registry = registryWith({ card: counting("{{ x }}") });
    const source = '{% autoescape off %}<c-card :x="x" />{% endautoescape %}<c-card :x="x" />';
    expect(await registry.renderString(source, { x: "<" })).toBe("<&lt;");
  });
});

describe("a hit", () => {
  class Widget extends Component {
    static template = '<label for="{{ id }}x"></label><input id="{{ id }}x">';
    static css = "label { color: var(--tone) }";
    static scopedCss = true;
    static js = "$onComponent(() => {});";
    override getTemplateData = () => ({ id: this.id });
    override getJsData = () => ({ text: "it's" });
    override getCssData = () => ({ tone: "red" });
  }
  const withoutIds = (page: string) => instanceIdsIn(page).reduce((text, id) => text.replaceAll(id, "ID"), page);

  test.each([
    ["fragment", "<c-shell />"],
    ["page", "<html><head></head><body><c-shell /></body></html>"],
  ])("in a %s is a fresh render with new ids, in a registry that has rendered nothing", async (_kind, source) => {
    const caches = { default: new Map() };
    const shell = plain("<c-card /><c-card />", { js: "2;" });
    const make = (Cache: object | null) =>
      registryWith({ shell, widget: Widget, card: counting("<c-widget />", { Cache, js: "1;" }) }, { caches });
    const [fresh, miss] = [await make(null).renderString(source), await make({}).renderString(source)];
    const set = vi.spyOn(caches.default, "set");
    const hit = await make({}).renderString(source);
    expect(set).not.toHaveBeenCalled();
    expect([withoutIds(miss), withoutIds(hit)]).toEqual([withoutIds(fresh), withoutIds(fresh)]);
    expect(new Set(instanceIdsIn(miss + hit)).size).toBe(10);
  });

  test("renews the ids of a component without a script, also through an inner hit", async () => {
    class Field extends Component {
      static Cache = {};
      override onRender = () => `${this.id} `;
    }
    const registry = registryWith({ field: Field, card: counting("<c-field /><c-field />") });
    await registry.renderString("<c-field />");
    expect(new Set((await twice(registry)).join("").trim().split(" ")).size).toBe(4);
  });

  test("brings the assets of elements, inline components and classes that are not registered", async () => {
    const [first, second] = [plain("<i></i>", { css: "i { top: 1px }" }), plain("<b></b>", { css: "b { top: 2px }" })];
    let renders = 0;
    class Card extends Component {
      static Cache = {};
      static template = '{% set_component "x" %}{{ a }}{% endset_component %}<c-x :a="a" />{{ b }}';
      override getTemplateData = () => ({ a: first.element(), b: html`${second.element()}${++renders}` });
    }
    const [miss, hit] = [await Card.render({ depsStrategy: "simple" }), await Card.render({ depsStrategy: "simple" })];
    expect(hit).toBe(miss);
    expect(hit).toMatch(/1px.*2px/s);
  });
});

describe("an entry goes stale, for every process, with the source of", () => {
  const SOURCES = {
    card: '{% extends "base.html" %}{% block a %}<c-inner />{% endblock %}',
    base: "{{ n }}{% block a %}{% endblock %}",
    inner: "<c-leaf />",
    leaf: '{% include "row.html" %}',
    row: "row",
    css: "p { top: 0 }",
  };

  test.each([...Object.keys(SOURCES), "code"])("%s", async (changed) => {
    const caches = { default: new Map() };
    const render = (edit: string) => {
      const text = (name: keyof typeof SOURCES) => SOURCES[name] + (name === edit ? " " : "");
      const components = {
        card: counting(text("card")),
        inner: counting(text("inner")),
        leaf: (edit === "code" ? counting : plain)(text("leaf"), { css: text("css") }),
      };
      const templates = { "base.html": text("base"), "row.html": text("row") };
      const registry = registryWith(components, { caches, templates });
      // The outer entry learns of the leaf from an inner hit.
      return registry.renderString("<c-inner />").then(() => registry.renderString("<c-card />"));
    };
    const entry = () => [...caches.default].findLast(([key]) => key.startsWith("hc:card:"));
    await render("");
    const before = entry();
    const set = vi.spyOn(caches.default, "set");
    await render("");
    expect(set).not.toHaveBeenCalled();
    await render(changed);
    expect(entry()).not.toEqual(before);
  });

  test("a template of an included library", async () => {
    const caches = { default: new Map() };
    const card = counting('{{ n }}{% include "row.html" %}');
    const render = (row: string) =>
      new ComponentRegistry({ caches, templates: { "row.html": "app" } })
        .include(registryWith({ card }, { templates: { "row.html": row } }), { namespace: "ui" })
        .renderString('{% component "ui.card" / %}');
    expect([await render("a"), await render("a"), await render("b")]).toEqual(["1a", "1a", "2b"]);
  });
});

describe("concurrent misses", () => {
  test("render once", async () => {
    const components = { card: counting("{{ n }}{{ x }}"), list: counting("<c-card />") };
    const registry = registryWith(components, { caches: { default: new Keyv() } });
    const lists = Array.from({ length: 50 }, (_, i) => registry.renderString(`<c-list i="${i}" /><c-card />`));
    expect(new Set(await Promise.all(lists))).toEqual(new Set(["11"]));
  });

  test("do not share a failure", async () => {
    let renders = 0;
    class Card extends Component {
      static Cache = {};
      override onRender = async () => (++renders === 1 ? Promise.reject(new Error("mine")) : "fine");
    }
    const results = await Promise.allSettled([Card.render(), Card.render(), Card.render()]);
    expect(results.map(({ status }) => status)).toEqual(["rejected", "fulfilled", "fulfilled"]);
  });

  test("stop waiting for a render that is stuck", async () => {
    vi.useFakeTimers();
    const [stuck, release] = gate();
    let renders = 0;
    class Card extends Component {
      static Cache = {};
      override onRender = () => (++renders === 1 ? stuck.then(() => "late") : "fine");
    }
    const [first, second] = [Card.render(), Card.render()];
    await vi.advanceTimersByTimeAsync(10_000);
    expect(await second).toBe("fine");
    release();
    expect(await first).toBe("late");
  });

  test("never wait for each other in a circle", async () => {
    vi.useFakeTimers();
    const source = (name: string) => `{% cache 60 ${name} %}{% include next with next="end" %}{% endcache %}`;
    const templates = { a: source("a"), b: source("b"), end: "end" };
    const registry = new ComponentRegistry({ templates, caches: { default: new Keyv() } });
    const pages = [registry.renderTemplate("a", { next: "b" }), registry.renderTemplate("b", { next: "a" })];
    expect(await Promise.all(pages)).toEqual(["end", "end"]);
  });

  test.each(["<c-card />", "<c-card /><c-card />", '<c-card :x="(x + 1)" /><c-card :x="(x + 1)" />'])(
    "of a component that holds itself as %s end in an error",
    async (template) => {
      const registry = registryWith(
        { card: plain(template, { Cache: {} }) },
        { limits: { depth: 2000, pending: 2000 } },
      );
      await expect(registry.renderString('<c-card :x="0" />')).rejects.toMatchObject({
        code: expect.stringMatching(/^(depth|pending)_limit$/),
      });
    },
  );
});

test("a tree of 10,000 cached components renders", async () => {
  const card = plain('{% if x %}<c-card :x="(x - 1)" />{% else %}{% include "end" %}{% endif %}', { Cache: {} });
  expect(await registryWith({ card }, { templates: { end: "end" } }).renderString('<c-card :x="10000" />')).toBe("end");
});

test("MemoryCache drops what was used longest ago, by count and by size", () => {
  const few = new MemoryCache({ maxEntries: 2 });
  for (const key of "aba c") few.set(key, key);
  expect([..."ab c"].map((key) => few.get(key))).toEqual([undefined, undefined, " ", "c"]);
  const small = new MemoryCache({ maxBytes: 100 });
  small.set("a", "x".repeat(30));
  small.set("b", "x".repeat(30));
  small.set("c", "x".repeat(60));
  expect([..."abc"].map((key) => small.get(key)?.length)).toEqual([undefined, 30, undefined]);
});
