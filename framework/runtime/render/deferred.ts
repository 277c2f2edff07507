// A part of a streamed page that may be replaced after it has been sent.
import { SafeString } from "../../html/safe.ts";
import { newId } from "./ids.ts";
import type { Output } from "./output.ts";

/** Captures the id. */
export const DEFERRED_MARKERS = /<!--hc-deferred:(\w+)-->/;

/** In the text it is a marker, and it travels beside the text as a dependency does. The stream decides what to send. */
export class Deferred {
  readonly id: string = newId();
  /** What stands in its place meanwhile. */
  readonly interim: SafeString;
  /** Resolves once it has its `final` text. */
  readonly settled: Promise<unknown>;
  /** Settles once the outcome has, and every deferred part inside that. A boundary or the stream takes its failure. */
  readonly finished: Promise<unknown>;
  /** The instances that have a root in the outcome, and so cannot start without it. */
  readonly instances: readonly string[];
  /** Whether the interim is sure to be replaced. */
  readonly isFallback: boolean;
  /** What to send in its place, once that is known. One that fails keeps its interim. */
  final: SafeString | undefined;
  isFinished = false;
  failure: { readonly error: unknown } | undefined;

  /** `outcome` replaces the interim, unless it is undefined. Only a part whose interim is a fallback has `instances`. */
  constructor(interim: SafeString, outcome: Promise<SafeString | undefined>, instances?: readonly string[]) {
    this.interim = interim;

    this.instances = instances ?? [];
    this.isFallback = instances !== undefined;
    this.settled = outcome.then(
      (html) => (this.final = html ?? interim),
      () => (this.final = interim),
    );
    this.finished = outcome.then((html) => html && allFinished(deferredIn(html)));
    this.finished.then(
      () => (this.isFinished = true),
      (error: unknown) => (this.failure = { error }),
    );
  }

  print(output: Output): void {
    output.require(this);
    output.html += `<!--hc-deferred:${this.id}-->`;
  }
}

export const deferredIn = (html: SafeString): Deferred[] =>
  SafeString.dependenciesOf(html)?.filter((dependency) => dependency instanceof Deferred) ?? [];

export const allFinished = (parts: readonly Deferred[]): Promise<unknown> =>
  Promise.all(parts.map(({ finished }) => finished));
