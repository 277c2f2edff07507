// Makes the shadows of a registry: one for each component, one for each other template that no shadow takes in, and
// one for the props of each template that has any.
import { join } from "node:path";
import type { Document, Documents, Part } from "../../check/documents.ts";
import { isTag, type Prop, propsIn } from "../../compiler/parse/known-tags.ts";
import type { Node } from "../../compiler/parse/tree.ts";
import type { ComponentDefinition } from "../../component/registry/definition.ts";
import { origins } from "../../component/registry/origins.ts";
import { slotsType } from "./components.ts";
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

export class Shadows implements Imports {
  readonly documents: Documents;
  readonly classOf: Imports["classOf"];
  readonly all: Shadow[] = [];
  readonly #root: string;
  readonly #files = new Set<string>();
  readonly #props = new Map<readonly Prop[], string>();
  readonly #components = new Map<ComponentDefinition, Shadow>();
  readonly #reached = new Set<readonly Node[]>();

  /** `root` is the app's folder. */
  constructor(documents: Documents, root: string, classOf: Imports["classOf"]) {
    this.documents = documents;
    this.classOf = classOf;
    this.#root = root;
    for (const document of documents.all) this.#declareProps(document);
    const parts = [...documents.components.keys()].flatMap((definition) => {
      const part = documents.of(definition);
      return part?.nodes && !isInstalled(part.document) ? { definition, part } : [];
    });
    for (const { definition, part } of parts)
      this.#components.set(definition, this.#add(part.document, definition.name));
    for (const { definition, part } of parts) this.#write(this.#components.get(definition) as Shadow, part, definition);
    const own = documents.all.filter((document) => document.nodes && !isInstalled(document));
    // A template that others render gets its variables from them, so those go first.
    const named = new Set(own.flatMap((document) => this.#targetsOf(document)));
    for (const document of own.toSorted((a, b) => Number(named.has(a)) - Number(named.has(b)))) {
      const { nodes = [], source } = document;
      if (!this.#reached.has(nodes)) this.#write(this.#add(document, source.name), { document, nodes }, undefined);
    }
    for (const document of own) {
      const shadow = new Shadow(this.#name(join(root, "rest")), document);
      enterRest(this.#start(shadow, undefined), (nodes) => this.#reached.has(nodes));
      if (shadow.sites.length > 0) this.all.push(shadow);
    }
  }

  propsOf(props: readonly Prop[]): string {
    return this.#props.get(props) ?? "$t.Open";
  }

  slotsOf(definition: ComponentDefinition): string {
    const shadow = this.#components.get(definition);
    return shadow ? `import(${specifierOf(shadow.file)}).Slots` : "any";
  }

  #targetsOf(document: Document): Document[] {
    return document.all.flatMap((node) => {
      const target = (isTag(node, "include") || isTag(node, "extends")) && this.documents.target(document, node);
      return target && !(target instanceof Error) ? target.document : [];
    });
  }

  #name(stem: string): string {
    let file = `${stem}.shadow.mts`;
    for (let count = 2; this.#files.has(file.toLowerCase()); count++) file = `${stem}.${count}.shadow.mts`;
    this.#files.add(file.toLowerCase());
    return file;
  }

  #add(document: Document, name: string, stem = join(this.#root, name.replace(/\W/g, "_"))): Shadow {
    const shadow = new Shadow(this.#name(stem), document);
    this.all.push(shadow);
    return shadow;
  }

  #declareProps(document: Document): void {
    const tags = document.all.filter((node) => isTag(node, "props"));
    if (tags.length === 0) return;
    const shadow = this.#add(document, `${document.source.name}_props`, fileOf(document));
    tags.forEach(({ data }, index) => {
      declareProps(shadow, `Props${index}`, data.props);
      this.#props.set(data.props, `import(${specifierOf(shadow.file)}).Props${index}`);
    });
  }

  #start(shadow: Shadow, definition: ComponentDefinition | undefined): Context {
    const { document } = shadow;
    const unit = { shadow, imports: this, entered: new Map(), values: new Map(), inlineSlots: new Map(), visit };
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

  #write(shadow: Shadow, part: Part, definition: ComponentDefinition | undefined): void {
    const nodes = part.nodes ?? [];
    const at = { ...this.#start(shadow, definition), ownProps: definition && propsIn(nodes) };
    enter(within(at, definition ? componentScope(at, nodes) : openScope(at)), part);
    shadow.write(`export type Slots = ${slotsType(at.slots)};\n`);
    for (const entered of at.unit.entered.keys()) this.#reached.add(entered);
  }
}
