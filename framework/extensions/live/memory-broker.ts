import { type Entry, LIMITS, type Listener, LiveBroker, type Replay } from "./broker.ts";

interface History {
  readonly entries: (Entry & { readonly bytes: number })[];
  bytes: number;
  /** The latest message that is no longer among `entries`. */
  gone: number;
  last: number;
}

const clock = (moment = performance.now()): number => Math.floor((performance.timeOrigin + moment) * 1000);

/** The default broker, for one process. */
export class MemoryBroker extends LiveBroker {
  readonly #born = clock();
  #head = this.#born;
  /** The one that has been idle longest comes first. */
  readonly #topics = new Map<string, History>();
  /** The latest message of the topics that were dropped whole. Any topic without a history may be one of those. */
  #forgotten = 0;
  #bytes = 0;
  #publishedAt = 0;
  readonly #listeners = new Set<Listener>();

  prepare(): undefined {}

  positionAt(moment: number): number {
    // Where the clock moves in steps, as on Workers, ids can be ahead of it.
    return Math.max(clock(moment), moment >= this.#publishedAt ? this.#head : this.#born);
  }

  async publish(topic: string, data: string, most: number): Promise<void> {
    const id = Math.max(clock(), this.#head) + 1;
    [this.#head, this.#publishedAt] = [id, performance.now()];
    const entry = { id, topic, data, bytes: Buffer.byteLength(data) };
    const history = this.#topics.get(topic) ?? { entries: [], bytes: 0, gone: this.#forgotten, last: id };
    this.#topics.delete(topic);
    this.#topics.set(topic, history);
    history.entries.push(entry);
    history.last = id;
    this.#count(history, entry.bytes);
    while (history.entries.length > most || history.bytes > LIMITS.topicBytes) {
      const oldest = history.entries.shift() as typeof entry;
      history.gone = oldest.id;
      this.#count(history, -oldest.bytes);
    }
    this.#forgetIdle();
    for (const listener of this.#listeners) listener.hear(entry);
  }

  async replay(positions: ReadonlyMap<string, number>, listener: Listener): Promise<Replay> {
    this.#listeners.add(listener);
    this.#forgetIdle();
    const replay: Replay = { now: clock(), born: this.#born, head: this.#head, gone: [], entries: [] };
    let room = LIMITS.replayBytes;
    for (const [topic, position] of positions) {
      const { entries = [], gone = this.#forgotten, last = 0 } = this.#topics.get(topic) ?? {};
      const missed = entries.slice(entries.findLastIndex(({ id }) => id <= position) + 1);
      const bytes = missed.reduce((sum, entry) => sum + entry.bytes, 0);
      const fits = bytes <= room;
      if (!fits || position < gone) replay.gone.push([topic, fits ? gone : last]);
      if (!fits) continue;
      room -= bytes;
      for (const entry of missed) replay.entries.push(entry);
    }
    return replay;
  }

  close(): void {}

  #count(history: History, bytes: number): void {
    history.bytes += bytes;
    this.#bytes += bytes;
  }

  #forgetIdle(): void {
    const expired = clock() - LIMITS.idleTime * 1000;
    for (const [topic, { last, bytes }] of this.#topics) {
      if (last > expired && this.#topics.size <= LIMITS.topics && this.#bytes <= LIMITS.memoryBytes) return;
      this.#topics.delete(topic);
      this.#forgotten = last;
      this.#bytes -= bytes;
    }
  }
}
