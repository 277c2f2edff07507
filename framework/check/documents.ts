// Every template of a registry, parsed but never compiled or rendered.

import { isTag } from "../compiler/parse/known-tags.ts";
import { Parser } from "../compiler/parse/parser.ts";
import type { Expression, Node, TagNode } from "../compiler/parse/tree.ts";
import { literalText } from "../compiler/parse/tree.ts";
import { nodesIn } from "../compiler/parse/walk.ts";
import { extendsTag } from "../compiler/tags/extends.ts";
import { includeTag } from "../compiler/tags/include.ts";
import { tagSet } from "../compiler/tags/index.ts";
import { partialdefTag, partialTag } from "../compiler/tags/partial.ts";
import { lineageOf } from "../component/base/component.ts";
import type { ComponentClass } from "../component/base/types.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { Library } from "../component/registry/library.ts";
import { previewsWrittenIn } from "../component/registry/own-previews.ts";
import { blankPreviews, type Preview } from "../component/registry/previews.ts";
import type { RegistryState } from "../component/registry/state.ts";
import type { Span, TemplateSource } from "../errors/source.ts";
import { errors as templateErrors } from "../errors/template.ts";
import { TemplateError } from "../errors/template-error.ts";
import * as disk from "../node/index.ts";
import { parseName } from "../runtime/render/names.ts";

/** Takes something that is wrong in a document. */
export type Report = (error: unknown, span: Span) => void;

export interface Document {
  readonly source: TemplateSource;
  readonly library: Library;
  /** The class whose inline template it is. */
  readonly holder: ComponentClass | undefined;
  /** Undefined after a syntax error. */
  readonly nodes: readonly Node[] | undefined;
  /** Those, and all the nodes inside them. */
  readonly all: readonly Node[];
  readonly problems: readonly { readonly error: unknown; readonly span: Span }[];
  /** Set for a preview, which is a document of its own inside the text of a component's template. */
  readonly preview?: Preview;
}

/** A whole document, or one of its partials or inline components. */
export interface Part {
  readonly document: Document;
  readonly nodes: readonly Node[] | undefined;
}

/** Files of other kinds, such as a README, count as templates only when one is named. */
const IN_TEMPLATE_DIRS = /\.(?:html?|djhtml|jinja2?|tpl|xml|txt)$/i;
const IN_COMPONENT_DIRS = /^(?!.*(?:__\/|\.(?:test|spec|stories)\.)).*\.html?$/i;

/** Notes a wrong filter and reads on, so that it does not hide the rest of its template. */
class TolerantParser extends Parser {
  readonly failures: unknown[] = [];

  override checkFilter(name: string, hasArgument: boolean, span: Span): void {
    try {
      super.checkFilter(name, hasArgument, span);
    } catch (error) {
      this.failures.push(error);
    }
  }
}

export function parseDocument(library: Library, source: TemplateSource, holder: ComponentClass | undefined): Document {
  const parser = new TolerantParser(library, source, tagSet);
  let nodes: readonly Node[] | undefined;
  try {
    nodes = parser.parse();
  } catch (error) {
    parser.failures.push(error);
  }
  const problems = parser.failures.map((error) => ({
    error: error instanceof TemplateError ? error.cause : error,
    span: (error instanceof TemplateError && TemplateError.siteOf(error)) || { start: 0, end: 1 },
  }));
  return { source, library, holder, nodes, all: nodesIn(nodes ?? []), problems };
}

export class Documents {
  readonly state: RegistryState;
  readonly all: Document[] = [];
  /** Each component's template, or the error that keeps its sources from loading. */
  readonly components = new Map<ComponentDefinition, Part | Error | undefined>();
  /** The templates that could not even be read. */
  readonly unreadable = new Map<string, unknown>();
  readonly #known = new Map<Library, Map<unknown, Document>>();
  readonly #parse: typeof parseDocument;

