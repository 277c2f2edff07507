import type { Site } from "../../errors/source.ts";
import type { Renderable, Template } from "../render/template.ts";
import { isCallable } from "../values/members.ts";
import { isGetter } from "../values/resolve.ts";
import type { ComponentLibrary, Definition } from "./definition.ts";

export interface CallOptions {
  /** Hides the caller's variables. */
  readonly isOnly?: boolean;
  /** Where the closing tag starts. */
  readonly bodyEnd?: number;
  /** The template, where `{% set_component %}` may have defined the name before the call. */
  readonly inlineIn?: Template;
}

const inlineComponents = new WeakMap<Template, { readonly start: number; readonly definition: Definition }[]>();

/** Defines a component for the calls after `start` in its template. */
export function defineInline(name: string, start: number, inline: Renderable): void {
  const { template } = inline;
  const definition = (template.library as ComponentLibrary).defineInline(name, inline);
  inlineComponents.set(template, [...(inlineComponents.get(template) ?? []), { start, definition }]);
}

/** Whether a call spells the name of an inline component. */
export const spells = (written: string, name: string): boolean =>
  written === name || written.replaceAll("-", "_") === name;

/** One place that renders components: a tag in a template, or without a site, TypeScript. */
export class CallSite {
  readonly library: ComponentLibrary;
  readonly site: Site | undefined;
  readonly options: CallOptions;
  readonly #showsScope: boolean;
  #last: { readonly name: unknown; readonly version: number; readonly definition: Definition } | undefined;

  constructor(library: ComponentLibrary, site: Site | undefined, options: CallOptions = {}) {
    this.library = library;
    this.site = site;
    this.options = options;
    this.#showsScope = library.isDjango && !options.isOnly;
  }

  /** The component that a name or a class stands for here. */
  resolve(name: unknown): Definition {
    const last = this.#last;
    const isKnown = last !== undefined && last.name === name && last.version === this.library.version;
    return isKnown ? last.definition : this.#find(name);
  }

  #find(written: unknown): Definition {
    const { library, site, options } = this;
    const name = isGetter(written) && isCallable(written) ? written() : written;
    const inline = (options.inlineIn && inlineComponents.get(options.inlineIn))?.findLast(
      ({ start, definition }) =>
        start < (site as Site).start && typeof name === "string" && spells(name, definition.name),
    );
    const definition = inline?.definition ?? library.resolve(name);
    this.#last = { name, version: library.version, definition };
    return definition;
  }

  /** Whether the component sees the variables at the call. From TypeScript those are the `context` option. */
  shows(definition: Definition): boolean {
    return this.site === undefined || (this.#showsScope && definition.library.isDjango);
  }
}
