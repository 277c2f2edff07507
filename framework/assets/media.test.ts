import { Component, ComponentExtension, type Dependencies, Script, Style, safe } from "hono-components";
import { expect, test } from "vitest";
import { linkedUrls, manifestsIn, page, project, shortNames, tags } from "./fixtures/project.ts";

async function namesFor(components: Record<string, object>, ...used: string[]): Promise<string[]> {
  return shortNames(
    linkedUrls(
      await project()
        .start(components)
        .registry.renderString(page(tags(...used))),
    ),
  );
}

test("Media finds component files, globs, static files, packages and URLs", async () => {
  const { registry, text } = project({
    "components/chart/b.js": "var b = 1",
    "components/chart/a.js": "var a = 1",
    "components/chart/a.test.js": "secret",
    "components/typed.ts": "var typed: number = 1",
    "public/site.css": "a { top: 0 }",
  }).start({
    chart: {
      Media: {
        js: ["chart/*.js", "typed.ts", "idiomorph/dist/idiomorph.min.js", () => "https://cdn.example/x.js", "/y.js"],
        css: "site.css",
      },
    },
  });
  const urls = linkedUrls(await registry.renderString(page(tags("chart"))));
  expect(shortNames(urls)).toEqual(["site.css", "a.js", "b.js", "typed.js", "idiomorph.min.js", "x.js", "y.js"]);
  expect(urls[0]).toBe(await registry.renderString(`{% static "site.css" %}`));
  expect(await Promise.all(urls.slice(0, 4).map(text))).toEqual([
    "a { top: 0 }",
    "var a = 1",
    "var b = 1",
    "var typed=1;\n",
  ]);
  expect(await text(urls[4])).toContain("Idiomorph");
  expect(urls.slice(5)).toEqual(["https://cdn.example/x.js", "/y.js"]);
});

test("media types and attributes reach the tags and the manifest", async () => {
  const Media = {
    css: { all: "/a.css", print: ["/a.css", new Style({ url: "/b.css", attrs: { title: 'x"<' } })] },
    js: [
      new Script({ url: "/a.js", attrs: { defer: true, async: false } }),
      safe(`<script src="/b.js?a&amp;b" integrity='sha384-x' crossorigin></script>`),
    ],
  };
  const html = await project()
    .start({ chart: { Media } })
    .registry.renderString(page(tags("chart")));
  expect(html).toContain('href="/a.css" media="print">');
  expect(html).toContain('href="/b.css" media="print" title="x&quot;&lt;">');
  expect(html).toContain('src="/a.js" defer></script>');
  expect(html).toContain('src="/b.js?a&amp;b" integrity="sha384-x" crossorigin defer></script>');
  expect(manifestsIn(html)[0]).toMatchObject({
    css: [{ attrs: { media: "all" } }, { attrs: { media: "print" } }, { attrs: { title: 'x"<' } }],
    js: [{ attrs: { defer: "" } }, { url: "/b.js?a&b", after: [0] }],
  });
});

test("a script that holds data is inline in a fragment too", async () => {
  const js = new Script({ content: '{"a":1}', attrs: { type: "application/ld+json" } });
  const html = await project()
    .start({ seo: { Media: { js } } })
    .registry.renderString(tags("seo", "seo"));
  expect(html).toBe('<p>seo</p><p>seo</p><script type="application/ld+json">{"a":1}</script>');
});

test("Media is inherited unless extend says otherwise", async () => {
  const withMedia = (Base: typeof Component, Media: unknown) =>
    Object.assign(class extends Base {}, { template: "x", Media }) as typeof Component;
  const Parent = withMedia(Component, { js: "/parent.js" });
  const Other = withMedia(Component, { js: "/other.js" });
  const namesOf = (child: object) => namesFor({ child }, "child");
  expect(await namesOf(class extends Parent {})).toEqual(["parent.js"]);
  expect(await namesOf(withMedia(Parent, { js: "/own.js" }))).toEqual(["parent.js", "own.js"]);
  expect(await namesOf(withMedia(Parent, { js: "/own.js", extend: false }))).toEqual(["own.js"]);
  expect(await namesOf(withMedia(Parent, { js: "/own.js", extend: [Other] }))).toEqual(["other.js", "own.js"]);
  expect(await namesOf(withMedia(Parent, null))).toEqual([]);
});

