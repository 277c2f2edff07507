// In light code, a class's instance gets this in place of a node. It has what most hooks read, and makes the real node
// only when one asks for more, or gives something that the light code does not handle.

import { locate } from "../../errors/template-error.ts";
import type { Frame } from "../render/frame.ts";
import { ENTRY_END, idInEntry, newEntry, newId } from "../render/ids.ts";
import type { Marks } from "../render/marks.ts";
import type { Output } from "../render/output.ts";
import type { Place, Provider } from "../render/place.ts";
import type { Scope } from "../render/scope.ts";
import type { Dict } from "../values/values.ts";
import { proceed, proceedWith } from "./calls.ts";
import type { InstanceNode, StepName } from "./definition.ts";
import type { Fill } from "./fills.ts";
import type { LinkedCall } from "./linked-call.ts";
import { type ComponentNode, NO_ARGS } from "./node.ts";
import type { Slot } from "./slot.ts";
import { Spot } from "./spot.ts";

export class LightNode implements InstanceNode {
  declare kwargs: Dict;
  declare instance: object | null;
  /** The frame where the light code began. It has the right render, but need not be the caller's. */
  declare readonly caller: Frame;
  declare private readonly call: LinkedCall;
  declare private readonly given: Dict;
  declare private readonly fills: readonly Fill[];
  declare private readonly output: Output;
  declare private readonly start: Place;
  declare private readonly atCall: () => Spot;
  declare private data: object | null;
  declare private givenId: string | undefined;
  declare private givenEntry: string | undefined;
  declare private made: { readonly node: ComponentNode; spot: Spot | undefined } | null;

  constructor(call: LinkedCall, given: Dict, fills: readonly Fill[], frame: Frame, output: Output, atCall: () => Spot) {
    this.kwargs = this.given = given;
    this.caller = frame;
    this.call = call;
    this.fills = fills;
    this.output = output;
    this.start = output.place;
    this.atCall = atCall;
    this.givenId = this.givenEntry = undefined;
    this.instance = this.data = this.made = null;
  }

  get name(): string {
    return this.call.definition?.name as string;
  }

  get args(): readonly unknown[] {
    return NO_ARGS;
  }

  get id(): string {
    this.givenId ??= this.givenEntry === undefined ? newId() : idInEntry(this.givenEntry);
    return this.givenId;
  }

  /** Its id as its marks have it, where it has no data for its script. */
  get entry(): string {
    this.givenEntry ??= this.givenId === undefined ? newEntry() : this.givenId + ENTRY_END;
    return this.givenEntry;
  }

  get provided(): Provider | null {
    return this.start.provided;
  }

  /** Light code does not run where a cache watches. */
  get watcher(): null {
    return null;
  }

  get slots(): Record<string, Slot> {
    return this.real.slots;
  }

  get parent(): Place {
    return this.real.parent;
  }

  get base(): Scope {
    return this.real.base;
  }

  contextOver(scope: Scope): Dict {
    return this.real.contextOver(scope);
  }

  /** Takes the template's variables. */
  show(data: object): void {
    this.data = data;
    if (this.made) this.made.node.scope = this.base.withData(data, this.made.node);
  }

  /** The spot at the top of its template. */
  spotIn(output: Output): Spot {
    const node = this.real;
    const made = this.made as NonNullable<LightNode["made"]>;
    made.spot ??= new Spot(node.frame(), node.scope, node, output);
    return made.spot.in(output);
  }

  /** Leaves the rest to the general path, from what the step `name` has given. */
  handOver(name: StepName, value: unknown, marks: Marks | null): void {
    this.#proceed(marks, (node) => {
      node.step = node.lifecycle.steps.findIndex((step) => step.name === name);
      proceedWith(node, this.output, value);
    });
  }

  /** The same once all of its hooks have run. */
  handOverTemplate(jsData: object | undefined, marks: Marks | null): void {
    this.#proceed(marks, (node) => {
      node.jsData = jsData;
      node.lifecycle.attach?.(node);
      node.step = node.lifecycle.steps.length;
      proceed(node, this.output);
    });
  }

  #proceed(marks: Marks | null, run: (node: ComponentNode) => void): void {
    const { output, real: node } = this;
    node.marks = marks;
    node.instance = this.instance;
    output.place = node;
    try {
      run(node);
    } catch (error) {
      throw locate(error, node.site, output.place);
    } finally {
      output.place = this.start;
    }
  }

  private get real(): ComponentNode {
    if (!this.made) {
      const { output } = this;
      const { place } = output;
      // A hook may be called back later, from anywhere.
      output.place = this.start;
      const node = this.atCall().enter(this.call, this.given, this.fills, this.id);
      output.place = place;
      node.kwargs = this.kwargs;
      this.made = { node, spot: undefined };
      if (this.data) this.show(this.data);
    }
    this.made.node.instance ??= this.instance;
    return this.made.node;
  }
}
