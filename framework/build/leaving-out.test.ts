import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE, Scratch } from "../cli/fixtures/scratch.ts";
import { appWith, LONE_USES } from "./fixtures/lone-uses.ts";
import { ROUNDABOUT, visitRoundabout } from "./fixtures/roundabout.ts";
import { ask, outputOf, ship } from "./fixtures/shipping.ts";
import { declarationOf } from "./leaving-out.ts";
import { OPTIONAL_PARTS } from "./optional-parts.ts";

test("every cut names an import that exists", () => {
  for (const [importer, module, ...names] of OPTIONAL_PARTS.flatMap(({ cuts = [] }) => cuts)) {
    const source = readFileSync(join(PACKAGE, "framework", `${importer}.ts`), "utf8");
    const imported = Array.from(source.matchAll(/(?:^import|const) \{([^}]+)\} (?:from |= await import\()"(.+)"/gm))
      .filter(([, , specifier = ""]) => join(importer, "..", specifier) === join(`${module}.ts`))
      .flatMap(([, list = ""]) => list.match(/\w+/g));
    expect.soft(imported, `${importer} from ${module}`).toEqual(expect.arrayContaining(names));
  }
});

test("every body that may go is that of one function", () => {
  for (const [module, ...names] of OPTIONAL_PARTS.flatMap(({ bodies = [] }) => bodies)) {
    const code = readFileSync(join(PACKAGE, "dist/modules", `${module}.js`), "utf8");
    for (const name of names) expect.soft(code.match(declarationOf(name)), `${name} in ${module}`).toHaveLength(1);
  }
});

