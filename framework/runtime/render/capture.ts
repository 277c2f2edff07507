import { locate } from "../../errors/template-error.ts";
import { type Dependency, SafeString } from "../../html/safe.ts";
import { handled } from "../values/lift.ts";
import { CHUNK_LENGTH, concatenated, flattened } from "./chunks.ts";
import { Output, type Part } from "./output.ts";
import type { Place } from "./place.ts";
import type { Render } from "./render.ts";

export interface Aside {
  readonly value: unknown;
  /** The filter that has escaped it already. */
  readonly encoded: "json" | "escapejs" | "urlencode" | undefined;
}

export type Captured = SafeString | Promise<SafeString>;

/** Makes a result of a capture's text, and of what that needs. */
export type Finish<T> = (chunks: readonly string[], dependencies: readonly Dependency[] | undefined) => T;

/** Takes a capture's text as it becomes final, in place of waiting for all of it. */
export interface Reader {
  /** There may be more to `drain`. */
  notice(): void;
  /** What a loop over `source` goes by, so that it makes no more text than is being read. */
  pace(source: AsyncIterable<unknown>): object;
}

/** Turns output into finished text. It reads in source order as far as the first open hole, as a stream would. */
export class Capture {
  readonly root: Output;
  /** True once it has its text, or has failed. */
  isSettled = false;
  /** Set by a tag that runs its body only to gather the tags inside. Opaque at this level. */
  gathered: object[] | null = null;
  /** The values of traced output. */
  aside: Aside[] | null = null;
  /** Whether its text goes to a stream unseen by any of the app's code, so that a part of it may follow later. */
  isStreamed = false;
  reader: Reader | null = null;
  /** Each `Spot` where light code has started. In a map for all renders they would live until a full collection. */
  declare spots?: WeakMap<object, object>;
  #chunks: string[] | null = null;
  #html = "";
  #dependencies: Set<Dependency> | null = null;
  #retained: Set<Dependency> | null = null;
  /** What is left to read, last first. */
  #unread: Part[] = [];
  #held: Output[] | null = null;
  /** How much of the text that is yet to be read has been taken already, as the opening of a hole. */
  #ahead = 0;
  #settle: { resolve(): void; reject(error: unknown): void } | undefined;

  constructor(render: Render, place: Place) {
    this.root = new Output(render, this, place);
  }

  /** The text that `write` gives: at once, unless it leaves holes. */
  run<T>(write: (output: Output) => void, finish: Finish<T>): T | Promise<T> {
    const { root } = this;
    try {
      write(root);
    } catch (error) {
      this.isSettled = true;
      throw locate(error, root.place.site, root.place);
    }
    return root.parts === null ? this.#take(root).#finished(finish) : this.#later(finish);
  }

