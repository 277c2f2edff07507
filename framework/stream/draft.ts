// Text that is ready to be sent, with what it needs.
import { findComment, findManifest, takeManifests, takeMarkers } from "../assets/collect.ts";
import type { Need } from "../component/registry/render.ts";
import type { RegistryState } from "../component/registry/state.ts";
import type { HeadContent } from "../runtime/render/head.ts";
import { Position } from "./position.ts";

export interface Piece {
  readonly html: string;
  readonly needs: readonly Need[];
  /** The first offset in `html` at which tags can go, or -1. */
  readonly gap: number;
}

export class Draft {
  readonly position: Position;
  html = "";
  readonly #state: RegistryState;
  #needs = new Set<Need>();
  #gap = -1;

  constructor(state: RegistryState, position = new Position()) {
    this.#state = state;
    this.position = position;
  }

  require(needs: Iterable<Need>): void {
    for (const need of needs) this.#needs.add(need);
  }

  write(text: string): void {
    let html = findManifest(text) < 0 ? text : takeManifests(this.#state, text, this.#needs);
    if (findComment(html) >= 0) {
      const heads: HeadContent[] = [];
      html = takeMarkers(this.#state, html, this.#needs, heads);
      this.require(heads);
    }
    const gap = this.position.feedFindingGap(html);
    if (this.#gap < 0 && gap >= 0) this.#gap = this.html.length + gap;
    this.html += html;
  }

  /** Gives up what has been written since the last time. */
  take(): Piece {
    this.write("");
    const piece = { html: this.html, needs: [...this.#needs], gap: this.#gap };
    this.html = "";
    this.#needs = new Set();
    this.#gap = -1;
    return piece;
  }
}
