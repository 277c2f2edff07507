import { AsyncResource } from "node:async_hooks";
import type { Site } from "../../errors/source.ts";
import { errors } from "../../errors/template.ts";
import { locate } from "../../errors/template-error.ts";
import type { Dependency } from "../../html/safe.ts";
import type { Capture } from "./capture.ts";
import { flattened } from "./chunks.ts";
import type { Place } from "./place.ts";
import type { Render } from "./render.ts";

/** Output that comes earlier, or a function to call once everything before it is finished. */
export type Part = Output | (() => void);

/** Where a template writes. What cannot be written yet leaves a hole, which is another `Output`, and the rest goes on. */
export class Output {
  /** The text after the last of `parts`, and after `chunks`. */
  html = "";
  chunks: string[] | null = null;
  dependencies: Set<Dependency> | null = null;
  parts: Part[] | null = null;
  /** Whoever enters a component or an include sets this, and puts it back unless something is thrown. */
  place: Place;
  /** An estimate of the JavaScript stack in use, in the units of `Template.weight`. */
  stack = 0;
  /** True for a hole until it has been written. */
  isOpen = false;
  /** True for a hole that later output need not take its turn after. */
  isLate = false;
  /** Literal text that a hole's content will start with. A stream sends it without waiting. */
  opening = "";
  /** Whether values are set aside, to be escaped once it is known where they land. */
  isTraced: boolean;
  readonly render: Render;
  readonly capture: Capture;

  constructor(render: Render, capture: Capture, place: Place) {
    this.render = render;
    this.capture = capture;
    this.place = place;
    this.isTraced = capture.aside !== null;
  }

  require(dependency: Dependency): void {
    this.dependencies ??= new Set();
    this.dependencies.add(dependency);
  }

  /** Moves `html` to the chunks. A loop does this whenever it is longer than `CHUNK_LENGTH`. */
  cut(): void {
    this.chunks ??= [];
    this.chunks.push(flattened(this.html));
    this.html = "";
  }

  /** Leaves a hole, and has `write` fill it once the promise resolves. */
  wait<T>(promise: PromiseLike<T>, site: Site | undefined, write: (hole: Output, value: T) => void): Output {
    const { render } = this;
    const hole = this.#hole();
    Promise.resolve(promise).then(
      (value) => {
        render.pending--;
        hole.#fill(site, write, value);
      },
      (error: unknown) => {
        render.pending--;
        hole.capture.fail(locate(error, site, hole.place));
      },
    );
    const limit = render.settings.limits.pending;
    if (++render.pending > limit) render.abort(errors.pending_limit(this.place.name, limit), site, this.place);
    return hole;
  }

  /** Leaves a hole, and has `write` fill it on a fresh stack. */
  postpone(write: (hole: Output) => void): void {
    const hole = this.#hole();
    const task = (): void => hole.#fill(hole.place.site, write, undefined);
    // A render that the task starts from TypeScript finds the watcher through the async context.
    const context = hole.place.watcher && new AsyncResource("postponed");
    this.render.postpone(context ? () => context.runInAsyncScope(task) : task);
  }

  /** Resolves once everything before this point is written. Undefined when nothing can be unwritten. */
  turn(): Promise<void> | undefined {
    return this.render.pending > 0 ? new Promise((resolve) => this.#add(resolve)) : undefined;
  }

  #hole(): Output {
    const hole = new Output(this.render, this.capture, this.place);
    hole.isOpen = true;
    this.#add(hole);
    return hole;
  }

  #add(part: Part): void {
    const written = new Output(this.render, this.capture, this.place);
    written.html = this.html;
    written.chunks = this.chunks;
    written.dependencies = this.dependencies;
    this.html = "";
    this.chunks = this.dependencies = null;
    this.parts ??= [];
    this.parts.push(written, part);
  }

  #fill<T>(site: Site | undefined, write: (hole: Output, value: T) => void, value: T): void {
    const { capture, render } = this;
    if (render.failure !== undefined) capture.fail(render.failure);
    if (capture.isSettled) return;
    try {
      write(this, value);
      this.isOpen = false;
      capture.advance();
    } catch (error) {
      capture.fail(locate(error, site, this.place));
    }
  }
}
