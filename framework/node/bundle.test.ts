// Each script is built twice, by us and by `esbuild --bundle`, and must log the same when it runs.
import { renameSync } from "node:fs";
import { join } from "node:path";
import { createContext, runInContext } from "node:vm";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { linkedUrls, page, project, shortNames, tags } from "../assets/fixtures/project.ts";
import { Scratch } from "../cli/fixtures/scratch.ts";

type Files = Record<string, string>;

const ENTRY = "components/card.client.ts";
const AS_MODULES = { "package.json": '{ "type": "module" }' };
const TRANSPILED = {
  "node_modules/old/package.json": "{}",
  "node_modules/older/package.json": "{}",
  "node_modules/old/index.js": 'exports.__esModule = true; exports.named = "named";',
  "node_modules/older/index.js": 'exports.__esModule = true; exports.default = "default";',
};
const DEFAULTS = 'import old from "old"; import older from "older"; log(old?.named, typeof older);';
const LOCALES = { "components/lang/en.js": 'export default "hi"; log("en");', "components/lang/no.js": 'log("no");' };

/** What the scripts log, run one after the other as in a page. */
async function logOf(scripts: readonly string[]): Promise<unknown> {
  const [lines, started]: [unknown[], unknown[]] = [[], []];
  const context = createContext({
    log: (...values: unknown[]) => lines.push(...values),
    $hcDefine: (_id: string, _name: string, run: () => unknown) => started.push(run()),
  });
  for (const script of ["self = globalThis", ...scripts]) runInContext(script, context);
  await Promise.all(started);
  await new Promise((resolve) => setTimeout(resolve));
  return JSON.parse(JSON.stringify(lines));
}

async function served(app: ReturnType<typeof project>, components: Record<string, object>, dev = false) {
  const { registry, text } = app.start(components, { dev });
  const urls = linkedUrls(await registry.renderString(page(tags(...Object.keys(components)))));
  return { urls, scripts: await Promise.all(urls.filter((url) => url.endsWith(".js")).map(text)) };
}

