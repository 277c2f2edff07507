// A call whose component the linker knew, so that the component's template is part of the caller's code.

import type { Resumable } from "../render/bodies.ts";
import { resume } from "../render/bodies.ts";
import type { Frame } from "../render/frame.ts";
import type { Marks } from "../render/marks.ts";
import type { Output } from "../render/output.ts";
import type { Scope } from "../render/scope.ts";
import type { Template } from "../render/template.ts";
import type { Dict } from "../values/values.ts";
import { CallSite } from "./call-site.ts";
import { prepareLater } from "./calls.ts";
import type { Definition, Lifecycle } from "./definition.ts";
import type { Fill } from "./fills.ts";
import { ComponentNode } from "./node.ts";

export class LinkedCall extends CallSite {
  readonly #name: string;
  #version: number;
  #isCurrent = true;
  /** False in a built app where a name means something else than it did in the build. */
  isTrusted = true;
  /** The registry's version when light code was last found to be right for it. */
  passedAt = -1;
  /** The dependencies that have its assets. A set of them only grows, and comparing it is far quicker than adding to it. */
  addedTo: Output["dependencies"] | undefined;
  /** What the name meant when it was linked. Undefined if it meant nothing, or nothing that loads. */
  readonly definition: Definition | undefined;
  readonly lifecycle: Lifecycle | undefined;

  constructor(template: Template, name: string, ...rest: ConstructorParameters<typeof CallSite>) {
    super(...rest);
    this.#name = name;
    this.#version = this.library.version;
    this.definition = this.#look();
    this.lifecycle = this.definition?.lifecycle;
    template.links.push(this);
  }

  isCurrent(): boolean {
    if (this.#version !== this.library.version) {
      this.#version = this.library.version;
      this.#isCurrent = this.#look()?.lifecycle === this.lifecycle;
    }
    return this.#isCurrent;
  }

  #look(): Definition | undefined {
    try {
      const definition = this.resolve(this.#name);
      return definition.lifecycle && definition;
    } catch {
      // The general path reports this, if the call is reached.
      return undefined;
    }
  }

  /** Whether the linked code may run. It tells no cache what it reads, gathers no fills and checks no limit. */
  holds(output: Output, levels = 1): boolean {
    const { place, render } = output;
    const isUsual = isUnwatched(output) && !render.isUnwinding && place.depth + levels <= render.depthLimit;
    return isUsual && this.isTrusted && this.isCurrent();
  }

  /** Whether light code may stand for the component, which then has nothing to do but ask for its assets. */
  passes(output: Output): boolean {
    if (!(this.lifecycle?.isPlain && this.runs())) return false;
    this.require(output);
    return true;
  }

  /** Whether light code may run the steps of the component's class. */
  runs(): boolean {
    if (!(this.isTrusted && this.isCurrent() && this.lifecycle?.isAsLinked)) return false;
    this.passedAt = this.#version;
    return true;
  }

  require(output: Output): void {
    if (this.lifecycle?.attach) output.require(this.definition as Definition);
    this.addedTo = output.dependencies;
  }

  /** Starts a render of the component. The caller ends it by putting the output's place back. */
  enter(
    kwargs: Dict,
    fills: readonly Fill[],
    frame: Frame,
    scope: Scope,
    output: Output,
    marks: Marks | null,
  ): ComponentNode {
    const node = new ComponentNode(this.definition as Definition, this, kwargs, fills, frame, scope, output, marks);
    node.lifecycle = this.lifecycle as Lifecycle;
    output.place = node;
    return node;
  }
}

export function isUnwatched(output: Output): boolean {
  return output.place.watcher === null && output.capture.gathered === null && !output.isTraced;
}

/** Does all the steps of a node whose kwargs are complete, if none of them is the app's code. */
export function preparePlain(node: ComponentNode): boolean {
  const { lifecycle } = node;
  if (!lifecycle.isPlain) return false;
  node.scope = node.base.withData(node.kwargs, node);
  lifecycle.attach?.(node);
  node.step = lifecycle.steps.length;
  return true;
}

/** Whether a prepared node has only its template left, as the linker expected. */
export function isAsLinked({ lifecycle, step }: ComponentNode): boolean {
  return step === lifecycle.steps.length && lifecycle.isAsLinked;
}

/** Leaves a hole for a node that waits in one of its steps, in which the tag goes on from `step`. */
export function suspendCall(
  tag: Resumable,
  step: number,
  node: ComponentNode,
  waiting: PromiseLike<unknown>,
  output: Output,
  pending: number,
  opening: string,
): 0 {
  prepareLater(node, output, waiting, (_node, hole) =>
    resume(tag, node.caller, node.outer, hole, null, pending, step, node),
  ).opening = opening;
  output.place = node.parent;
  return 0;
}
