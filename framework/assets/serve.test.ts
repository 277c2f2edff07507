import { gzipSync } from "node:zlib";
import { Hono } from "hono";
import { componentRoutes } from "hono-components";
import { expect, test } from "vitest";
import { linkedUrls, manifestsIn, page, project, tags } from "./fixtures/project.ts";

const IMMUTABLE = "public, max-age=31536000, immutable";
const card = { css: ".card { top: 0 }", js: "a()", Media: { js: "https://cdn.example/x.js" } };

test("a hashed URL is immutable; without the hash, or with an old one, it has an ETag", async () => {
  const [url = ""] = linkedUrls(
    await project()
      .start({ card })
      .registry.renderString(page(tags("card"))),
  );
  expect(url).toMatch(/^\/components\/cache\/card_[\da-f]{6}\.[\da-f]+\.css$/);
  const { get } = project().start({ card });
  expect(Object.fromEntries((await get(url)).headers)).toMatchObject({
    "cache-control": IMMUTABLE,
    "content-type": "text/css; charset=utf-8",
  });
  for (const hash of ["", ".0123456789ab", ".0ld"]) {
    const other = url.replace(/\.[\da-f]{12}/, hash);
    const response = await get(other);
    expect([response.headers.get("Cache-Control"), await response.text()]).toEqual(["no-cache", ".card{top:0}"]);
    expect((await get(other, { "If-None-Match": `W/${response.headers.get("ETag")}` })).status).toBe(304);
  }
});

test("only declared assets are served", async () => {
  const { registry, get } = project({
    "components/card.ts": "secret",
    "components/card.html": "secret",
    "components/other.js": "secret",
    "public/.env": "secret",
    "outside.txt": "secret",
  }).start({ card: { js: "a()" } });
  const [{ components }] = manifestsIn(await registry.renderString(tags("card")));
  const paths = `${components[0]}.ts ${components[0]}.html ${components[0]}.css card.ts card.html other.js files/other.js
    files/other.0123456789ab.js static/card.ts static/.env static/..%2Foutside.txt static/..%5Coutside.txt static/%00 %E0%A4
    static/ htmx/zod.js htmx/..%2Fhtmx.org.js constructor.js`;
  for (const path of paths.split(/\s+/)) expect((await get(`/components/cache/${path}`)).status, path).toBe(404);
});

test("the server vouches for declared URLs only, even when another component cannot be built", async () => {
  const { get } = project().start({ broken: { js: "const =" }, card });
  expect((await get("/components/cache/declared?url=https://cdn.example/x.js")).status).toBe(204);
  expect((await get("/components/cache/declared?url=https://cdn.example/y.js")).status).toBe(404);
});

test("every URL carries the basePath", async () => {
  const { registry, get } = project({ "public/a.png": "png", "components/lib.js": "" }).start(
    { card: { ...card, Media: { js: "lib.js" } } },
    { basePath: "/shop" },
  );
  const html = await registry.renderString(
    page(`<img src="{% static 'a.png' %}">${tags("card")}`, "{% htmx_script %}"),
  );
  const urls = new Set(html.match(/[^"]*\/components\/cache\/[^"]*/g));
  expect(urls.size).toBe(6);
  for (const url of urls) expect([url.slice(0, 6), (await get(url)).status]).toEqual(["/shop/", 200]);
});

test("the browser script is at most 5 kB gzipped", async () => {
  const { registry, text } = project().start();
  const script = await text(/src="([^"]*)"/.exec(await registry.renderString(page("")))?.[1]);
  expect(script).toContain("HonoComponents");
  expect(gzipSync(script).length).toBeLessThanOrEqual(5000);
});

test("the parts of the browser script are served for ever under its hash", async () => {
  const { registry, get } = project().start();
  const url = /src="([^"]*)"/.exec(await registry.renderString(page("")))?.[1];
  for (const part of ["islands", "partials", "variables"]) {
    const response = await get(url?.replace("hono-components.", `hono-components-${part}.`));
    expect(response.headers.get("Cache-Control")).toContain("immutable");
    expect(await response.text()).toContain("export");
  }
});

test("{% htmx_script %} serves the installed htmx", async () => {
  const { registry, text } = project().start();
  const [four] = linkedUrls(await registry.renderString("{% htmx_script %}"));
  expect(await text(four)).toMatch(/version\W+4\./);
  const tag = await registry.renderString(`{% htmx_script package="htmx2" defer id="h" %}`);
  expect(tag).toMatch(/^<script (?=.* defer)(?=.* id="h")/);
  expect(await text(linkedUrls(tag)[0])).toMatch(/version\W+2\./);
  await expect(registry.renderString(`{% htmx_script package="zod" %}`)).rejects.toThrow("npm install");
});

test("{% static %} gives a URL that follows the content", async () => {
  const app = project({ "public/img/a b's.min.svg": "one", "public/LICENSE": "text" });
  const urlOf = (name: string) => app.start().registry.renderString("{% static name %}", { name });
  const first = await urlOf("img/a b's.min.svg");
  expect(first).toMatch(/^\/components\/cache\/static\/img\/a%20b%27s\.min\.[\da-f]{12}\.svg$/);
  expect((await app.start().get(first)).headers.get("Cache-Control")).toBe(IMMUTABLE);
  expect(await urlOf("/img/a b's.min.svg#icon")).toBe(`${first}#icon`);
  expect(await app.start().text(await urlOf("LICENSE"))).toBe("text");

  app.write("public/img/a b's.min.svg", "two");
  expect(await urlOf("img/a b's.min.svg")).not.toBe(first);
  const outdated = await app.start().get(first);
  expect([outdated.headers.get("Cache-Control"), await outdated.text()]).toEqual(["no-cache", "two"]);
  await expect(urlOf("LICENCE")).rejects.toThrow('Did you mean "LICENSE"?');
});

test("{% static %} can keep its URL in a variable", async () => {
  const { registry } = project({ "public/a.css": "" }).start();
  expect(await registry.renderString(`{% static "a.css" as url %}[{{ url }}]`)).toMatch(/^\[\/components.*\.css\]$/);
});

test("an included registry keeps its own files, and the app serves them", async () => {
  const kit = project({ "public/logo.svg": "kit", "components/lib.js": "lib" }).start({
    logo: { template: `<img src="{% static 'logo.svg' %}">`, Media: { js: "lib.js" } },
  });
  const app = project({ "public/logo.svg": "app" });
  const [renderer, server] = [app.start(), app.start()];
  for (const { registry } of [renderer, server]) registry.include(kit.registry, { namespace: "kit" });
  const html = await renderer.registry.renderString(page(`<img src="{% static 'logo.svg' %}">${tags("kit.logo")}`));
  expect(await Promise.all(linkedUrls(html).map(server.text))).toEqual(["app", "kit", "lib"]);
});

test("two registries can be mounted side by side, and a catch-all route answers for neither", async () => {
  const [first, second] = [project().start({ plain: {} }).registry, project().start({ card }).registry];
  const app = new Hono().route("/", componentRoutes(first)).route("/", componentRoutes(second));
  app.get("*", (c) => c.body(null, 204, { "Cache-Control": "max-age=60" }));
  const [url = ""] = linkedUrls(await second.renderString(page(tags("card"))));
  expect(await (await app.request(url)).text()).toBe(".card{top:0}");
  expect((await app.request(`/components/cache/declared?url=${card.Media.js}`)).status).toBe(204);
  for (const path of ["declared?url=/other.js", "card.ts"]) {
    const { status, headers } = await app.request(`/components/cache/${path}`);
    expect([status, headers.get("Cache-Control")]).toEqual([404, null]);
  }
});
