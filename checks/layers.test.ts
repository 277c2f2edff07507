import { isBuiltin } from "node:module";
import { describe, expect, test } from "vitest";
import { manifest, readFolder } from "./checkout.ts";
import { type Import, importsOf } from "./imports.ts";

/** Low to high. Every other folder, with index.ts and wiring.ts, is above them all. */
const LAYERS = ["errors", "html", "template", "component", "assets", "http"];
const DISK_FOLDERS = ["files", "cli"];
const DISK_MODULES = /^(?:node:)?(?:fs|module|child_process|esbuild|tsx|chokidar)(?:\/|$)/;
const SOURCE = /^(?!.*(?:\.test(?:-d)?\.tsx?$|\/fixtures\/)).*\.tsx?$/;

const folderOf = (path: string): string => path.split("/")[1] ?? "";
const packageOf = (specifier: string): string => /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? "";
const isOurs = (target: string): boolean => [manifest.name, "framework"].includes(packageOf(target));
const show = ({ from, to }: Import): string => `${from} -> ${to}`;

function layerOf(path: string): number {
  const layer = LAYERS.indexOf(folderOf(path));
  return layer < 0 ? LAYERS.length : layer;
}

const upward = (imports: Import[]): string[] =>
  imports.filter(({ from, to }) => isOurs(to) && layerOf(to) > layerOf(from)).map(show);

const diskUse = (imports: Import[]): string[] =>
  imports
    .filter(({ from, to, kind }) => kind !== "type" && DISK_MODULES.test(to) && !DISK_FOLDERS.includes(folderOf(from)))
    .map(show);

function undeclared(imports: Import[]): string[] {
  const declared = { ...manifest.dependencies, ...manifest.peerDependencies };
  return imports
    .filter(({ to, kind }) => kind !== "type" && !isOurs(to) && !isBuiltin(to) && !(packageOf(to) in declared))
    .map(show);
}

function cycles(imports: Import[]): string[] {
  const found: string[] = [];
  const done = new Set<string>();
  const visit = (file: string, trail: string[]): void => {
    if (trail.includes(file)) found.push([...trail.slice(trail.indexOf(file)), file].join(" -> "));
    if (trail.includes(file) || done.has(file)) return;
    for (const { from, to, kind } of imports) if (from === file && kind === "static") visit(to, [...trail, file]);
    done.add(file);
  };
  for (const { from } of imports) visit(from, []);
  return found;
}

describe("the framework", () => {
  const imports = importsOf(readFolder("framework", SOURCE));

  test("was read", () => expect(imports.map(show)).toContain("framework/index.ts -> framework/wiring.ts"));
  test("imports no higher folder from a lower one", () => expect(upward(imports)).toEqual([]));
  test("has no import cycle", () => expect(cycles(imports)).toEqual([]));
  test("touches the disk only in files/ and cli/", () => expect(diskUse(imports)).toEqual([]));
  test("loads only packages that a user gets with it", () => expect(undeclared(imports)).toEqual([]));
});

test("the demo imports the package by name, as a user does", () => {
  const imports = importsOf({ ...readFolder("app", SOURCE), ...readFolder("components", SOURCE) });
  expect(imports.filter(({ to }) => to.startsWith("framework/")).map(show)).toEqual([]);
});

describe("a planted violation is found", () => {
  const imports = importsOf({
    "framework/html/up.ts": `import type { A } from "../http/a.ts"; type B = import("hono-components").Slot;`,
    "framework/http/a.ts": `export * from "./b.ts"; import "../html/safe.ts"; const text = 'import "node:fs"';`,
    "framework/http/b.ts": `import { type A } from "./a.ts"; import type { C } from "./c.ts";`,
    "framework/http/c.ts": `import "./b.ts"; await import("node:fs/promises"); import "vitest/config";`,
    "framework/files/d.ts": `import "node:fs"; import "esbuild"; import "../http/a.ts";`,
  });

  test("upward", () => {
    expect(upward(imports)).toEqual([
      "framework/html/up.ts -> framework/http/a.ts",
      "framework/html/up.ts -> hono-components",
    ]);
  });
  test("cycle", () => {
    expect(cycles(imports)).toEqual(["framework/http/a.ts -> framework/http/b.ts -> framework/http/a.ts"]);
  });
  test("disk", () => expect(diskUse(imports)).toEqual(["framework/http/c.ts -> node:fs/promises"]));
  test("package", () => expect(undeclared(imports)).toEqual(["framework/http/c.ts -> vitest/config"]));
});
