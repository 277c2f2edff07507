import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { describe, expect, test } from "vitest";
import { manifest, readFolder } from "./checkout.ts";
import { type Import, importsOf } from "./imports.ts";

/** Low to high. Every other folder, with index.ts, is above them all. */
const LAYERS =
  "errors html runtime compiler node component assets stream http extensions api discovery dev server".split(" ");
const DISK_FOLDERS = ["node", "discovery", "build", "cli"];
const DISK_MODULES = /^(?:node:)?(?:fs|module|child_process|esbuild|tsx|chokidar)(?:\/|$)/;
/** What the runtime may load: Workers, Bun and Deno have these too. */
const PORTABLE = /^(?:node:async_hooks|hono\/.*)$/;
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

const unportable = (imports: Import[]): string[] =>
  imports
    .filter(({ from }) => layerOf(from) <= LAYERS.indexOf("runtime"))
    .filter(({ to, kind }) => kind !== "type" && !isOurs(to) && !PORTABLE.test(to))
    .map(show);

const forEffect = (imports: Import[]): string[] => imports.filter(({ kind }) => kind === "effect").map(show);

function undeclared(imports: Import[]): string[] {
  const declared = { ...manifest.dependencies, ...manifest.peerDependencies };
  return imports
    .filter(({ to, kind }) => kind !== "type" && !isOurs(to) && !isBuiltin(to) && !(packageOf(to) in declared))
    .map(show);
}

function cycles(edges: Pick<Import, "from" | "to">[]): string[] {
  const found = new Set<string>();
  const done = new Set<string>();
  const visit = (name: string, trail: string[]): void => {
    if (trail.includes(name)) found.add([...trail.slice(trail.indexOf(name)), name].join(" -> "));
    if (trail.includes(name) || done.has(name)) return;
    for (const { from, to } of edges) if (from === name) visit(to, [...trail, name]);
    done.add(name);
  };
  for (const { from } of edges) visit(from, []);
  return [...found];
}

const fileCycles = (imports: Import[]): string[] => cycles(imports.filter(({ kind }) => kind === "static"));

/** Each import counts where its two paths part, between two sub-folders or one of them and the files beside it. */
function folderCycles(imports: Import[]): string[] {
  const edges = imports.flatMap(({ from, to }) => {
    const [a, b] = [from, to].map((file) => [...posix.dirname(file).split("/"), "*"]) as [string[], string[]];
    const parting = a.findIndex((part, at) => part !== b[at]);
    const upToThere = (parts: string[]): string => parts.slice(0, parting + 1).join("/");
    return isOurs(to) && parting >= 0 ? { from: upToThere(a), to: upToThere(b) } : [];
  });
  return cycles(edges);
}

describe("the framework", () => {
  const files = readFolder("framework", SOURCE);
  const imports = importsOf(files);

  test("was read", () => expect(imports.map(show)).toContain("framework/index.ts -> framework/api/classes.ts"));
  test("imports no higher folder from a lower one", () => expect(upward(imports)).toEqual([]));
  test("has no import cycle", () => expect(fileCycles(imports)).toEqual([]));
  test("has no circle of folders at any level, even through types", () => expect(folderCycles(imports)).toEqual([]));
  test("imports nothing for its side effect", () => expect(forEffect(imports)).toEqual([]));
  test("touches the disk only in the folders for that", () => expect(diskUse(imports)).toEqual([]));
  test("has a runtime that loads only what every platform has", () => expect(unportable(imports)).toEqual([]));
  test("loads only packages that a user gets with it", () => expect(undeclared(imports)).toEqual([]));
  test("makes code from text in one place", () => {
    const evaluating = Object.keys(files).filter((path) => /\bnew Function\(|\beval\(/.test(files[path] as string));
    expect(evaluating).toEqual(["framework/compiler/index.ts"]);
  });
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
    "framework/http/c.ts": `import { b } from "./b.ts"; await import("node:fs/promises"); import c from "vitest/config";`,
    "framework/node/d.ts": `import a from "node:fs"; import b from "esbuild"; import c from "../html/e.ts";`,
    "framework/runtime/one/deep/f.ts": `import type { G } from "../../two/g.ts"; import a from "node:path";`,
    "framework/runtime/two/g.ts": `import type { H } from "../one/h.ts";`,
  });

  test("upward", () => {
    expect(upward(imports)).toEqual([
      "framework/html/up.ts -> framework/http/a.ts",
      "framework/html/up.ts -> hono-components",
    ]);
  });
  test("cycle", () => {
    expect(fileCycles(imports)).toEqual(["framework/http/a.ts -> framework/http/b.ts -> framework/http/a.ts"]);
  });
  test("circle of folders", () => {
    expect(folderCycles(imports)).toEqual([
      "framework/html -> framework/http -> framework/html",
      "framework/runtime/one -> framework/runtime/two -> framework/runtime/one",
    ]);
  });
  test("side effect", () => expect(forEffect(imports)).toEqual(["framework/http/a.ts -> framework/html/safe.ts"]));
  test("disk", () => expect(diskUse(imports)).toEqual(["framework/http/c.ts -> node:fs/promises"]));
  test("platform", () => expect(unportable(imports)).toEqual(["framework/runtime/one/deep/f.ts -> node:path"]));
  test("package", () => expect(undeclared(imports)).toEqual(["framework/http/c.ts -> vitest/config"]));
});
