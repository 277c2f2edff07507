// A loaded app, seen through the editor's unsaved text. It changes the registry, so it needs a process of its own.

import { type Document, Documents, parseDocument } from "../check/documents.ts";
import { lineageOf } from "../component/base/component.ts";
import type { ComponentClass } from "../component/base/types.ts";
import { origins } from "../component/registry/origins.ts";
import type { RegistryState } from "../component/registry/state.ts";
import * as disk from "../node/index.ts";
import type { Session } from "../types/session.ts";
import type { Place } from "../types/shadow/writer.ts";

import { type Literal, literalOf, snippetsOf } from "./inline.ts";
import { mended } from "./mend.ts";
import { type FileRange, rangeIn } from "./protocol.ts";

/** The open files' text, by real path. */
export type Texts = ReadonlyMap<string, string>;

/** An offset in a template. */
export interface Spot {
  readonly document: Document;
  readonly offset: number;
}

interface Inline {
  readonly file: string;
  readonly snippets: readonly string[];
  literal?: Literal | undefined;
}

const MODULE = /\.[cm]?[jt]sx?$/;

export class Workspace {
  readonly state: RegistryState;
  /** Undefined when the app has no TypeScript to ask. */
  readonly session: Session | undefined;
  documents!: Documents;
  texts: Texts = new Map();
  /** The modules that have changed on the disk since TypeScript read them. */
  saved: readonly string[] = [];
  /** The documents whose text does not parse as it stands. */
  readonly broken = new WeakSet<Document>();
  readonly #inlines = new Map<ComponentClass, Inline>();
  readonly #realPaths = new Map<string, string>();
  #parsed = new Map<string, Document>();
  #typed: Documents | undefined;

  constructor(state: RegistryState, session: Session | undefined) {
    this.state = state;
    this.session = session;
    state.read = (file) => this.textOf(file);
    for (const holder of state.definitions().flatMap(({ componentClass }) => [...lineageOf(componentClass)])) {
      const template: unknown = Object.getOwnPropertyDescriptor(holder, "template")?.value;
      const file = origins.get(holder)?.file;
      const snippets =
        file && typeof template === "string" && snippetsOf(this.textOf(file) ?? "", holder.name, template);
      if (snippets) this.#inlines.set(holder, { file: this.#real(file), snippets });
    }
    this.read(this.texts);
  }

  textOf(file: string): string | undefined {
    return this.texts.get(this.#real(file)) ?? disk.readText(file);
  }

  /** Reads the templates again. Only those whose text has changed are parsed. */
  read(texts: Texts): void {
    this.texts = texts;
    for (const [holder, inline] of this.#inlines) {
      inline.literal = literalOf(this.textOf(inline.file) ?? "", holder.name, inline.snippets);
      if (inline.literal) Object.defineProperty(holder, "template", { value: inline.literal.text });
    }
    this.state.reload();
    const earlier = this.#parsed;
    this.#parsed = new Map();
    this.documents = new Documents(this.state, (library, source, holder) => {
      const key = [library.prefix, source.name, source.file, source.masked ?? source.text].join("\0");
      let document = earlier.get(key);
      if (document?.source.text !== source.text) document = parseDocument(library, source, holder);
      if (!document.nodes) {
        document = mended(document);
        this.broken.add(document);
      }
      this.#parsed.set(key, document);
      return document;
    }).withPreviews();
  }

  /** Reads the templates as if `text` stood at a place, and gives the spots just inside it. */
  suppose({ document, start, end }: Place, text: string): Spot[] {
    const file = this.fileOf(document) as string;
    const whole = this.textOf(file) ?? "";
    const [from = start, to = end] = [start, end].map((offset) => this.#offsetsOf(document)?.[offset]);
    const quote = this.#quoteAround(document);
    const written = quote ? text.replaceAll(quote, `\\${quote}`) : text;
    this.read(new Map(this.texts).set(file, whole.slice(0, from) + written + whole.slice(to)));
    return this.spotsAt(file, from + 1);
  }

  /** The session, with shadows of the text that was last read. */
  typed(): Session | undefined {
    if (this.#typed === this.documents) return this.session;
    const modules = [...this.saved, ...this.texts.keys()].filter((file) => MODULE.test(file));
    this.session?.update(this.documents, new Map(modules.map((file) => [file, this.textOf(file) ?? ""])));
    this.#typed = this.documents;
    return this.session;
  }

  /** The real path of the file in which a template can be edited. */
  fileOf({ source, holder }: Document): string | undefined {
    return source.file ? this.#real(source.file) : holder && this.#inlines.get(holder)?.file;
  }

  /** The templates at an offset of a file. A file that is read in two ways is two documents. */
  spotsAt(file: string, offset: number): Spot[] {
    const spots = this.documents.all.flatMap((document) => {
      if (this.fileOf(document) !== file) return [];
      if (document.source.file) return { document, offset };
      const offsets = this.#offsetsOf(document) ?? [];
      const index = offsets.findIndex((at) => at >= offset);
      return index >= 0 && offset >= (offsets[0] as number) ? { document, offset: index } : [];
    });
    const inPreview = spots.filter(
      ({ document: { preview }, offset: at }) => preview && preview.start <= at && at <= preview.end,
    );
    return inPreview.length > 0 ? inPreview : spots.filter(({ document }) => !document.preview);
  }

  locate({ document, start, end }: Place): FileRange | undefined {
    const file = this.fileOf(document);
    const offsets = this.#offsetsOf(document);
    if (!file || (!document.source.file && !offsets)) return undefined;
    const inFile = (offset: number): number => (offsets ? (offsets[offset] ?? (offsets.at(-1) as number)) : offset);
    return { file, range: rangeIn(this.textOf(file) ?? "", { start: inFile(start), end: inFile(end) }) };
  }

  /** A quote that does not end the string that holds a template. */
  quoteFor(document: Document): string {
    return this.#quoteAround(document) === '"' ? "'" : '"';
  }

  #quoteAround(document: Document): string | undefined {
    const [start] = this.#offsetsOf(document) ?? [];
    const quote = start === undefined ? undefined : this.textOf(this.fileOf(document) as string)?.[start - 1];
    return quote === '"' || quote === "'" ? quote : undefined;
  }

  #offsetsOf({ holder }: Document): readonly number[] | undefined {
    return holder && this.#inlines.get(holder)?.literal?.offsets;
  }

  #real(file: string): string {
    const real = this.#realPaths.get(file) ?? disk.realPath(file);
    this.#realPaths.set(file, real);
    return real;
  }
}
