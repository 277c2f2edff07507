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
