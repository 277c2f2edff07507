import { type Context, Hono } from "hono";
import { html } from "hono/html";
import { NONCE, secureHeaders } from "hono/secure-headers";
import { Component, type ComponentClass, componentMiddleware } from "hono-components";
import { Keyv } from "keyv";
import { describe, expect, test } from "vitest";
import { counting, plain, registryWith, userOf, visit } from "../fixtures/setup.ts";

const contextProcessors = [(c: Context) => (userOf(c) ? { user: userOf(c) } : {})];
const needsKey = { code: "cache_needs_key" };
const byUser = { key: (component: Component) => userOf(component.request) };

const reading = (read: (component: Component) => unknown): ComponentClass =>
  class extends Component {
    override async onRender() {
      await null;
      return html`${await read(this)}`;
    }
  };

/** Renders `source` for a visitor, inside a page that has the visitor's name and provides it. */
function site(components: Record<string, ComponentClass>, source = "<c-card />") {
  const page = plain(`{% provide "who" name=name %}${source}{% endprovide %}`);
  const registry = registryWith({ ...components, page }, { contextProcessors, caches: { default: new Keyv() } });
  return async (name?: string) =>
    registry.renderString('<c-page :name="name" />', { name }, { request: await visit(name, `/?u=${name}`) });
}

const Greeting = reading((component) => userOf(component.request));
const READERS: Record<string, () => ComponentClass> = {
  "this.request": () => Greeting,
  "{{ request }}": () => plain('{{ request.req.header("x-user") }}'),
  "{% querystring %}": () => plain("{% querystring page=2 %}"),
  "a processor's variable": () => plain("{{ user }}"),
  "this.context": () => reading((component) => component.context.user),
  contextProcessorsData: () => reading((component) => component.contextProcessorsData.user),
  "an outside provider": () => reading((component) => component.inject("who").name),
  "this.root": () => reading((component) => component.root.kwargs.name),
  "an element": () => reading(() => Greeting.element()),
};

describe.each(Object.entries(READERS))("reading %s", (_name, reader) => {
  const Cached = (Cache: object) => Object.assign(class extends reader() {}, { Cache });

  test("needs a key at any depth, even where the error could be caught", async () => {
    const guarded = '<c-error_fallback fallback="-"><c-reader /></c-error_fallback>';
    await expect(site({ card: Cached({}) })("ann")).rejects.toMatchObject(needsKey);
    await expect(site({ card: counting(guarded), reader: reader() })("ann")).rejects.toMatchObject(needsKey);
    const fragment = site({ reader: reader() }, `{% cache 60 part %}${guarded}{% endcache %}`);
    await expect(fragment("ann")).rejects.toMatchObject(needsKey);
  });

  test("is kept apart by a key", async () => {
    const render = site({ card: counting("{{ n }}<c-reader />", { Cache: byUser }), reader: reader() });
    const pages = [await render("ann"), await render("bob"), await render("ann")];
    expect(pages).toEqual([expect.stringMatching(/^1.*ann/), expect.stringMatching(/^2.*bob/), pages[0]]);
  });

  test("is reported to an outer cache by an inner hit", async () => {
    const source = '<c-inner />{% if name == "bob" %}<c-card />{% endif %}';
    const render = site({ inner: Cached({ key: () => "k" }), card: counting("<c-inner />") }, source);
    await render("ann");
    await expect(render("bob")).rejects.toMatchObject(needsKey);
  });
});

test("a read before the render counts: in a class field, or in shouldRender", async () => {
  class Field extends counting("") {
    user = userOf(this.request);
  }
  class Outer extends counting("") {
    outer = this.context.name;
  }
  class Gate extends counting("") {
    override shouldRender = () => Boolean(this.request);
  }
  for (const card of [Field, Outer, Gate]) await expect(site({ card })("ann")).rejects.toMatchObject(needsKey);
});

test("a read in a separate render counts", async () => {
  const card = Object.assign(
    reading(() => Greeting.render()),
    { Cache: {} },
  );
  const registry = registryWith({ card });
  const app = new Hono().use(componentMiddleware(registry)).get("/", async (c) => c.html(await card.render()));
  app.onError((error, c) => c.text(error.message, 500));
  expect(await (await app.request("/", { headers: { "x-user": "ann" } })).text()).toContain("reads the request");
});

test("so does one at the bottom of a deep tree, whose parts take turns on the stack", async () => {
  const deep = plain('{% if x %}<c-deep :x="(x - 1)" :last="last" />{% elif last %}<c-reader />{% endif %}');
  const card = counting('<c-deep :x="500" :last="true" />');
  const registry = registryWith({ deep, card, reader: reading(() => Greeting.render()) });
  await expect(registry.renderString('<c-deep :x="500" /><c-card />')).rejects.toMatchObject(needsKey);
});

