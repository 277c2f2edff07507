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

/** Turns output into finished text. It reads in source order as far as the first open hole, as a stream would. */
export class Capture {
  readonly root: Output;
  /** True once it has its text, or has failed. */
  isSettled = false;
  /** Set by a tag that runs its body only to gather the tags inside. Opaque at this level. */
  gathered: object[] | null = null;
  /** The values of traced output. */
  aside: Aside[] | null = null;
  #chunks: string[] | null = null;
  #html = "";
  #dependencies: Set<Dependency> | null = null;
  #retained: Set<Dependency> | null = null;
  /** What is left to read, last first. */
  #unread: Part[] = [];
  #held: Output[] | null = null;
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
    const unread = this.#unread;
    for (let part = unread.pop(); part; part = unread.pop()) {
      if (typeof part === "function") part();
      else if (part.isOpen && !part.isLate) return void unread.push(part);
      else if (part.isOpen || (part.parts === null && this.#held)) this.#hold(part);
      else if (part.parts === null) this.#take(part);
      else {
        unread.push(part);
        for (const inner of part.parts.reverse()) unread.push(inner);
        part.parts = null;
      }
    }
    this.#unread = this.#held?.reverse() ?? [];
    this.#held = null;
    if (this.#unread.length > 0) this.advance();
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

  #take(output: Output): this {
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
    this.#require(this.#retained);
    const chunks = this.#chunks ? [...this.#chunks, this.#html] : [this.#html];
    return finish(chunks, this.#dependencies ? [...this.#dependencies] : undefined);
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
