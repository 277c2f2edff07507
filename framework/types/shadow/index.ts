// Makes the shadows of a registry: one for each component, one for each other template that no shadow takes in, and
// one for the props of each template that has any.

import { join } from "node:path";
import type { Document, Documents, Part } from "../../check/documents.ts";
import { isTag, type Prop, propsIn } from "../../compiler/parse/known-tags.ts";
import type { Node } from "../../compiler/parse/tree.ts";
import type { ComponentDefinition } from "../../component/registry/definition.ts";
import { origins } from "../../component/registry/origins.ts";
import { slotsType } from "./components.ts";
import type { Unit } from "./context.ts";
import { type Context, type Imports, within } from "./context.ts";
import { scopeOver } from "./scope.ts";
import { visit } from "./tags.ts";
import { enter, enterRest } from "./templates.ts";
import { componentScope, declareProps, openScope } from "./variables.ts";
import { quote, Shadow } from "./writer.ts";

/** The file that holds a template's text, where that is known. */
export const fileOf = ({ source, holder }: Document): string | undefined =>
  source.file ?? (holder && origins.get(holder)?.file);

export const specifierOf = (file: string): string => quote(file.replaceAll("\\", "/"));

/** A library's templates are its author's to check, though its components' props still count. */
const isInstalled = (document: Document): boolean => /[\\/]node_modules[\\/]/.test(fileOf(document) ?? "");

export type Written = Pick<Unit, "shadow" | "sources" | "entered">;

export class Shadows implements Imports {
  readonly documents: Documents;
  readonly classOf: Imports["classOf"];
  readonly all: Shadow[] = [];
  readonly #root: string;
  readonly #files = new Set<string>();
  readonly #props = new Map<readonly Prop[], string>();
  readonly #components = new Map<ComponentDefinition, string>();
  readonly #reached = new Set<readonly Node[]>();
  /** What has been written, for the next shadows of the same registry to reuse. */
  readonly written: Written[] = [];
  readonly #reusable: ReadonlyMap<string, Written>;

  /** `root` is the app's folder. */
  constructor(documents: Documents, root: string, classOf: Imports["classOf"], earlier: Iterable<Written> = []) {
    const current = new Set<Document | undefined>(documents.all);
    const unchanged = [...earlier].filter(({ sources }) => [...sources].every((source) => current.has(source)));
    this.#reusable = new Map(unchanged.map((unit) => [unit.shadow.file, unit]));
    this.documents = documents;
    this.classOf = classOf;
    this.#root = root;
    for (const document of documents.all) this.#declareProps(document);
    const parts = [...documents.components.keys()].flatMap((definition) => {
      const part = documents.of(definition);
      return part?.nodes && !isInstalled(part.document) ? { definition, part } : [];
    });
    for (const { definition } of parts) this.#components.set(definition, this.#name(definition.name));
    for (const { definition, part } of parts) this.#write(this.#components.get(definition) as string, part, definition);
    const own = documents.all.filter((document) => document.nodes && !isInstalled(document));
    // A template that others render gets its variables from them, so those go first.
    const named = new Set(own.flatMap((document) => this.#targetsOf(document)));
    for (const document of own.toSorted((a, b) => Number(named.has(a)) - Number(named.has(b)))) {
      const { nodes = [], source } = document;
      if (!this.#reached.has(nodes)) this.#write(this.#name(source.name), { document, nodes }, undefined);
    }
    for (const document of own) {
      const shadow = new Shadow(this.#name(`${document.source.name}_rest`), document);
      enterRest(this.#start(shadow, undefined), (nodes) => this.#reached.has(nodes));
      if (shadow.sites.length > 0) this.all.push(shadow);
    }
  }

  propsOf(props: readonly Prop[]): string {
    return this.#props.get(props) ?? "$t.Open";
  }

  slotsOf(definition: ComponentDefinition): string {
    const file = this.#components.get(definition);
    return file ? `import(${specifierOf(file)}).Slots` : "any";
  }

  #targetsOf(document: Document): Document[] {
    return document.all.flatMap((node) => {
      const target = (isTag(node, "include") || isTag(node, "extends")) && this.documents.target(document, node);
      return target && !(target instanceof Error) ? target.document : [];
    });
  }

  #name(name: string, stem = join(this.#root, name.replace(/\W/g, "_"))): string {
    let file = `${stem}.shadow.mts`;
    for (let count = 2; this.#files.has(file.toLowerCase()); count++) file = `${stem}.${count}.shadow.mts`;
    this.#files.add(file.toLowerCase());
    return file;
  }

  #declareProps(document: Document): void {
    const tags = document.all.filter((node) => isTag(node, "props"));
    if (tags.length === 0) return;
    const shadow = new Shadow(this.#name(`${document.source.name}_props`, fileOf(document)), document);
    this.all.push(shadow);
    tags.forEach(({ data }, index) => {
      declareProps(shadow, `Props${index}`, data.props);
      this.#props.set(data.props, `import(${specifierOf(shadow.file)}).Props${index}`);
    });
  }

  #start(shadow: Shadow, definition: ComponentDefinition | undefined): Context {
    const { document } = shadow;
    const unit = {
      shadow,
      imports: this,
      sources: new Set([document]),
      entered: new Map(),
      values: new Map(),
      inlineSlots: new Map(),
      visit,
    };
    const scope = scopeOver(shadow.typed("{}"));
    return {
      unit,
      document,
      scope,
      definition,
      ownProps: undefined,
      slots: new Map(),
      call: undefined,
      lineage: [document],
      trail: [],
    };
  }

  #write(file: string, part: Part, definition: ComponentDefinition | undefined): void {
    const kept = this.#reusable.get(file);
    const written = kept?.shadow.document === part.document ? kept : this.#writeAnew(file, part, definition);
    this.written.push(written);
    this.all.push(written.shadow);
    for (const entered of written.entered.keys()) this.#reached.add(entered);
  }

  #writeAnew(file: string, part: Part, definition: ComponentDefinition | undefined): Written {
    const nodes = part.nodes ?? [];
    const at = { ...this.#start(new Shadow(file, part.document), definition), ownProps: definition && propsIn(nodes) };
    enter(within(at, definition ? componentScope(at, nodes) : openScope(at)), part);
    const { shadow, sources, entered } = at.unit;
    shadow.write(`export type Slots = ${slotsType(at.slots)};\n`);
    return { shadow, sources, entered };
  }
}