test.each(LONE_USES)("an app whose only feature is $name keeps it", (use) => {
  const project = new Scratch({ ...use.files, "app.js": appWith(use) });
  outputOf(project.run("build", "app.js"));
  const visit = async (request) => {
    let text = await (await request("/")).text();
    const [, stem, ending] = /"([^"]*hono-components)(\.\w+\.js)"/.exec(text) ?? [];
    const partials = text.includes("<hx-") ? [`${stem}-partials${ending}`] : [];
    for (const url of [...(text.match(/\/components\/cache\/[^"]+/g) ?? []), ...partials]) {
      const { status, headers } = await request(url);
      text += `\n${url} ${status} ${headers.get("Content-Type")}`;
    }
    return text.replace(/\bc[\da-z]{11}\b/g, "id");
  };
  const built = ask(project, join(ship(project), "app.js"), visit);
  expect(built).toMatch(use.shows);
  expect(built).toBe(ask(project, "./app.js", visit, "--import=tsx"));
});

test("an app leaves out the compiler, and the filters, messages and features that it does not use", () => {
  const project = new Scratch();
  outputOf(project.run("init", "--target", "workers"));
  project.write(
    "app/server.ts",
    `${project.read("app/server.ts")}
    // No form, Cache or element() here.
    app.get("/own", () => new Response("<p>own", { headers: { "Content-Type": "text/html" } }));`,
  );
  outputOf(project.run("build", "app/server.ts", "--target", "workers"));
  const visit = async (request: (path: string) => Promise<Response>): Promise<string> => {
    const [url = ""] = /(?<=hx-get=")[^"]+/.exec(await (await request("/")).text()) ?? [];
    return (await (await request(url)).text()) + (await (await request("/own")).text());
  };
  expect(ask(project, join(ship(project), "server.js"), visit)).toMatch(/Clicked 1 time.*<p>own$/s);
  const unused =
    /sourceURL|node:fs|urlizetrunc|yes,no,maybe|is never closed|Cannot cache|Invalid JSX|Dieses Feld|starting-style|HX-Push-Url|The Media of|requestIdleCallback|begun to arrive/g;
  expect(project.read("dist/server.js").match(unused)).toBeNull();
  // esbuild wraps a module in a function if anything imports it late, and then keeps more of it.
  expect(project.read("dist/server.js")).toMatch(/var \w+=class extends Error\{code;/);
});

test("an app keeps only what it uses of zod, however it imports z, and its errors keep their lines", () => {
  const project = new Scratch({
    "app.js": `export { Component } from "hono-components";
      import byDefault, { ZodError, ZodNumber, ZodString, ZodObject, ZodArray, ZodBoolean, z, z as renamed } from "zod";
      import { z as mini } from "zod/mini";
      import { z as four } from "zod/v4";
      const classes = [ZodNumber, ZodString, ZodObject, ZodArray, ZodBoolean];
      export default { request: async () => [
        ...[byDefault.number(), z.coerce.number(), renamed.number(), four.number(), mini.number()]
          .map((schema) => schema.safeParse("x").error.issues[0].message.slice(0, 30)),
        z.string().safeParse(1).error instanceof ZodError && classes.length,
        new Error().stack.match(/app\\.js:\\d+/)[0],
      ] };`,
  });
  outputOf(project.run("build", "app.js"));
  const visit = (request) => request();
  expect(ask(project, "./dist/app.js", visit, "--enable-source-maps")).toEqual([
    ...Array(5).fill("Invalid input: expected number"),
    5,
    "app.js:10",
  ]);
  expect(project.read("dist/app.js")).not.toContain("Ogiltig");
});

test("an app keeps what it reaches through a package, data, a template or a computed name", () => {
  const project = new Scratch(ROUNDABOUT);
  const unbuilt = ask(project, "./app.ts", visitRoundabout, "--import=tsx");
  expect(unbuilt[0]).toMatch(
    /<title>Late<.*25 \/.*A \?way=0&amp;a=1 falsetruefalse.*failed 1,234\.5.*tile<\/b>!.*component-highlight.*render 1/s,
  );
  expect(unbuilt[1]).toMatch(/<style[^>]*>b\[data-hc-s-.*render 1/s);
  expect(unbuilt[2]).toContain("1.234,5");
  expect(unbuilt[5]).toMatch(/tile_\w+\.\w+\.css/);
  expect(unbuilt[4]).toMatch(/<hx-partial.*Enter a number.*at least 2.0/);
  outputOf(project.run("build", "app.ts"));
  expect(ask(project, join(ship(project), "app.js"), visitRoundabout)).toEqual(unbuilt);
  expect(project.read("dist/app.js").match(/sourceURL|The build left out/g)).toEqual(["The build left out"]);
});

test.each([
  ["a field", 'static route = "/item/:n";', ""],
  ["a name that is computed", "", 'Item.View[["rou", "te"].join("")] = "/item/:n";'],
  ["asView()", "", 'app.get("/item/:n", Item.asView());'],
])("a path parameter has its schema's type where the route comes from %s", (_how, field, statement) => {
  const project = new Scratch({
    "app.js": `import { Hono } from "hono"; import * as z from "zod";
      import { Component, ComponentView, componentRoutes, register } from "hono-components";
      const app = new Hono();
      class Item extends Component {
        static Kwargs = z.object({ n: z.number() });
        static template = "{{ (n + 1) }} {{ when }}";
        static View = class extends ComponentView { ${field} };
        getTemplateData() { return { ...this.kwargs, when: new Date(0) }; }
      }
      ${statement}
      register("item", Item);
      export default app.route("/", componentRoutes());`,
  });
  outputOf(project.run("build", "app.js"));
  const visit = async (request) => (await request("/item/41")).text();
  expect(ask(project, "./dist/app.js", visit)).toBe("42 Jan. 1, 1970, midnight");
});

test("what was left out says so when it is asked for, and --whole or a namespace import keeps it", () => {
  const app = (imports: string): string => `${imports}
    class Hello extends Component { static template = "<p>hello</p>"; }
    export default { request: async (method) => String(await Hello[method]().toString()) };`;
  const project = new Scratch({ "app.js": app('import { Component } from "hono-components";') });
  const visit = (request: (method: string) => Promise<string>) =>
    request("element").catch(({ code, message }) => `${code}: ${message}`);
  const answerOf = (...options: string[]): string => {
    outputOf(project.run("build", "app.js", ...options));
    return ask(project, "./dist/app.js", visit);
  };
  expect(answerOf()).toMatch(/^not_built: The build left out element\(\).*--whole/);
  expect(answerOf("--whole")).toBe("<p>hello</p>");
  project.write("app.js", app('import * as all from "hono-components"; const { Component } = all;'));
  expect(answerOf()).toBe("<p>hello</p>");
});
