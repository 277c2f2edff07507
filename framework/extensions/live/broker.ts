// What keeps messages for a while, and carries them to every process. Positions are explained in protocol.ts.

const MEGABYTE = 1024 * 1024;

/** The bounds that docs/live.md gives. */
export const LIMITS = {
  messageBytes: MEGABYTE,
  topicBytes: 4 * MEGABYTE,
  /** Of all topics, in a memory broker. */
  memoryBytes: 64 * MEGABYTE,
  /** The topics that have a history. */
  topics: 10_000,
  /** How long a topic keeps its history after its last message, in milliseconds. */
  idleTime: 60 * 60 * 1000,
  /** What one connection is sent of the history. */
  replayBytes: 8 * MEGABYTE,
  /** What may wait for one reader, beside that. */
  backlogBytes: 4 * MEGABYTE,
  /** How long a reader may take nothing of what waits for it, in milliseconds. */
  stallTime: 60_000,
  /** The topics of one connection. */
  subscriptions: 2000,
};

export interface Entry {
  readonly id: number;
  readonly topic: string;
  /** A JSON object. */
  readonly data: string;
}

/** Some topics' histories, as they were at one moment. */
export interface Replay {
  readonly now: number;
  readonly born: number;
  readonly head: number;
  readonly gone: [topic: string, id: number][];
  readonly entries: Entry[];
}

export interface Listener {
  /** Gets every message of every topic, in order. */
  hear(entry: Entry): void;
  /** Some messages may not have reached `hear`, and none will until the next `replay`. */
  interrupted(): void;
}

/**
 * Where a `Live` keeps its messages. `redisBroker()` makes one.
 *
 * @example
 * const broker: LiveBroker | undefined = process.env.REDIS_URL ? redisBroker(process.env.REDIS_URL) : undefined;
 */
export abstract class LiveBroker {
  /** Keeps other objects from passing for one. */
  declare private readonly brand: never;

  /** @internal A promise, which is short and never rejects, while `positionAt` is about to become more exact. */
  abstract prepare(): Promise<void> | undefined;

  /** @internal The position at a moment that `performance.now()` gave. */
  abstract positionAt(moment: number): number;

  /** @internal Messages get their ids in the order of the calls. The topic keeps the last `history` of them. */
  abstract publish(topic: string, data: string, history: number): Promise<void>;

  /** @internal The messages after each topic's position. `listener` hears all later ones, and perhaps some of these. */
  abstract replay(positions: ReadonlyMap<string, number>, listener: Listener): Promise<Replay>;

  /** @internal Stops listening, and keeps nothing open. `publish` still works. */
  abstract close(): void;
}
