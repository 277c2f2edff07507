import { errors } from "../../errors/component.ts";
import type { SafeString } from "../../html/safe.ts";
import { descend } from "../render/bodies.ts";
import { type Captured, capture } from "../render/capture.ts";
import type { Frame } from "../render/frame.ts";
import type { Output } from "../render/output.ts";
import type { Place } from "../render/place.ts";
import { PRINT } from "../render/print.ts";
import { andThen } from "../values/lift.ts";

/** Renders for user code, which may take the text apart: what it needs stays with the output around it. */
export function captureRetained(output: Output, place: Place, write: (output: Output) => void): Captured {
  return andThen(
    capture(output, (inner) => descend(inner, write, true), place),
    (html) => output.capture.retain(html),
  );
}

/** What `hono/html` wants of a `toString`: it escapes what a promise gives, unless that is marked safe. */
export function textOrPromise(html: Captured): string | Promise<SafeString> {
  return html instanceof Promise ? html : String(html);
}

/** The text of something that is wanted as a string right now. */
export function finishedText(html: Captured): string {
  if (html instanceof Promise) throw errors.async_content();
  return String(html);
}

/** A slot's fallback. It renders only if it is used. */
export class Content {
  /** Marks it as HTML for `hono/html` and `hono/jsx`. */
  readonly isEscaped = true;
  readonly #write: (output: Output) => void;
  readonly #output: Output;
  readonly #place: Place;

  /** @internal */
  constructor(output: Output, write: (output: Output) => void) {
    this.#write = write;
    this.#output = output;
    this.#place = output.place;
  }

  async render(): Promise<SafeString> {
    return this.#captured();
  }

  toString(): string | Promise<SafeString> {
    return textOrPromise(this.#captured());
  }

  [Symbol.toPrimitive](): string {
    return finishedText(this.#captured());
  }

  /** @internal */
  [PRINT](_frame: Frame, output: Output): void {
    descend(output, this.#write, true);
  }

  #captured(): Captured {
    return captureRetained(this.#output, this.#place, this.#write);
  }
}
