// Keeps a registry in step with the components that come and go in its folders.
import type { RegistryCore } from "../component/registry/core.ts";
import { autodiscover, discoveredFiles, findFiles } from "./discover.ts";

const running = new WeakMap<RegistryCore, Promise<unknown>>();

const HOLDS_COMPONENTS = /\.(?:html|css|m?[jt]sx?)$/;

const listingOf = (found: readonly { file: string }[]): string =>
  found.flatMap(({ file }) => (HOLDS_COMPONENTS.test(file) ? file : [])).join("\n");

/** Discovers again if files have come or gone since the last success. A registry that never discovered is left alone. */
export async function rediscover(core: RegistryCore): Promise<void> {
  while (running.has(core)) await running.get(core)?.catch(() => {});
  const before = discoveredFiles.get(core);
  if (!before || listingOf(before) === listingOf(findFiles(core))) return;
  const discovery = autodiscover(core.registry).finally(() => {
    running.delete(core);
    core.reload();
  });
  running.set(core, discovery);
  await discovery;
}
