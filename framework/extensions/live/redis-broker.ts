// The broker for several processes. Each topic's history is a stream, and one more stream, the feed, has the latest
// messages of all topics for every process to follow.
import { kindOf, messageOf } from "../../errors/error.ts";
import { type Entry, type Listener, LiveBroker, type Replay } from "./broker.ts";
import { errors } from "./errors.ts";
import { type RedisClient, RedisLink, type Send } from "./redis-link.ts";
import { FORMAT, GREET, PUBLISH, REPLAY } from "./redis-scripts.ts";

/** Give either `url` or `client`. */
export interface RedisBrokerOptions {
  /** Such as `redis://localhost:6379`. It needs the package `redis`. */
  url?: string | undefined;
  /** The broker makes its own connections with this client's settings, and leaves the client alone. */
  client?: RedisClient | undefined;
  /** What the keys start with, for apps that share one Redis. `"hc-live"` by default. */
  prefix?: string | undefined;
}

type StreamEntry = [id: unknown, fields: unknown[]];

/** In milliseconds: how often Redis's clock is read, and the longest that a process's first pages wait for it. */
const CLOCK_INTERVAL = 2000;
const FIRST_WAIT = 500;
const READ_WAIT = 2000;

const entryOf = ([id, fields]: StreamEntry): Entry => ({
  id: Number.parseInt(String(id), 10),
  topic: String(fields[5]),
  data: String(fields[7]),
});

class RedisBroker extends LiveBroker {
  readonly #prefix: string;
  readonly #commands: RedisLink;
  /** A read that blocks needs a connection to itself. */
  readonly #feed: RedisLink;
  readonly #listeners = new Set<Listener>();
  #isFollowing = false;
  /** Redis's clock less `performance.now()`, in microseconds. Undefined until Redis has answered. */
  #offset: number | undefined;
  #born = 0;
  #preparing: Promise<void> | undefined;
  #timer: ReturnType<typeof setInterval> | undefined;
  #isFailing = false;
  #isClosed = false;

