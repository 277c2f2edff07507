// Stands in for the browser script where scripts are inlined: starts each instance once, and never cleans up.
import type { ComponentCallback } from "./api.d.ts";
import { countRootsInTemplates, rootCounts } from "./copies.ts";
import { entriesOf, rootsInPage } from "./roots.ts";

const started = new WeakMap<Element, Set<string>>();

function start(classId: string, name: string, callback: ComponentCallback, position: number): void {
  const instances = new Map<string, HTMLElement[]>();
  countRootsInTemplates();
  for (const root of rootsInPage()) {
    const keys = started.get(root) ?? new Set();
    started.set(root, keys);
    for (const [owner, id, data = {}] of entriesOf(root)) {
      const key = `${id} ${position}`;
      if (owner !== classId || keys.has(key)) continue;
      keys.add(key);
      if (instances.get(id)?.length === rootCounts.get(id)) instances.delete(id);
      const els = instances.get(id) ?? [];
      instances.set(id, els);
      // A microtask each: by then `els` is complete, and a callback that throws stops no other.
      if (els.push(root) === 1) {
        queueMicrotask(() => callback(data, { els, id, name, signal: new AbortController().signal }));
      }
    }
  }
}

self.$hcDefine ??= (classId, name, run) => {
  let callbacks = 0;
  run((callback) => {
    const position = callbacks++;
    const startAll = () => start(classId, name, callback, position);
    if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", startAll);
    else startAll();
  });
};
