// The connections of one process, and which messages go to which.
import type { Entry, Listener, LiveBroker } from "./broker.ts";
import { Connection, type NodeResponse } from "./connection.ts";
import type { Frame } from "./protocol.ts";

/** A connection that waits for its history, and meanwhile keeps what is broadcast. */
interface Joining {
  readonly positions: ReadonlyMap<string, number>;
  readonly heard: Entry[];
}

const encoder = new TextEncoder();

const frameText = (frame: Frame): string => `data: ${JSON.stringify(frame)}\n\n`;

/** JSON has no line breaks, so no content can end the event. */
const entryText = ({ id, topic, data }: Entry): string =>
  `data: {"id":${id},"topic":${JSON.stringify(topic)},${data.slice(1)}\n\n`;

export class Hub implements Listener {
  readonly #broker: LiveBroker;
  readonly #heartbeat: number;
  readonly #connections = new Set<Connection>();
  readonly #byTopic = new Map<string, Set<Connection>>();
  readonly #joining = new Set<Joining>();
  /** The last message that was heard. */
  #head = 0;
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor(broker: LiveBroker, heartbeat: number) {
    this.#broker = broker;
    this.#heartbeat = heartbeat;
  }

  /** The stream of all that follows these positions. Undefined if the broker cannot give it just now. */
  async join(
    positions: ReadonlyMap<string, number>,
    response: NodeResponse | undefined,
  ): Promise<ReadableStream | undefined> {
    const joining: Joining = { positions, heard: [] };
    this.#joining.add(joining);
    const replay = await this.#broker.replay(positions, this).catch(() => undefined);
    if (!this.#joining.delete(joining) || !replay) return undefined;

    const { entries, ...opening } = replay;
    const { head } = opening;
    const text =
      frameText({ ...opening, heartbeat: this.#heartbeat }) +
      entries
        .sort((one, other) => one.id - other.id)
        .map(entryText)
        .join("") +
      frameText({ at: head });
    const connection = this.#add(encoder.encode(text), head, [...positions.keys()], response);
    for (const entry of joining.heard) if (entry.id > head) connection.send(encoder.encode(entryText(entry)));
    return connection.body;
  }

  hear(entry: Entry): void {
    this.#head = entry.id;
    for (const { positions, heard } of this.#joining) if (positions.has(entry.topic)) heard.push(entry);
    const connections = this.#byTopic.get(entry.topic);
    if (!connections) return;
    // One copy, however many connections it waits in.
    const chunk = encoder.encode(entryText(entry));
    for (const connection of connections) if (entry.id > connection.head) connection.send(chunk);
  }

  /** Ends every connection. Its pages connect again, here or to another process. */
  interrupted(): void {
    this.#joining.clear();
    for (const connection of this.#connections) connection.close();
  }

  /** Apart from `join`, so that the closure here does not keep the history alive. */
  #add(opening: Uint8Array, head: number, topics: string[], response: NodeResponse | undefined): Connection {
    const connection = new Connection(opening, head, response, () => this.#remove(connection, topics));
    this.#connections.add(connection);
    for (const topic of topics) this.#byTopic.set(topic, (this.#byTopic.get(topic) ?? new Set()).add(connection));
    if (!this.#timer) {
      this.#timer = setInterval(() => this.#beat(), this.#heartbeat);
      this.#timer.unref?.();
    }
    return connection;
  }

  #remove(connection: Connection, topics: string[]): void {
    this.#connections.delete(connection);
    for (const topic of topics) {
      const others = this.#byTopic.get(topic);
      if (others?.delete(connection) && others.size === 0) this.#byTopic.delete(topic);
    }
    if (this.#connections.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  #beat(): void {
    const [chunk, now] = [encoder.encode(frameText({ at: this.#head })), performance.now()];
    for (const connection of this.#connections) connection.beat(chunk, now);
  }
}
