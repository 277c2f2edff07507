import { escapeText } from "../../html/escape.ts";
import { SafeString } from "../../html/safe.ts";
import { type Captured, capture } from "../../runtime/render/capture.ts";
import { HeadContent, isHead, isNotHead } from "../../runtime/render/head.ts";
import { newId } from "../../runtime/render/ids.ts";
import { instanceIds } from "../../runtime/render/marks.ts";
import type { Output } from "../../runtime/render/output.ts";
import { placeWith, type Read, type Watcher } from "../../runtime/render/place.ts";
import { nonceOf } from "../../runtime/render/render.ts";
import type { TagCall } from "../../runtime/tags/custom.ts";
import { andThen } from "../../runtime/values/lift.ts";
import { digest } from "./digest.ts";
import { fromPieces, toPieces } from "./pieces.ts";
import type { Outside, RecordedRead, RecordedRender } from "./reads.ts";
import { ReadLog, readAgain, sourcesOf } from "./reads.ts";
import type { SavedOutput } from "./saved.ts";
import { parseSaved, VERSION, VERSION_WITH_HEADS } from "./saved.ts";
import { watch, watching } from "./watch.ts";

/**
 * One render, with what it used.
 *
 * @example
 * const { html, reads, saved } = await recorder.record();
 */
export interface Recording {
  readonly html: SafeString;
  readonly reads: readonly RecordedRead[];
  /** For `replay`, in this process or another. Undefined when the output is only a trial and must not be kept. */
  readonly saved: string | undefined;
}

/** @internal What a recorder renders. */
export interface Subject extends Outside {
  readonly output: Output;
  /** What was read on its behalf before the recording. */
  readonly earlyReads: readonly Read[];
  source(): unknown[];
  render(watcher: Watcher, options: RenderRestOptions): Captured;
}

/**
 * Renders a component or a tag's body so that the output can be kept, and brings kept output back.
 *
 * @example
 * async aroundRender({ recorder }: AroundRenderContext<object>) {
 *   const kept = recorder.replay(store.get(recorder.fingerprint));
 *   if (kept) return kept;
 *   const { html, reads, saved } = await recorder.record({ only: true });
 *   if (!reads.some((read) => read.found)) store.set(recorder.fingerprint, saved);
 *   return html;
 * }
 */
export class Recorder {
  readonly #subject: Subject;

  /** @internal */
  constructor(subject: Subject) {
    this.#subject = subject;
  }

  /** The recorder for the body of a lazy tag. */
  static of(call: TagCall): Recorder {
    const { library, site, bodyEnd, body, frame, scope, output, place } = call.position;
    return new Recorder({
      frame,
      place,
      output,
      earlyReads: [],
      source: () => sourcesOf(frame).ofBody(library, site, bodyEnd, frame),
      render: (watcher) => capture(output, (inner) => body?.(frame, scope, inner, null), placeWith(place, { watcher })),
    });
  }

  /** Changes with the source of the component and its fills, or of the body, and with the settings that shape it. */
  get fingerprint(): string {
    const { frame, source } = this.#subject;
    return digest(VERSION, source(), sourcesOf(frame).surroundings(frame));
  }

  /** Renders. The result is a promise only if something inside is async. */
  record(options: RenderRestOptions = {}): Recording | Promise<Recording> {
    const { place, output, earlyReads, render } = this.#subject;
    const log = new ReadLog(this.#subject);
    for (const read of earlyReads) {
      if (read.kind === "context" && options.only) log.add(read.kind, read.name);
      else log.take(read);
    }
    const watcher = watch(place.watcher, (read) => log.take(read));
    const captured = watching(watcher, () => render(watcher, options));
    return andThen(captured, (html) => {
      output.capture.retain(html);
      // The recordings around this one hear the same now as they will from a replay.
      for (const read of readAgain(this.#subject, [], log.reads) ?? []) place.watcher?.(read);
      // A body that runs to find its fills may lack variables that the real run has.
      return { html, reads: log.reads, saved: output.capture.gathered ? undefined : this.#save(html, log) };
    });
  }

  /**
   * Saved output with its assets, new instance ids and this request's CSP nonce. Undefined if it is unreadable, is
   * from another version, came from source that has changed, or read something that has since come or gone.
   */
  replay(saved: unknown): SafeString | undefined {
    const { frame, place, output } = this.#subject;
    const entry = parseSaved(saved);
    const reads = entry && readAgain(this.#subject, entry.sources, entry.reads);
    if (!reads) return undefined;
    const needs = reads.slice(0, entry.needs).filter(({ kind }) => kind === "component");
    // A recording around this one depends on all the same things.
    for (const read of reads) place.watcher?.(read);
    const watchedId = (): string => {
      const id = newId();
      place.watcher?.({ kind: "id", name: id });
      return id;
    };
    const [html, ...heads] = [entry.html, ...(entry.heads ?? [])].map((pieces) =>
      (frame.render as RecordedRender).renew(fromPieces(pieces, watchedId, this.#nonce)),
    );
    if (html === undefined || heads.includes(undefined)) return undefined;
    const dependencies = needs.map(({ subject }) => subject as object);
    for (const head of heads) dependencies.push(new HeadContent(head as string));
    return output.capture.retain(new SafeString(html, undefined, dependencies.length > 0 ? dependencies : undefined));
  }

  get #nonce(): string | undefined {
    const nonce = nonceOf(this.#subject.frame.render.request);
    return nonce && escapeText(nonce);
  }

  #save(html: SafeString, log: ReadLog): string {
    const dependencies = SafeString.dependenciesOf(html) ?? [];
    const piecesOf = (text: string) => toPieces(text, new Set([...log.ids, ...instanceIds(text)]), this.#nonce);
    const needs = dependencies.filter(isNotHead);
    const heads = dependencies.filter(isHead).map((head) => piecesOf(head.html));
    return JSON.stringify({
      version: heads.length > 0 ? VERSION_WITH_HEADS : VERSION,
      html: piecesOf(html.toString()),
      heads: heads.length > 0 ? heads : undefined,
      needs: needs.length,
      sources: log.sources(needs),
      reads: log.reads,
    } satisfies SavedOutput);
  }
}

export interface RenderRestOptions {
  /** Hides the caller's variables from the component. */
  readonly only?: boolean;
}