  #later<T>(finish: Finish<T>): Promise<T> {
    this.#unread = [this.root];
    const finished = new Promise<T>((resolve, reject) => {
      this.#settle = { resolve: () => resolve(this.#finished(finish)), reject };
    });
    this.advance();
    return handled(finished);
  }

  /** Keeps what `html` needs, for text that user code may take apart and put together again. */
  retain(html: SafeString): SafeString {
    for (const dependency of SafeString.dependenciesOf(html) ?? []) {
      this.#retained ??= new Set();
      this.#retained.add(dependency);
    }
    return html;
  }

  advance(): void {
    this.#read();
    this.reader?.notice();
  }

  /** How many characters `drain` would give. */
  get length(): number {
    return (this.#chunks ?? []).reduce((length, chunk) => length + chunk.length, this.#html.length);
  }

  /** Gives up the text that is final so far, and what that needs. */
  drain<T>(finish: Finish<T>): T {
    this.#require(this.#retained);
    const chunks = this.#chunks ? [...this.#chunks, this.#html] : [this.#html];
    const dependencies = this.#dependencies ? [...this.#dependencies] : undefined;
    this.#html = "";
    this.#chunks = this.#dependencies = this.#retained = null;
    return finish(chunks, dependencies);
  }

  /** What the text needs that is written already, but comes after a hole. */
  dependenciesAhead(): Dependency[] {
    const found: Dependency[] = [];
    const later = [...this.#unread];
    const entered = new Set<Part>();
    for (let part = later.pop(); part; part = later.pop()) {
      if (typeof part === "function") continue;
      if (part.parts === null || entered.has(part)) found.push(...(part.dependencies ?? []));
      else {
        entered.add(part);
        for (const inner of [part, ...part.parts.toReversed()]) later.push(inner);
      }
    }
    return found;
  }

  #read(): void {
    const unread = this.#unread;
    for (let part = unread.pop(); part; part = unread.pop()) {
      if (typeof part === "function") part();
      else if (part.isOpen && !part.isLate) {
        if (this.reader && !this.#held) this.#takeOpening(part.opening);
        unread.push(part);
        return;
      } else if (part.isOpen || (part.parts === null && this.#held)) this.#hold(part);
      else if (part.parts === null) this.#take(part);
      else {
        // Each row of a streamed loop ends in the hole for the next, so keeping empty ends would keep every row.
        if (part.html || part.chunks || part.dependencies) unread.push(part);
        for (const inner of part.parts.reverse()) unread.push(inner);
        part.parts = null;
      }
    }
    this.#unread = this.#held?.reverse() ?? [];
    this.#held = null;
    if (this.#unread.length > 0) this.#read();
    else this.#settle?.resolve();
  }

  /** Keeps a late hole, and the text after it, until all turns have been given. */
  #hold(part: Output): void {
    part.isLate = false;
    this.#held ??= [];
    this.#held.push(part);
  }

  fail(error: unknown): void {
    this.isSettled = true;
    this.#settle?.reject(error);
  }

  #takeOpening(text: string): void {
    this.#html += text.slice(this.#ahead);
    this.#ahead = Math.max(this.#ahead, text.length);
  }

  #dropTaken(output: Output): void {
    const text = concatenated(output.chunks ?? []) + output.html;
    output.chunks = null;
    output.html = text.slice(this.#ahead);
    this.#ahead = Math.max(0, this.#ahead - text.length);
  }

  #take(output: Output): this {
    if (this.#ahead > 0) this.#dropTaken(output);
    const { chunks, html, dependencies } = output;
    // A hole that has waited long is an old object, and would keep its pieces alive until a full collection.
    output.html = "";
    if (chunks) this.#cut(chunks);
    this.#html += html;
    if (this.#html.length > CHUNK_LENGTH) this.#cut([]);
    this.#require(dependencies);
    return this;
  }

  /** Moves the text so far to the chunks, and puts `next` after it. */
  #cut(next: readonly string[]): void {
    this.#chunks ??= [];
    if (this.#html) this.#chunks.push(flattened(this.#html));
    for (const chunk of next) this.#chunks.push(chunk);
    this.#html = "";
  }

  #require(dependencies: Set<Dependency> | null): void {
    if (dependencies && this.#dependencies) for (const dependency of dependencies) this.#dependencies.add(dependency);
    else this.#dependencies ??= dependencies;
  }

  #finished<T>(finish: Finish<T>): T {
    this.isSettled = true;
    return this.drain(finish);
  }
}

const asSafeString: Finish<SafeString> = (chunks, dependencies) =>
  new SafeString(concatenated(chunks), undefined, dependencies);

/** Renders as if into `outer`, but gives the text back instead. It waits for its own holes only. */
export function capture(outer: Output, write: (output: Output) => void, place: Place = outer.place): Captured {
  const inner = new Capture(outer.render, place);
  inner.root.stack = outer.stack + 1;
  return inner.run(write, asSafeString);
}

/** Like `capture`, for text that will be printed into `outer` as it is. */
export function captureInStream(outer: Output, write: (output: Output) => void, place?: Place): Captured {
  const writeStreamed = (inner: Output): void => {
    inner.capture.isStreamed = outer.capture.isStreamed;
    write(inner);
  };
  return capture(outer, writeStreamed, place);
}
