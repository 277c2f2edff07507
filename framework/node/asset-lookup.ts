// Finds the files that Media, {% static %} and {% htmx_script %} name.
import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { errors } from "../errors/assets.ts";
import type { AssetFolders, MediaFile, SourceFile } from "./asset-types.ts";
import { isFile } from "./text.ts";

const PACKAGE_PATH = /^((?:@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*)(?:\/(.+))?$/;
const CODE_OR_TEMPLATE = /\.(?:[cm]?[jt]sx?|html?)$/i;
const SERVER_IMPORT = /\b(?:from|require\()\s*["']hono-components["']/;

/** The path of `file` from `folder`, with forward slashes, if it lies inside. */
export function pathInside(folder: string, file: string): string | undefined {
  const path = relative(folder, file);
  return path.split(sep, 1)[0] === ".." || isAbsolute(path) ? undefined : path.replaceAll(sep, "/");
}

function listFiles(folder: string, depth = Number.POSITIVE_INFINITY): string[] {
  if (depth === 0 || !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .flatMap((entry) =>
      entry.isDirectory()
        ? listFiles(join(folder, entry.name), depth - 1).map((name) => `${entry.name}/${name}`)
        : [entry.name],
    )
    .sort();
}

/** A name can come from a request: it reaches no dotfile, nothing outside, and no component's code or template. */
const isPlainName = (name: string): boolean =>
  !name.split("/").some((part) => part === "" || part.startsWith(".") || /[\\:\0]/.test(part));

/** Why a file of a static folder is not served. */
function whyWithheld(file: string, folder: string, folders: AssetFolders): string | undefined {
  if (pathInside(realpathSync(folder), realpathSync(file)) === undefined)
    return "is a link that leads out of its folder";
  const isAmongSources = [...folders.dirs, ...folders.templateDirs].some(
    (sources) => pathInside(sources, file) !== undefined && !pathInside(sources, folder),
  );
  return isAmongSources && CODE_OR_TEMPLATE.test(file)
    ? "is a template or code in dirs or templateDirs, so it stays on the server"
    : undefined;
}

export function findStatic(name: string, folders: AssetFolders): string | undefined {
  if (!isPlainName(name)) return undefined;
  for (const folder of folders.staticDirs) {
    const file = resolve(folder, name);
    if (isFile(file) && !whyWithheld(file, folder, folders)) return file;
  }
  return undefined;
}

export function explainStatic(name: string, folders: AssetFolders): string | undefined {
  for (const folder of [...folders.staticDirs, ...folders.dirs, ...folders.templateDirs]) {
    const file = resolve(folder, name);
    if (pathInside(folder, file) === undefined || !isFile(file)) continue;
    if (!folders.staticDirs.includes(folder)) return `${file} is in no folder of staticDirs`;
    if (!isPlainName(name)) return `no part of its name may be empty, start with a dot, or hold ":" or "\\"`;
    return `${file} ${whyWithheld(file, folder, folders)}`;
  }
  return undefined;
}

export const listStatic = (folders: AssetFolders): string[] =>
  folders.staticDirs.flatMap((folder) => listFiles(folder)).filter((name) => findStatic(name, folders));

function findPackage(name: string, from: string): { folder: string; manifest: Record<string, unknown> } | undefined {
  const parents = createRequire(join(resolve(from), "index.js")).resolve.paths(`${name}/package.json`) ?? [];
  const file = parents.map((parent) => join(parent, name, "package.json")).find(isFile);
  return file ? { folder: dirname(file), manifest: JSON.parse(readFileSync(file, "utf8")) } : undefined;
}

/** Looks at a package's files before its "exports", which seldom list the builds for a script tag. */
function findPackageFile(specifier: string, from: string): string | undefined {
  const [, name, path] = PACKAGE_PATH.exec(specifier) ?? [];
  const found = name ? findPackage(name, from) : undefined;
  if (!found) return undefined;
  const { unpkg, jsdelivr, browser } = found.manifest;
  const file = (path ? [path] : [unpkg, jsdelivr, browser])
    .filter((candidate) => typeof candidate === "string")
    .map((candidate) => join(found.folder, candidate))
    .find(isFile);
  try {
    return file ?? createRequire(join(resolve(from), "index.js")).resolve(specifier);
  } catch {
    return undefined;
  }
}

export function findHtmx(name: string): string | undefined {
  if (PACKAGE_PATH.exec(name)?.[1] !== name) return undefined;
  const found = findPackage(name, ".") ?? findPackage(name, dirname(fileURLToPath(import.meta.url)));
  return found?.manifest.name === "htmx.org" ? join(found.folder, "dist", "htmx.min.js") : undefined;
}

function matchFiles(folder: string, pattern: string): string[] {
  const wildcard = pattern.indexOf("*");
  if (wildcard < 0) return [resolve(folder, pattern)].filter(isFile);
  const split = pattern.lastIndexOf("/", wildcard) + 1;
  const [base, glob] = [resolve(folder, pattern.slice(0, split)), pattern.slice(split)];
  const wildcards: Record<string, string> = { "**/": "(?:.*/)?", "**": ".*", "*": "[^/]*" };
  const matcher = new RegExp(`^${glob.replace(/\*\*\/?|[^\w/]/g, (part) => wildcards[part] ?? `\\${part}`)}$`);
  return listFiles(base, glob.includes("**") ? undefined : glob.split("/").length)
    .filter((name) => matcher.test(name) && !/\.(?:test|spec|client|d)\.\w+$/.test(name))
    .map((name) => join(base, name));
}

export function readSource(file: string): SourceFile {
  return { file, name: basename(file), directory: dirname(file), text: readFileSync(file, "utf8") };
}

function mediaFile(file: string, folders: AssetFolders): MediaFile {
  const staticName = folders.staticDirs
    .map((folder) => pathInside(folder, file))
    .find((name) => name && findStatic(name, folders) === file);
  return { ...readSource(file), staticName };
}

const isServerCode = ({ name, text }: MediaFile): boolean => /\.html?$/i.test(name) || SERVER_IMPORT.test(text);

/** Looks beside the component, then in the static folders, the component folders and the installed packages. */
export function findMedia(
  name: string,
  directory: string | undefined,
  folders: AssetFolders,
  owner: string,
): MediaFile[] {
  const places = [...(directory ? [directory] : []), ...folders.staticDirs, ...folders.dirs];
  const lookups = [
    ...places.map((folder) => () => matchFiles(folder, name)),
    ...[directory ?? ".", "."].map((from) => () => [findPackageFile(name, from) ?? []].flat()),
  ];
  let withheld: MediaFile | undefined;
  for (const lookup of lookups) {
    const found = lookup().map((file) => mediaFile(file, folders));
    const servable = found.filter((file) => !isServerCode(file));
    if (servable.length > 0) return servable;
    withheld ??= found[0];
    if (withheld && !name.includes("*")) break;
  }
  if (withheld) throw errors.media_is_server_code(owner, withheld.file);
  throw errors.media_not_found(
    owner,
    name,
    places,
    places.flatMap((folder) => listFiles(folder, name.split("/").length)),
  );
}
