import { isAbsolute, relative, resolve } from "node:path";
import { pathOf } from "./root.ts";
import { builtIn, paths } from "./tables.ts";

const names = new Map(paths.map((name) => [pathOf(name), name]));

/** A path's name in the tables. The app may have made it from `import.meta`, from the working folder or by hand. */
export function nameOf(path: string): string {
  const known = names.get(pathOf(path));
  if (known !== undefined || !isAbsolute(path)) return known ?? path;
  const bases = [resolve(), builtIn ?? []].flat();
  return bases.map((base) => names.get(pathOf(relative(base, path)))).find(Boolean) ?? path;
}

/** A table's entry. Names come from requests too, so nothing inherited counts. */
export const entryOf = <Value>(table: Record<string, Value>, key: string): Value | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;
