// The work of the one tab that listens: a connection for what all pages want, made again when that changes or it ends.
import type { Frame } from "../../extensions/live/protocol.ts";
import { advance, type Notice, type Readings } from "./positions.ts";
import { listen } from "./stream.ts";

/** What one page wants. `key` changes with its topics, and it takes only notices that are addressed to that key. */
export interface Wish {
  tab: string;
  key: string;
  readings: Readings;
}

/** In milliseconds. A hidden tab's timers may run only once a minute, so its silence means little. */
const FORGET_AFTER = 180_000;
const LONGEST_RETRY = 3000;
const FIRST_FRAME_WAIT = 20_000;

export class Leader {
  readonly #url: string;
  readonly #tell: (keys: string[], notice: Notice) => void;
  readonly #wishes = new Map<string, Wish & { heardAt: number }>();
  /** The topics of the present connection. */
  #topics: string[] = [];
  #connection: AbortController | undefined;
  #timer: number | undefined;
  #failures = 0;

  constructor(url: string, tell: (keys: string[], notice: Notice) => void) {
    this.#url = url;
    this.#tell = tell;
  }

  /** Pages repeat their wishes, to show that they are still there. One with no topics is leaving. */
  take(wish: Wish): void {
    const now = performance.now();
    const known = this.#wishes.get(wish.tab);
    const isNew = known?.key !== wish.key && wish.readings.size > 0;
    if (isNew) this.#wishes.set(wish.tab, { ...wish, heardAt: now });
    else if (known?.key === wish.key) known.heardAt = now;
    else this.#wishes.delete(wish.tab);
    for (const { tab, heardAt } of this.#wishes.values()) if (now - heardAt > FORGET_AFTER) this.#wishes.delete(tab);
    const isWanted = (topic: string) => [...this.#wishes.values()].some(({ readings }) => readings.has(topic));
    // The short wait gathers the wishes of all tabs.
    if (isNew || !this.#topics.every(isWanted)) this.connectIn(10);
  }

  connectIn(delay: number): void {
    this.stop();
    this.#timer = setTimeout(() => this.#connect(), delay);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#connection?.abort();
    this.#topics = [];
  }

  /** Each topic starts at the page that is furthest behind. The others pass over what they have had. */
  async #connect(): Promise<void> {
    const wishes = [...this.#wishes.values()];
    const earliest: Readings = new Map();
    for (const [topic, reading] of wishes.flatMap(({ readings }) => [...readings]))
      if (!(reading.position >= (earliest.get(topic)?.position as number))) earliest.set(topic, reading);
    if (earliest.size === 0) return;
    this.#topics = [...earliest.keys()];
    this.#connection = new AbortController();
    const { signal } = this.#connection;

    const pass = (notice: Notice): void => {
      for (const { readings } of wishes) advance(readings, notice);
      this.#tell(
        wishes.map(({ key }) => key),
        notice,
      );
    };
    let patience = FIRST_FRAME_WAIT;
    // A connection can die without a word, as when a laptop changes networks.
    const expectMore = (): void => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.connectIn(0), patience);
    };
    const hear = (frame: Frame): void => {
      if ("heartbeat" in frame) patience = frame.heartbeat * 2 + 5000;
      if ("at" in frame) this.#failures = 0;
      expectMore();
      pass(frame);
    };
    expectMore();
    const asked = [...earliest.values()];
    const listed = asked.map(({ token, position }) =>
      token.includes(`.${position}.`) ? token : `${token}~${position}`,
    );
    const refused = await listen(this.#url, listed, hear, signal);
    if (signal.aborted) return;
    if (refused.length > 0) pass({ refused: refused.map((index) => asked[index]?.token as string) });
    // The chance keeps all the pages of a server that restarts from coming back at once.
    this.connectIn(Math.min(250 * 2 ** this.#failures++, LONGEST_RETRY) * (0.5 + Math.random() / 2));
  }
}
