import type { Library } from "../component/registry/library.ts";
import { errors } from "../errors/assets.ts";
import type { AssetFolders } from "../node/asset-types.ts";
import { contentHash } from "../node/hash.ts";
import * as disk from "../node/index.ts";
import { type AssetStore, withHash } from "./store.ts";

export interface StaticFile {
  file: string;
  stamp: string;
  hash: string;
  url: string;
}

/** Where a library's files are. An included one has folders of its own, ahead of the app's. */
export function foldersOf({ settings, state }: Library): AssetFolders {
  if (settings === state.settings) return settings;
  const both = (key: keyof AssetFolders): string[] => [...settings[key], ...state.settings[key]];
  return { dirs: both("dirs"), templateDirs: both("templateDirs"), staticDirs: both("staticDirs") };
}

const keyOf = ({ prefix }: Library, name: string): string => `${prefix} ${name}`;

/** The static file of that name as it is on disk now. Its hash is worked out again only when it has changed. */
export function currentStaticFile(store: AssetStore, library: Library, name: string): StaticFile | undefined {
  const file = disk.findStatic(name, foldersOf(library));
  if (file === undefined) return undefined;
  const stamp = disk.stamp(file);
  const known = store.staticFiles.get(keyOf(library, name));
  if (known?.file === file && known.stamp === stamp) return known;
  const hash = contentHash(disk.readBytes(file));
  const path = withHash(name, hash).split("/").map(encodeSegment).join("/");
  const found = { file, stamp, hash, url: `${store.baseUrl}static/${path}` };
  store.staticFiles.set(keyOf(library, name), found);
  return found;
}

/** Also encodes what would end an unquoted or single-quoted CSS url(). */
function encodeSegment(segment: string): string {
  return encodeURIComponent(segment).replace(/['()]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);
}

/** The URL of a static file, with its content hash. A query or fragment after the name is kept. */
export function staticUrl(store: AssetStore, library: Library, reference: string): string {
  const whole = reference.replace(/^\.?\//, "");
  const names = [whole, whole.replace(/[?#].*/s, "")];
  for (const name of store.settings.dev ? [] : names) {
    const known = store.staticFiles.get(keyOf(library, name));
    if (known) return known.url + whole.slice(name.length);
  }
  for (const name of names) {
    const found = currentStaticFile(store, library, name);
    if (found) return found.url + whole.slice(name.length);
  }
  const folders = foldersOf(library);
  const [reason] = names.flatMap((name) => disk.explainStatic(name, folders) ?? []);
  throw errors.static_not_found(reference, folders.staticDirs, disk.listStatic(folders), reason);
}
