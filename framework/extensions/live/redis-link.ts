// One connection to Redis. It opens when it is needed, and a failure ends it: nothing waits in a queue for Redis to return.
import { ComponentError, causedBy, messageOf } from "../../errors/error.ts";
import { errors } from "./errors.ts";

/** A client that `createClient()` of the package `redis` has made. */
export interface RedisClient {
  duplicate(overrides: never): unknown;
}

interface Client {
  readonly options?: { url?: string; socket?: { host?: string; port?: number; path?: string } };
  duplicate(overrides: object): Client;
  on(event: "error", listener: (error: unknown) => void): unknown;
  connect(): Promise<unknown>;
  sendCommand(command: string[]): Promise<unknown>;
  unref(): void;
  destroy(): void;
}

interface Session {
  client?: Client;
  ready: Promise<Client>;
  /** Why it ended. The commands that were under way say only that it did. */
  failure?: unknown;
}

/** Sends one command. */
export type Send = (command: string[]) => Promise<unknown>;

/** How long Redis may take to connect or to answer, in milliseconds. */
const PATIENCE = 3000;

async function createClient(source: string | RedisClient): Promise<Client> {
  if (typeof source !== "string") {
    const given = source as Client;
    return given.duplicate({ socket: { ...given.options?.socket, reconnectStrategy: false } });
  }
  // The handler also lets a bundler pass over the package where it is not installed.
  const redis = await import("redis").catch((error: unknown) => {
    throw causedBy(errors.redis_not_installed(), error);
  });
  return redis.createClient({ url: source, socket: { reconnectStrategy: false } }) as unknown as Client;
}

/** For messages, and so without the password. */
function addressOf(source: string | RedisClient): string {
  const { url, socket } = typeof source === "string" ? { url: source } : ((source as Client).options ?? {});
  if (url) return new URL(url).host || new URL(url).pathname;
  return socket?.path ?? `${socket?.host ?? "localhost"}:${socket?.port ?? 6379}`;
}

export class RedisLink {
  readonly #source: string | RedisClient;
  readonly #greet: ((send: Send) => Promise<void>) | undefined;
  #session: Session | undefined;
  #underWay = 0;
  #isRetired = false;

  /** `greet` runs on each new connection, ahead of any other command. */
  constructor(source: string | RedisClient, greet?: (send: Send) => Promise<void>) {
    this.#source = source;
    this.#greet = greet;
  }

  /** Commands go out in the order of the calls. `blocking` is how long this one may wait by design. */
  async send(command: string[], blocking = 0): Promise<unknown> {
    this.#session ??= this.#open();
    const session = this.#session;
    this.#underWay++;
    try {
      return await this.#inTime(session, (await session.ready).sendCommand(command), PATIENCE + blocking);
    } catch (thrown) {
      const error = session.failure ?? thrown;
      if (error instanceof ComponentError) throw error;
      // Node reports a refusal on each of a name's addresses as one error with no message.
      const reason = messageOf(error) || messageOf((error as AggregateError).errors?.[0] ?? "the connection failed");
      throw causedBy(errors.broker_unavailable(addressOf(this.#source), reason), error);
    } finally {
      if (--this.#underWay === 0 && this.#isRetired) this.close();
    }
  }

  /** From now on it stays open only while a command is under way. */
  retire(): void {
    this.#isRetired = true;
    if (this.#underWay === 0) this.close();
  }

  close(): void {
    if (this.#session) this.#end(this.#session, "the broker is closed");
  }

  #open(): Session {
    const session = {} as Session;
    session.ready = createClient(this.#source).then(async (client) => {
      if (session.failure) throw session.failure;
      session.client = client;
      client.on("error", (error) => this.#end(session, error));
      // A script that broadcasts can then end by itself. While a command is under way, its timer holds the process.
      client.unref();
      const greeted = client.connect().then(() => this.#greet?.((command) => client.sendCommand(command)));
      await this.#inTime(session, greeted, PATIENCE);
      return client;
    });
    session.ready.catch((error) => this.#end(session, error));
    return session;
  }

  /** A server that hangs, or a network that drops packets, gives no error. */
  #inTime<T>(session: Session, work: Promise<T>, time: number): Promise<T> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        const error = new Error(`no answer within ${time} ms`);
        this.#end(session, error);
        reject(error);
      };
      // If it was this process that was busy, the answer is waiting, and the second timer lets it be read.
      let timer = setTimeout(() => {
        timer = setTimeout(giveUp, 20);
      }, time);
      work.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }

  #end(session: Session, failure: unknown): void {
    if (this.#session !== session) return;
    this.#session = undefined;
    session.failure = failure;
    try {
      session.client?.destroy();
    } catch {
      // It had closed by itself.
    }
  }
}
