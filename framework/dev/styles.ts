// Finds the URL that a stylesheet in an open page has now.
import { pathToFileURL } from "node:url";
import { buildOf } from "../assets/build.ts";
import { Builder } from "../assets/builder.ts";
import { currentStaticFile } from "../assets/static-files.ts";
import { type AssetStore, storeOf } from "../assets/store.ts";
import { Style } from "../component/base/media.ts";
import type { RegistryCore } from "../component/registry/core.ts";
import { messageOf } from "../errors/error.ts";
import { decodePart } from "../http/input/encoding.ts";
import { HASH } from "../node/hash.ts";
import type { StyleAnswer } from "./protocol.ts";

const HASHED = new RegExp(`^(.+)\\.${HASH}\\.css$`, "s");

/** `path` is under /components/cache/. */
export async function currentStyle(core: RegistryCore, path: string): Promise<StyleAnswer> {
  try {
    return { url: await currentUrl(storeOf(core), path) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

async function currentUrl(store: AssetStore, path: string): Promise<string | undefined> {
  const { core } = store;
  const url = store.baseUrl + path;
  const file = store.styleFiles.get(url);
  if (file !== undefined) {
    const builder = new Builder(store, core.library, "the page");
    return (await builder.resolve({ scripts: [], styles: [new Style({ url: pathToFileURL(file).href })] }, undefined))
      .styles[0]?.url;
  }
  const stem = HASHED.exec(decodePart(path))?.[1];
  if (stem === undefined || stem.startsWith("files/")) return url;
  if (stem.startsWith("static/")) {
    const name = `${stem.slice("static/".length)}.css`;
    const urls = [...core.libraries()].flatMap((library) => currentStaticFile(store, library, name)?.url ?? []);
    return urls.includes(url) ? url : urls[0];
  }
  const definition = core.byClassId(stem);
  return definition && (await buildOf(store, definition)).css?.url;
}
