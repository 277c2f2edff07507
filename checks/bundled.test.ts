// What joining the package's modules into a few files could break.
import { expect, test } from "vitest";
import { Scratch } from "../framework/cli/fixtures/scratch.ts";
import { read } from "./checkout.ts";

test("cache entries that version 0.1.0 stored are hits, for a class and for a lone template", () => {
  const entries = read("checks/fixtures/cached-by-0.1.0.json");
  const project = new Scratch({
    "app.mjs": read("checks/fixtures/cached-app.mjs"),
    "components/note.html": "<i>{{ stamp }}</i>",
    "entries.json": entries,
  });
  expect(JSON.parse(project.node("app.mjs", "fresh").stdout)).toEqual({
    entries: JSON.parse(entries),
    html: "<b>3 stored <i>stored</i></b> <i>stored</i>",
  });
});

test("exported classes keep their names", () => {
  const script = `for (const [key, value] of Object.entries(await import("hono-components")))
    if (typeof value === "function" && /^[A-Z]/.test(key) && value.name !== key) console.log(key, value.name);
  console.log("done");`;
  const { stdout } = new Scratch({ "app.mjs": script }).node("app.mjs");
  expect(stdout).toBe("done\n");
});

test("importing loads a handful of our files, and none of zod's schemas", () => {
  const hooks = `import { writeSync } from "node:fs";
    export function load(url, context, next) { writeSync(1, url + "\\n"); return next(url, context); }`;
  const script = `(await import("node:module")).register("./hooks.mjs", import.meta.url); await import("hono-components");`;
  const loaded = new Scratch({ "app.mjs": script, "hooks.mjs": hooks }).node("app.mjs").stdout.split("\n");
  expect(loaded.filter((url) => /zod.*schemas/.test(url))).toEqual([]);
  expect(loaded.filter((url) => /\/dist\//.test(url) && !url.includes("node_modules")).length).toBeLessThan(10);
});

test("a zod/mini schema has messages, though nothing else of zod's is loaded", () => {
  const script = `import { Component } from "hono-components"; import * as z from "zod/mini";
    class Price extends Component { static Kwargs = z.object({ amount: z.number() }); static template = ""; }
    await Price.render({ kwargs: {} }).catch((error) => console.log(error.message));`;
  const { stdout } = new Scratch({ "app.mjs": script }).node("app.mjs");
  expect(stdout).toContain("expected number");
});
