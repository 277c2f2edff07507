import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const own: string | undefined = import.meta.url;

/** Where the project is taken to be: above the built file's folder, as it is above dist/. Nothing is read from there. */
const ROOT = own?.startsWith("file:") ? fileURLToPath(new URL("..", own).href) : "/app";

/** The path of a name in the tables. */
export const pathOf = (name: string): string => resolve(ROOT, name);

/** What `import.meta` says in the app's module of that name, so that the folders which it names can be found. */
export function metaOf(name: string): { url: string; filename: string; dirname: string } {
  return { url: pathToFileURL(pathOf(name)).href, filename: pathOf(name), dirname: pathOf(`${name}/..`) };
}
