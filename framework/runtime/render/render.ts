import type { Context } from "hono";
import type { Site } from "../../errors/source.ts";
import { errors } from "../../errors/template.ts";
import { locate } from "../../errors/template-error.ts";
import type { Dict } from "../values/values.ts";
import { Ending } from "./ending.ts";
import type { RenderSettings } from "./library.ts";
import { renewIds } from "./marks.ts";
import type { Place } from "./place.ts";

/** What all parts of one render share. */
export class Render {
  readonly settings: RenderSettings;
  readonly request: Context | undefined;
  /** The context processors' data. */
  readonly processed: Dict;
  /** How many holes wait for a promise. */
  pending = 0;
  /**
   * Set once it has failed, passed a limit or lost its visitor. Nothing may catch it, as a retry at each level would
   * take exponential time.
   */
  failure: unknown;
  /** While true, no template starts on the present stack. */
  isUnwinding = false;
  depthLimit: number;
  #ending: Ending | undefined;
  #postponed: (() => void)[] = [];
  #isDraining = false;
  #printed: WeakSet<object> | undefined;

  constructor(settings: RenderSettings, request: Context | undefined, processed: Dict) {
    this.settings = settings;
    this.depthLimit = settings.limits.depth;
    this.request = request;
    this.processed = processed;
  }

  checkDepth(place: Place): void {
    if (place.depth > this.depthLimit) this.#abortAtDepth(place);
  }

  #abortAtDepth(place: Place): never {
    this.abort(errors.depth_limit(place.name, this.depthLimit), place.site, place);
  }

  abort(error: Error, site: Site | undefined, place: Place): never {
    this.stop(this.failure ?? locate(error, site, place));
    throw this.failure;
  }

  get ending(): Ending {
    this.#ending ??= new Ending(this);
    return this.#ending;
  }

  /** Lets go of the request, once the render is finished. */
  release(): void {
    this.#ending?.release();
  }

  /** Ends the render, unless it has failed already. */
  stop(failure: unknown): void {
    if (this.failure !== undefined) return;
    this.failure = failure;
    this.isUnwinding = true;
    // Every component checks its depth as it starts, so now none does.
    this.depthLimit = -1;
    this.#ending?.announce();
  }

  /**
   * Runs `task` on a fresh stack. Until then everything after it is postponed too, which keeps the order depth-first:
   * a template that includes itself twice reaches the depth limit at once, instead of doubling for ever.
   */
  postpone(task: () => void): void {
    this.isUnwinding = true;
    if (this.#postponed.push(task) === 1 && !this.#isDraining) queueMicrotask(() => this.#drain());
  }

  /** The HTML of kept output that holds components. Printed twice it is two sets of instances, so it gets new ids. */
  htmlOf(output: object): string {
    this.#printed ??= new WeakSet();
    if (this.#printed.has(output)) return renewIds(String(output));
    this.#printed.add(output);
    return String(output);
  }

  #drain(): void {
    this.#isDraining = true;
    const tasks: (() => void)[] = [];
    do {
      for (const task of this.#postponed.reverse()) tasks.push(task);
      this.#postponed = [];
      this.isUnwinding = this.failure !== undefined;
      tasks.pop()?.();
    } while (tasks.length > 0 || this.#postponed.length > 0);
    this.#isDraining = false;
  }
}

/** The nonce of Hono's `secureHeaders`, if its policy uses one. */
export const nonceOf = (request: Context | undefined): string | undefined => request?.get("secureHeadersNonce");

/** The data of a render that has no context processors. */
export const NO_DATA: Dict = Object.freeze({});