const CASES: Record<string, [script: string, files: Files, logged: unknown[]]> = {
  "a default import of transpiled CommonJS": [DEFAULTS, TRANSPILED, [null, "string"]],
  "the same in a package of ES modules": [DEFAULTS, { ...TRANSPILED, ...AS_MODULES }, ["named", "object"]],
  "the same from an .mjs file, beside an ES module's default": [
    'import "./a.mjs";',
    {
      ...TRANSPILED,
      "components/a.mjs": `import b, * as all from "./b.js"; ${DEFAULTS} log(b, Object.keys(all));`,
      "components/b.js": 'export default "b";',
    },
    ["named", "object", "b", ["default"]],
  ],
  "a computed require in a package": [
    'import dates from "dates"; log(dates("no"), dates("en"));',
    {
      "node_modules/dates/index.js": 'module.exports = (name) => require("./lang/" + name + ".json").hello;',
      "node_modules/dates/lang/en.json": '{ "hello": "hi" }',
      "node_modules/dates/lang/no.json": '{ "hello": "hei" }',
    },
    ["hei", "hi"],
  ],
  "a computed import": [
    'const load = (name: string) => import("./lang/" + name + ".js"); log((await load("en")).default);',
    { ...LOCALES, ...AS_MODULES },
    ["en", "hi"],
  ],
  "a computed import of a file that is imported by name too": [
    'import "./lang/en.js"; import { load } from "./load.js"; log((await load("en")).default);',
    { ...LOCALES, "components/load.js": 'export const load = (name) => import("./lang/" + name + ".js");' },
    ["en", "hi"],
  ],
  "import() of both kinds of module": [
    'import { load } from "./load.js"; const [a, b] = await load(); log(a.default, b.default.named);',
    {
      ...LOCALES,
      ...TRANSPILED,
      ...AS_MODULES,
      "components/load.js": 'export const load = () => Promise.all([import("./lang/en.js"), import("old")]);',
    },
    ["en", "hi", "named"],
  ],
  shebangs: [
    '#!/usr/bin/env node\nimport "./a.js"; import "./b.cjs";',
    { "components/a.js": "#!/bin/a\nexport {}; log(1);", "components/b.cjs": "#!/bin/b\nlog(2);" },
    [1, 2],
  ],
  "standard decorators": [
    'import { tag } from "./tag.ts"; @tag class A { @tag accessor b = 1 }',
    { "components/tag.ts": "export const tag = (_, { kind }) => { log(kind) }; class B { @tag c() {} }" },
    ["method", "accessor", "class"],
  ],
  "the decorators, fields and paths of tsconfig.json": [
    'import { tag } from "@/tag.ts"; class A { @tag b = 1; c } log(Object.keys(new A()));',
    {
      "tsconfig.json": '{ "extends": "./base.json", "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
      "base.json": '{ "compilerOptions": { "experimentalDecorators": true, "useDefineForClassFields": false } }',
      "lib/tag.ts": "export const tag = (_, key) => { log(key) }; class B { @tag a() {} }",
    },
    ["a", "b", ["b"]],
  ],
  "the JSX of tsconfig.json": [
    'import "./view.tsx";',
    {
      "tsconfig.json": '{ "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "dom" } }',
      "node_modules/dom/jsx-runtime.js": "export const jsx = (name) => name;",
      "components/view.tsx": "log(<p />);",
    },
    ["p"],
  ],
  "text, JSON and import attributes": [
    'import a from "./a.txt"; import b from "./b.json" with { type: "json" }; import c from "./c.js" with { type: "text" }; log(a, b, c);',
    { "components/a.txt": "a", "components/b.json": "[1]", "components/c.js": "c()" },
    ["a", [1], "c()"],
  ],
  "a cycle through a file of re-exports, with live bindings": [
    'import { a, count } from "./index.js"; log(count, a(), count);',
    {
      ...AS_MODULES,
      "components/index.js": 'export * from "./a.js"; export * from "./b.js";',
      "components/a.js": 'import * as all from "./index.js"; export const a = () => all.b();',
      "components/b.js": "export let count = 0; export const b = () => ++count;",
    },
    [0, 1, 1],
  ],
  "two files with the same text": [
    'import { next as a } from "./a/count.js"; import { next as b } from "./b/count.js"; log(a(), b());',
    Object.fromEntries(
      ["a", "b"].map((n) => [`components/${n}/count.js`, "let n = 0; export const next = () => ++n;"]),
    ),
    [1, 1],
  ],
  "code that probes its surroundings": [
    'import "probe"; import "./esm.js";',
    {
      "node_modules/probe/package.json": '{ "browser": { "fs": false } }',
      "node_modules/probe/index.js":
        'log(require("fs"), require("./no"), require("./no")); try { require("absent") } catch { log("absent") }',
      "node_modules/probe/no.js": 'log("once"); module.exports = null;',
      "components/esm.js": "export {}; log(typeof module, typeof exports, typeof this);",
    },
    ["once", {}, null, null, "absent", "undefined", "undefined", "undefined"],
  ],
};

test.each(Object.entries(CASES))("as in esbuild: %s", async (_, [script, files, logged]) => {
  const app = project({ ...files, [ENTRY]: script });
  const { outputFiles } = await build({
    entryPoints: [join(app.root, ENTRY)],
    bundle: true,
    write: false,
    format: "esm",
    target: "es2022",
    logLevel: "silent",
  });
  const whole = `$hcDefine("", "", async () => {\n${outputFiles[0]?.text.replace(/^#!.*/, "")}})`;
  expect(await logOf([whole])).toEqual(logged);
  for (const dev of [false, true]) {
    expect(await logOf((await served(app, { card: { jsFile: "card.client.ts" } }, dev)).scripts)).toEqual(logged);
  }
});