  constructor(source: string | RedisClient, prefix: string) {
    super();
    this.#prefix = `${prefix}:${FORMAT}:`;
    this.#commands = new RedisLink(source, async (send) => {
      // Some hosts forbid INFO.
      const info = String(await send(["INFO", "server"]).catch(() => ""));
      await this.#run(GREET, [/^run_id:(\w+)/m.exec(info)?.[1] ?? ""], send);
    });
    this.#feed = new RedisLink(source);
  }

  /** Nothing connects before the first use, since the command line and the build load the app too. */
  prepare(): Promise<void> | undefined {
    if (this.#timer || this.#isClosed) return this.#preparing;
    this.#timer = setInterval(() => this.#readClock(), CLOCK_INTERVAL);
    this.#timer.unref?.();
    this.#preparing = new Promise<void>((resolve) => {
      setTimeout(resolve, FIRST_WAIT).unref?.();
      this.#readClock().then(resolve);
    }).then(() => {
      this.#preparing = undefined;
    });
    return this.#preparing;
  }

  positionAt(moment: number): number {
    return Math.max(Math.floor(moment * 1000 + (this.#offset ?? performance.timeOrigin * 1000)), this.#born);
  }

  async publish(topic: string, data: string, history: number): Promise<void> {
    await this.#run(PUBLISH, [topic, data, String(history)]);
  }

  async replay(positions: ReadonlyMap<string, number>, listener: Listener): Promise<Replay> {
    this.prepare();
    const reply = await this.#run(REPLAY, [...positions].flat().map(String));
    const [now, born, head] = reply.slice(0, 3).map(Number) as [number, number, number];
    this.#listeners.add(listener);
    if (!this.#isFollowing && !this.#isClosed) this.#follow(head);
    const gone = (reply[3] as unknown[][]).map(([topic, id]): [string, number] => [String(topic), Number(id)]);
    return { now, born, head, gone, entries: (reply[4] as StreamEntry[]).map(entryOf) };
  }

  close(): void {
    this.#isClosed = true;
    clearInterval(this.#timer);
    this.#commands.retire();
    this.#feed.close();
  }

  /** Every script's reply starts with Redis's time, which keeps our idea of its clock right. */
  async #run(script: string, values: string[], send: Send = (one) => this.#commands.send(one)): Promise<unknown[]> {
    const keys = ["state", "feed", "topics", "topic:"].map((name) => this.#prefix + name);
    const sent = performance.now() * 1000;
    const reply = (await send(["EVAL", script, "3", ...keys, ...values])) as unknown[];
    const time = Number(reply[0]);
    // Redis read its clock at some moment of the round trip. Taking the latest, a page's position is never after its
    // render, so it misses nothing. The quickest trip gives the best figure, which stands until the clocks drift.
    const [least, most] = [time - performance.now() * 1000, time - sent];
    this.#offset = this.#offset === undefined || this.#offset > most ? least : Math.max(this.#offset, least);
    this.#born = Number(reply[1]);
    return reply;
  }

  /** Pages go on rendering when this fails, so it is here that an outage gets into the log, once. */
  async #readClock(): Promise<void> {
    try {
      await this.#run(GREET, [""]);
      this.#isFailing = false;
    } catch (error) {
      if (!this.#isFailing && !this.#isClosed) console.warn(`hono-components: ${messageOf(error)}`);
      this.#isFailing = true;
    }
  }

  /** Reads the feed until it fails or has a gap. Pages then reconnect, and get what they missed from the histories. */
  async #follow(start: number): Promise<void> {
    this.#isFollowing = true;
    let last = start;
    for (let entries = await this.#readFeed(last); entries; entries = await this.#readFeed(last)) {
      // Each entry names the one before it.
      const whole = entries.every(
        ([, fields], at) => Number(fields[1]) === (at ? entryOf(entries[at - 1] as StreamEntry).id : last),
      );
      if (!whole) break;
      for (const entry of entries.map(entryOf)) {
        last = entry.id;
        for (const listener of this.#listeners) listener.hear(entry);
      }
    }
    this.#isFollowing = false;
    for (const listener of this.#listeners) listener.interrupted();
  }

  async #readFeed(after: number): Promise<StreamEntry[] | undefined> {
    const command = ["XREAD", "COUNT", "500", "BLOCK", `${READ_WAIT}`, "STREAMS", `${this.#prefix}feed`, `${after}-0`];
    try {
      const reply = await this.#feed.send(command, READ_WAIT);
      if (!reply) return [];
      // A list of pairs in RESP2, and a map in RESP3.
      return Array.isArray(reply)
        ? reply[0][1]
        : [...(reply instanceof Map ? reply.values() : Object.values(reply))][0];
    } catch {
      return undefined;
    }
  }
}

/**
 * A broker that several processes share. It takes a URL, a client of the package `redis`, or either with options.
 *
 * @example
 * new Live({ secret, broker: redisBroker("redis://localhost:6379") });
 */
export function redisBroker(redis: string | URL | RedisClient | RedisBrokerOptions): LiveBroker {
  const refuse = (problem: string) => errors.invalid_live("redisBroker()", problem);
  const isUrl = typeof redis === "string" || redis instanceof URL;
  if (!isUrl && (typeof redis !== "object" || !redis))
    throw refuse(`it needs a URL or a client, and got ${kindOf(redis)}`);
  const options = isUrl ? { url: String(redis) } : "duplicate" in redis ? { client: redis } : redis;
  const { url, client, prefix = "hc-live", ...others } = options as RedisBrokerOptions;
  const [unknown] = Object.keys(others);
  if (unknown) throw refuse(`it has no option "${unknown}". It takes url, client and prefix`);
  if (typeof prefix !== "string" || !prefix) throw refuse("the prefix must be text");
  if (Boolean(url) === Boolean(client)) throw refuse("it needs either a url or a client");
  if (
    client &&
    !["duplicate", "destroy", "unref"].every((method) => typeof Reflect.get(Object(client), method) === "function")
  )
    throw refuse('the client must come from createClient() of the package "redis", version 5 or later');
  if (url && !(/^rediss?:\/\//.test(url) && URL.canParse(url)))
    throw refuse('the URL must be like "redis://localhost:6379" or "rediss://user:password@host"');
  return new RedisBroker(client ?? String(url), prefix);
}
