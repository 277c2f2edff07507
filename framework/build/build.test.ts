import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE, Scratch } from "../cli/fixtures/scratch.ts";
import { isFile } from "../node/text.ts";
import { ask, NO_EVAL, outputOf, ship, unbuiltShop } from "./fixtures/shipping.ts";
import { SHOP, visitShop } from "./fixtures/shop.ts";

function contentsOf(folder: string): Record<string, string> {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => isFile(join(folder, name)));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "latin1")]));
}

test("a build answers as its source does, is repeatable, survives a failed one, and can keep the last one's assets", () => {
  const project = new Scratch(SHOP);
  const before = unbuiltShop(project);
  expect(before["/"]).toMatch(/audit_log.*Computed.*class="wide".*one.*bits%2Fone.*Willkommen.*new!.*render 1/s);
  expect(Object.values(before).join()).toContain(".underline{");
  expect(Object.values(before).join()).toMatch(/p\[data-hc-s-\w+\]\{margin:0;flex-grow:1/);
  expect(before["/"]).toMatch(/<link rel="canonical" href="[^"]*\/order">.*<\/head>/s);
  expect(before["/?again"]).toContain("render 1");
  expect(before.POST).toContain("Ordered 3");
  expect(before["/template?name=broken.html"]).toContain('["templates","broken.html"],2,"  1 | <p>');

  outputOf(project.run("build", "app.ts"));
  const first = ship(project);
  expect(ask(project, join(first, "app.js"), visitShop)).toEqual(before);
  const assets = Object.keys(before).filter((path) => /^\/components.*\.\w{12}\./.test(path));
  const files = contentsOf(first);
  for (const path of assets) expect(`200 ${files[`assets${path}`]}`).toBe(before[path]);
  expect(JSON.parse(files["app.js.map"] as string).sources).toContain("../components/order.ts");

  const built = contentsOf(join(project.folder, "dist"));
  outputOf(project.run("build", "app.ts"));
  expect(contentsOf(join(project.folder, "dist"))).toEqual(built);

  project.write("templates/bits/two.html", "\n<c-ui.crad />");
  const failed = project.run("build", "app.ts");
  expect([failed.status, failed.stderr]).toEqual([1, expect.stringMatching(/bits\/two\.html:2:.*"ui\.card"/)]);
  expect(contentsOf(join(project.folder, "dist"))).toEqual(built);

  project.write("templates/bits/two.html", "two");
  project.write("components/_word.ts", 'export const word = "changed";');
  project.write("components/home.css", "h1 { color: red }");
  project.write("public/logo.png", "another");
  outputOf(project.run("build", "app.ts", "--keep", "dist"));
  const second = ship(project);
  const script = `async (request) => Promise.all(${JSON.stringify(assets)}.map(async (path) => {
    const response = await request(path);
    return response.status + " " + Buffer.from(await response.arrayBuffer()).toString("latin1");
  }))`;
  expect(ask(project, join(second, "app.js"), script)).toEqual(assets.map((path) => before[path]));
  expect(Object.keys(contentsOf(second))).toEqual(expect.arrayContaining(assets.map((path) => `assets${path}`)));
  expect(Object.values(ask(project, join(second, "app.js"), visitShop)).join()).toContain('"changed"');
}, 180_000);

test.each([
  [
    "esbuild",
    `import { build } from "esbuild"; import components from "hono-components/esbuild";
    await build({ entryPoints: ["app.ts"], bundle: true, minify: true, format: "esm", outdir: "dist", plugins: [components()] });`,
  ],
  [
    "vite",
    `import { build } from "vite"; import components from "hono-components/vite";
    await build({ logLevel: "warn", build: { minify: true }, plugins: [components({ entry: "app.ts" })] });`,
  ],
])("the plugin for %s builds the same", (name, script) => {
  const project = new Scratch({ ...SHOP, "build.js": script });
  symlinkSync(join(PACKAGE, "node_modules", name), join(project.folder, "node_modules", name), "junction");
  outputOf(project.node("build.js"));
  const shipped = ship(project);
  expect(ask(project, join(shipped, "app.js"), visitShop)).toEqual(unbuiltShop(project));
  expect(Object.keys(contentsOf(shipped))).toContain("assets/components/cache/static/logo.png");
});

test("an app of one file is built without starting, and compiles as it runs only where it may", () => {
  const project = new Scratch({
    "parts/tag.html": "<u>{{ slot }}</u>",
    "server.ts": `import { createServer } from "node:http";
      import { writeFileSync } from "node:fs";
      import { Component, ComponentRegistry } from "hono-components";
      const registry = new ComponentRegistry({ templates: { page: "<c-tag>a</c-tag>" } });
      registry.register("tag", class extends Component { static templateFile = "parts/tag.html"; });
      class Hello extends Component { static template = "<p><c-tag>b</c-tag></p>"; }
      class Other extends Component { static template = "<s>{{ slot }}</s>"; }
      const server = createServer().listen(0, "127.0.0.1", async () => {
        writeFileSync("started", "");
        const results = [await Hello.render({ registry }), await registry.renderString("{{ 1|add:2 }}").catch((error) => error.code)];
        registry.unregister("tag");
        results.push(await registry.renderTemplate("page").catch((error) => error.code));
        registry.register("tag", class extends Other {});
        console.log([...results, await registry.renderTemplate("page")].join());
        server.close();
      });`,
  });
  outputOf(project.run("build", "server.ts"));
  expect(isFile(join(project.folder, "started"))).toBe(false);
  const server = join(ship(project), "server.js");
  expect(outputOf(project.node(server))).toBe("<p><u>b</u></p>,3,unknown_component,<s>a</s>\n");
  expect(outputOf(project.node(NO_EVAL, server))).toBe("<p><u>b</u></p>,not_compiled,unknown_component,<s>a</s>\n");
});

test("JSX, decorators, named files, CommonJS and externals are built, the same in any folder", () => {
  const files = {
    "tsconfig.json":
      '{ "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "hono/jsx", "paths": { "@/*": ["./*"] } } }',
    "node_modules/old/index.js": 'exports.name = require("path").basename("/a/old");',
    "node_modules/old/package.json": "{}",
    "node_modules/native/package.json": "{}",
    "node_modules/native/index.js": 'exports.name = "native";',
    "node_modules/widget/widget.js": "window.widget = 1;",
    "node_modules/widget/package.json": '{ "unpkg": "widget.js" }',
    "lib/box.html": "<div>{% include './lid.html' %}{{ slot }}</div>",
    "lib/lid.html": "lid",
    "lib/box.css": "div { margin: 0 }",
    "lib/box.ts": `import { Component, register } from "hono-components";
      @register("box")
      export class Box extends Component {
        static templateFile = new URL("box.html", import.meta.url);
        static cssFile = "box.css";
        static Media = { js: "widget" };
      }`,
    "components.config.ts": `import { join } from "node:path"; import { registry } from "hono-components"; import "@/lib/box.ts";
      registry.configure({ dirs: [join(process.cwd(), "components")], templateDirs: ["lib"] });`,
    "components/page.tsx": `import { Component } from "hono-components"; import { name } from "old";
      export class Page extends Component { static template = "<c-box>{{ part }}</c-box>"; getTemplateData = () => ({ part: <b>{name}</b> }); }`,
    "app.ts": `import "./components.config.ts"; import { Hono } from "hono"; import { name } from "native";
      import { autodiscover, registry } from "hono-components";
      await autodiscover();
      export default new Hono().get("/", async (c) => c.text(name + (await registry.get("page").render())));`,
  };
  const [project, copy] = [new Scratch(files), new Scratch(files)];
  for (const one of [project, copy]) outputOf(one.run("build", "app.ts", "--external", "native"));
  expect(copy.read("dist/app.js") === project.read("dist/app.js")).toBe(true);
  const visit = async (request: (path: string) => Promise<Response>): Promise<string> => (await request("/")).text();
  const unbuilt = ask(project, "./app.ts", visit, "--import=tsx");
  expect(unbuilt).toMatch(/^native<div>lid<b>old<\/b><\/div>.*box_.*css.*widget/);
  project.write("node_modules/native/index.js", 'exports.name = "other";');
  expect(ask(project, "./dist/app.js", visit)).toBe(unbuilt.replace("native", "other"));
});

test.each([
  [["absent.ts"], 2, "There is no file absent.ts"],
  [["app.js", "--target", "worker"], 2, 'Did you mean "workers"'],
  [["app.js", "--keep", "earlier"], 2, "earlier has no assets folder"],
  [["app.js", "--out", "."], 1, "would replace app.js"],
])("build %j is refused", (args, status, message) => {
  const project = new Scratch({ "app.js": "export default 1;" });
  expect(project.run("build", ...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(project.read("app.js")).toBe("export default 1;");
});

test("a script that does not build fails the build", () => {
  const project = new Scratch({ "app.js": "", "components/a.html": "<p></p><script component>let = = 1</script>" });
  expect(project.run("build", "app.js")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("components/a.html:1"),
  });
});

test("a minified class runs the code that was linked for it", () => {
  // A hook that reads only its kwargs gets no instance there, which its stack shows.
  const project = new Scratch({
    "app.js": `import { Component, registry } from "hono-components";
      class Row extends Component {
        static template = "{{ caller }}";
        getTemplateData() { return { ...this.kwargs, caller: new Error().stack.match(/at (\\S+)/)[1] }; }
      }
      class Page extends Component { static template = "<c-row />"; }
      registry.register("row", Row);
      export default { request: () => Page.render() };`,
  });
  outputOf(project.run("build", "app.js"));
  expect(ask(project, "./dist/app.js", (request) => request())).toBe("Object.getTemplateData");
});
