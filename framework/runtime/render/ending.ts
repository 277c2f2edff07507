// What ends a render before it is finished: a failure, the time limit, or its visitor leaving.
import { HTTPException } from "hono/http-exception";
import { errors } from "../../errors/template.ts";
import type { Render } from "./render.ts";

/** The failure of a render that nobody waits for any more. As a response it passes boundaries, and Hono logs nothing. */
export class Departure extends HTTPException {
  constructor() {
    super(499 as 400, { message: "The visitor has left." });
  }
}

/** Made only for a render that waits, or whose components ask for its signal. */
export class Ending {
  readonly #render: Render;
  #controller: AbortController | undefined;
  #listeners: Set<() => void> | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #visitor: AbortSignal | undefined;
  #isOver = false;
  readonly #leave = (): void => this.#render.stop(new Departure());

  constructor(render: Render) {
    this.#render = render;
  }

  get signal(): AbortSignal {
    if (!this.#controller) {
      this.#controller = new AbortController();
      // A render that begins after the visitor has left, such as of an e-mail, is not for them.
      if (this.#render.request?.req.raw.signal.aborted === false) this.followVisitor();
      if (this.#render.failure !== undefined) this.announce();
    }
    return this.#controller.signal;
  }

  /** Has the render stop when the visitor leaves. */
  followVisitor(): void {
    if (this.#visitor || this.#isOver) return;
    this.#visitor = this.#render.request?.req.raw.signal;
    if (this.#visitor?.aborted) this.#leave();
    else this.#visitor?.addEventListener("abort", this.#leave);
  }

  startClock(): void {
    const limit = this.#render.settings.limits.renderTime;
    if (limit && !this.#isOver) this.#timer = setTimeout(() => this.#render.stop(errors.time_limit(limit)), limit);
  }

  /** Calls `listener` if the render stops, or has. Gives a function that takes it off again. */
  onStop(listener: () => void): () => void {
    this.#listeners ??= new Set();
    if (this.#render.failure === undefined) this.#listeners.add(listener);
    else listener();
    return () => this.#listeners?.delete(listener);
  }

  /** Tells everyone that the render has stopped. */
  announce(): void {
    const { failure } = this.#render;
    this.release();
    for (const listener of this.#listeners ?? []) listener();
    this.#listeners = undefined;
    this.#controller?.abort(failure instanceof Departure ? undefined : failure);
  }

  /** Nothing from outside can stop the render after this. */
  release(): void {
    this.#isOver = true;
    clearTimeout(this.#timer);
    this.#visitor?.removeEventListener("abort", this.#leave);
  }
}
