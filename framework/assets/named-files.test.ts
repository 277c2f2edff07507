import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { linkedUrls, page, project, shortNames, tags } from "./fixtures/project.ts";

const FILES = {
  "components/card.css": "p { top: 0 }",
  "components/other.css": "a { top: 0 }",
  "components/card.js": "started()",
  "components/imports-own.js": 'import "./card.css"',
  "components/imports-static.js": 'import "../public/site.css"',
  "public/site.css": "b { top: 0 }",
};

test.each<[string, object, string[]]>([
  ["own CSS in Media", { cssFile: "card.css", Media: { css: "card.css" } }, ["card.css"]],
  ["own CSS in a glob", { cssFile: "card.css", Media: { css: "../components/*.css" } }, ["other.css", "card.css"]],
  ["own CSS through a link", { cssFile: "card.css", Media: { css: "link/card.css" } }, ["card.css"]],
  ["an own script in Media", { jsFile: "card.js", Media: { js: "./card.js" } }, ["card.js"]],
  ["own CSS that the script imports", { cssFile: "card.css", jsFile: "imports-own.js" }, ["card.css", "card.js"]],
  [
    "static CSS in Media and imported",
    { Media: { css: "site.css" }, jsFile: "imports-static.js" },
    ["site.css", "card.js"],
  ],
])("%s is linked once", async (_, card, names) => {
  const app = project(FILES);
  symlinkSync(join(app.root, "components"), join(app.root, "components/link"), "junction");
  const html = await app.start({ card }).registry.renderString(page(tags("card")));
  expect(shortNames(linkedUrls(html))).toEqual(names);
});

test.each([
  ["card.html", ["public", "components"], /card\.html is a template or code/],
  ["card.html", ["public"], /components.card\.html is in no folder of staticDirs/],
  [".cart.css", ["public"], /start with a dot/],
  ["out.css", ["public"], /out\.css is a link that leads out/],
  ["carx.html", ["components"], /^There is no static file(?!.*Did you mean)/],
])("{%% static %j %%} in %j gives the true reason", async (name, folders, reason) => {
  const app = project({ "components/card.html": "", "public/cart.html": "", "public/.cart.css": "", "secret.css": "" });
  symlinkSync(join(app.root, "secret.css"), join(app.root, "public/out.css"));
  const { registry } = app.start({}, { staticDirs: folders.map((folder) => join(app.root, folder)) });
  const error = await registry.renderString("{% static name %}", { name }).catch((thrown) => thrown);
  expect(error).toMatchObject({ code: "static_not_found", message: expect.stringMatching(reason) });
  expect(error.message).not.toContain("Did you mean");
});

test("a glob that finds only server code says so", async () => {
  const app = project({ "components/card.js": 'import { Component } from "hono-components";' });
  const rendering = app.start({ card: { Media: { js: "*.js" } } }).registry.renderString(tags("card"));
  await expect(rendering).rejects.toThrow(/card\.js, which is a template or imports hono-components/);
});
