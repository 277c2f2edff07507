// The files in which Tailwind's class names are looked for.
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { listFiles } from "./listing.ts";
import { isFile } from "./text.ts";

/** An `@source`: a file, a folder or a glob. */
export interface Glob {
  readonly base: string;
  readonly pattern: string;
  readonly negated?: boolean;
}

const SOURCE = /\.(?:html?|djhtml|jinja2?|tpl|svg|md|css|[cm]?[jt]sx?)$/i;
const TEST = /\.(?:test|spec|d)\.\w+$/;
const OUTPUT = /^(?:\..*|node_modules|dist|build|out|coverage|test-results)$/;
const WILDCARDS: Record<string, string> = {
  "**/": "(?:.*/)?",
  "**": ".*",
  "*": "[^/]*",
  "?": "[^/]",
  "{": "(?:",
  "}": ")",
  ",": "|",
};

const isSource = (file: string): boolean => SOURCE.test(file) && !TEST.test(file);

export const sourcesIn = (folder: string): string[] =>
  listFiles(folder).flatMap((name) => (isSource(name) ? resolve(folder, name) : []));

/** The same for what may be the project's own folder, where earlier builds lie too. */
export function sourcesAround(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return OUTPUT.test(entry.name) ? [] : sourcesIn(path);
    return entry.isFile() && isSource(path) ? path : [];
  });
}

export function filesOf({ base, pattern, negated }: Glob): string[] {
  const wildcard = pattern.search(/[*?{]/);
  if (wildcard < 0) {
    const path = resolve(base, pattern);
    if (isFile(path)) return [path];
    return negated ? listFiles(path).map((name) => resolve(path, name)) : sourcesIn(path);
  }
  const split = pattern.lastIndexOf("/", wildcard) + 1;
  const folder = resolve(base, pattern.slice(0, split));
  const glob = pattern.slice(split).replace(/\*\*\/?|[^\w/]/g, (part) => WILDCARDS[part] ?? `\\${part}`);
  const matcher = new RegExp(`^${glob}(?:/|$)`);
  return listFiles(folder).flatMap((name) => (matcher.test(name) ? resolve(folder, name) : []));
}
