import { type Body, enter } from "../../template/runtime/bodies.ts";
import type { Frame } from "../../template/runtime/frame.ts";
import type { Output } from "../../template/runtime/output.ts";
import type { Scope } from "../../template/runtime/scope.ts";
import type { Dict } from "../../template/runtime/values.ts";
import type { ComponentNode } from "../render/node.ts";
import type { Content } from "./content.ts";
import type { Slot } from "./slot.ts";

/** What goes into a slot: a `body` from a template, or a `slot` from a value. */
export interface Fill {
  readonly name: string;
  readonly body: Body | null;
  readonly slot: Slot | null;
  /** The weight of the template that holds the body. */
  readonly weight: number;
  /** The variables that get the slot's data and its fallback, or "". */
  readonly dataName: string;
  readonly fallbackName: string;
  /** Where it was written. Null means at the call, so that fills known at compile time are made only once. */
  readonly frame: Frame | null;
  readonly scope: Scope | null;
}

export const NO_FILLS: readonly Fill[] = [];

export function bodyFill(name: string, body: Body, weight: number, dataName = "", fallbackName = ""): Fill {
  return { name, body, slot: null, weight, dataName, fallbackName, frame: null, scope: null };
}

export function slotFill(name: string, slot: Slot): Fill {
  return { name, body: null, slot, weight: 0, dataName: "", fallbackName: "", frame: null, scope: null };
}

/** Renders one of the node's fills, for a slot tag whose scope is `atSlot`. */
export function renderFill(
  fill: Fill,
  node: ComponentNode,
  atSlot: Scope,
  output: Output,
  data: Dict | null,
  fallback: Content | null,
): void {
  const frame = fill.frame ?? node.caller;
  let scope = fill.scope ?? node.outer;
  if (node.definition.library.isDjango && node.call.library.isDjango) {
    // The scope at the slot is usually the answer: it is the caller's with the component's on top.
    scope = scope === node.base ? atSlot : atSlot.moved(node.base, scope);
  }
  if (fill.body === null) {
    fill.slot?.write(frame, output, data ?? {}, fallback, scope);
    return;
  }
  if (fill.dataName !== "") scope = scope.bind(fill.dataName, data ?? {});
  if (fill.fallbackName !== "") scope = scope.bind(fill.fallbackName, fallback ?? "");
  enter(fill.body, fill.weight, frame, scope, output);
}