test("a component that reads nothing private just works, and sees no outer variables", async () => {
  const reader = reading((component) => [
    component.inject("own").a,
    component.parent?.name,
    component.inject("no", "-"),
  ]);
  const card = counting(
    '{{ n }}{{ name }}{% if absent %}!{% endif %}{% provide "own" a=1 %}<c-reader />{% endprovide %}',
  );
  const render = site({ card, reader });
  expect([await render("ann"), await render("bob"), await render()]).toEqual(["11card-", "11card-", "11card-"]);
});

test.each([
  ["a variable", () => plain("{% if user %}{{ user }}{% else %}guest{% endif %}")],
  ["a test for a variable", () => reading((component) => ("user" in component.context ? "member" : "guest"))],
])(
  "output made without %s is not for a visitor who has it, nor is it shared with one who waits",
  async (_name, reader) => {
    const render = site({ card: counting("<c-inner />"), inner: counting("<c-reader />"), reader: reader() });
    const results = await Promise.allSettled([render(), render("ann"), render()]);
    expect(results).toMatchObject([{ value: "guest" }, { reason: needsKey }, { value: "guest" }]);
    await expect(render("ann")).rejects.toMatchObject(needsKey);
  },
);

test("a guest who waits for a member's render gets their own", async () => {
  const render = site({ card: counting('{{ user|default:"guest" }}') });
  expect(await Promise.allSettled([render("ann"), render()])).toMatchObject([{ reason: needsKey }, { value: "guest" }]);
});

test("output made without a provider or a parent is not for a place that has one", async () => {
  for (const read of [(c: Component) => c.inject("who", null), (c: Component) => c.parent]) {
    const card = Object.assign(
      reading((c) => (read(c) ? "inside" : "alone")),
      { Cache: {} },
    );
    const registry = registryWith({ card, page: plain('{% provide "who" a=1 %}<c-card />{% endprovide %}') });
    expect(await registry.renderString("<c-card />")).toBe("alone");
    await expect(registry.renderString("<c-page />")).rejects.toMatchObject(needsKey);
  }
});

test("a provider between two caches is outside the inner one only", async () => {
  const inner = Object.assign(
    reading((c) => c.inject("who").name),
    { Cache: { key: (c: Component) => c.inject("who") } },
  );
  const card = counting('{{ n }}{% provide "who" name="all" %}<c-inner />{% endprovide %}');
  const render = site({ card, inner }, '<c-card x="1" />,<c-card x="1" />');
  expect([await render("ann"), await render("bob")]).toEqual(["1all,1all", "1all,1all"]);
});

describe("fills", () => {
  const CARD = '{{ n }}{% slot "body" default / %}';

  test("need a key", async () => {
    await expect(site({ card: counting(CARD) }, "<c-card>{{ name }}</c-card>")("ann")).rejects.toThrow(
      /takes the fill "default".*static Cache = \{ key/,
    );
    await expect(counting(CARD).render({ slots: { body: "x" } })).rejects.toMatchObject(needsKey);
  });

  test("see the variables where they were written", async () => {
    const render = site({ card: counting(CARD, { Cache: byUser }) }, "<c-card>{{ name }}</c-card>");
    expect([await render("ann"), await render("bob"), await render("ann")]).toEqual(["1ann", "2bob", "1ann"]);
  });

  test("with other source, text or scoped CSS have other entries", async () => {
    const card = counting(CARD, { Cache: { key: () => 1 } });
    const scoped = plain("<c-card><p>a</p></c-card>", { css: "p { top: 0 }", scopedCss: true });
    const registry = registryWith({ card, scoped });
    const calls = ["<p>a</p>", "b", "<p>a</p>"].map((fill) => `<c-card>${fill}</c-card>`).join("");
    expect(await registry.renderString(calls)).toBe("1<p>a</p>2b1<p>a</p>");
    expect(await registry.renderString("<c-scoped />")).toMatch(/^3<p data-hc-s-\w+>a/);
    const render = (body: string) => card.render({ slots: { body } });
    expect([await render("x"), await render("y"), await render("x")]).toEqual(["4x", "5y", "4x"]);
  });
});

test.each([
  ["{% htmx_script %}", {}],
  ['<script nonce="{{ request.var.secureHeadersNonce }}"></script>', { key: () => "everyone" }],
])("each response has its own CSP nonce in %s", async (script, Cache) => {
  const page = counting(`<html><head>${script}</head><body>n={{ n }}</body></html>`, { Cache, js: "1;" });
  const app = new Hono()
    .use(secureHeaders({ contentSecurityPolicy: { scriptSrc: [NONCE] } }), componentMiddleware(registryWith({ page })))
    .get("/", page.asView());
  for (let round = 0; round < 2; round++) {
    const response = await app.request("/");
    const nonce = /nonce-([^']+)/.exec(response.headers.get("content-security-policy") ?? "")?.[1];
    const body = await response.text();
    expect(body).toContain("n=1");
    const nonces = body.match(/<script[^>]*>/g)?.filter((tag) => !tag.includes("json"));
    expect(nonces?.map((tag) => /nonce="([^"]*)"/.exec(tag)?.[1])).toEqual([nonce, nonce, nonce]);
  }
});
