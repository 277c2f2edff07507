// One open response, and the bound on what may wait in it.
import { LIMITS } from "./broker.ts";

/** The part of Node's response that @hono/node-server lets us reach. */
export interface NodeResponse {
  destroy?(): void;
  readonly socket?: { readonly server?: { readonly listening?: boolean } } | null;
}

/** With no room of its own, a stream's `desiredSize` is minus the bytes that wait in it. */
const IN_BYTES = { highWaterMark: 0, size: (chunk: Uint8Array): number => chunk.byteLength };

export class Connection {
  readonly body: ReadableStream<Uint8Array>;
  /** The last message that it got from the history. */
  readonly head: number;
  readonly #response: NodeResponse | undefined;
  readonly #onEnd: () => void;
  #controller: ReadableStreamDefaultController<Uint8Array> | undefined;
  #written = 0;
  /** How many bytes the reader had taken when it was last seen to keep up or to move, and when that was. */
  #taken = 0;
  #movedAt = performance.now();

  constructor(opening: Uint8Array, head: number, response: NodeResponse | undefined, onEnd: () => void) {
    this.head = head;
    this.#response = response;
    this.#onEnd = onEnd;
    const start = (controller: ReadableStreamDefaultController<Uint8Array>): void => {
      this.#controller = controller;
    };
    this.body = new ReadableStream({ start, cancel: () => void this.#end() }, IN_BYTES);
    this.#controller?.enqueue(opening);
  }

  /** The opening does not count against the bound, since it has one of its own. */
  send(chunk: Uint8Array): void {
    this.#controller?.enqueue(chunk);
    this.#written += chunk.byteLength;
    if (this.#written > LIMITS.backlogBytes && this.#waiting > LIMITS.backlogBytes) this.#drop();
  }

  /** Sends the heartbeat, unless the reader has stalled or the server is closing, which waits for open responses. */
  beat(chunk: Uint8Array, now: number): void {
    const taken = this.#written - this.#waiting;
    if (this.#waiting === 0 || taken !== this.#taken) [this.#taken, this.#movedAt] = [taken, now];
    if (now - this.#movedAt > LIMITS.stallTime) this.#drop();
    else if (this.#response?.socket?.server?.listening === false) this.close();
    else this.send(chunk);
  }

  /** A reader that is behind is not waited for. It gets the rest from the history when it connects again. */
  close(): void {
    if (this.#waiting > 0 && this.#response) this.#drop();
    else this.#end()?.close();
  }

  get #waiting(): number {
    return -(this.#controller?.desiredSize ?? 0);
  }

  /** Frees what waits. Node's server would log a stream's error, so there the socket goes, which cancels the stream. */
  #drop(): void {
    const controller = this.#end();
    if (this.#response?.destroy) this.#response.destroy();
    else controller?.error(new Error("A reader of live updates was too slow, and was dropped"));
  }

  #end(): ReadableStreamDefaultController<Uint8Array> | undefined {
    const controller = this.#controller;
    this.#controller = undefined;
    if (controller) this.#onEnd();
    return controller;
  }
}
