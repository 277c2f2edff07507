import { STAND_IN } from "../assets/manifest.ts";
import type { ComponentCallback, ComponentInstance } from "./api.d.ts";
import { awaitMoment, islands } from "./islands.ts";
import { fail } from "./loader.ts";
import { attempt, processed, report } from "./page.ts";
import { type Define, entriesOf, INSTANCE, rootsInPage } from "./roots.ts";

interface Instance {
  classId: string;
  id: string;
  data: Record<string, unknown>;
  /** Each root, with the attribute it had when it was found. A morph keeps the element and changes that. */
  roots: Map<HTMLElement, string | null>;
  controller: AbortController;
  /** How many of its component's callbacks have run. */
  calls: number;
  started?: ComponentInstance;
  awaitsIsland?: boolean;
}

const components = new Map<string, { name: string; callbacks: ComponentCallback[] }>();
const instances = new Set<Instance>();
const knownRoots = new WeakSet<Element>();
let scheduled = false;

export const startedInstances = (): ComponentInstance[] => [...instances].flatMap(({ started }) => started ?? []);

export const define: Define = (classId, name, run) => {
  const tag = document.currentScript as HTMLScriptElement | null;
  const callbacks: ComponentCallback[] = [];
  components.set(classId, { name, callbacks });
  run((callback) => {
    callbacks.push(callback);
    scheduleScan();
  }).catch((error) => {
    components.delete(classId);
    if (tag?.src) fail(tag, error);
    else report(name, error);
  });
};

/** Scans in a microtask, by when htmx has settled all the roots of a swap and not only the first. */
export function scheduleScan(): void {
  if (scheduled) return;
  scheduled = true;
  processed.then(scanIfScheduled);
}

export function scanIfScheduled(): void {
  if (!scheduled) return;
  scheduled = false;
  stopDeparted();
  findNew();
  for (const instance of instances) start(instance);
}

function stopDeparted(): void {
  for (const instance of instances) {
    const roots = [...instance.roots];
    if (roots.some(([root, value]) => root.isConnected && root.getAttribute(INSTANCE) === value)) continue;
    instances.delete(instance);
    for (const [root] of roots) knownRoots.delete(root);
    instance.controller.abort();
  }
}

function findNew(): void {
  const found = new Map<string, Instance>();
  for (const root of rootsInPage()) {
    // Settling would undo what a callback does to the attributes of an element that htmx has only just added.
    if (knownRoots.has(root) || root.closest(".htmx-added")) continue;
    knownRoots.add(root);
    attempt(INSTANCE, () => {
      for (const [classId, id, data = {}] of entriesOf(root)) {
        const key = `${classId} ${id}`;
        const instance = found.get(key) ?? {
          classId,
          id,
          data,
          roots: new Map(),
          controller: new AbortController(),
          calls: 0,
        };
        instance.roots.set(root, root.getAttribute(INSTANCE));
        found.set(key, instance);
        instances.add(instance);
      }
    });
  }
}

/** A stand-in speaks for the element that it names. */
function elementOf(root: HTMLElement): HTMLElement {
  const name = root.getAttribute(STAND_IN);
  return (name && document.querySelector(name)) || root;
}

function start(instance: Instance): void {
  const { classId, id, data, roots, controller } = instance;
  const { signal } = controller;
  const els = () => [...roots.keys()].map(elementOf);
  const component = components.get(classId);
  if (!component) {
    const island = islands.get(classId);
    if (island && !instance.awaitsIsland) awaitMoment(island, els(), signal);
    instance.awaitsIsland = !!island;
    return;
  }
  const { name, callbacks } = component;
  // A callback that swaps can start a scan within this one.
  while (instance.calls < callbacks.length) {
    const callback = callbacks[instance.calls++] as ComponentCallback;
    instance.started ??= { els: els(), id, name, signal };
    const { started } = instance;
    attempt(name, async () => {
      const cleanup = await callback(data, started);
      if (typeof cleanup !== "function") return;
      if (signal.aborted) await cleanup();
      else signal.addEventListener("abort", () => attempt(name, () => cleanup()));
    });
  }
}
