import { cpSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { IMPORTS, PACKAGE, Scratch } from "./fixtures/scratch.ts";

const CONTACT = `${IMPORTS}
console.log("noise");
setInterval(() => {}, 1000);
export class Contact extends Component {
  static View = class extends ComponentView {
    static path = "contacts/:id";
    get() { return this.render(); }
    post() { return this.render(); }
  };
}`;

const APP = {
  "components/contact.ts": CONTACT,
  "components/contact.html": '{% extends "base.html" %}{% block a %}<c-ui.chip />{% endblock %}',
  "components/contact.css": "p {}",
  "components/ui/chip.html": "<b></b>",
  "templates/base.html": "{% block a %}{% endblock %}",
};

const namesIn = (app: Scratch, ...args: string[]): string[] =>
  app.json<{ name: string }[]>("list", ...args).map(({ name }) => name);

test("help succeeds, and a wrong argument exits with 2", () => {
  const app = new Scratch();
  const help = app.run("--help");
  expect(help.status).toBe(0);
  for (const command of ["init", "create", "list", "graph", "check", "ext"])
    expect(help.stdout).toContain(`\n  ${command} `);
  expect(app.run("chekc")).toMatchObject({ status: 2, stderr: expect.stringContaining("Did you mean check?") });
  expect(app.run("graph").status).toBe(2);
});

test("list shows files and URLs, whatever the user's modules log or leave running", () => {
  const app = new Scratch(APP);
  const files = ["components/contact.ts", "components/contact.html", "components/contact.css"];
  expect(app.json("list")).toEqual([
    { name: "contact", file: files[0], files, url: "/components/ext/view/contacts/:id", methods: ["GET", "POST"] },
    { name: "ui.chip", file: "components/ui/chip.html", files: ["components/ui/chip.html"], url: null, methods: [] },
  ]);
  expect(app.run("list").stdout).toMatch(
    /^contact +components\/contact\.ts +\/components\/ext\/view\/contacts\/:id +GET POST$/m,
  );
});

test("list shows routes and named URLs, under basePath", () => {
  const app = new Scratch({
    "components/home.ts": `import { Component, ComponentView } from "hono-components";
export class Home extends Component {
  static View = class extends ComponentView { static route = "/"; };
}`,
    "components.config.ts": 'export default { basePath: "/shop", urls: { post: "/posts/:slug" } };',
  });
  expect(app.json("list")).toMatchObject([
    { name: "home", url: "/shop", methods: ["GET"] },
    { name: "post", kind: "url", url: "/shop/posts/:slug" },
  ]);
});

test("graph", () => {
  const app = new Scratch(APP);
  expect(app.run("graph", "contact").stdout).toContain("Extends:\n  base.html\n\nUses:\n  ui.chip\n");
  expect(app.json("graph", "ui.chip")).toMatchObject({ file: "components/ui/chip.html", usedBy: ["contact"] });
  expect(app.json("graph", "contact.html")).toMatchObject({ kind: "template", usedBy: ["contact"] });
  expect(app.run("graph", "contcat")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Did you mean "contact"?'),
  });
});

test("ext list and ext run", () => {
  const app = new Scratch({
    "components/chip.html": "",
    "components.config.ts": `import { ComponentExtension } from "hono-components";
class AuditLog extends ComponentExtension {
  commands = {
    echo: { description: "Prints", async run({ args, registry }) { console.log(args.join(), Object.keys(registry.all()).join()); return 3; } },
    quiet: { description: "Succeeds", run() {} },
    fail: { description: "Throws", run() { throw new Error("No log"); } },
  };
}
export default { extensions: [AuditLog] };`,
  });
  expect(app.json("ext", "list")).toContainEqual({
    name: "audit_log",
    commands: expect.arrayContaining([{ name: "echo", description: "Prints" }]),
  });
  expect(app.run("ext", "run", "audit_log", "echo", "a", "--json", "-c", "--help")).toMatchObject({
    status: 3,
    stdout: "a,--json,-c,--help chip\n",
  });
  expect(app.run("ext", "run", "audit_log", "quiet").status).toBe(0);
  expect(app.run("ext", "run", "audit_log").stdout).toMatch(/audit_log +quiet +Succeeds/);
  expect(app.run("ext", "run", "audit_log", "fail")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("No log"),
  });
  expect(app.run("ext", "run", "audit_log", "constructor")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no command"),
  });
  expect(app.run("ext", "run", "audit", "echo")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Unknown extension"),
  });
});

describe("the config file", () => {
  const REGISTRY = 'import { ComponentRegistry } from "hono-components";\n';
  test.each([
    `${REGISTRY}export default new ComponentRegistry({ dirs: ["ui"] });`,
    `${REGISTRY}export const registry = new ComponentRegistry({ dirs: ["ui"] });`,
    'export default { dirs: ["ui"] as string[] };',
    'import { autodiscover, registry } from "hono-components";\nawait autodiscover(registry.configure({ dirs: ["ui"] }));',
  ])("%s", (config) => {
    expect(namesIn(new Scratch({ "components.config.ts": config, "ui/a.html": "", "components/b.html": "" }))).toEqual([
      "a",
    ]);
  });

  test("--config names another, which may register by hand", () => {
    const config = `${IMPORTS}import { register } from "hono-components";\nregister("own", class extends Component {});`;
    expect(namesIn(new Scratch({ "app/setup.ts": config }), "--config", "app/setup.ts")).toEqual(["own"]);
  });

  test.each([
    [{}, "has no components.config.ts"],
    [{ "components.config.ts": "export default { dir: [] };" }, 'Did you mean "dirs"?'],
    [{ "components.config.ts": "export default 1;" }, "exports a number"],
    [{ "components/a.ts": "export const = 1;" }, "a.ts:1:13"],
    [{ "components/a.ts": '\nthrow new Error("No database");' }, "a.ts:2"],
  ])("a project that does not load exits with 2: %j", (files, message) => {
    expect(new Scratch(files).run("check")).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

describe("loading TypeScript", () => {
  const SOURCES = {
    "tsconfig.json": '{ "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "hono/jsx" } }',
    "lib/tone.ts": 'export enum Tone { Warm = "warm" }',
    "components/old.js":
      'import { Component } from "hono-components";\nexport class Old extends Component { static template = "old"; }',
    "components/badge.tsx": `${IMPORTS}import { Context } from "hono";
import { Tone } from "../lib/tone";
import { Tone as Same } from "../lib/tone.js";
export class Badge extends Component {
  onRender(_c: Context) { return <b>{Tone === Same && Tone.Warm}</b>; }
}`,
    "main.mjs": `import { autodiscover, registry } from "hono-components";
await autodiscover();
console.log(await registry.renderString("<c-badge /><c-old />"));`,
  };

  test.each(['{ "type": "module" }', "{}"])("JSX, enums and bare paths, with the package.json %s", (manifest) => {
    const app = new Scratch({ ...SOURCES, "package.json": manifest });
    expect(app.node("main.mjs")).toMatchObject({ status: 0, stdout: "<b>warm</b>old\n" });
    expect(namesIn(app)).toEqual(["badge", "old"]);
  });

  test("the command of another copy hands over to the project's", () => {
    const app = new Scratch({ "components/contact.ts": CONTACT });
    const copy = join(app.folder, "node_modules/hono-components");
    rmSync(copy);
    for (const name of ["dist", "package.json"]) cpSync(join(PACKAGE, name), join(copy, name), { recursive: true });
    symlinkSync(join(PACKAGE, "node_modules"), join(copy, "node_modules"), "junction");
    expect(namesIn(app)).toEqual(["contact"]);
  });
});
