// Finds the URL that a stylesheet in an open page has now.

import { pathToFileURL } from "node:url";
import { Bundler } from "../assets/bundler.ts";
import { componentAssetsOf } from "../assets/component-assets.ts";
import { findMediaFiles } from "../assets/media.ts";
import { currentStaticFile } from "../assets/static-files.ts";
import { type AssetStore, storeOf } from "../assets/store.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { messageOf } from "../errors/error.ts";
import { decodePart } from "../http/input/encoding.ts";
import { HASH } from "../node/hash.ts";
import type { StyleAnswer } from "./protocol.ts";

const HASHED = new RegExp(`^(.+)\\.${HASH}\\.css$`, "s");

/** `path` is under /components/cache/. */
export async function currentStyle(state: RegistryState, path: string): Promise<StyleAnswer> {
  try {
    return { url: await currentUrl(storeOf(state), path) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

async function currentUrl(store: AssetStore, path: string): Promise<string | undefined> {
  const { state } = store;
  const url = store.baseUrl + path;
  const file = store.styleFiles.get(url);
  if (file !== undefined) {
    const [source] = findMediaFiles(state.library, pathToFileURL(file).href, undefined, "the page");
    const name = `${HASHED.exec(path.slice("files/".length))?.[1]}.css`;
    return source && new Bundler(store, state.library, "the page").publishStyle(source, name);
  }
  const stem = HASHED.exec(decodePart(path))?.[1];
  if (stem === undefined || stem.startsWith("files/")) return url;
  if (stem.startsWith("static/")) {
    const name = `${stem.slice("static/".length)}.css`;
    const urls = [...state.libraries()].flatMap((library) => currentStaticFile(store, library, name)?.url ?? []);
    return urls.includes(url) ? url : urls[0];
  }
  const definition = state.byClassId(stem);
  return definition && (await componentAssetsOf(store, definition)).css?.url;
}
