import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { ClientScriptName } from "./asset-types.ts";
import { loadEsbuild } from "./bundle-esbuild.ts";
import { contentHash } from "./hash.ts";
import { isFile } from "./text.ts";

/** Fields of the browser script's own records, which nothing outside it reads. */
const PRIVATE_FIELDS = /^(?:classId|controller|callbacks|calls|roots|started|island|area|isAborted|swapped|giveUp)$/;

const clientFile = (name: string): string => fileURLToPath(new URL(`../client/${name}`, import.meta.url));

/** One of our own scripts for the browser: prebuilt in the package, and built on demand when running from source. */
export async function clientScript(name: ClientScriptName): Promise<string> {
  if (isFile(clientFile(`${name}.js`))) return readFileSync(clientFile(`${name}.js`), "utf8");
  const { outputFiles } = await (await loadEsbuild()).build({
    entryPoints: [clientFile(`${name}.ts`)],
    bundle: true,
    format: name.startsWith("parts/") ? "esm" : "iife",
    minify: true,
    // Without our tsconfig.json there is no "use strict", which nothing here needs.
    tsconfigRaw: {},
    mangleProps: PRIVATE_FIELDS,
    target: "es2022",
    write: false,
  });
  return outputFiles[0]?.text ?? "";
}

const hashes = new Map<string, string>();

export async function hashOfScripts(names: readonly ClientScriptName[]): Promise<string> {
  const hash = hashes.get(names.join()) ?? contentHash((await Promise.all(names.map(clientScript))).join(""));
  hashes.set(names.join(), hash);
  return hash;
}
