import { createHash } from "node:crypto";
import type { CacheStore } from "../../component/base/builtin-options.ts";
import type { RecordedRead } from "../../component/recording/reads.ts";
import type { Recorder } from "../../component/recording/recorder.ts";
import * as disk from "../../node/index.ts";
import type { Captured } from "../../runtime/render/capture.ts";
import { andThen } from "../../runtime/values/lift.ts";
import { Flights } from "./flights.ts";
import { GuardedStore } from "./guarded-store.ts";

/** One thing to serve from the cache. */
export interface Order {
  readonly recorder: Recorder;
  /** Starts the key, so that a person can tell the entries of a store apart. */
  readonly label: string;
  /** Everything else that the output depends on, as `keyText` writes it. */
  readonly inputs: readonly string[];
  readonly ttl: number;
  readonly timeout: number;
  /** Whether output that read this may be served to others. It throws where the read is a mistake. */
  allow(read: RecordedRead): boolean;
}

/** One store, as one registry uses it. */
export class Shelf {
  readonly #store: GuardedStore;
  readonly #flights = new Flights();

  constructor(store: CacheStore, name: string) {
    this.#store = GuardedStore.of(store, name);
  }

  /** It makes no promise unless the store, or something in the render, is async. */
  serve(order: Order): Captured {
    const { recorder, label, inputs } = order;
    const hash = createHash("sha256").update(JSON.stringify([recorder.fingerprint, label, inputs]));
    const key = `hc:${label.replace(/[^\w.-]/g, "_").slice(0, 60)}:${hash.digest("base64url")}`;
    const joined = disk.sharesWork ? this.#flights.join(key) : undefined;
    // What another request shares is checked like any entry, since it may not hold for this one.
    return joined ? joined.then((saved) => recorder.replay(saved) ?? this.#fetch(key, order)) : this.#fetch(key, order);
  }

  #fetch(key: string, order: Order): Captured {
    return this.#flights.lead(key, (share) =>
      andThen(this.#store.get(key, order.timeout), (stored) => {
        const hit = stored && order.recorder.replay(stored);
        if (!stored || !hit) return this.#render(key, order, share);
        share(stored);
        return hit;
      }),
    );
  }

  #render(key: string, { recorder, allow, ttl, timeout }: Order, share: (saved: string) => void): Captured {
    return andThen(recorder.record({ only: true }), ({ html, reads, saved }) => {
      const isShared = reads.every((read) => !read.found || allow(read));
      if (!isShared || saved === undefined) return html;
      share(saved);
      return andThen(this.#store.set(key, saved, ttl, timeout), () => html);
    });
  }
}
