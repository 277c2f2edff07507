import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { loadEsbuild } from "./bundle-esbuild.ts";
import { isFile } from "./text.ts";

const clientFile = (name: string): string => fileURLToPath(new URL(`../client/${name}`, import.meta.url));

/** One of our own scripts for the browser: prebuilt in the package, and built on demand when running from source. */
export async function clientScript(name: "browser" | "inline" | "reload"): Promise<string> {
  if (isFile(clientFile(`${name}.js`))) return readFileSync(clientFile(`${name}.js`), "utf8");
  const { outputFiles } = await (await loadEsbuild()).build({
    entryPoints: [clientFile(`${name}.ts`)],
    bundle: true,
    minify: true,
    target: "es2022",
    write: false,
  });
  return outputFiles[0]?.text ?? "";
}
