import { realpathSync } from "node:fs";
import { isAbsolute, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { listFiles } from "./listing.ts";
import { isFile } from "./text.ts";

const CODE = /\.(?:[cm]?[jt]sx?|map|node)$/i;
/** Component folders hold all sorts of files, so there only these count as templates. */
const MARKUP = /\.(?:html?|djhtml|jinja2?|tpl|svg|xml|txt|md|css)$/i;
const HIDDEN = /(?:^|\/)\./;

/** The file that a template's name stands for. It is inside one of the folders, and is not code. */
export function findTemplate(
  name: string,
  templateDirs: readonly string[],
  dirs: readonly string[],
): string | undefined {
  if (HIDDEN.test(name)) return undefined;
  for (const folder of [...templateDirs, ...dirs]) {
    const file = resolve(folder, name);
    if (!isFile(file)) continue;
    // The checks are on where the name really leads, past any links.
    const real = realpathSync.native(file);
    const isAllowed = dirs.includes(folder) ? MARKUP.test(real) : !CODE.test(real);
    if (isAllowed && real.startsWith(realpathSync.native(folder) + sep)) return file;
  }
  return undefined;
}

export function listTemplates(folders: readonly string[]): string[] {
  return folders.flatMap((folder) => listFiles(folder)).filter((name) => MARKUP.test(name));
}

/** The file of the code that called `callee`. */
export function callerOf(callee: (...parameters: never[]) => unknown): string | undefined {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: NodeJS.CallSite[] } = {};
  Object.assign(Error, { stackTraceLimit: 1, prepareStackTrace: (_error: Error, sites: NodeJS.CallSite[]) => sites });
  Error.captureStackTrace(holder, callee);
  const name = holder.stack?.[0]?.getFileName?.();
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  if (name?.startsWith("file:")) return fileURLToPath(name);
  return name && isAbsolute(name) ? name : undefined;
}
