import { html, raw } from "hono/html";
import { NONCE, secureHeaders } from "hono/secure-headers";
import { Component, type ComponentClass, safe } from "hono-components";
import { expect, test } from "vitest";
import { HTMX, site } from "../http/fixtures/site.ts";

const head = (body: string): string => `{% head %}${body}{% endhead %}`;
const page = (body: string, own = "<title>Site</title>"): string =>
  `<!doctype html><html><head>${own}</head><body>${body}</body></html>`;
const component = (template: string, statics: object = {}): ComponentClass =>
  Object.assign(class extends Component {}, { template }, statics);

/** The head, up to the framework's own tags. */
const headOf = (text: string): string | undefined => /<head>(.*?)<(?:script data-hc|\/head)/s.exec(text)?.[1];
const bodyOf = (text: string): string | undefined => /<body>(.*?)<(?:script|\/body)/s.exec(text)?.[1];

const DESCRIBED = `<title>A</title><meta name="description" content="a">`;

test("elements replace those with the same meaning, in place, and others come once", async () => {
  const font = '<link rel="preload" href="/a.woff2">';
  const card = component(`${head(`${font}<title>{{ t }}</title>`)}<p>x</p>`, { css: "p { top: 0 }", scopedCss: true });
  const own = `<meta charset="utf-8"><title>Site</title><META NAME=Description content="old"><link rel="canonical" href="/old">`;
  const images = '<meta property="og:image" content="2"><meta property="og:image" content="3">';
  const body = [
    head(`<meta property="og:image" content="1"><meta content="a > b" name='description'>`),
    '<c-card t="first" /><c-card :t="odd" />',
    head(`${font}\n<link href="/new" rel="canonical">${images}`),
  ].join("");
  const text = await site({ card }).registry.renderString(page(body, own), { odd: "</title><b>$&" });
  expect(headOf(text)).toBe(
    `<meta charset="utf-8"><title>&lt;/title&gt;&lt;b&gt;$&amp;</title><meta content="a > b" name='description'><link href="/new" rel="canonical">${images}${font}`,
  );
  expect(bodyOf(text)).toMatch(/^(?:<p [^>]*>x<\/p>){2}$/);
});

test("the last in the source wins, whichever finishes last, and a failed part gives nothing", async () => {
  const later = (value: string, delay: number) => new Promise((resolve) => setTimeout(resolve, delay, value));
  const { registry } = site({ titled: component(head("<title>{{ t }}</title>")) });
  const failed = `<c-error_fallback fallback="">${head("<title>failed</title>")}{{ (1 / 0) }}</c-error_fallback>`;
  const source = page(`<c-titled :t="slow" />${head("<title>{{ quick }}</title>")}${failed}`);
  const text = await registry.renderString(source, { slow: later("slow", 30), quick: later("quick", 1) });
  expect(headOf(text)).toBe("<title>quick</title>");
});

test.each(["auto", "simple", "append"] as const)("a long page gets it too (%s)", async (depsStrategy) => {
  const source = page(`{% for row in rows %}<p>row</p>{% endfor %}${head(DESCRIBED)}`);
  const text = await site({}).registry.renderString(source, { rows: Array(20_000).fill(0) }, { depsStrategy });
  expect([headOf(text), bodyOf(text)?.length]).toEqual([DESCRIBED, 200_000]);
});

test("a cached component brings it again, with the new nonce, and other entries keep their version", async () => {
  const entries = new Map<string, string>();
  const store = {
    get: (key: string) => entries.get(key),
    set: (key: string, value: string) => entries.set(key, value),
  };
  let renders = 0;
  const Cache = { enabled: true };
  const cached = component(head(`<title>{{ count() }}</title>{% htmx_script %}`), { Cache });
  const { app, registry } = site(
    { cached, plain: component("<p>", { Cache }) },
    { caches: { default: store } },
    (before) => before.use(secureHeaders({ contentSecurityPolicy: { scriptSrc: [NONCE] } })),
  );
  registry.global("count", () => ++renders);
  app.get("/", (c) => c.html(registry.renderString(page("<c-cached /><c-plain />"))));
  for (const _ of [1, 2]) {
    const response = await app.request("/");
    const nonce = /'nonce-(.*?)'/.exec(response.headers.get("Content-Security-Policy") ?? "")?.[1];
    const text = await response.text();
    expect(headOf(text)).toBe("<title>1</title>");
    expect(/htmx\.org[^>]*nonce="(.*?)"/.exec(text)?.[1]).toBe(nonce);
  }
  expect([...entries.values()].map((entry) => /"version":(\d)/.exec(entry)?.[1])).toEqual(["2", "1"]);
});

test("a fragment starts with the title, and keeps the rest only while it may join a page", async () => {
  const Row = component(`<p>x</p>${head(DESCRIBED)}`);
  const { app } = site({ row: Row });
  app.get("/view", Row.asView());
  app.get("/string", (c) => c.html(Row.render()));
  app.get("/element", (c) => c.html(html`${Row.element()}`));
  for (const path of ["/view", "/string", "/element"])
    expect(await (await app.request(path, { headers: HTMX })).text()).toBe("<title>A</title><p>x</p>");
  expect(await Row.render({ depsStrategy: "fragment" })).toBe("<title>A</title><p>x</p>");

  const joined = site({ row: Row }).app;
  joined.get("/string", async (c) => c.html(page(await Row.render())));
  joined.get("/element", (c) => c.html(html`${raw("<html><head></head><body>")}${Row.element()}</body></html>`));
  for (const path of ["/string", "/element"]) {
    const text = await (await joined.request(path)).text();
    expect([headOf(text), bodyOf(text)]).toEqual([DESCRIBED, "<p>x</p>"]);
  }
});

test("values in it are escaped for where they land", async () => {
  const source = page(
    head('<title>{{ x }}</title><link rel="next" href="{% url "post" x %}?q={{ x }}"><script>f({{ x }})</script>'),
  );
  const { registry } = site({}, { escaping: "context", urls: { post: "/p/:slug" } });
  expect(headOf(await registry.renderString(source, { x: "a&b" }))).toMatch(
    /^<title>a&amp;b<\/title><link rel="next" href="\/p\/a%26b\?q=a%26b"><script>f\("a(?:&|\\u0026)b"\)<\/script>$/,
  );
});

test("a marker in a comment or an attribute moves nothing", async () => {
  const forged = `<a title="<!--hc-head--><template data-hc-head=''><script>1</script></template><!--/hc-head-->">`;
  const text = await site({}).registry.renderString(page("{{ forged }}"), { forged: safe(forged) });
  expect([headOf(text), text.includes(forged)]).toEqual(["<title>Site</title>", true]);
});

test.each(["text", "<div></div>", "<title>open", "<meta><p>"])("%s cannot be in a head", async (body) => {
  const rendering = site({}).registry.renderString(`\n${head(body)}`);
  await expect(rendering).rejects.toMatchObject({ code: "invalid_head_content", line: 2 });
});

test("beside fills it is an error, and a component of the app's keeps the name", async () => {
  const { registry } = site({ box: component("{{ a }}") });
  await expect(
    registry.renderString(`<c-box>${head(DESCRIBED)}<c-fill name="a">x</c-fill></c-box>`),
  ).rejects.toMatchObject({
    code: "content_beside_fills",
  });
  const shorthand = site({ head: component("[{{ slot }}]") }, { tagFormatter: "shorthand" }).registry;
  expect(await shorthand.renderString(head("x"))).toBe("[x]");
});
