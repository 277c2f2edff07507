// The tags that remember from one pass of a loop to the next.

import type { Site } from "../../errors/source.ts";
import type { Frame } from "../render/frame.ts";
import type { Output } from "../render/output.ts";
import type { Scope } from "../render/scope.ts";
import type { Disorder } from "../render/turns.ts";
import { loopAt, turnOf } from "../render/turns.ts";
import { equals } from "../values/compare.ts";
import { thenAll } from "../values/lift.ts";

export function advanceCycle({ state }: Frame, cycle: Site, length: number): number {
  const index = (state.get(cycle) as number | undefined) ?? 0;
  state.set(cycle, (index + 1) % length);
  return index;
}

interface Memory {
  last?: unknown[];
  /** Once one pass has had to wait, the later ones take their turn after it. */
  hasWaited: boolean;
}

/** The tag remembers for one run of the loop around it, also through an include. */
export function memoryOf(tag: string, frame: Frame, scope: Scope): Memory {
  const loop = loopAt(scope);
  if (loop) loop.state ??= new Map();
  const state = loop?.state ?? frame.state;
  if (!state.has(tag)) state.set(tag, { hasWaited: false });
  return state.get(tag) as Memory;
}

export function inOrder(memory: Memory, values: unknown[], disorder: Disorder, scope: Scope, output: Output): unknown {
  const turn = turnOf(memory.hasWaited ? "body" : disorder, scope, output);
  memory.hasWaited ||= values.some((value) => value instanceof Promise);
  return thenAll([turn, ...values], (resolved) => resolved.slice(1));
}

export function hasChanged(memory: Memory, values: unknown[]): boolean {
  const { last } = memory;
  memory.last = values;
  return !last || !equals(last, values);
}
