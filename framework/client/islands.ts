import type { Island } from "../assets/manifest.ts";
import { loadAssets } from "./loader.ts";
import { attempt, waitLimit } from "./page.ts";

/** The components whose scripts load late, by class id. */
export const islands = new Map<string, Island>();

/** Loads an island's scripts when its moment comes for this instance, unless the instance has left by then. */
export function awaitMoment({ when, js }: Island, els: Element[], signal: AbortSignal): void {
  const load = () => signal.aborted || attempt(when, () => loadAssets({ js }));
  if (when === "idle") {
    if (self.requestIdleCallback as unknown) requestIdleCallback(load, { timeout: waitLimit });
    else setTimeout(load, 200);
  } else if (when === "visible") {
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      load();
    });
    // Children too: a root with `display: contents` has no box to see.
    for (const root of els) for (const element of [root, ...root.children]) observer.observe(element);
    signal.addEventListener("abort", () => observer.disconnect());
  } else {
    const query = matchMedia(when);
    if (query.matches) load();
    else query.addEventListener("change", load, { once: true, signal });
  }
}
