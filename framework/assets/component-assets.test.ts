import { expect, test } from "vitest";
import { linkedUrls, page, project, shortNames, tags } from "./fixtures/project.ts";

const FILES = {
  "components/card/card.client.ts": `import { greet } from "./greet.ts";\nimport "./extra.css";\nconst longName: string = greet();\nconsole.log(longName, longName);`,
  "components/card/greet.ts": `export const greet = (): string => "hello";`,
  "components/card/extra.css": ".extra { top: 0 }",
  "components/card/card.css": `@import "./parts/base.css";\n.card { background: url(/as-is.png) }`,
  "components/card/parts/base.css": `.base { background: url("../dot 1.svg#a") }`,
  "components/card/dot 1.svg": "<svg/>",
};
const card = { jsFile: "card/card.client.ts", cssFile: "card/card.css" };
const SOURCE = page(tags("card"));

test("imports and url()s are built, and served by a process that has rendered nothing", async () => {
  const app = project(FILES);
  const urls = linkedUrls(await app.start({ card }).registry.renderString(SOURCE));
  expect(shortNames(urls)).toEqual(["extra.css", "card.css", "greet.js", "card.js"]);
  const [extra, css, greet, js] = await Promise.all(urls.map((url) => app.start({ card }).text(url)));
  expect(extra).toBe(".extra{top:0}");
  expect(greet).toContain('"hello"');
  expect(js).not.toContain("longName");
  const image = /^\.base\{background:url\((.*)#a\)\}\.card\{background:url\(\/as-is.png\)\}$/.exec(css ?? "")?.[1];
  const response = await app.start({ card }).get(image);
  expect([response.headers.get("Content-Type"), await response.text()]).toEqual([
    expect.stringMatching(/svg/),
    "<svg/>",
  ]);
});

test("in dev, output is not minified and follows edits, also to imported files", async () => {
  const app = project(FILES);
  const { registry, text } = app.start({ card }, { dev: true });
  const served = async () => (await Promise.all(linkedUrls(await registry.renderString(SOURCE)).map(text))).join("");
  expect(await served()).toContain("longName");
  app.write("components/card/greet.ts", `export const greet = () => "changed";`);
  expect(await served()).toContain('"changed"');
  app.write("components/card/parts/base.css", ".edited { top: 0 }");
  expect(await served()).toContain(".edited {");
});

test.each([
  ["components/card/card.client.ts", "\nconst = 1", /card\.client\.ts:2:7/],
  ["components/card/greet.ts", "export const other = 1", /card\.client\.ts:1:10: No matching export/],
  ["components/card/parts/base.css", "a { background: url(gone.png) }", /base\.css:1:\d+: There is no file/],
])("a mistake in %s names its place, and is gone once mended", async (file, text, message) => {
  const app = project({ ...FILES, [file]: text });
  const { registry } = app.start({ card }, { dev: true });
  await expect(registry.renderString(SOURCE)).rejects.toThrow(message);
  app.write(file, FILES[file as keyof typeof FILES]);
  expect(linkedUrls(await registry.renderString(SOURCE))).toHaveLength(4);
});

test("scopedCss covers imported rules", async () => {
  const { registry, text } = project(FILES).start({ card: { cssFile: card.cssFile, scopedCss: true } });
  const html = await registry.renderString(SOURCE);
  const attribute = /<p (data-hc[\w-]*)/.exec(html)?.[1];
  expect((await text(linkedUrls(html)[0])).match(/\.\w+\[[^\]]*\]/g)).toEqual([
    `.base[${attribute}]`,
    `.card[${attribute}]`,
  ]);
});
