import type { CacheStore } from "../../component/base/builtin-options.ts";
import { messageOf } from "../../errors/error.ts";
import { andThen, isThenable } from "../../runtime/values/lift.ts";

const WARNING_INTERVAL = 60_000;
/** How long a store that has not answered is left alone, unless the answer comes first. */
const REST = 5000;
/** Starts every value, and is followed by the time at which it expires and a space. */
const HEADER = /^hc1 (\d+|never) /;

const guards = new WeakMap<CacheStore, GuardedStore>();

/** A store that never throws, never takes long, and never gives what has expired. */
export class GuardedStore {
  readonly #store: CacheStore;
  readonly #name: string;
  #quietUntil = 0;
  #restUntil = 0;

  static of(store: CacheStore, name: string): GuardedStore {
    const guard = guards.get(store) ?? new GuardedStore(store, name);
    guards.set(store, guard);
    return guard;
  }

  private constructor(store: CacheStore, name: string) {
    this.#store = store;
    this.#name = name;
    // Keyv reports most failures as events, and answers as if the key were missing.
    const { on } = store as { on?: unknown };
    if (typeof on === "function") on.call(store, "error", (error: unknown) => this.#failed(error));
  }

  get(key: string, timeout: number): string | undefined | Promise<string | undefined> {
    const answer = this.#ask(() => this.#store.get(key), timeout);
    return andThen(answer, (value) => {
      const header = typeof value === "string" ? HEADER.exec(value) : null;
      return header && !(Number(header[1]) <= Date.now()) ? header.input.slice(header[0].length) : undefined;
    });
  }

  /** `ttl` is in seconds. The value carries its own expiry, for a store such as a `Map` that has none. */
  set(key: string, value: string, ttl: number, timeout: number): undefined | Promise<undefined> {
    const span = Math.ceil(ttl * 1000);
    const [expires, lifetime] = Number.isSafeInteger(Date.now() + span) ? [Date.now() + span, span] : ["never"];
    const answer = this.#ask(() => this.#store.set(key, `hc1 ${expires} ${value}`, lifetime), timeout);
    return andThen(answer, (isKept) => (isKept === false ? this.#warn("refused an entry") : undefined));
  }

  #ask(question: () => unknown, timeout: number): unknown {
    if (Date.now() < this.#restUntil) return undefined;
    try {
      const answer = question();
      return isThenable(answer) ? this.#within(answer, timeout) : answer;
    } catch (error) {
      return this.#failed(error);
    }
  }

  #within(answer: PromiseLike<unknown>, timeout: number): Promise<unknown> {
    return new Promise((resolve) => {
      let isAnswered = false;
      const giveUp = (): void => {
        if (isAnswered) return;
        this.#restUntil = Date.now() + REST;
        resolve(this.#warn(`did not answer within ${timeout} ms`));
      };
      // If this process was the busy one, the answer is waiting to be read before the immediate runs.
      const timer = setTimeout(() => setImmediate(giveUp), timeout);
      Promise.resolve(answer)
        .catch((error: unknown) => this.#failed(error))
        .then((value) => {
          isAnswered = true;
          this.#restUntil = 0;
          clearTimeout(timer);
          resolve(value);
        });
    });
  }

  #failed(error: unknown): undefined {
    return this.#warn(`failed (${messageOf(error) || String(error)})`);
  }

  #warn(problem: string): undefined {
    if (Date.now() < this.#quietUntil) return;
    this.#quietUntil = Date.now() + WARNING_INTERVAL;
    console.warn(`hono-components: the cache store ${this.#name} ${problem}. Rendering goes on without it.`);
  }
}
