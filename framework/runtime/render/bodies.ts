// Running emitted code: within the stack's means, into a value, or after its values arrive.

import type { Site } from "../../errors/source.ts";
import { andThen, handled } from "../values/lift.ts";
import { guarded } from "../values/rejections.ts";
import { isTruthy } from "../values/values.ts";
import type { Captured } from "./capture.ts";
import { capture } from "./capture.ts";
import type { Frame } from "./frame.ts";
import type { Marks } from "./marks.ts";
import type { Output } from "./output.ts";
import { placeWith } from "./place.ts";
import type { Scope } from "./scope.ts";
import { interruptLoops } from "./turns.ts";

/** Compiled nodes. It puts `marks` on its root elements, and returns the scope with its assignments added. */
export type Body = (frame: Frame, scope: Scope, output: Output, marks: Marks | null) => Scope;

/**
 * A tag that can stop for its values, and be called again with them to go on from `step`. Literal text is written as
 * late as it can be, so `pending` says which text the tag still has to write, and it returns the same for its caller.
 * One that assigns variables writes all its text, and returns the scope.
 */
export interface Resumable {
  run(
    frame: Frame,
    scope: Scope,
    output: Output,
    marks: Marks | null,
    pending: number,
    step: number,
    ...values: unknown[]
  ): Scope | number;
  /** The texts that its result stands for. The first is empty. */
  readonly texts: readonly string[];
  readonly assigned: readonly string[];
}

/** About a third of Node's stack, which leaves the rest to user code and the compiler. */
const STACK_BUDGET = 600;
const CALL_WEIGHT = 8;

/** Runs a body that may lead back to itself. `weight` is that of its template. */
export function enter(
  body: Body,
  weight: number,
  frame: Frame,
  scope: Scope,
  output: Output,
  marks: Marks | null,
): void {
  const used = output.stack;
  if (used > STACK_BUDGET || frame.render.isUnwinding) {
    enterLater(body, weight, frame, scope, output, marks);
    return;
  }
  output.stack = used + weight;
  body(frame, scope, output, marks);
  output.stack = used;
}

// Apart from `enter`, because a closure there would cost an allocation on every call.
const enterLater: typeof enter = (body, weight, frame, scope, output, marks) =>
  output.postpone((hole) => enter(body, weight, frame, scope, hole, marks));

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
  return capture(output, (inner) => body(frame, scope, inner, null));
}

/** Goes on with a tag in its hole, and writes the text that it leaves. */
export function resume(tag: Resumable, ...parameters: Parameters<Resumable["run"]>): Scope | undefined {
  const result = tag.run(...parameters);
  if (typeof result !== "number") return result;
  parameters[2].html += tag.texts[result];
  return undefined;
}

/** A value with which a waiting tag runs several times, as a streamed loop does once for each item. */
export abstract class Repeater {
  /** `run` goes on with the tag. `finish` takes the scope after its last run. */
  abstract repeat(
    output: Output,
    scope: Scope,
    site: Site,
    run: (output: Output, scope: Scope, value: unknown) => Scope | undefined,
    finish: (scope: Scope | undefined) => void,
  ): void;
}

/** Leaves a hole for a tag whose values are promises. The variables that it may assign become promises too. */
export function suspend(
  tag: Resumable,
  step: number,
  values: unknown[],
  site: Site,
  frame: Frame,
  scope: Scope,
  output: Output,
  marks: Marks | null,
  pending: number,
  opening: string,
  locals: readonly unknown[],
): Scope | 0 {
  interruptLoops(scope);
  let resolve: ((scope: Scope) => void) | undefined;
  const finish = (after: Scope | undefined): void => resolve?.(after as Scope);
  const run = (into: Output, from: Scope, ...given: unknown[]): Scope | undefined =>
    resume(tag, frame, from, into, marks, pending, step, ...locals, ...given.map(guarded));
  output.wait(Promise.all(values), site, (hole, resolved) => {
    if (resolved[0] instanceof Repeater) resolved[0].repeat(hole, scope, site, run, finish);
    else finish(run(hole, scope, ...resolved));
  }).opening = opening;
  if (tag.assigned.length === 0) return 0;
  const finished = new Promise<Scope>((done) => {
    resolve = done;
  });
  const later = (name: string): unknown => handled(finished.then((after) => after.find(name)?.read(name)));
  return tag.assigned.reduce((result, name) => result.bind(name, later(name)), scope);
}

/** An operand that is only evaluated if it is needed. */
export type Thunk = (frame: Frame, scope: Scope, output: Output) => unknown;

/** `yes if test else no`. Where a branch is null the result is `test` itself, which makes `and` and `or`. */
export function choose(
  test: unknown,
  yes: Thunk | null,
  no: Thunk | null,
  frame: Frame,
  scope: Scope,
  output: Output,
): unknown {
  if (test instanceof Promise) return chooseLater(test, yes, no, frame, scope, output);
  const branch = isTruthy(test) ? yes : no;
  return branch ? branch(frame, scope, output) : test;
}

const chooseLater: typeof choose = (test, ...rest) => andThen(test, (resolved) => choose(resolved, ...rest));
