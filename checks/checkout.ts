import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { root } from "../scripts/commands.mjs";

export { root };

/** Texts by their paths, which use `/`. */
export type Files = Record<string, string>;

export const read = (path: string): string => readFileSync(join(root, path), "utf8");

export const manifest: {
  name: string;
  bin?: Record<string, string>;
  exports: Record<string, string | { types: string; default: string }>;
  dependencies: Record<string, string>;
  peerDependencies: Record<string, string>;
} = JSON.parse(read("package.json"));

/** What a user imports, with its built files. */
export const entryPoints = Object.entries(manifest.exports).flatMap(([path, target]) =>
  typeof target === "string" ? [] : { name: manifest.name + path.slice(1), types: target.types, code: target.default },
);

/** The files below a folder of the checkout whose paths match. */
export function readFolder(folder: string, pattern: RegExp): Files {
  const paths = readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    .filter((path) => pattern.test(path));
  return Object.fromEntries(paths.sort().map((path) => [path, read(path)]));
}

/** A new folder outside the checkout, for the caller to remove. */
export const temporaryFolder = (): string => realpathSync(mkdtempSync(join(tmpdir(), "hono-components-")));

export function writeFiles(folder: string, files: Files): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** What the TypeScript installed in `compiler` finds wrong with the project in `folder`, one error an item. */
export function typeErrors(folder: string, compiler: string, flags: string[] = []): string[] {
  const tsc = join(compiler, "bin/tsc");
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, "--noEmit", "--pretty", "false", ...flags], {
    cwd: folder,
    encoding: "utf8",
  });
  if (status !== 0 && !stdout) throw new Error(`tsc did not run: ${stderr}`);
  return stdout.split(/\r?\n(?! )/).filter(Boolean);
}
