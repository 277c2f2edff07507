import type { Frame, Owner } from "../../template/runtime/frame.ts";
import type { Output } from "../../template/runtime/output.ts";
import type { Place, Provider, Read, Watcher } from "../../template/runtime/place.ts";
import { Scope } from "../../template/runtime/scope.ts";
import { type Dict, setOwn } from "../../template/runtime/values.ts";
import { contextOf } from "../../template/runtime/variables.ts";
import type { Site } from "../../template/source.ts";
import type { Renderable } from "../../template/template.ts";
import type { Component } from "../component.ts";
import type { ComponentDefinition } from "../registry/definition.ts";
import type { Marks } from "../roots/marks.ts";
import type { Fill } from "../slots/fills.ts";
import { Slot } from "../slots/slot.ts";
import type { CallSite } from "./call-site.ts";
import { newId } from "./ids.ts";
import type { Plan } from "./plan.ts";

/** What few components need, kept apart so that the rest do not pay for it. */
interface Extras {
  slots: Record<string, Slot> | undefined;
  attrs: Dict | undefined;
  cssData: object | undefined;
  /** The variables as the render hooks see and change them. */
  context: Dict | undefined;
  /** What it read before an `aroundRender` hook could start to record. */
  early: { readonly reads: readonly Read[]; readonly watcher: Watcher } | undefined;
}

/** One render of one component: its inputs, its place in the tree, and how far it has come. */
export class ComponentNode implements Place, Owner {
  declare readonly definition: ComponentDefinition;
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
  declare args: readonly unknown[];
  declare kwargs: Dict;
  /** The kwargs before the schema took the declared ones out of them. */
  declare readonly given: Dict;
  declare fills: readonly Fill[];
  /** These two are set as the render starts, when an error in the template can already name this place. */
  declare plan: Plan;
  declare template: Renderable | null;
  /** The attributes that its root elements get. */
  declare marks: Marks | null;
  /** The output that it is writing to. */
  declare output: Output;
  declare instance: Component | null;
  /** The name of the slot that was rendered as the default one. */
  declare defaultSlot: string;
  declare jsData: object | undefined;
  declare private givenId: string | undefined;
  declare private more: Extras | null;

  constructor(
    definition: ComponentDefinition,
    call: CallSite,
    args: readonly unknown[],
    kwargs: Dict,
    fills: readonly Fill[],
    caller: Frame,
    outer: Scope,
    output: Output,
  ) {
    const { place } = output;
    this.definition = definition;
    this.call = call;
    this.parent = place;
    this.depth = place.depth + 1;
    this.provided = place.provided;
    this.watcher = place.watcher;
    this.caller = caller;
    this.outer = outer;
    this.base = this.scope = call.shows(definition) ? outer : Scope.empty;
    this.args = args;
    this.kwargs = this.given = kwargs;
    this.fills = fills;
    this.plan = null as never;
    this.template = null;
    this.marks = null;
    this.output = output;
    this.instance = null;
    this.defaultSlot = "";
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
    this.more ??= {
      slots: undefined,
      attrs: undefined,
      cssData: undefined,
      context: undefined,
      early: undefined,
    };
    return this.more;
  }

  get id(): string {
    if (this.givenId === undefined) {
      this.givenId = newId();
      this.watcher?.({ kind: "id", name: this.givenId });
    }
    return this.givenId;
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
    return this.plan.declared?.has(name) ?? false;
  }

  contextOver(scope: Scope, changes?: Dict): Dict {
    return contextOf(this.definition.library, this.caller, scope, this, changes);
  }
}

/** The component whose template is running in `frame`. */
export function ownerOf(frame: Frame): ComponentNode | null {
  return frame.owner as ComponentNode | null;
}
