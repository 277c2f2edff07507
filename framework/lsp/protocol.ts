// The part of the Language Server Protocol that the server speaks, over a pair of streams.
import type { Readable, Writable } from "node:stream";
import { messageOf } from "../errors/error.ts";
import type { Span } from "../errors/source.ts";
import { positionOf } from "../errors/source.ts";

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface FileRange {
  readonly file: string;
  readonly range: Range;
}

export interface Diagnostic {
  readonly range: Range;
  readonly severity: 1 | 2;
  readonly code: string;
  readonly source: "hono-components";
  readonly message: string;
}

export const ITEM_KINDS = {
  method: 2,
  filter: 3,
  member: 5,
  variable: 6,
  component: 7,
  kwarg: 10,
  value: 12,
  tag: 14,
  template: 17,
} as const;

export function rangeIn(text: string, { start, end }: Span): Range {
  const at = (offset: number): Position => {
    const { line, column } = positionOf(text, offset);
    return { line: line - 1, character: column - 1 };
  };
  return { start: at(start), end: at(end) };
}

/** `text` has `\n` line ends. A position past the end of its line is at that end. */
export function offsetIn(text: string, { line, character }: Position): number {
  const lines = text.split("\n", line + 1);
  const own = lines[line];
  return own === undefined ? text.length : lines.join("\n").length - own.length + Math.min(character, own.length);
}

export type Handlers = Readonly<Record<string, (params: never) => unknown>>;

interface Message {
  readonly id?: number | string | null;
  readonly method?: string;
  readonly params?: unknown;
}

const [PARSE_ERROR, METHOD_NOT_FOUND, REQUEST_FAILED] = [-32700, -32601, -32803];

export class Connection {
  readonly #output: Writable;

  constructor(output: Writable) {
    this.#output = output;
  }

  listen(input: Readable, handlers: Handlers): void {
    let waiting = Buffer.alloc(0);
    input.on("data", (chunk: Buffer) => {
      waiting = Buffer.concat([waiting, chunk]);
      for (let blank = waiting.indexOf("\r\n\r\n"); blank >= 0; blank = waiting.indexOf("\r\n\r\n")) {
        const end = blank + 4 + Number(/content-length: *(\d+)/i.exec(waiting.toString("latin1", 0, blank))?.[1] ?? 0);
        if (waiting.length < end) return;
        void this.#receive(waiting.toString("utf8", blank + 4, end), handlers);
        waiting = waiting.subarray(end);
      }
    });
  }

  notify(method: string, params: unknown): void {
    this.#send({ method, params });
  }

  async #receive(body: string, handlers: Handlers): Promise<void> {
    let message: Message;
    try {
      message = Object(JSON.parse(body));
    } catch (error) {
      return this.#send({ id: null, error: { code: PARSE_ERROR, message: messageOf(error) } });
    }
    const { id, method, params } = message;
    if (method === undefined) return;
    const handler = Object.hasOwn(handlers, method) ? handlers[method] : undefined;
    try {
      const result = await handler?.(params as never);
      if (id === undefined) return;
      this.#send(
        handler
          ? { id, result: result ?? null }
          : { id, error: { code: METHOD_NOT_FOUND, message: `Unknown method ${method}.` } },
      );
    } catch (error) {
      if (id === undefined) this.notify("window/logMessage", { type: 1, message: messageOf(error) });
      else this.#send({ id, error: { code: REQUEST_FAILED, message: messageOf(error) } });
    }
  }

  #send(message: object): void {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    this.#output.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }
}
