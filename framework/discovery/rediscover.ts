// Keeps a registry in step with the components that come and go in its folders.
import type { RegistryState } from "../component/registry/state.ts";
import { autodiscover, discoveredFiles } from "./discover.ts";
import { findFiles } from "./files.ts";

const running = new WeakMap<RegistryState, Promise<unknown>>();

const HOLDS_COMPONENTS = /\.(?:html|css|m?[jt]sx?)$/;

const listingOf = (found: readonly { file: string }[]): string =>
  found.flatMap(({ file }) => (HOLDS_COMPONENTS.test(file) ? file : [])).join("\n");

/** Discovers again if files have come or gone since the last success. A registry that never discovered is left alone. */
export async function rediscover(state: RegistryState): Promise<void> {
  while (running.has(state)) await running.get(state)?.catch(() => {});
  const before = discoveredFiles.get(state);
  if (!before || listingOf(before) === listingOf(findFiles(state))) return;
  const discovery = autodiscover(state.registry).finally(() => {
    running.delete(state);
    state.reload();
  });
  running.set(state, discovery);
  await discovery;
}
