// Discovery on folders that are linked, or that change under a running app.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { IMPORTS, Scratch } from "../cli/fixtures/scratch.ts";

const START = `import { renameSync } from "node:fs";
import { autodiscover, registry } from "hono-components";
const show = (name) => registry.renderString("<c-" + name + " />", {}, { depsStrategy: "append" }).catch((error) => error.message);
`;
const REGISTER = `${IMPORTS}import { register } from "hono-components";\n`;

function run(app: Scratch, code: string): unknown {
  app.write("main.js", START + code);
  const { stdout, stderr } = app.node("main.js");
  return stdout ? JSON.parse(stdout) : stderr;
}

test.each([
  ["the component folder", { components: "real" }, "components"],
  ["a folder inside it", { "app/kit": "real/kit" }, "app"],
  ["a second folder", { components: "real" }, "components real"],
])("%s may be a link", (_, links, dirs) => {
  const app = new Scratch({
    "app/.keep": "",
    "real/kit/self.js": `${REGISTER}register("kit.self", class extends Component {});`,
    "real/kit/self.html": "self",
    "real/kit/both.js": `${REGISTER}export default register("kit.both", class extends Component {});`,
    "real/kit/both.html": "both",
    "real/kit/by-url.js": `${IMPORTS}export class Far extends Component { static templateFile = new URL("far.html", import.meta.url); }`,
    "real/kit/far.html": "far",
    "real/kit/lone.html": "lone",
  });
  for (const [link, target] of Object.entries(links))
    symlinkSync(join(app.folder, target), join(app.folder, link), "junction");
  const code = `registry.configure({ dirs: ${JSON.stringify(dirs.split(" "))} });
await autodiscover();
const names = (await autodiscover()).sort();
console.log(JSON.stringify([names, await Promise.all(names.map(show))]));`;
  const names = ["both", "far", "lone", "self"];
  expect(run(app, code)).toEqual([names.map((name) => `kit.${name}`), names]);
});

test.each([
  ["lone", "lone.html", "<p>lone</p>"],
  ["card", "card.html", ">card</p>"],
  ["card", "card.css", "top:0"],
  ["card", "card.client.js", "started()"],
  ["child", "child.html", ">child</p>"],
])("when %s has lost %s before its first use, the error says so until it is back", (name, file, expected) => {
  const app = new Scratch({
    "components/lone.html": "<p>lone</p>",
    "components/card.js": `${IMPORTS}export class Card extends Component {}`,
    "components/card.html": "<p>card</p>",
    "components/card.css": "p { top: 0 }",
    "components/card.client.js": "started()",
    "components/child.js": 'import { Card } from "./card.js";\nexport class Child extends Card {}',
    "components/child.html": "<p>child</p>",
  });
  const code = `await autodiscover();
renameSync("components/${file}", "away");
const without = await show("${name}");
renameSync("away", "components/${file}");
console.log(JSON.stringify([without, await show("${name}")]));`;
  expect(run(app, code)).toEqual([
    expect.stringContaining(`${file}, which no longer exists`),
    expect.stringContaining(expected),
  ]);
});

const BROWSER = 'console.log("ran on the server"); document.title = "x";';
const card = (statics: string): string =>
  `${IMPORTS}export class Card extends Component { static template = "x"; ${statics} }`;

test.each<[string, Record<string, string>]>([
  ["a glob in Media", { "card.ts": card('static Media = { js: ["plugins/*.js"] };'), "plugins/a.js": BROWSER }],
  [
    "what Media imports",
    { "card.ts": card('static Media = { js: "a.js" };'), "a.js": 'import "./b";', "b.ts": BROWSER },
  ],
  ["a jsFile", { "card.ts": card('static jsFile = "browser.ts";'), "browser.ts": BROWSER }],
  ["what an inline script imports", { "card.ts": card("static js = `import './a.js'`;"), "a.ts": BROWSER }],
  [
    "what a client script imports, types aside",
    {
      "card.ts": card(""),
      "card.client.ts": 'import { a } from "./a.ts"; import("./lang/" + a + ".js");',
      "a.ts": `import type { Card } from "./card.ts"; import { type Card as B } from "./card.ts"; ${BROWSER}`,
      "lang/en.js": BROWSER,
    },
  ],
  ["what a lone template imports", { "card.html": '<script component>import "./a.js"</script>', "a.js": BROWSER }],
  [
    "the Media of a subclass",
    {
      "_base.ts": card(""),
      "card.ts":
        'import { Card as Base } from "./_base.ts"; export class Card extends Base {} Card.Media = { js: "a.js" };',
      "a.js": BROWSER,
    },
  ],
  ["a static folder among the components", { "card.html": "", "public/a.js": BROWSER }],
])("discovery does not run %s", (_, files) => {
  const app = new Scratch(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`components/${name}`, text])),
  );
  const code =
    'console.log(JSON.stringify(await autodiscover(registry.configure({ staticDirs: ["components/public"] }))));';
  expect(run(app, code)).toEqual(["card"]);
});

test("a function in Media is called early only to explain a module that fails, and other modules still run", () => {
  const files = {
    "components/card.js": card('static Media = { js: () => { globalThis.calls.push("Media"); return "a.js"; } };'),
    "components/setup.js": 'globalThis.calls.push("setup");',
  };
  const code = "globalThis.calls = []; await autodiscover(); console.log(JSON.stringify(calls));";
  expect(run(new Scratch(files), code)).toEqual(["setup"]);
  expect(run(new Scratch({ ...files, "components/a.js": "document.title" }), code)).toEqual(["setup", "Media"]);
  expect(run(new Scratch({ ...files, "components/b.js": "document.title" }), code)).toMatch(
    /b\.js: document is not defined\. If the file is for the browser/,
  );
});
