import { readFileSync } from "node:fs";
import type { Finding } from "hono-components";
import { expect, test } from "vitest";
import { Scratch } from "../cli/fixtures/scratch.ts";

interface Case {
  readonly template: string;
  readonly error?: unknown;
  readonly templates?: Record<string, string>;
  readonly components?: Record<string, { template?: string }>;
}

test("no conformance template makes a shadow with an error that has no place in it", () => {
  const cases = ["language", "filters", "components"].flatMap((name): Case[] =>
    JSON.parse(readFileSync(new URL(`../conformance/${name}.json`, import.meta.url), "utf8")),
  );
  // Cases share names, so a call or an include may reach another case's template. That only adds combinations.
  const files: Record<string, string> = { "templates/planted.html": "{{ request.nothing }}" };
  cases.forEach(({ template, templates = {}, components = {} }, index) => {
    files[`templates/case_${index}.html`] = template;
    for (const [name, text] of Object.entries(templates)) files[`templates/${name}`] = text;
    for (const [name, { template: text = "" }] of Object.entries(components)) {
      if (/^[a-z]+$/.test(name) && name !== "dynamic") files[`components/${name}.html`] = text;
      files[`components/case_${index}_${Object.keys(files).length}.html`] = text;
    }
  });
  const app = new Scratch(files);
  const run = `const { spawnSync } = require("node:child_process");
    const bin = "node_modules/hono-components/" + require("hono-components/package.json").bin["hono-components"];
    const { stdout } = spawnSync(process.execPath, [bin, "check", "--types", "--strict", "--json"], { maxBuffer: 2 ** 30 });
    console.log(JSON.stringify(JSON.parse(stdout).filter(({ code, file }) => code === "unchecked" || file.includes("planted"))));`;
  const findings: Finding[] = JSON.parse(app.node("-e", run).stdout);
  expect(findings).toMatchObject([{ file: "templates/planted.html", code: "unknown_member" }]);
});
