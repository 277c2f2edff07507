import type { Site } from "../../errors/source.ts";
import type { Owner } from "../render/frame.ts";
import { Frame } from "../render/frame.ts";
import { newId } from "../render/ids.ts";
import type { Marks } from "../render/marks.ts";
import type { Output } from "../render/output.ts";
import type { Place, Provider, Read, Watcher } from "../render/place.ts";
import { Scope } from "../render/scope.ts";
import type { Renderable } from "../render/template.ts";
import { contextOf } from "../render/variables.ts";
import type { Dict } from "../values/values.ts";
import { setOwn } from "../values/values.ts";
import type { CallSite } from "./call-site.ts";
import type { Definition, Lifecycle } from "./definition.ts";
import type { Fill } from "./fills.ts";
import { Slot } from "./slot.ts";

/** What few components need, kept apart so that the rest do not pay for it. */
class Extras {
  args: readonly unknown[] = NO_ARGS;
  slots: Record<string, Slot> | undefined;
  attrs: Dict | undefined;
  cssData: object | undefined;
  /** The template that `getTemplate()` gave. */
  template: Renderable | undefined;
  /** The variables as the render hooks see and change them. */
  context: Dict | undefined;
  /** What it read before an `aroundRender` hook could start to record. */
  early: { readonly reads: readonly Read[]; readonly watcher: Watcher } | undefined;
  /** Its place in the order of its siblings' hooks. */
  ticket: { readonly turn: Promise<void> | undefined; release(): void } | undefined;
}

export const NO_ARGS: readonly unknown[] = Object.freeze([]);

/** One render of one component: its inputs, its place in the tree, and how far it has come. */
export class ComponentNode implements Place, Owner {
  declare readonly definition: Definition;
  /** Set as the render starts, when an error in loading the component can already name this place. */
  declare lifecycle: Lifecycle;
  declare readonly call: CallSite;
  declare readonly parent: Place;
  declare readonly depth: number;
  declare readonly provided: Provider | null;
  declare watcher: Watcher | null;
  /** The frame and the scope at the call. */
  declare readonly caller: Frame;
  declare readonly outer: Scope;
  /** What the component sees under its own data: `outer`, or nothing. */
  declare base: Scope;
  /** `base` with the component's data, once there is data. */
  declare scope: Scope;
  declare kwargs: Dict;
  /** The kwargs before the schema took the declared ones out of them. */
  declare readonly given: Dict;
  declare fills: readonly Fill[];
  /** The attributes that its root elements get. */
  declare marks: Marks | null;
  /** The output that it is writing to. */
  declare output: Output;
  /** The index of its next step. */
  declare step: number;
  /** The instance of its class, once something has asked for one. */
  declare instance: object | null;
  /** The name of the slot that was rendered as the default one. */
  declare defaultSlot: string;
  declare hasRunFill: boolean;
  declare jsData: object | undefined;
  declare private givenId: string | undefined;
  declare private more: Extras | null;

  constructor(
    definition: Definition,
    call: CallSite,
    kwargs: Dict,
    fills: readonly Fill[],
    caller: Frame,
    outer: Scope,
    output: Output,
    marks: Marks | null,
  ) {
    const { place } = output;
    this.definition = definition;
    this.lifecycle = null as never;
    this.call = call;
    this.parent = place;
    this.depth = place.depth + 1;
    this.provided = place.provided;
    this.watcher = place.watcher;
    this.caller = caller;
    this.outer = outer;
    this.base = this.scope = call.shows(definition) ? outer : Scope.empty;
    this.kwargs = this.given = kwargs;
    this.fills = fills;
    this.marks = marks;
    this.output = output;
    this.step = 0;
    this.instance = null;
    this.defaultSlot = "";
    this.hasRunFill = false;
    this.jsData = this.givenId = undefined;
    this.more = null;
  }

  get kind(): "component" {
    return "component";
  }

  get name(): string {
    return this.definition.name;
  }

  get site(): Site | undefined {
    return this.call.site;
  }

  get component(): this {
    return this;
  }

  get extras(): Extras {
    this.more ??= new Extras();
    return this.more;
  }

  get args(): readonly unknown[] {
    return this.more?.args ?? NO_ARGS;
  }

  set args(args: readonly unknown[]) {
    if (args !== this.args) this.extras.args = args;
  }

  get template(): Renderable | null {
    return this.more?.template ?? this.lifecycle.template;
  }

  /** A new run of its template. */
  frame(): Frame {
    const { render, autoescape, locale } = this.caller;
    return new Frame(render, autoescape, this, this.lifecycle.scopeAttribute, locale);
  }

  get id(): string {
    if (this.givenId === undefined) {
      this.givenId = newId();
      this.watcher?.({ kind: "id", name: this.givenId });
    }
    return this.givenId;
  }

  set id(id: string) {
    this.givenId = id;
  }

  get slots(): Record<string, Slot> {
    this.extras.slots ??= this.slotsAt(null);
    return this.extras.slots;
  }

  /** The fills as slots that render as if their slot tag stood in `scope`, or else at the top of the template. */
  slotsAt(scope: Scope | null): Record<string, Slot> {
    const slots: Record<string, Slot> = {};
    for (const fill of this.fills) setOwn(slots, fill.name, Slot.of(fill, this, scope));
    return slots;
  }

  fill(name: string): Fill | undefined {
    const { fills } = this;
    for (let index = 0; index < fills.length; index++) if ((fills[index] as Fill).name === name) return fills[index];
    return undefined;
  }

  declares(name: string): boolean {
    return this.lifecycle.declared?.has(name) ?? false;
  }

  contextOver(scope: Scope, changes?: Dict): Dict {
    return contextOf(this.definition.library, this.caller, scope, this, changes);
  }
}

/** The component whose template is running in `frame`. */
export function ownerOf(frame: Frame): ComponentNode | null {
  return frame.owner as ComponentNode | null;
}
