// Running a compiled body: within the stack's means, into a value, or after its values arrive.
import type { Site } from "../source.ts";
import { type Captured, capture } from "./capture.ts";
import type { Frame } from "./frame.ts";
import { handled } from "./lift.ts";
import type { Output } from "./output.ts";
import { placeWith } from "./place.ts";
import type { Scope } from "./scope.ts";
import { interruptLoops } from "./turns.ts";

/** Compiled nodes. It returns the scope with their assignments added. */
export type Body = (frame: Frame, scope: Scope, output: Output) => Scope;

/** A compiled tag that can stop for its values, and be called again with them to go on from `step`. */
type Resumable = (frame: Frame, scope: Scope, output: Output, step: number, ...values: unknown[]) => Scope;

/** About a third of Node's stack, which leaves the rest to user code and the compiler. */
const STACK_BUDGET = 600;
const CALL_WEIGHT = 8;

/** Runs a body that may lead back to itself. `weight` is that of its template. */
export function enter(body: Body, weight: number, frame: Frame, scope: Scope, output: Output): void {
  const used = output.stack;
  if (used > STACK_BUDGET || frame.render.isUnwinding) {
    enterLater(body, weight, frame, scope, output);
    return;
  }
  output.stack = used + weight;
  body(frame, scope, output);
  output.stack = used;
}

// Apart from `enter`, because a closure there would cost an allocation on every call.
function enterLater(body: Body, weight: number, frame: Frame, scope: Scope, output: Output): void {
  output.postpone((hole) => enter(body, weight, frame, scope, hole));
}

/** Like `enter`, for recursion that passes through no template. It counts as a level of depth if `isLevel`. */
export function descend(output: Output, write: (output: Output) => void, isLevel = false): void {
  const { stack, place, render } = output;
  if (stack > STACK_BUDGET || render.isUnwinding) {
    output.postpone((hole) => descend(hole, write, isLevel));
    return;
  }
  output.stack = stack + CALL_WEIGHT;
  if (isLevel) output.place = placeWith(place, { depth: place.depth + 1 });
  render.checkDepth(output.place);
  write(output);
  output.stack = stack;
  output.place = place;
}

export function captureBody(body: Body, frame: Frame, scope: Scope, output: Output): Captured {
  return capture(output, (inner) => body(frame, scope, inner));
}

/** Leaves a hole for a tag whose values are promises. The variables that it may assign become promises too. */
export function suspend(
  tag: Resumable,
  step: number,
  values: unknown[],
  assigned: readonly string[],
  site: Site,
  frame: Frame,
  scope: Scope,
  output: Output,
): Scope {
  interruptLoops(scope);
  let finish: ((scope: Scope) => void) | undefined;
  output.wait(Promise.all(values), site, (hole, resolved) => {
    const after = tag(frame, scope, hole, step, ...resolved);
    finish?.(after);
  });
  if (assigned.length === 0) return scope;
  const finished = new Promise<Scope>((resolve) => {
    finish = resolve;
  });
  const later = (name: string): unknown => handled(finished.then((after) => after.find(name)?.read(name)));
  return assigned.reduce((result, name) => result.bind(name, later(name)), scope);
}
