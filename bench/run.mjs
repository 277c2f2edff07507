// Installs the peers, compiles the benchmarks and runs them: npm run bench [-- SECTION...]
import "../scripts/ready.mjs";
import { execSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
if (!existsSync("node_modules/svelte")) execSync("npm ci --ignore-scripts", { stdio: "inherit" });
const { build } = await import("esbuild");
const { compile } = await import("svelte/compiler");

// A loader such as tsx adds a call to every closure, which would slow the peers. So they are compiled as for production.
await build({
  entryPoints: ["./main.ts", "./race.ts", "./server.ts", "./allocation.ts"],
  absWorkingDir: process.cwd(),
  outdir: ".build",
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  jsx: "automatic",
  plugins: [
    {
      name: "bench",
      setup({ onLoad, onResolve }) {
        onResolve({ filter: /^hono-components$/ }, () => ({ path: "../../dist/index.js", external: true }));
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