test("each file comes once, in an order that suits every component", async () => {
  const components = {
    a: { Media: { js: ["/plugin.js"] }, js: "a()", css: "a { top: 0 }" },
    b: { Media: { js: ["/base.js", "/plugin.js"], css: "/reset.css" }, js: "b()" },
    c: { Media: { js: ["/plugin.js", "/base.js", "/c.js"] } },
  };
  expect(await namesFor(components, "a", "b", "c")).toEqual([
    "reset.css",
    "a.css",
    "base.js",
    "plugin.js",
    "a.js",
    "b.js",
    "c.js",
  ]);
});

test("a component's onDependencies changes its own lists, and another process serves what it adds", async () => {
  class Chart extends Component {
    static override template = "x";
    static override Media = { js: ["/old.js"], css: ["/kept.css"] };
    override async onDependencies({ styles }: Dependencies) {
      return { scripts: [new Script({ content: "added()" })], styles };
    }
  }
  const app = project();
  const [manifest] = manifestsIn(await app.start({ Chart }).registry.renderString(tags("Chart")));
  expect(manifest).toMatchObject({ css: [{ url: "/kept.css" }], js: [{}] });
  expect(await app.start({ Chart }).text(manifest.js[0].url)).toContain("added()");
});

test("an extension's onDependencies sees each render's lists", async () => {
  let renders = 0;
  class Tracking extends ComponentExtension {
    name = "tracking";
    override onDependencies({ scripts }: Dependencies) {
      for (const script of scripts) script.attrs["data-render"] = ++renders;
      scripts.push(new Script({ url: "https://stats.example/s.js" }));
    }
  }
  const start = () => project().start({ card: { js: "a()" } }, { extensions: [new Tracking()] });
  const { registry } = start();
  for (const render of [1, 2]) {
    const html = await registry.renderString(page(tags("card")));
    expect(shortNames(linkedUrls(html))).toEqual(["card.js", "s.js"]);
    expect(html).toContain(`data-render="${render}"`);
  }
  expect((await start().get("/components/cache/declared?url=https://stats.example/s.js")).status).toBe(204);
});

test("an island's scripts are in the manifest and in no tag", async () => {
  const map = { loadJs: "visible", js: "a()", css: "a { top: 0 }", Media: { js: "/lib.js" } };
  const html = await project()
    .start({ map })
    .registry.renderString(page(tags("map")));
  expect(shortNames(linkedUrls(html))).toEqual(["map.css"]);
  expect(Object.values(manifestsIn(html)[0].islands)).toMatchObject([
    { when: "visible", js: [{ url: "/lib.js" }, {}] },
  ]);
});

test.each([
  [{ Media: { js: "chart.jss" } }, "media_not_found", 'Did you mean "chart.js"?'],
  [{ Media: { js: "server.ts" } }, "media_is_server_code", "stays on the server"],
  [{ Media: { jss: [] } }, "unknown_media_key", 'Did you mean "js"?'],
  [{ Media: ["a.js"] }, "invalid_media", "is a list"],
  [{ Media: { js: [new Style({ url: "/a.css" })] } }, "invalid_media", "a Style in js"],
  [{ Media: { js: safe("<b>") } }, "invalid_media", "not one <script>"],
  [{ Media: { js: new Script({} as never) } }, "invalid_asset", "a url or a content"],
  [{ js: "a()", loadJs: "visble" }, "invalid_load_js", 'Did you mean "visible"?'],
  [{ js: "a()", onDependencies: () => 1 }, "invalid_dependencies", "gave a number"],
])("%j is a clear error", async (bad, code, message) => {
  const files = { "components/chart.js": "", "components/server.ts": 'import { Component } from "hono-components";' };
  const rendering = project(files).start({ bad }).registry.renderString(tags("bad"));
  await expect(rendering).rejects.toMatchObject({ code, message: expect.stringContaining(message) });
  await expect(rendering).rejects.toThrow('"bad"');
});
