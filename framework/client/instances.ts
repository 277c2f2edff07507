import { INSTANCE, type Island, STAND_IN } from "../assets/manifest.ts";
import type { ComponentCallback, ComponentInstance } from "./api.d.ts";
import { countRootsInTemplates, rootCounts } from "./copies.ts";
import { fail, loadAssets } from "./loader.ts";
import { attempt, importPart, processed, report, waitLimit } from "./page.ts";
import { type Define, entriesOf, rootsInPage } from "./roots.ts";

interface Instance {
  classId: string;
  id: string;
  data: Record<string, unknown>;
  /** Each root, with the attribute it had when it was found. A morph keeps the element and changes that. */
  roots: Map<HTMLElement, string>;
  controller: AbortController;
  /** How many of its component's callbacks have run. */
  calls: number;
  started?: ComponentInstance;
  /** Set once it waits for the moment at which its scripts load. */
  island?: Island;
}

const components = new Map<string, { name: string; callbacks: ComponentCallback[] }>();
/** The components whose scripts load late, by class id. */
export const islands: Record<string, Island> = {};
/** By id. */
const instances = new Map<string, Instance>();
const knownRoots = new WeakSet<Element>();
let scheduled = false;

export const startedInstances = (): ComponentInstance[] =>
  [...instances.values()].flatMap((instance) => instance.started ?? []);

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
  if (!scheduled) processed.then(scanIfScheduled);
  scheduled = true;
}

export function scanIfScheduled(): void {
  if (!scheduled) return;
  scheduled = false;
  stopDeparted();
  findNew();
  for (const instance of instances.values()) start(instance);
}

function stopDeparted(): void {
  for (const { id, roots, controller } of instances.values()) {
    if ([...roots].some(([root, value]) => root.isConnected && root.getAttribute(INSTANCE) === value)) continue;
    instances.delete(id);
    for (const [root] of roots) knownRoots.delete(root);
    controller.abort();
  }
}

function findNew(): void {
  /** The latest instance for each id in the HTML. */
  const found = new Map<string, Instance>();
  for (const root of rootsInPage()) {
    // Settling would undo what a callback does to the attributes of an element that htmx has only just added.
    if (knownRoots.has(root) || root.closest(".htmx-added")) continue;
    knownRoots.add(root);
    if (!found.size) countRootsInTemplates();
    attempt(INSTANCE, () => {
      let value = root.getAttribute(INSTANCE) as string;
      const owners = entriesOf(root).map(([classId, written, data = {}]) => {
        const original = instances.get(written);
        let instance = found.get(written);
        if (!instance || instance.roots.size === (rootCounts.get(written) ?? original?.started?.els.length)) {
          const id = original ? written + `${Math.random()}`.slice(2) : written;
          instance = { classId, id, data, roots: new Map(), controller: new AbortController(), calls: 0 };
          found.set(written, instance);
          instances.set(id, instance);
        }
        value = value.replace(written, instance.id);
        return instance;
      });
      // A copy's own id goes into its HTML, where a history snapshot keeps it.
      if (value !== root.getAttribute(INSTANCE)) root.setAttribute(INSTANCE, value);
      for (const { roots } of owners) roots.set(root, value);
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
    const island = islands[classId];
    if (island && !instance.island) {
      instance.island = island;
      const load = () => loadAssets(island);
      importPart("islands").then((part) => part.default(island.when, els(), signal, waitLimit, load), load);
    }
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
