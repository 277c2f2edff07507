// A browser opens six connections to a server at most. So the tab that holds a lock listens, and passes on what it hears.
import { Leader, type Wish } from "./leader.ts";
import type { Notice } from "./positions.ts";
import type { Subscriptions } from "./subscriptions.ts";

/** "call" is a new leader's request for wishes, and "here" its answer to one. */
type Post = "call" | "here" | Wish | { keys: string[]; notice: Notice };

/** In milliseconds: how often a page repeats its wish, and how long the leader has to answer. */
const REPEAT = 3000;
const PATIENCE = 2000;

const newKey = (): string => Math.random().toString(36).slice(2);

export class Tab {
  readonly #url: string;
  /** Of the lock and the channel. Its number changes with what tabs say to each other. */
  readonly #name: string;
  readonly #subscriptions: Subscriptions;
  readonly #id = newKey();
  #key = "";
  #isAwake = true;
  /** Set while this tab takes part. Aborting it gives up the lock, or the place in the queue for it. */
  #claim: AbortController | undefined;
  #channel: BroadcastChannel | undefined;
  #leader: Leader | undefined;
  #repeater: number | undefined;
  #deadline: number | undefined;

  constructor(url: string, subscriptions: Subscriptions) {
    this.#url = url;
    this.#name = `hc-live 1 ${url}`;
    this.#subscriptions = subscriptions;
    // A page that is frozen, or kept for Back, can listen for nobody. It catches up when it wakes.
    for (const [type, isAwake] of Object.entries({ pagehide: false, freeze: false, pageshow: true, resume: true })) {
      const change = (): void => {
        if (this.#isAwake === isAwake) return;
        this.#isAwake = isAwake;
        this.update();
      };
      addEventListener(type, change, true);
    }
    addEventListener("online", () => this.#leader?.connectIn(0));
    document.addEventListener("visibilitychange", () => this.#claim && !document.hidden && this.#wish());
  }

  /** Acts on a change to the page's topics. */
  update(): void {
    this.#key = newKey();
    if (!this.#isAwake || this.#subscriptions.readings.size === 0) this.#leave();
    else if (this.#claim) this.#wish();
    else this.#join();
  }

  #join(): void {
    this.#repeater = setInterval(() => this.#wish(), REPEAT);
    this.#claim = new AbortController();
    // Only localhost and HTTPS have locks. Elsewhere each tab listens by itself.
    if (!navigator.locks) return void this.#lead();
    this.#channel = new BroadcastChannel(this.#name);
    this.#channel.onmessage = ({ data }) => this.#read(data);
    this.#requestLock(false);
    this.#wish();
  }

  #leave(): void {
    this.#channel?.postMessage({ tab: this.#id, key: this.#key, readings: new Map() } satisfies Post);
    this.#channel?.close();
    this.#claim?.abort();
    this.#leader?.stop();
    clearInterval(this.#repeater);
    this.#stopWaiting();
    this.#channel = this.#claim = this.#leader = undefined;
  }

  #requestLock(steal: boolean): void {
    this.#claim?.abort();
    this.#claim = new AbortController();
    const { signal } = this.#claim;
    const hold = (): Promise<unknown> | undefined => {
      if (signal.aborted) return undefined;
      this.#lead();
      return new Promise((release) => signal.addEventListener("abort", release));
    };
    navigator.locks.request(this.#name, steal ? { steal } : { signal }, hold).catch((error: Error) => {
      if (signal.aborted) return;
      this.#leader?.stop();
      this.#leader = undefined;
      // Another tab has taken the lock from this one.
      if (error.name === "AbortError") return this.#requestLock(false);
      // The page may not use locks, as where the visitor has blocked storage.
      this.#channel?.close();
      this.#channel = undefined;
      this.#lead();
    });
  }

  #lead(): void {
    this.#stopWaiting();
    this.#leader = new Leader(this.#url, (keys, notice) => {
      this.#channel?.postMessage({ keys, notice } satisfies Post);
      this.#read({ keys, notice });
    });
    this.#channel?.postMessage("call" satisfies Post);
    this.#wish();
  }

  /** A leader can also stop without notice, and keep its lock. One that does not answer loses it. */
  #wish(): void {
    const wish: Wish = { tab: this.#id, key: this.#key, readings: this.#subscriptions.readings };
    if (this.#leader) return void this.#leader.take(structuredClone(wish));
    this.#channel?.postMessage(wish);
    this.#deadline ??= setTimeout(() => this.#requestLock(true), PATIENCE);
  }

  #stopWaiting(): void {
    clearTimeout(this.#deadline);
    this.#deadline = undefined;
  }

  #read(post: Post): void {
    if (typeof post === "string") {
      this.#stopWaiting();
      if (post === "call") this.#wish();
    } else if ("keys" in post) {
      if (post.keys.includes(this.#key)) this.#subscriptions.take(post.notice);
    } else if (this.#leader) {
      this.#leader.take(post);
      this.#channel?.postMessage("here" satisfies Post);
    }
  }
}
