// Light code keeps its variables in JavaScript's own, and makes no node, frame or scope. When it meets a value that
// needs them, such as an element or a date, it builds the ones that it would have had, and takes the general path.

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

const roots = new WeakMap<Scope, Spot>();

/** The frame, the scope and the place at one point of light code. */
export class Spot {
  readonly frame: Frame;
  readonly scope: Scope;
  readonly place: Place;
  readonly output: Output;
  /** The last spot below this one, so that two values in one component see the same parent. */
  #last: { readonly key: readonly unknown[]; readonly spot: Spot } | undefined;

  constructor(frame: Frame, scope: Scope, place: Place, output: Output) {
    this.frame = frame;
    this.scope = scope;
    this.place = place;
    this.output = output;
  }

  /** Where the light code starts. */
  static at(frame: Frame, scope: Scope, output: Output): Spot {
    const known = roots.get(scope);
    if (known?.frame === frame && known.place === output.place && known.output === output) return known;
    const spot = new Spot(frame, scope, output.place, output);
    if (scope !== Scope.empty) roots.set(scope, spot);
    return spot;
  }

  /** In one pass of a loop. */
  item(loop: Loop, index: number, names: readonly string[], values: readonly unknown[]): Spot {
    return this.#below([loop, index], () => {
      loop.outer = this.scope;
      const pass = this.scope.withItem("", undefined, loop, index);
      return this.#with(
        this.frame,
        names.reduce((scope, name, at) => scope.bind(name, values[at]), pass),
      );
    });
  }

  /** In a component's template. */
  call(call: LinkedCall, kwargs: Dict, fills: readonly Fill[]): Spot {
    return this.#below([call, ...Object.values(kwargs)], () => {
      const node = this.run((frame, scope, output) => call.enter(kwargs, fills, frame, scope, output, null));
      node.scope = node.base.withData(kwargs, node);
      return new Spot(node.frame(), node.scope, node, this.output);
    });
  }

  /** In a fill of the component whose template this is. */
  fill(dataName: string, data: Dict | undefined): Spot {
    return this.#below([dataName, data], () => {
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

  #below(key: readonly unknown[], make: () => Spot): Spot {
    const last = this.#last;
    if (!last?.key.every((part, at) => Object.is(part, key[at]))) this.#last = { key, spot: make() };
    return (this.#last as { spot: Spot }).spot;
  }
}
