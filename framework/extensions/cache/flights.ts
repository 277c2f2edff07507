// One render for concurrent misses of the same key.
import { AsyncLocalStorage } from "node:async_hooks";

/** After this long, those who wait for a render stop doing so: one stuck request must not hold up the rest. */
const PATIENCE = 10_000;

interface Flight {
  /** The flights that it started or joined. */
  readonly waitsFor: Set<Flight>;
  readonly followers: ((saved: string | undefined) => void)[];
  shared?: string;
  timer?: NodeJS.Timeout;
}

/** The flight that the running code is part of. */
const current = new AsyncLocalStorage<Flight>();

export class Flights {
  readonly #open = new Map<string, Flight>();

  /**
   * What the render of `key` that is under way shares. Undefined if there is none, or if it is waiting for the caller,
   * as when a template holds itself.
   */
  join(key: string): Promise<string | undefined> | undefined {
    const [flight, own] = [this.#open.get(key), current.getStore()];
    if (!flight || (own && leadsTo(flight, own))) return undefined;
    own?.waitsFor.add(flight);
    flight.timer ??= setTimeout(() => this.#land(key, flight), PATIENCE);
    return new Promise((resolve) => flight.followers.push(resolve));
  }

  /** Runs `work`, which may `share` its output with those who join. If it ends without that, they get nothing. */
  lead<T>(key: string, work: (share: (saved: string) => void) => T | Promise<T>): T | Promise<T> {
    if (this.#open.has(key)) return work(() => {});
    const flight: Flight = { waitsFor: new Set(), followers: [] };
    this.#open.set(key, flight);
    current.getStore()?.waitsFor.add(flight);
    let result: T | Promise<T> | undefined;
    const land = (): void => this.#land(key, flight);
    try {
      result = current.run(flight, work, (saved) => {
        flight.shared = saved;
      });
      return result instanceof Promise ? result.finally(land) : result;
    } finally {
      if (!(result instanceof Promise)) land();
    }
  }

  #land(key: string, flight: Flight): void {
    if (this.#open.get(key) === flight) this.#open.delete(key);
    clearTimeout(flight.timer);
    flight.waitsFor.clear();
    for (const resolve of flight.followers.splice(0)) resolve(flight.shared);
  }
}

function leadsTo(from: Flight, to: Flight): boolean {
  const reached = new Set([from]);
  for (const flight of reached) for (const next of flight.waitsFor) reached.add(next);
  return reached.has(to);
}
