// Installs the peers, compiles the benchmarks and runs them:
//   npm run bench [-- SECTION...]
//   npm run bench -- profile WORKLOAD ENGINE
// BENCH_RUNS and BENCH_ROUNDS set how often a comparison is repeated. BENCH_ENGINES is a regular expression that picks
// the engines to race against the floor.
import "../scripts/ready.mjs";
import { execSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
const peers = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies);
if (!peers.every((name) => existsSync(`node_modules/${name}`)))
  execSync("npm ci --ignore-scripts", { stdio: "inherit" });
const { build } = await import("esbuild");
const { compile } = await import("svelte/compiler");

// The chunks are named by their content, so old ones would pile up.
rmSync(".build", { recursive: true, force: true });
// A loader such as tsx adds a call to every closure, which would slow the peers. So they are compiled as for production.
await build({
  entryPoints: [
    "./main.ts",
    "./race.ts",
    "./first.ts",
    "./server.ts",
    "./streaming-server.ts",
    "./live-server.ts",
    "./allocation.ts",
  ],
  absWorkingDir: process.cwd(),
  outdir: ".build",
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  format: "esm",
  jsx: "automatic",
  plugins: [
    {
      name: "bench",
      setup({ onLoad, onResolve }) {
        onResolve({ filter: /^hono-components$/ }, () => ({ path: "../../dist/index.js", external: true }));
        onResolve({ filter: /^hono-components\/live$/ }, () => ({
          path: "../../dist/extensions/live/index.js",
          external: true,
        }));
        onLoad({ filter: /\.svelte$/ }, ({ path }) => ({
          contents: compile(readFileSync(path, "utf8"), { generate: "server", filename: path }).js.code,
        }));
      },
    },
  ],
});

const options = { stdio: "inherit", env: { ...process.env, NODE_ENV: "production" } };
process.exitCode =
  spawnSync(process.execPath, ["--expose-gc", ".build/main.js", ...process.argv.slice(2)], options).status ?? 1;
