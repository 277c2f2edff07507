export interface Capacity<Value> {
  readonly entries: number;
  /** The most that all entries may weigh together, by `weigh`. */
  readonly weight?: number;
  weigh?(value: Value, key: string): number;
}

/** A link in a ring. Moving a key within a Map instead would get slower with every move. */
class Entry<Value> {
  older: Entry<Value> = this;
  newer: Entry<Value> = this;
  key = "";
  value: Value | undefined;
  weight = 0;

  leave(): void {
    this.older.newer = this.newer;
    this.newer.older = this.older;
  }

  moveBefore(end: Entry<Value>): void {
    this.leave();
    this.older = end.older;
    this.newer = end;
    end.older.newer = this;
    end.older = this;
  }
}

/** A map that makes room by forgetting the entry that was used longest ago. */
export class RecentMap<Value> {
  readonly #entries = new Map<string, Entry<Value>>();
  /** Stands between the newest entry and the oldest. */
  readonly #end = new Entry<Value>();
  readonly #capacity: Capacity<Value>;
  #weight = 0;

  constructor(capacity: Capacity<Value>) {
    this.#capacity = capacity;
  }

  get(key: string): Value | undefined {
    const entry = this.#entries.get(key);
    entry?.moveBefore(this.#end);
    return entry?.value;
  }

  /** A value that is too heavy by itself is not kept. */
  set(key: string, value: Value): void {
    const { entries, weight: most = Number.POSITIVE_INFINITY, weigh } = this.#capacity;
    const entry = Object.assign(new Entry<Value>(), { key, value, weight: weigh?.(value, key) ?? 0 });
    this.delete(key);
    if (entry.weight > most) return;
    this.#entries.set(key, entry);
    this.#weight += entry.weight;
    entry.moveBefore(this.#end);
    while (this.#entries.size > entries || this.#weight > most) this.delete(this.#end.newer.key);
  }

  delete(key: string): void {
    const entry = this.#entries.get(key);
    entry?.leave();
    this.#weight -= entry?.weight ?? 0;
    this.#entries.delete(key);
  }

  clear(): void {
    for (const key of this.#entries.keys()) this.delete(key);
  }
}
