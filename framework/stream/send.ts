// `stream: true`. The render runs as any other, and this reads its text whenever the visitor is ready for more.
// `flow.ts` decides about deferred parts, `page.ts` adds the assets, and `client/stream.ts` is the browser's side.
import type { PlacementOptions } from "../assets/placement.ts";
import { placeDependencies } from "../assets/placement.ts";
import { asWritten, type Run, runWhole, type Written, watched } from "../assets/render.ts";
import type { Need } from "../component/registry/render.ts";

import type { Capture, Reader } from "../runtime/render/capture.ts";
import { concatenated } from "../runtime/render/chunks.ts";
import { Deferred } from "../runtime/render/deferred.ts";
import type { Output } from "../runtime/render/output.ts";
import type { Render } from "../runtime/render/render.ts";
import { bodyOf } from "./body.ts";
import { Draft, type Piece } from "./draft.ts";
import { Flow, type Shown } from "./flow.ts";
import { PacedLoop } from "./paced-loop.ts";
import { StreamedPage } from "./page.ts";

/** The others put tags ahead of the text, or leave them to someone else. */
const STREAMED_STRATEGIES = ["auto", "document", "fragment"];
/** With this many characters unread, loops pause. With fewer, the stream waits a moment for more. */
const ENOUGH = 16_384;

/** Gives a string if the render is finished before anything has been sent. */
export const runStreamed: Run<string | ReadableStream<Uint8Array>> = async (capture, write, placement) => {
  if (!STREAMED_STRATEGIES.includes(placement.strategy as string)) return runWhole(capture, write, placement);
  const sender = new Sender(capture, write, placement);
  const first = await sender.next();
  return sender.isDone ? first : bodyOf(first, sender, placement);
};

class Sender implements Reader {
  readonly render: Render;
  readonly page: StreamedPage;
  isDone = false;
  readonly #capture: Capture;
  readonly #placement: PlacementOptions;
  readonly #flow: Flow;
  /** The end of the text that comes in order: `null` once it has been read. */
  #rest: Written | null | undefined;
  #hasStarted = false;
  #hasShell = false;
  /** How many deferred parts are not finished, of those that no other one encloses. */
  #unfinished = 0;
  /** Deferred parts that can be sent. */
  readonly #arrived: { readonly id: string; readonly piece: Piece; readonly shown: readonly Shown[] }[] = [];
  /** Parts that are finished, but whose text is still being put together. */
  #arriving = 0;
  #hasNews = true;
  #wake: (() => void) | undefined;
  #paused: (() => void)[] = [];

  constructor(capture: Capture, write: (output: Output) => void, placement: PlacementOptions) {
    this.render = capture.root.render;
    this.page = new StreamedPage(placement);
    this.#capture = capture;
    this.#placement = placement;
    this.#flow = new Flow(this.page.draft);
    capture.isStreamed = true;
    capture.reader = this;
    Promise.resolve(watched(capture, write, placement)).then(
      (rest) => {
        this.#rest = rest;
        this.#announce();
      },
      () => {},
    );
    this.render.ending.onStop(() => this.#announce());
  }

  notice(): void {
    if (!this.#hasNews || this.#capture.length >= ENOUGH) this.#announce();
  }

  pace(source: AsyncIterable<unknown>): PacedLoop {
    return new PacedLoop(source, () =>
      this.#capture.length < ENOUGH ? undefined : new Promise((resume) => this.#paused.push(resume)),
    );
  }

  /** The next text to send. It rejects with the render's failure. */
  async next(): Promise<string> {
    try {
      for (;;) {
        await this.#news();
        const text = await this.#collect();
        if (this.isDone) this.render.release();
        if (text || this.isDone) return text;
      }
    } catch (error) {
      this.render.stop(error);
      throw error;
    }
  }

  get #hasParts(): boolean {
    return this.#unfinished + this.#arriving + this.#arrived.length + this.#flow.shown.length > 0;
  }

  #announce(): void {
    this.#hasNews = true;
    this.#wake?.();
  }

  /** Waits for news, and then for what follows at once, so that many small writes become one. */
  async #news(): Promise<void> {
    if (!this.#hasNews) await new Promise<void>((wake) => (this.#wake = wake));
    this.#wake = undefined;
    const waitsForMore = (): boolean => this.#capture.length < ENOUGH || !this.#hasStarted;
    if (waitsForMore()) {
      await new Promise<void>((wake) => {
        const timer = setTimeout(wake);
        this.#wake = () => {
          if (waitsForMore()) return;
          clearTimeout(timer);
          wake();
        };
      });
    }
    this.#wake = undefined;
    this.#hasNews = false;
  }

  async #collect(): Promise<string> {
    const { page } = this;
    this.#read();
    if (this.render.failure !== undefined) throw this.render.failure;
    const isWritten = this.#rest === null && this.#flow.isEmpty;
    const hasParts = this.#hasParts;
    if (!isWritten && !page.isReady) return "";
    if (isWritten && !hasParts && !this.#hasStarted) {
      const { html, needs } = page.draft.take();
      this.isDone = true;
      return placeDependencies(html, needs, this.#placement);
    }

    let text = "";
    if (!isWritten) text = await page.next(() => this.#needsAhead());
    else if (!this.#hasShell) text = await page.last(hasParts);
    this.#hasShell = isWritten;
    this.#hasStarted ||= text !== "";
    this.#follow(this.#flow.shown.splice(0));
    for (const { id, piece, shown } of isWritten || page.draft.position.takesTags ? this.#arrived.splice(0) : []) {
      text += await page.part(id, piece);
      this.#follow(shown);
    }

    this.isDone = this.render.failure === undefined && isWritten && !this.#hasParts;
    return this.isDone ? text + page.tail : text;
  }

  /** Moves the capture's text to the page's draft. */
  #read(): void {
    const flow = this.#flow;
    const mayDefer = (): boolean => this.page.isPage === true;
    let blocking = flow.advance(mayDefer);
    if (!blocking && this.#rest !== null) {
      const { chunks, needs } = this.#rest ?? this.#capture.drain(asWritten);
      this.#rest &&= null;
      for (const resume of this.#paused.splice(0)) resume();
      flow.add(concatenated(chunks), needs);
      blocking = flow.advance(mayDefer);
      for (const part of needs) if (part instanceof Deferred) this.#watch(part);
    }
    blocking?.settled.then(() => this.#announce());
  }

  #watch(part: Deferred): void {
    if (part.failure) this.render.stop(part.failure.error);
    if (part.isFinished) return;
    this.#unfinished++;
    part.finished.then(
      () => {
        this.#unfinished--;
        this.#announce();
      },
      (error: unknown) => this.render.stop(error),
    );
  }

  #needsAhead(): Need[] {
    return this.#capture.dependenciesAhead().filter((need) => !(need instanceof Deferred)) as Need[];
  }

  /** Has each part follow, now that what it replaces has been sent. */
  #follow(shown: readonly Shown[]): void {
    for (const one of shown) {
      if (one.part.final) this.#prepare(one);
      else one.part.settled.then(() => this.#prepare(one));
    }
  }

  async #prepare({ part, position }: Shown): Promise<void> {
    if (!part.final || part.final === part.interim) return;
    const flow = new Flow(new Draft(this.#placement.state, position));
    this.#arriving++;
    flow.add(part.final);
    for (let inner = flow.advance(() => true); inner; inner = flow.advance(() => true)) await inner.settled;
    this.#arrived.push({ id: part.id, piece: flow.draft.take(), shown: flow.shown });
    this.#arriving--;
    this.#announce();
  }
}
