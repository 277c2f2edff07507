// Holds HTML back until its assets have loaded, and keeps what could collide in the order of its arrival.
import { attributesUpFrom, historyElement } from "./page.ts";

interface Turn {
  /** The part of the page that the swap can change. */
  area: Node;
  isAborted?: () => unknown;
  /** Ends the wait with no HTML. */
  giveUp(nothing: []): void;
  swapped: Promise<unknown>;
}

export const queue = new Set<Turn>();

const overlap = (one: Node, other: Node): boolean => one.contains(other) || other.contains(one);

/** A response keeps to its target, unless it or the element that asked for it names other places or the history. */
export const areaOf = (html: string, source: Element, target: unknown): Node =>
  target instanceof Element &&
  !/hx-swap-oob|<hx-/.test(html) &&
  !/hx-(boost|push|replace|select-|target[s-])/.test(attributesUpFrom(source))
    ? target
    : document;

/** Calls `swap` with the HTML once that is ready and it is its turn, or with nothing if the visitor goes Back first. */
export function hold(
  ready: Promise<string>,
  swap: (html?: string) => void,
  area: Node = document,
  isAborted?: () => unknown,
): void {
  const earlier = [...queue].map((other) => overlap(other.area, area) && !other.isAborted?.() && other.swapped);
  const turn = { area, isAborted } as Turn;
  turn.swapped = new Promise<[string?, ...unknown[]]>((resolve) => {
    turn.giveUp = resolve;
    Promise.all([ready, ...earlier]).then(resolve, () => resolve([]));
  })
    .then(([html]) => {
      queue.delete(turn);
      swap(html);
    })
    .catch(reportError);
  queue.add(turn);
}

/** A request that starts during a wait may aim at an element which the held HTML is about to replace. */
export function followTarget(request: { target?: Element }, source: Element): void {
  for (const { swapped } of queue) {
    swapped.then(() => {
      const { target } = request;
      if (target?.isConnected !== false) return;
      const selector = source.getAttribute("hx-target") as string;
      request.target = document.getElementById(target.id) ?? document.querySelector(selector) ?? target;
    });
  }
}

/** What is still held was meant for the page that the visitor leaves. */
export function dropOnBack({ state }: PopStateEvent): void {
  for (const { area, giveUp } of queue) if (state?.htmx && overlap(area, historyElement())) giveUp([]);
}
