import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";

/** The files below a folder, as sorted names with `/`. Hidden names and installed packages are left out. */
export function listFiles(folder: string, seen: Set<string> = new Set()): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  // A link may lead back to a folder above it.
  const real = realpathSync(folder);
  if (seen.has(real)) return [];
  seen.add(real);
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      const kind = entry.isSymbolicLink() ? statSync(path, { throwIfNoEntry: false }) : entry;
      if (kind?.isDirectory()) return listFiles(path, seen).map((name) => `${entry.name}/${name}`);
      return kind?.isFile() ? entry.name : [];
    });
}
