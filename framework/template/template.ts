import { Generator } from "./compile/generator.ts";
import { link } from "./compile/module.ts";
import type { Engine } from "./engine.ts";
import { locate } from "./error.ts";
import { errors } from "./errors.ts";
import { Parser } from "./parse/parser.ts";
import type { Node } from "./parse/tree.ts";
import type { Body } from "./runtime/bodies.ts";
import type { Site, Span, TemplateSource } from "./source.ts";

/** A change to a template's tree before it is compiled, such as adding an attribute to its elements. */
export type Variant = (nodes: readonly Node[]) => readonly Node[];

/** The stack that getting from one template to the next takes, in levels of nesting. */
const BASE_WEIGHT = 4;

/** Something that can be rendered: a whole template, or a named part of one. */
export interface Renderable {
  readonly body: Body;
  /** The template that it is, or is part of. */
  readonly template: Template;
}

/** A template, parsed and compiled. */
export class Template implements Renderable {
  readonly engine: Engine;
  readonly source: TemplateSource;
  readonly nodes: readonly Node[];
  /** How much stack a run may take, in levels of nesting. */
  readonly weight: number;
  readonly body: Body;
  readonly template: Template = this;
  // The generated code fills these in.
  readonly blocks = new Map<string, Body>();
  readonly partials = new Map<string, Body>();
  /** Whatever else its tags declare about it, under keys of their own. */
  readonly declarations = new Map<string, unknown>();
  /** Variants share them, because a tag such as `ifchanged` keeps its memory under its site. */
  readonly #sites: Map<string, Site>;
  readonly #variants = new WeakMap<Variant, Template>();
  #lastVariant: [Variant, Template] | undefined;

  static compile(engine: Engine, source: TemplateSource): Template {
    try {
      const parser = new Parser(engine, source);
      const nodes = parser.parse();
      return new Template(engine, source, nodes, parser.height + BASE_WEIGHT);
    } catch (error) {
      // Only a raised `limits.nesting` can let this happen.
      const isOverflow = error instanceof RangeError && error.message.includes("call stack");
      throw isOverflow
        ? locate(errors.nesting_too_deep(engine.settings.limits.nesting), { source, start: 0, end: 1 })
        : error;
    }
  }

  private constructor(
    engine: Engine,
    source: TemplateSource,
    nodes: readonly Node[],
    weight: number,
    sites = new Map<string, Site>(),
  ) {
    this.#sites = sites;
    this.engine = engine;
    this.source = source;
    this.nodes = nodes;
    this.weight = weight;
    const program = new Generator(engine, source).generate(nodes);
    this.body = link(program, { engine, template: this, sites: program.spans.map((span) => this.#siteAt(span)) });
  }

  #siteAt({ start, end }: Span): Site {
    const key = `${start} ${end}`;
    if (!this.#sites.has(key)) this.#sites.set(key, { source: this.source, start, end });
    return this.#sites.get(key) as Site;
  }

  variant(variant: Variant | null): Template {
    if (!variant) return this;
    if (this.#lastVariant?.[0] === variant) return this.#lastVariant[1];
    const template =
      this.#variants.get(variant) ??
      new Template(this.engine, this.source, variant(this.nodes), this.weight + 1, this.#sites);
    this.#variants.set(variant, template);
    this.#lastVariant = [variant, template];
    return template;
  }

  /** The partial of that name, or without a name the whole template. */
  part(name: string | undefined): Renderable {
    if (name === undefined) return this;
    const body = this.partials.get(name);
    if (!body) throw errors.unknown_partial(name, this.source.name, this.partials.keys());
    return { body, template: this };
  }
}
