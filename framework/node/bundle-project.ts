// Where a file belongs, as the files around it show. The working directory has no say, so all processes agree.
import { existsSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { isFile, readText, realPath } from "./text.ts";

const PACKAGES = `${sep}node_modules${sep}`;

export interface Project {
  readonly root: string;
  /** From its package.json, or "". */
  readonly name: string;
}

export const isInstalled = (path: string): boolean => (path + sep).includes(PACKAGES);

/** The files of this name in a folder and in those above it, nearest first. */
function filesAbove(folder: string, name: string): string[] {
  const above = dirname(folder) === folder ? [] : filesAbove(dirname(folder), name);
  return isFile(join(folder, name)) ? [join(folder, name), ...above] : above;
}

function packageName(manifest: string): string {
  try {
    return String(JSON.parse(readText(manifest) ?? "").name ?? "");
  } catch {
    // esbuild reports a package.json that cannot be read, if it needs it.
    return "";
  }
}

/** The app, or the package of a workspace, that holds a folder or has it installed. */
export function projectOf(folder: string, componentFolders: readonly string[]): Project {
  const [outside = folder] = (folder + sep).split(PACKAGES);
  const start = join(outside || sep, ".");
  const packages = filesAbove(start, "package.json").map((file) => ({ root: dirname(file), name: packageName(file) }));
  const known = packages.find(({ name }) => name) ?? packages.at(-1);
  if (known) return known;
  const root = isInstalled(folder) ? start : componentFolders.find((candidate) => existsSync(candidate));
  return { root: root === undefined ? sep : realPath(root), name: "" };
}

/** A name for a file that stays the same when its project is moved. */
export const nameIn = ({ root, name }: Project, file: string): string =>
  `${name}/${relative(root, file).replaceAll(sep, "/")}`;

/** The tsconfig.json that rules a folder. As in esbuild, installed packages have none. */
export const tsconfigOf = (folder: string): string | undefined =>
  isInstalled(folder) ? undefined : filesAbove(folder, "tsconfig.json")[0];