  constructor(state: RegistryState, parse = parseDocument) {
    this.#parse = parse;
    this.state = state;
    state.refresh();
    for (const definition of state.definitions()) this.components.set(definition, this.#ownPart(definition));
    this.#followNames(0);
    // What the components have not claimed, perhaps for a library with filters of its own, is the registry's.
    const count = this.all.length;
    const claimed = new Set(this.all.flatMap(({ source }) => source.file ?? []));
    for (const name of this.#names()) {
      try {
        const source = state.library.findSource(name);
        if (source && !claimed.has(source.file ?? "")) this.#named(state.library, source);
      } catch (error) {
        this.unreadable.set(name, error);
      }
    }
    this.#followNames(count);
  }

  /** Adds the components' previews to `all`. What an app uses and translates is told without them. */
  withPreviews(): this {
    const count = this.all.length;
    const holding = new Map([...this.components.keys()].map((one) => [this.of(one)?.document, one]));
    for (const [document, definition] of holding) {
      if (!document) continue;
      const { library, holder } = document;
      for (const preview of previewsWrittenIn(definition))
        this.all.push(Object.assign(this.#parse(library, preview.source, holder), { preview }));
    }
    this.#followNames(count);
    return this;
  }

  /** A component's template. Undefined if it has none, or its sources do not load. */
  of(definition: ComponentDefinition): Part | undefined {
    const part = this.components.get(definition);
    return part instanceof Error ? undefined : part;
  }

  /** What an `include`, `extends` or `partial` tag renders. Undefined if only a render could tell. */
  target(document: Document, node: TagNode): Part | Error | undefined {
    if (isTag(node, partialTag)) return partOf(document, node.data);
    const names = namesIn(node.expressions[0]);
    return names && this.load(document.library, names, document.source.base ?? document.source.name);
  }

  /** The first of these templates that exists. */
  load(library: Library, names: readonly string[], from?: string): Part | Error {
    try {
      for (const name of names) {
        const { path, partial } = parseName(name, from);
        const source = library.findSource(path);
        if (source) return partOf(this.#named(library, source), partial);
      }
      return templateErrors.unknown_template(names, library.templateNames());
    } catch (error) {
      return error as Error;
    }
  }

  #names(): string[] {
    const { templates, templateDirs, dirs } = this.state.settings;
    const { listTemplates } = disk;
    return [
      ...Object.keys(templates),
      ...listTemplates(templateDirs).filter((name) => IN_TEMPLATE_DIRS.test(name)),
      ...listTemplates(dirs).filter((name) => IN_COMPONENT_DIRS.test(name)),
    ];
  }

  /** Loads what the documents from `first` on name, and what those name. */
  #followNames(first: number): void {
    for (let index = first; index < this.all.length; index++) {
      const document = this.all[index] as Document;
      for (const node of document.all) if (namesTemplate(node)) this.target(document, node);
    }
  }

  #ownPart(definition: ComponentDefinition): Part | Error | undefined {
    try {
      const { library, templateSource: source, componentClass } = definition;
      if (!source) return undefined;
      const declares = (owner: ComponentClass): boolean =>
        Object.getOwnPropertyDescriptor(owner, "template")?.value === source.text;
      // Subclasses share an inline template, unless a getter or an extension makes it differ.
      const holder = source.file ? undefined : ([...lineageOf(componentClass)].find(declares) ?? componentClass);
      const hasAssetBlocks = source.masked && source.masked !== blankPreviews(library, source.text);
      const key = holder ?? `${hasAssetBlocks ? "masked" : "file"} ${source.file}`;
      return partOf(this.#keep(library, key, source, holder), definition.source("template")?.partial);
    } catch (error) {
      return error instanceof Error ? error : new Error(String(error));
    }
  }

  #named(library: Library, source: TemplateSource): Document {
    return this.#keep(library, source.file ? `file ${source.file}` : `name ${source.name}`, source, undefined);
  }

  #keep(library: Library, key: unknown, source: TemplateSource, holder: ComponentClass | undefined): Document {
    const known = this.#known.get(library) ?? new Map<unknown, Document>();
    this.#known.set(library, known);
    const earlier = known.get(key);
    if (earlier?.source.text === source.text) return earlier;
    const document = this.#parse(library, source, holder);
    known.set(key, document);
    this.all.push(document);
    return document;
  }
}

/** Whether the node is a tag that `Documents.target` takes. */
export function namesTemplate(node: Node): node is TagNode {
  return node.type === "tag" && [includeTag, extendsTag, partialTag].some((syntax) => node.syntax === syntax);
}

function namesIn(expression: Expression | undefined): string[] | undefined {
  const written = expression?.type === "list" ? expression.items.map(({ value }) => value) : [expression];
  const names = written.map(literalText);
  return names.length > 0 && names.every((name) => name !== undefined) ? names : undefined;
}

function partOf(document: Document, partial: string | undefined): Part | Error {
  if (partial === undefined || !document.nodes) return { document, nodes: document.nodes };
  const partials = document.all.filter((node) => isTag(node, partialdefTag));
  const nodes = partials.find(({ data }) => data.name === partial)?.bodies[0];
  const known = partials.map(({ data }) => data.name);
  return nodes ? { document, nodes } : templateErrors.unknown_partial(partial, document.source.name, known);
}
