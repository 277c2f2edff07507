import type { Site } from "../../template/source.ts";
import type { ComponentDefinition } from "../registry/definition.ts";
import type { Library } from "../registry/library.ts";
import type { Literals } from "./literals.ts";
import type { Plan } from "./plan.ts";
import type { Draw } from "./stages.ts";

export interface CallOptions {
  /** Hides the caller's variables. */
  readonly isOnly?: boolean;
  /** Stands at the root of its template, so that its root elements are also those of the template's component. */
  readonly isRoot?: boolean;
  readonly literals?: Literals;
  /** Where the closing tag starts. */
  readonly bodyEnd?: number | undefined;
  /** Finds a component that `{% set_component %}` defined before the call. */
  readonly inline?: ((name: string) => ComponentDefinition | undefined) | undefined;
}

/** How often a call renders one component before code of its own is worth compiling. */
export const HOT = 100;

/** One place that renders components: a tag in a template, or without a site, TypeScript. */
export class CallSite {
  readonly library: Library;
  readonly site: Site | undefined;
  readonly isRoot: boolean;
  readonly #options: CallOptions;
  readonly #showsScope: boolean;
  #last: { readonly name: unknown; readonly version: number; readonly definition: ComponentDefinition } | undefined;
  #plan: Plan | null = null;
  #calls = 0;
  #hotDraw: Draw | undefined;

  constructor(library: Library, site: Site | undefined, options: CallOptions = {}) {
    this.library = library;
    this.site = site;
    this.isRoot = options.isRoot ?? false;
    this.#options = options;
    this.#showsScope = library.isDjango && !options.isOnly;
  }

  get bodyEnd(): number | undefined {
    return this.#options.bodyEnd;
  }

  /** The component that a name or a class stands for here. */
  resolve(name: unknown): ComponentDefinition {
    const last = this.#last;
    const isKnown = last !== undefined && last.name === name && last.version === this.library.core.version;
    return isKnown ? last.definition : this.#find(name);
  }

  #find(name: unknown): ComponentDefinition {
    const { version } = this.library.core;
    const definition = (typeof name === "string" && this.#options.inline?.(name)) || this.library.resolve(name);
    this.#last = { name, version, definition };
    return definition;
  }

  /** What renders a component with this plan here. */
  drawOf(plan: Plan): Draw {
    return this.#plan === plan && this.#hotDraw !== undefined ? this.#hotDraw : this.#coldDraw(plan);
  }

  #coldDraw(plan: Plan): Draw {
    if (this.#plan !== plan) this.#calls = 0;
    this.#plan = plan;
    this.#hotDraw = ++this.#calls > HOT ? plan.drawWith(this.#options.literals ?? []) : undefined;
    return plan.draw;
  }

  /** Whether the component sees the variables at the call. From TypeScript those are the `context` option. */
  shows(definition: ComponentDefinition): boolean {
    return this.site === undefined || (this.#showsScope && definition.library.isDjango);
  }
}
