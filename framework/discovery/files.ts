// Lists the files in a registry's component folders.
import { join, resolve } from "node:path";
import type { RegistryState } from "../component/registry/state.ts";
import { listFiles } from "../node/listing.ts";
import { realPath } from "../node/text.ts";

/** A file in a component folder. */
export interface FoundFile {
  readonly file: string;
  /** Its path past any links, which is how Node names a module. */
  readonly real: string;
  /** Its path without the extension. */
  readonly stem: string;
  /** The folders between the component folder and it. */
  readonly folders: readonly string[];
  /** Its name without the extension. */
  readonly base: string;
  /** Whether its name says that it holds no component. */
  readonly isSkipped: boolean;
}

const SKIPPED = /(?:^|\/)_|\.(?:client|test|spec|d|stories)\.[^/]+$/;
const ASSET = /\.(?:html|css|client\.[jt]s)$/;

export function findFiles(state: RegistryState): FoundFile[] {
  const roots = state.settings.dirs.map((folder) => resolve(folder));
  const seen = new Set<string>();
  return roots.flatMap((root) => {
    const found = listFiles(root).map((name) => describe(root, name));
    // Two of the folders may lead to one place. A file inside both is there once under each of its names.
    return found.filter(({ real, folders, base }) => {
      const key = [real, ...folders, base].join("\0");
      return !seen.has(key) && seen.add(key);
    });
  });
}

function describe(root: string, name: string): FoundFile {
  const folders = name.split("/");
  const base = (folders.pop() as string).replace(/\.[^.]*$/, "");
  const file = join(root, name);
  return {
    file,
    real: realPath(file),
    stem: join(root, ...folders, base),
    folders,
    base,
    isSkipped: SKIPPED.test(name),
  };
}

/** The templates, styles and scripts, by their path without the ending. */
export function assetsByStem(found: readonly FoundFile[]): Map<string, string[]> {
  const assets = new Map<string, string[]>();
  for (const { file } of found.filter(({ file }) => ASSET.test(file))) {
    const stem = file.replace(ASSET, "");
    assets.set(stem, [...(assets.get(stem) ?? []), file]);
  }
  return assets;
}
