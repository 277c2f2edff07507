// Watchers inside watchers, and across the renders that user code starts by itself.
import { AsyncLocalStorage } from "node:async_hooks";
import { type Place, placeWith, type Read, TOP, type Watcher } from "../../runtime/render/place.ts";

interface Link {
  /** False keeps the read from the watchers further out. */
  readonly take: (read: Read) => boolean;
  readonly outer: Link | undefined;
}

/** The link is a property, because a long chain through a WeakMap is very slow to collect. */
type Linked = Watcher & { link?: Link };

const ambientWatcher = new AsyncLocalStorage<Watcher>();

/** The reads that mean the same in any tree. A separate render has its own providers, parents and slots. */
const SHARED = new Set<Read["kind"]>(["component", "template", "request", "contextProcessors", "id"]);

/** A watcher inside `outer`. The chain is walked in a loop, since it may be longer than the stack. */
export function watch(outer: Linked | null, take: Link["take"]): Watcher {
  const first: Link = { take, outer: outer?.link };
  const watcher: Linked = (read) => {
    let link: Link | undefined = first;
    while (link?.take(read)) link = link.outer;
  };
  watcher.link = first;
  return watcher;
}

/** Has `watcher` also see the renders that start during `run`, as with `await Other.render()`. */
export function watching<T>(watcher: Watcher, run: () => T): T {
  return ambientWatcher.run(watcher, run);
}

/** The place where a new render starts. */
export function topPlace(): Place {
  const outer = ambientWatcher.getStore();
  return outer ? placeWith(TOP, { watcher: watch(outer, ({ kind }) => SHARED.has(kind)) }) : TOP;
}
