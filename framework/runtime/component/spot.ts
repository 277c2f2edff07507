// Light code keeps its variables in JavaScript's own, and makes no node, frame or scope. When it meets a value that
// needs them, such as an element, it builds the ones that it would have had, and takes the general path.

import type { Site } from "../../errors/source.ts";
import type { Landing } from "../escaping/landing.ts";
import type { Frame } from "../render/frame.ts";
import type { Marks } from "../render/marks.ts";
import type { Output } from "../render/output.ts";
import type { Place } from "../render/place.ts";
import { printRoot } from "../render/roots.ts";
import type { Loop } from "../render/scope.ts";
import { Scope } from "../render/scope.ts";
import type { Dict } from "../values/values.ts";
import type { Fill } from "./fills.ts";
import { scopeOfFill } from "./fills.ts";
import type { LinkedCall } from "./linked-call.ts";
import type { ComponentNode } from "./node.ts";
import { ownerOf } from "./node.ts";

/** A streamed loop has fewer passes than this under way, and must not keep the earlier ones. */
const KEPT_PASSES = 256;

const bound = (scope: Scope, names: readonly string[], values: readonly unknown[]): Scope =>
  names.reduce((inner, name, at) => inner.bind(name, values[at]), scope);

/** The frame, the scope and the place at one point of light code. */
export class Spot {
  readonly frame: Frame;
  readonly scope: Scope;
  readonly place: Place;
  /** Where the code that last asked for this spot is writing. After a wait that is a hole. */
  output: Output;
  /** The spots below this one are kept, so that all the values in one component see the same parent. */
  #below: Map<string, { readonly values: readonly unknown[]; readonly spot: Spot }> | undefined;

  constructor(frame: Frame, scope: Scope, place: Place, output: Output) {
    this.frame = frame;
    this.scope = scope;
    this.place = place;
    this.output = output;
  }

  /** Where the light code starts. */
  static at(frame: Frame, scope: Scope, output: Output): Spot {
    const key = scope === Scope.empty ? frame : scope;
    output.capture.spots ??= new WeakMap();
    const roots = output.capture.spots as WeakMap<Scope | Frame, Spot>;
    const known = roots.get(key);
    if (known?.frame === frame && known.place === output.place && known.output.capture === output.capture)
      return known.in(output);
    const spot = new Spot(frame, scope, output.place, output);
    roots.set(key, spot);
    return spot;
  }

  /** In one pass of a loop. */
  item(loop: Loop, index: number, names: readonly string[], values: readonly unknown[]): Spot {
    loop.spots ??= new Map();
    const spots = loop.spots as Map<number, Spot>;
    const known = spots.get(index);
    if (known) return known.in(this.output);
    loop.outer = this.scope;
    const pass = this.scope.withItem("", undefined, loop, index);
    const spot = this.#with(this.frame, bound(pass, names, values));
    spots.set(index, spot);
    if (loop.stream && spots.size > KEPT_PASSES) spots.delete(spots.keys().next().value as number);
    return spot;
  }

  /**
   * In a component's template. `copy` names the call in the emitted code, and `values` are what it was given. A class's
   * steps have made its `kwargs` and its `data` of those.
   */
  call(
    copy: string,
    values: readonly unknown[],
    call: LinkedCall,
    given: Dict,
    fills: readonly Fill[],
    id?: string,
    kwargs: Dict = given,
    data: object = kwargs,
  ): Spot {
    return this.#kept(copy, values, () => {
      const node = this.enter(call, given, fills, id);
      node.kwargs = kwargs;
      node.scope = node.base.withData(data, node);
      return new Spot(node.frame(), node.scope, node, this.output);
    });
  }

  /** In a `{% with %}`. */
  binding(copy: string, names: readonly string[], values: readonly unknown[]): Spot {
    return this.#kept(copy, values, () => this.#with(this.frame, bound(this.scope, names, values)));
  }

  /** The node of a call that is made here. */
  enter(call: LinkedCall, kwargs: Dict, fills: readonly Fill[], id: string | undefined): ComponentNode {
    const node = this.run((frame, scope, output) => call.enter(kwargs, fills, frame, scope, output, null));
    if (id !== undefined) node.id = id;
    return node;
  }

  /** In a fill of the component whose template this is. */
  fill(copy: string, dataName: string, data: Dict | undefined): Spot {
    return this.#kept(copy, [data], () => {
      const node = ownerOf(this.frame) as ComponentNode;
      const scope = scopeOfFill(node, node.outer, this.scope);
      return this.#with(node.caller, dataName ? scope.bind(dataName, data) : scope);
    });
  }

  run<T>(general: (frame: Frame, scope: Scope, output: Output, ...values: never[]) => T, ...values: never[]): T {
    const { output } = this;
    const { place } = output;
    output.place = this.place;
    try {
      return general(this.frame, this.scope, output, ...values);
    } finally {
      output.place = place;
    }
  }

  print(value: unknown, site: Site, marks: Marks | null, landing?: Landing): void {
    this.run((frame, _scope, output) =>
      landing ? landing.print(frame, output, value, site, marks) : printRoot(frame, output, value, site, marks),
    );
  }

  #with(frame: Frame, scope: Scope): Spot {
    return new Spot(frame, scope, this.place, this.output);
  }

  in(output: Output): this {
    this.output = output;
    return this;
  }

  #kept(copy: string, values: readonly unknown[], make: () => Spot): Spot {
    this.#below ??= new Map();
    const known = this.#below.get(copy);
    if (known?.values.every((value, at) => Object.is(value, values[at]))) return known.spot.in(this.output);
    const spot = make();
    this.#below.set(copy, { values, spot });
    return spot;
  }
}
