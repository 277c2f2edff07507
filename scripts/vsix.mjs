// Packs the grammars and the language client as hono-components.vsix. The manifest in syntaxes/ names no code, since
// the npm package ships that folder without any.
import { execSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { root } from "./commands.mjs";

/** @param {string} name */
const read = (name) => JSON.parse(readFileSync(join(root, name), "utf8"));
const manifest = { ...read("syntaxes/package.json"), ...read("syntaxes/vscode/package.json") };
const grammars = manifest.contributes.grammars.map((/** @type {{ path: string }} */ { path }) =>
  path.replace("./", ""),
);
const folder = mkdtempSync(join(tmpdir(), "hono-components-vsix-"));
/** @param {string} command */
const shell = (command) => execSync(command, { cwd: folder, stdio: "inherit" });

try {
  const files = [...grammars, "extension.cjs", "LICENSE"];
  writeFileSync(
    join(folder, "package.json"),
    JSON.stringify({ ...manifest, version: read("package.json").version, files }),
  );
  for (const name of grammars) copyFileSync(join(root, "syntaxes", name), join(folder, name));
  copyFileSync(join(root, "LICENSE"), join(folder, "LICENSE"));
  shell("npm install --include=dev --ignore-scripts --no-audit --no-fund");
  await build({
    stdin: { contents: readFileSync(join(root, "syntaxes/vscode/extension.cjs"), "utf8"), resolveDir: folder },
    outfile: join(folder, "extension.cjs"),
    bundle: true,
    minify: true,
    platform: "node",
    external: ["vscode"],
  });
  shell("npx vsce package --no-dependencies --allow-missing-repository --out hono-components.vsix");
  copyFileSync(join(folder, "hono-components.vsix"), join(root, "hono-components.vsix"));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
