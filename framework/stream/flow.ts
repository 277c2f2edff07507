// Writes rendered text into a draft in order, and decides at each deferred part what stands in its place.
import type { Need } from "../component/registry/render.ts";
import { SafeString } from "../html/safe.ts";
import { DEFERRED_MARKERS, Deferred } from "../runtime/render/deferred.ts";
import type { Draft } from "./draft.ts";
import type { Position } from "./position.ts";
import { WAIT } from "./protocol.ts";

/** A part whose interim has been written, and where. */
export interface Shown {
  readonly part: Deferred;
  readonly position: Position;
}

export class Flow {
  readonly draft: Draft;
  /** Since they were last taken. */
  readonly shown: Shown[] = [];
  /** What is left to write, last first. */
  #left: (string | Deferred)[] = [];

  constructor(draft: Draft) {
    this.draft = draft;
  }

  get isEmpty(): boolean {
    return this.#left.length === 0;
  }

  /** Puts text ahead of what is left. */
  add(html: string | SafeString, dependencies = html instanceof SafeString && SafeString.dependenciesOf(html)): void {
    const parts = new Map<string, Deferred>();
    for (const dependency of dependencies || []) {
      if (dependency instanceof Deferred) parts.set(dependency.id, dependency);
      else this.draft.require([dependency as Need]);
    }
    const pieces = parts.size === 0 ? [String(html)] : String(html).split(DEFERRED_MARKERS);
    for (let at = pieces.length; at--; ) this.#left.push((at % 2 ? parts.get(pieces[at] as string) : pieces[at]) ?? "");
  }

  /** Writes as far as it can. It gives the part that it stops at, which cannot be replaced later where it stands. */
  advance(mayDefer: () => boolean): Deferred | undefined {
    const { draft } = this;
    for (let next = this.#left.pop(); next !== undefined; next = this.#left.pop()) {
      if (typeof next === "string") draft.write(next);
      else if (next.final) this.add(next.final);
      else if (draft.position.canDefer && mayDefer()) this.#show(next);
      else {
        this.#left.push(next);
        return next;
      }
    }
    return undefined;
  }

  #show(part: Deferred): void {
    const { position } = this.draft;
    // A boundary's interim is the page's own content, which is where its author put it.
    const [before, after] = part.isFallback ? position.wrapperFor(String(part.interim)) : ["", ""];
    this.shown.push({ part, position: position.inside() });
    this.add(`${after}<!--/${WAIT} ${part.id}-->`);
    this.add(part.interim);
    this.add(`<!--${[WAIT, part.id, ...part.instances].join(" ")}-->${before}`);
  }
}
