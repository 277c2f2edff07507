import type { TemplateSource } from "../../errors/source.ts";
import { errors } from "../../errors/template.ts";
import type { Dependency } from "../../html/safe.ts";
import type { Body, Thunk } from "./bodies.ts";
import type { TemplateLibrary } from "./library.ts";

/** The inputs that `{% props %}` declares. One without a default is required. */
export type Props = readonly (readonly [name: string, initial: Thunk | null])[];

/** Something that can be rendered: a whole template, or a named part of one. */
export interface Renderable {
  readonly body: Body;
  /** The template that it is, or is part of. */
  readonly template: Template;
  readonly props?: Props | undefined;
  /** A component whose assets it needs, as a partial of that component's file. */
  readonly needs?: Dependency | undefined;
}

/** Where a body's fills might come from. */
export interface FillSources {
  hasFills: boolean;
  /** Whether it uses blocks or partials, whose content is in its template or one that extends it. */
  hasDefinitions: boolean;
  /** The templates that it includes or extends. Null is one whose name is not known. */
  readonly templates: (string | null)[];
}

/** The default export of an emitted module. It fills in the template. */
export type Define = (template: Template) => void;

/** A compiled template. */
export class Template implements Renderable {
  readonly library: TemplateLibrary;
  readonly source: TemplateSource;
  readonly template: Template = this;
  declare body: Body;
  /** How much stack a run may take, in levels of nesting. */
  declare weight: number;
  declare fillSources: FillSources;
  props: Props | undefined;
  readonly blocks = new Map<string, Body>();
  readonly partials = new Map<string, Body>();
  /** The calls for which the linker looked a name up. */
  readonly links: { isCurrent(): boolean }[] = [];

  constructor(library: TemplateLibrary, source: TemplateSource, define: Define) {
    this.library = library;
    this.source = source;
    define(this);
  }

  /** False once a name that it calls means another component. It still renders rightly, but should be linked again. */
  get isCurrent(): boolean {
    for (const link of this.links) if (!link.isCurrent()) return false;
    return true;
  }

  /** The partial of that name, or without a name the whole template. */
  part(name: string | undefined): Renderable {
    if (name === undefined) return this;
    const body = this.partials.get(name);
    if (!body) throw errors.unknown_partial(name, this.source.name, this.partials.keys());
    return { body, template: this };
  }
}
