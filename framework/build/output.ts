// Reads and writes a build's folder.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, sep } from "node:path";
import { type Body, CACHE_PATH } from "../assets/store.ts";
import { displayPath } from "../node/bundle-esbuild.ts";
import { HASH } from "../node/hash.ts";
import { isFile } from "../node/text.ts";
import type { Assets } from "./survey/assets.ts";
import { errors } from "./survey/errors.ts";

const HASHED = new RegExp(`\\.${HASH}(?:\\.[^./]+)?$`);

/** The path of each file's URL. */
function urlsIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  return names
    .filter((name) => isFile(join(folder, name)))
    .map((name) => `/${name.replaceAll(sep, "/")}`)
    .sort();
}

/** The assets of an earlier build that are named by their content. */
export function readAssets(out: string): Assets {
  const folder = join(out, "assets");
  if (!existsSync(folder)) throw errors.not_a_build(displayPath(out));
  const urls = urlsIn(folder).filter((url) => url.includes(CACHE_PATH) && HASHED.test(url));
  return new Map(urls.map((url) => [url, readFileSync(join(folder, url))]));
}

function write(file: string, body: Body): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, body);
}

/**
 * Replaces an earlier build's assets, and the given files, and touches nothing else in `out`. All is written aside first,
 * so that a full disk leaves the last build whole.
 */
export function writeOutput(out: string, assets: Assets, files: ReadonlyMap<string, Body> = new Map()): void {
  mkdirSync(out, { recursive: true });
  const aside = mkdtempSync(join(out, ".writing-"));
  try {
    for (const [url, body] of assets) write(join(aside, "assets", url), body);
    for (const [name, body] of files) write(join(aside, name), body);
    const folderOf = (url: string): string => url.slice(0, url.indexOf(CACHE_PATH) + CACHE_PATH.length);
    const ours = [...urlsIn(join(out, "assets")).filter((url) => url.includes(CACHE_PATH)), ...assets.keys()];
    const replaced = [...new Set(ours.map((url) => join("assets", folderOf(url), "."))), ...files.keys()];
    for (const [index, name] of replaced.entries()) {
      const [fresh, target] = [join(aside, name), join(out, name)];
      mkdirSync(dirname(target), { recursive: true });
      if (!files.has(name) && existsSync(target)) renameSync(target, join(aside, `earlier-${index}`));
      if (existsSync(fresh)) renameSync(fresh, target);
    }
  } finally {
    rmSync(aside, { recursive: true, force: true });
  }
}
