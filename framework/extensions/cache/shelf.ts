import { createHash } from "node:crypto";
import type { CacheStore } from "../../component/builtin-options.ts";
import type { RecordedRead } from "../../component/recording/reads.ts";
import type { Recorder } from "../../component/recording/recorder.ts";
import type { SafeString } from "../../html/safe.ts";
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
  /** Throws unless output that read this may be served to others. */
  allow(read: RecordedRead): void;
}

/** One store, as one registry uses it. */
export class Shelf {
  readonly #store: GuardedStore;
  readonly #flights = new Flights();

  constructor(store: CacheStore, name: string) {
    this.#store = GuardedStore.of(store, name);
  }

  async serve(order: Order): Promise<SafeString> {
    const { recorder, label, inputs, timeout, ttl } = order;
    const hash = createHash("sha256").update(JSON.stringify([recorder.fingerprint, label, inputs]));
    const key = `hc:${label.replace(/[^\w.-]/g, "_").slice(0, 60)}:${hash.digest("base64url")}`;
    const joined = this.#flights.join(key);
    // What another request shares is checked like any entry, since it may not hold for this one.
    const shared = joined && recorder.replay(await joined);
    if (shared) return shared;
    return this.#flights.lead(key, async (share) => {
      const stored = await this.#store.get(key, timeout);
      const hit = recorder.replay(stored);
      if (stored && hit) {
        share(stored);
        return hit;
      }
      const { html, reads, saved } = await recorder.record({ only: true });
      for (const read of reads) if (read.found) order.allow(read);
      if (saved === undefined) return html;
      share(saved);
      await this.#store.set(key, saved, ttl, timeout);
      return html;
    });
  }
}
