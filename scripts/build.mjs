// Builds the published package into dist/.
import { createHash } from "node:crypto";
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import { bundle } from "./bundle.mjs";
import { aside, root, run } from "./commands.mjs";

const SETTINGS = [
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  "tsconfig.build.json",
  "scripts/build.mjs",
  "scripts/bundle.mjs",
];
const NOT_SOURCE = /\.test(?:-d)?\.tsx?$|(?:^|[\\/])(?:fixtures|conformance)[\\/]/;
const STAMP = join(root, "dist/.source-hash");

/** By content, since git and copying give files new times. */
function sourceHash() {
  const sources = readdirSync(join(root, "framework"), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.tsx?$/.test(name) && !NOT_SOURCE.test(name))
    .map((name) => join("framework", name));
  const hash = createHash("sha256");
  for (const name of [...SETTINGS, ...sources.sort()]) hash.update(`${name}\0`).update(readFileSync(join(root, name)));
  return hash.digest("hex");
}

/** The module that would build the browser's scripts on demand builds them here, so both ways agree. */
async function buildClient() {
  const { tsImport } = await import("tsx/esm/api");
  const { clientScript } = await tsImport("../framework/node/bundle-client.ts", import.meta.url);
  const folder = join(root, "dist/client");
  mkdirSync(join(folder, "parts"), { recursive: true });
  const parts = readdirSync(join(root, "framework/client/parts")).map((file) => `parts/${basename(file, ".ts")}`);
  for (const name of ["browser", "inline", "reload", "stream", "live", ...parts])
    writeFileSync(join(folder, `${name}.js`), await clientScript(name));
  copyFileSync(join(root, "framework/client/api.d.ts"), join(folder, "api.d.ts"));
  writeFileSync(join(folder, "api.js"), "export {};\n");
}

/** Builds dist/, unless it was built from the source as it is now. */
export async function buildIfStale() {
  const hash = sourceHash();
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === hash) return;
  console.error("Building dist/...");
  rmSync(join(root, "dist"), { recursive: true, force: true });
  await run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], aside);
  const { bin = {}, exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const exported = Object.values(exports).flatMap((target) => target.default ?? []);
  await bundle(exported);
  await buildClient();
  for (const file of Object.values(bin)) chmodSync(join(root, file), 0o755);
  // Last, so that a build cut short counts as stale.
  writeFileSync(STAMP, hash);
}
