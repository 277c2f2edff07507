import { execFileSync, execSync } from "node:child_process";
import { rmSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { entryPoints, manifest, read, root, temporaryFolder, writeFiles } from "./checkout.ts";

describe("the tarball", () => {
  const listing = execSync("npm pack --dry-run --json --ignore-scripts", {
    cwd: root,
    encoding: "utf8",
    stdio: "pipe",
  });
  const [{ files }] = Object.values(JSON.parse(listing)) as [{ files: { path: string }[] }];
  const paths = files.map(({ path }) => path);

  test("has the entry points, the command, the browser's scripts and the licence", () => {
    const needed = [
      ...entryPoints.flatMap(({ types, code }) => [types, code]),
      ...Object.values(manifest.bin ?? {}),
      "dist/client/browser.js",
      "dist/client/inline.js",
      "LICENSE",
    ];
    expect(paths).toEqual(expect.arrayContaining(needed.map((path) => path.replace(/^\.\//, ""))));
  });

  test("has only built code, types and the grammar, and nothing of the tests", () => {
    const allowed = /^(?:package\.json|README\.md|LICENSE|dist\/.+\.(?:js|d\.ts)|syntaxes\/[^/]+\.(?:json|md))$/;
    const ofTests = /\.(?:test|test-d|spec)\.|\/(?:fixtures|conformance)\//;
    expect(paths.filter((path) => !allowed.test(path) || ofTests.test(path))).toEqual([]);
  });

  test("has no script that npm asks its users to allow", () => {
    const names = Object.keys(JSON.parse(read("package.json")).scripts);
    expect(names.filter((name) => /^(?:prepare|(?:pre|post)?install)$/.test(name))).toEqual([]);
  });
});

describe("importing", () => {
  const HEAVY = ["esbuild", "tsx", "commander"];
  const hooks = `
    import { writeSync } from "node:fs";
    export function load(url, context, next) { writeSync(1, url + "\\n"); return next(url, context); }`;

  /** The packages that a new process loads, by import or by require. */
  function packagesLoadedBy(specifier: string, use = ""): string[] {
    const script = `
      import { createRequire, register } from "node:module";
      register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hooks)}`)});
      const api = await import(${JSON.stringify(specifier)});
      ${use}
      console.log(Object.keys(createRequire(import.meta.url).cache).join("\\n"));`;
    const loaded = execFileSync(process.execPath, ["--input-type=module", "-e", script], {
      cwd: root,
      encoding: "utf8",
    });
    return [...new Set(loaded.match(/(?<=node_modules[\\/])[^\\/]+/g))];
  }

  test.each(entryPoints)("$name loads no build tool", ({ name }) => {
    expect(packagesLoadedBy(name).filter((loaded) => HEAVY.includes(loaded))).toEqual([]);
  });

  test("nor does discovering and rendering components that have nothing to build", () => {
    const folder = temporaryFolder();
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFiles(folder, { "card.html": "<p>card</p>", "setup.mjs": "export {};" });
    const use = `await api.autodiscover(api.registry.configure({ dirs: [${JSON.stringify(folder)}] }));
      await api.registry.renderString("<!doctype html><html><head></head><body><c-card /></body></html>");`;
    expect(packagesLoadedBy(manifest.name, use).filter((loaded) => HEAVY.includes(loaded))).toEqual([]);
  });

  test("a build tool would be seen", () => {
    expect(packagesLoadedBy("tsx/esm/api")).toContain("tsx");
  });
});

describe.each([".", "bench", "checks/platforms"])("the lockfile in %s", (folder) => {
  const packages: Record<string, Record<string, unknown>> = JSON.parse(read(`${folder}/package-lock.json`)).packages;

  test("ties no package to a private registry", () => {
    const tied = Object.entries(packages).filter(
      ([, { resolved }]) => resolved !== undefined && !String(resolved).startsWith("https://registry.npmjs.org/"),
    );
    expect(tied.map(([path]) => path)).toEqual([]);
  });

  test.each(["dependencies", "devDependencies", "peerDependencies"])("has the %s of package.json", (key) => {
    expect(packages[""]?.[key]).toEqual(JSON.parse(read(`${folder}/package.json`))[key]);
  });
});

test("the engines that the benchmarks compare against are in no install of ours", () => {
  const engines = Object.keys(JSON.parse(read("bench/package.json")).dependencies);
  const installed = Object.keys(JSON.parse(read("package-lock.json")).packages);
  expect(engines).toContain("svelte");
  expect(engines.filter((name) => installed.includes(`node_modules/${name}`))).toEqual([]);
});