test("a module runs once, whether components reach it by name or by a computed import", async () => {
  const app = project({
    ...LOCALES,
    "components/a.js": 'import hi from "./lang/en.js"; log(hi);',
    "components/b.js": 'self.name = "en"; log((await import("./lang/" + self.name + ".js")).default);',
  });
  const { scripts } = await served(app, { a: { jsFile: "a.js" }, b: { jsFile: "b.js" } });
  expect(await logOf(scripts)).toEqual(["en", "hi", "hi"]);
});

test("a tsconfig.json for the server brings no server code along, and leaves a file's own JSX factory alone", async () => {
  const app = project({
    "tsconfig.json": '{ "compilerOptions": { "verbatimModuleSyntax": true, "strict": true, "jsx": "react-jsx" } }',
    "components/card.ts": 'log("server"); export type Data = 1;',
    "components/view.tsx": "/** @jsx h */ const h = (name) => name; log(<p />);",
    "node_modules/sloppy/index.js": "leaked = 1; log(leaked);",
    [ENTRY]: 'import { type Data } from "./card.ts"; import "./view.tsx"; import "sloppy";',
  });
  expect(await logOf((await served(app, { card: { jsFile: "card.client.ts" } })).scripts)).toEqual(["p", 1]);
});

test("imported CSS comes in the order of the imports, and a CSS module gives its class names", async () => {
  const app = project({
    [ENTRY]: 'import "./1.css"; import "./a.js"; import names from "./5.module.css"; import "./1.css"; log(names.wide)',
    "components/a.js": 'import "./2.css"; import "./b.js"; import "./4.css";',
    "components/b.js": 'import "./3.css";',
    ...Object.fromEntries(["1", "2", "3", "4", "5.module"].map((n) => [`components/${n}.css`, ".wide { top: 0 }"])),
  });
  const { urls, scripts } = await served(app, { card: { jsFile: "card.client.ts" } });
  expect(shortNames(urls).slice(0, 5)).toEqual(["1.css", "2.css", "3.css", "4.css", "5.module.css"]);
  expect(await logOf(scripts)).toEqual(["wide"]);
});

describe.each([
  ["a package.json", '{ "name": "shop" }'],
  ["no package.json", null],
])("with %s", (_, manifest) => {
  test.each([false, true])("URLs are the same from any folder and after a move (dev: %s)", (dev) => {
    const app = new Scratch({
      "package.json": null,
      "here/package.json": manifest,
      "here/components/card.html": '<p>a</p><script component>import "./a.ts"; import "lib";</script>',
      "here/components/card.css": '@import "../shared/base.css"; p { top: 0 }',
      "here/components/a.ts": 'import "../shared/base.css"; import("../shared/" + self.name + ".js");',
      "here/shared/base.css": "a { top: 0 }",
      "here/shared/b.js": "export default 1;",
      "here/node_modules/lib/index.js": 'require("./inner.js");',
      "here/node_modules/lib/inner.js": "self.inner = 1;",
      "here/main.mjs": `import { autodiscover, registry } from "hono-components";
process.chdir(process.argv[2]);
await autodiscover(registry.configure({ dirs: [new URL("components", import.meta.url)], dev: ${dev} }));
console.log(await registry.renderString(${JSON.stringify(page(tags("card")))}));`,
      "far/away/.keep": "",
    });
    const urlsOf = (main: string, cwd: string) => linkedUrls(app.node(main, cwd).stdout);
    const urls = urlsOf("here/main.mjs", "here");
    expect(shortNames(urls)).toEqual(["base.css", "card.css", "index.js", "b.js", "a.js", "card.js"]);
    expect(urlsOf("here/main.mjs", "far")).toEqual(urls);
    renameSync(join(app.folder, "here"), join(app.folder, "far/away/there"));
    expect(urlsOf("far/away/there/main.mjs", ".")).toEqual(urls);
  });
});
