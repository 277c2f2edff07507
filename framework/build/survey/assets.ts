// Builds a registry's assets as its renders would, and lists them by the paths of their URLs.

import { browserFiles, clientScript, htmxScript, htmxUrl } from "../../assets/own-scripts.ts";
import { planOf, publishForExtensions } from "../../assets/plan.ts";
import type { StaticFile } from "../../assets/static-files.ts";
import { currentStaticFile, foldersOf } from "../../assets/static-files.ts";
import { type Body, storeOf } from "../../assets/store.ts";
import type { ComponentDefinition } from "../../component/registry/definition.ts";
import type { RegistryState } from "../../component/registry/state.ts";
import * as disk from "../../node/index.ts";
import type { Namer } from "../stand-ins/keys.ts";
import type { Files } from "../stand-ins/tables.ts";

export type Assets = Map<string, Body>;

/** Gives the failure of each component whose assets cannot be built. */
export async function addAssets(
  assets: Assets,
  state: RegistryState,
  definitions: readonly ComponentDefinition[],
  { htmx, statics }: Files,
  nameOf: Namer,
): Promise<Map<ComponentDefinition, unknown>> {
  const store = storeOf(state);
  const failures = new Map<ComponentDefinition, unknown>();
  const plans = await Promise.allSettled(definitions.map(async (definition) => planOf(store, [definition])));
  for (const [at, plan] of plans.entries())
    if (plan.status === "rejected") failures.set(definitions[at] as ComponentDefinition, plan.reason);
  // An extension may add to a page that has no component, or only to one that has several.
  await planOf(store, []);
  await publishForExtensions(state);
  const sound = definitions.filter((definition) => !failures.has(definition));
  const { builds } = await planOf(store, sound);
  for (const own of builds.flatMap(({ js, css }) => [js, css])) if (own) assets.set(own.url, own.text);
  for (const [path, body] of [...store.published, ...store.publishedForRenders]) assets.set(store.baseUrl + path, body);

  for (const [id, name] of browserFiles) {
    const { hash, body } = await clientScript(name);
    assets.set(`${store.baseUrl}${id}.${hash}.js`, body);
  }
  for (const name of Object.keys(htmx)) assets.set(htmxUrl(store, name), htmxScript(name)?.body as Body);
  // The app's own come last, since they have the names without a hash.
  for (const library of [...state.libraries()].reverse()) {
    for (const name of foldersOf(library).staticDirs.flatMap((folder) => statics[nameOf(folder)] ?? [])) {
      const { file, url } = currentStaticFile(store, library, name) as StaticFile;
      // A static stylesheet names the files beside it without their hashes.
      for (const path of [decodeURIComponent(url), `${store.baseUrl}static/${name}`])
        assets.set(path, disk.readBytes(file));
    }
  }
  return failures;
}
