import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { aside, root, run } from "./commands.mjs";

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));

function isInstalled() {
  return Object.entries(readJson("package-lock.json").packages).every(([path, { version, optional }]) => {
    if (!path || optional) return true;
    const manifest = join(path, "package.json");
    return existsSync(join(root, manifest)) && readJson(manifest).version === version;
  });
}

/** Installs the packages of the lockfile, unless they are all there. */
export async function installIfMissing() {
  if (isInstalled()) return;
  console.error("Installing packages...");
  const args = [
    "install",
    "--no-save",
    "--no-audit",
    "--no-fund",
    // No package needs its install script, and our own `postprepare` would come back here.
    "--ignore-scripts",
    // These outweigh NODE_ENV=production, and the flags of an npm command that runs us.
    "--include=dev",
    "--include=optional",
    "--global=false",
    "--dry-run=false",
    "--package-lock-only=false",
  ];
  // On Windows npm is a batch file, which only a shell can start.
  if (process.platform === "win32") await run(["npm", ...args].join(" "), [], { ...aside, shell: true });
  else await run("npm", args, aside);
}
