import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ask, outputOf, ship } from "../build/fixtures/shipping.ts";
import { PACKAGE, Scratch } from "../cli/fixtures/scratch.ts";

const appWith = (options: string) => ({
  "components.config.ts": `import { registry } from "hono-components";
    import { Gallery } from "hono-components/gallery";
export default registry.configure({ strictVariables: true, extensions: [new Gallery(${options})] });`,
  "app.ts": `import { Hono } from "hono";
    import { autodiscover, componentMiddleware, componentRoutes } from "hono-components";
    import registry from "./components.config.ts";
    await autodiscover();
    export default new Hono().use(componentMiddleware()).route("/", componentRoutes())
      .get("/:name", (c) => registry.renderTemplate(c.req.param("name")).then(c.text, (error) => c.text(error.message)));`,
  "templates/base.html":
    "<!doctype html><html><head></head><body><main>{% block content %}{% endblock %}</main></body></html>",
  "templates/page.html": '<c-tag label="a" /><c-inline /><c-quoted />{% include "tag.html" with label="b" %}',
  "templates/failing.html": "<c-tag label='a' fails />",
  "components/tag.html": `{% props label: string, fails: boolean = False %}
{% preview "SECRET name" %}
  <c-tag label="SECRET one" />
{% endpreview %}
<b>{{ label }}{% if fails %}{{ oops }}{% endif %}</b>
`,
  "components/parts.ts": `import { Component } from "hono-components";
export class Inline extends Component {
  static componentName = "inline";
  static template = \`<i>inline</i>
    {% preview "a" %}
      <c-inline /> SECRET \\u00e9 \\\`two\\\`
    {% endpreview %}\`;
  static css = "i { margin: 0 }";
}
export class Quoted extends Component {
  static componentName = "quoted";
  static template = "{% preview \\"a\\" %}\\nSECRET three{% endpreview %}\\n<u>quoted</u>";
}`,
});

const visit = `async (request) => {
  const text = async (path, init) => request(path, init).then(async (response) => response.status + " " + (await response.text()));
  const home = "/components/ext/gallery";
  const form = { method: "POST", headers: { "HX-Request": "true" }, body: new URLSearchParams({ preview: "SECRET name", "input:label": "typed" }) };
  const tag = await text(home + "/show/tag");
  const assets = await Promise.all(Array.from(tag.matchAll(/ (?:src|href)="([^"]+\\.(?:js|css))"/g), async ([, url]) => (await request(url)).status));
  const [page, failing, list, inline] = await Promise.all(["/page.html", "/failing.html", home + "/", home + "/alone/inline"].map((path) => text(path)));
  return { page, failing, list, inline, tag, assets, changed: await text(home + "/show/tag", form) };
}`;

const VITE = `import { build } from "vite"; import components from "hono-components/vite";
  await build({ logLevel: "error", build: { minify: true, sourcemap: true }, plugins: [components({ entry: "app.ts" })] });`;

test.each(["the command", "vite"])(
  "a build by %s has neither previews nor the gallery, and errors keep their places",
  (tool) => {
    const project = new Scratch({ ...appWith(""), "build.js": VITE });
    symlinkSync(join(PACKAGE, "node_modules/vite"), join(project.folder, "node_modules/vite"), "junction");
    outputOf(tool === "vite" ? project.node("build.js") : project.run("build", "app.ts"));
    const bundle = join(ship(project), "app.js");
    const { page, failing, list, tag } = ask<Record<string, string>>(project, bundle, visit);
    expect(page).toMatch(/^200 \n<b>a<\/b>\n<i>inline<\/i><u>quoted<\/u>\n<b>b<\/b>\n/);
    expect(failing).toMatch(/at tag\.html:5:29\n.*> 5 \| <b>{{ label }}/s);
    expect([list, tag]).toEqual(["404 404 Not Found", "404 404 Not Found"]);
    const names = readdirSync(join(project.folder, "dist"), { recursive: true, encoding: "utf8" });
    expect(names).toContain("app.js.map");
    for (const name of names.filter((one) => /\.(?:js|map)$/.test(one)))
      expect([
        name,
        readFileSync(join(project.folder, "dist", name), "utf8").match(/SECRET|hc-gallery|endpreview/)?.[0],
      ]).toEqual([name, undefined]);
  },
);

test("a public gallery works in a build", () => {
  const project = new Scratch(appWith('{ public: true, layout: "base.html" }'));
  outputOf(project.run("build", "app.ts"));
  const seen = ask<Record<string, unknown>>(project, join(ship(project), "app.js"), visit);
  expect(seen.list).toMatch(/^200 .*SECRET name/s);
  expect(seen.inline).toMatch(/<main>\s*<i>inline<\/i> SECRET é `two`/);
  expect(seen.tag).toMatch(/^200 (?!.*role="alert").*name="input:label".*page\.html/s);
  expect(seen.changed).toMatch(/^200 (?!.*role="alert").*typed/s);
  expect(new Set(seen.assets as number[])).toEqual(new Set([200]));
});

test("a preview that code puts together stays in a build, and still prints nothing", () => {
  const project = new Scratch({
    ...appWith(""),
    "components/parts.ts": `import { Component } from "hono-components";
const tag = (text: string) => \`{% \${text} %}\`;
export class Inline extends Component { static template = "<i>inline</i>" + tag("preview 'a'") + "x" + tag("endpreview"); }
export class Quoted extends Component { static template = "<u>quoted</u>"; }`,
  });
  outputOf(project.run("build", "app.ts"));
  const page = async (request: (path: string) => Promise<Response>) => (await request("/page.html")).text();
  expect(ask(project, join(ship(project), "app.js"), page)).toContain("<i>inline</i><u>quoted</u>");
});
