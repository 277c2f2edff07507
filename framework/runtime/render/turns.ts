// A tag with a memory, such as `cycle`, must run in source order, even where async parts finish in another.
import type { Output } from "./output.ts";
import type { Loop, Scope } from "./scope.ts";

/**
 * What can make a tag run out of order: a `body` around it that runs whenever it is ready, such as a fill; else a tag
 * that waits in the `loop` around it; else whatever left the `hole` that it is in.
 */
export type Disorder = "body" | "loop" | "hole";

const interrupted = new WeakSet<Loop>();

/** Notes that a tag at `scope` goes on later, while the loops around it go on now. */
export function interruptLoops(scope: Scope): void {
  for (let loop = loopAt(scope); loop && !interrupted.has(loop); loop = loopAt(loop.outer)) interrupted.add(loop);
}

/** Resolves once all earlier output is written. Undefined where that is needless, so that async siblings overlap. */
export function turnOf(disorder: Disorder, scope: Scope, output: Output): Promise<void> | undefined {
  if (output.render.pending === 0) return undefined;
  const mayBeEarly = disorder === "loop" ? isInterrupted(scope) : disorder === "body" || output !== output.capture.root;
  return mayBeEarly ? output.turn() : undefined;
}

function isInterrupted(scope: Scope): boolean {
  let loop = loopAt(scope);
  while (loop && !interrupted.has(loop)) loop = loopAt(loop.outer);
  return loop !== undefined;
}

export function loopAt(scope: Scope): Loop | undefined {
  return scope.find("forloop")?.loop ?? undefined;
}
