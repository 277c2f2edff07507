import type { FilterContext } from "../filters/filter.ts";
import type { Locale } from "../locale/locale.ts";
import type { Render } from "./render.ts";
import type { Template } from "./template.ts";

/** The component whose template is running, as far as this level knows it. */
export interface Owner {
  readonly definition: { readonly library: object };
  /** Whether `name` is one of its inputs, and so a known variable even when it was left out. */
  declares(name: string): boolean;
}

/** One run of one template. A fill keeps the frame of the template that it was written in. */
export class Frame implements FilterContext {
  declare readonly render: Render;
  declare readonly autoescape: boolean;
  declare readonly locale: Locale;
  declare readonly owner: Owner | null;
  /** What scoped CSS selects. The elements of every template that this one includes or extends get it too. */
  declare readonly scopeAttribute: string | undefined;
  /** The templates of the `extends` chain so far, the child first. */
  declare lineage: readonly Template[] | null;
  declare private memory: Map<unknown, unknown> | null;

  constructor(
    render: Render,
    autoescape: boolean,
    owner: Owner | null,
    scopeAttribute: string | undefined,
    locale: Locale,
  ) {
    this.render = render;
    this.autoescape = autoescape;
    this.locale = locale;
    this.owner = owner;
    this.scopeAttribute = scopeAttribute;
    this.lineage = null;
    this.memory = null;
  }

  get timeZone(): string {
    return this.locale.timeZone;
  }

  /** What tags such as `cycle` remember during this run. */
  get state(): Map<unknown, unknown> {
    this.memory ??= new Map();
    return this.memory;
  }

  /** The same run, with escaping on or off. */
  escaping(autoescape: boolean): Frame {
    return autoescape === this.autoescape ? this : this.copy(autoescape, this.locale);
  }

  /** The same run, in another language or time zone. */
  speaking(locale: Locale): Frame {
    return locale === this.locale ? this : this.copy(this.autoescape, locale);
  }

  private copy(autoescape: boolean, locale: Locale): Frame {
    const frame = new Frame(this.render, autoescape, this.owner, this.scopeAttribute, locale);
    frame.lineage = this.lineage;
    frame.memory = this.state;
    return frame;
  }
}
