// What a recording depends on: gathered as it renders, and checked where it is replayed.

import type { Site } from "../../errors/source.ts";
import type { Definition } from "../../runtime/component/definition.ts";
import type { Frame } from "../../runtime/render/frame.ts";
import type { TemplateLibrary } from "../../runtime/render/library.ts";
import type { Place, Provider, Read } from "../../runtime/render/place.ts";
import type { Render } from "../../runtime/render/render.ts";

export const OUTSIDE = ["request", "contextProcessors", "provided", "parent", "slot", "context"] as const;

/**
 * Something from outside a recording that was used inside it.
 *
 * @example
 * const isPersonal = recording.reads.some((read) => read.found);
 */
export interface RecordedRead {
  /** "context" is the caller's variables, used by the component before `only` could hide them. */
  readonly kind: (typeof OUTSIDE)[number];
  /** The variable, the provider's key or the slot. "*" is all of the context processors' data. */
  readonly name: string;
  /** False when nothing was there, as with an `inject` that fell back on its default. */
  readonly found: boolean;
}

/** A component or a template that a recording rendered. */
export interface SavedSource {
  readonly kind: "component" | "template";
  readonly name: string;
  readonly fingerprint: string;
}

/** Digests of the source that output came from. They are the same in every process that runs the same code. */
export interface RecordedSources {
  ofComponent(definition: Definition): string;
  /** The source between the tag at `site` and its closing tag, as it runs in `frame`. */
  ofBody(library: TemplateLibrary, site: Site, bodyEnd: number | undefined, frame: Frame): unknown[];
  /** What shapes output without being read. */
  surroundings(frame: Frame): unknown[];
  save(source: object): SavedSource | undefined;
  /** The component or the template, if its source is still the same. */
  find(saved: SavedSource): object | undefined;
}

export interface RecordedRender extends Render {
  readonly sources: RecordedSources;
  /** Saved HTML as the extensions would have written it in this render. Undefined if one of them cannot use it. */
  renew(html: string): string | undefined;
}

export const sourcesOf = (frame: Frame): RecordedSources => (frame.render as RecordedRender).sources;

/** The frame and the place just outside a recording. */
export interface Outside {
  readonly frame: Frame;
  readonly place: Place;
}

/** The reads of one recording, each once. */
export class ReadLog {
  readonly ids = new Set<string>();
  readonly #outside: Outside;
  readonly #sources = new Set<object>();
  readonly #reads = new Map<string, RecordedRead>();

  constructor(outside: Outside) {
    this.#outside = outside;
  }

  get reads(): RecordedRead[] {
    return [...this.#reads.values()];
  }

  /** Gives whether the read is news to the recordings around this one. */
  take(read: Read): boolean {
    const { kind, name, subject } = read;
    if (kind === "id") return addTo(this.ids, name);
    if (kind === "component" || kind === "template") return addTo(this.#sources, subject as object);
    if (kind === "context" || !this.#isOutside(read) || this.#reads.has(`${kind} ${name}`)) return false;
    this.add(kind, name);
    return true;
  }

  add(kind: RecordedRead["kind"], name: string): void {
    this.#reads.set(`${kind} ${name}`, { kind, name, found: readAt(this.#outside, kind, name).found });
  }

  /** The sources that were rendered, starting with `first`. */
  sources(first: readonly object[]): SavedSource[] {
    return [...new Set([...first, ...this.#sources])].flatMap(
      (source) => sourcesOf(this.#outside.frame).save(source) ?? [],
    );
  }

  #isOutside({ kind, name, subject }: Read): boolean {
    const { place } = this.#outside;
    if (kind === "provided") return subject === providerAt(place, name);
    return !subject || (subject as Place).depth <= place.depth;
  }
}

function addTo<T>(set: Set<T>, value: T): boolean {
  return !set.has(value) && Boolean(set.add(value));
}

function providerAt(place: Place, key: string): Provider | null {
  let provider = place.provided;
  while (provider && provider.key !== key) provider = provider.outer;
  return provider;
}

/** The read as it would be made from just inside `outside`. */
function readAt({ frame, place }: Outside, kind: RecordedRead["kind"], name: string): Read & { found: boolean } {
  if (kind === "contextProcessors")
    return { kind, name, found: name === "*" || Object.hasOwn(frame.render.processed, name) };
  if (kind === "slot") return { kind, name, subject: frame.owner, found: true };
  if (kind === "request" || kind === "context") return { kind, name, found: true };
  // Through a parent, code can reach any ancestor, so this read has no subject and is outside every recording.
  if (kind === "parent") return { kind, name, found: place.component !== null };
  const subject = providerAt(place, name);
  return { kind, name, subject, found: subject !== null };
}

/** The same reads made at `outside`, sources first. Undefined if a source has changed, or a value has come or gone. */
export function readAgain(
  outside: Outside,
  sources: readonly SavedSource[],
  reads: readonly RecordedRead[],
): Read[] | undefined {
  const again: Read[] = [];
  for (const { kind, name, fingerprint } of sources) {
    try {
      const subject = sourcesOf(outside.frame).find({ kind, name, fingerprint });
      if (!subject) return undefined;
      again.push({ kind, name, subject });
    } catch {
      // It no longer loads. A fresh render reports that with its place, if it still gets there.
      return undefined;
    }
  }
  for (const { kind, name, found } of reads) {
    const read = readAt(outside, kind, name);
    if (read.found !== found) return undefined;
    again.push(read);
  }
  return again;
}
