import type { Locale } from "../locale/locale.ts";
import { type Body, enter } from "../render/bodies.ts";
import type { Frame } from "../render/frame.ts";
import type { Marks } from "../render/marks.ts";
import type { Output } from "../render/output.ts";
import type { Scope } from "../render/scope.ts";
import type { Dict } from "../values/values.ts";
import type { Content } from "./content.ts";
import type { ComponentNode } from "./node.ts";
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

/** The scope of a fill that was written at `written`, for a slot tag whose scope is `atSlot`. */
export function scopeOfFill(node: ComponentNode, written: Scope, atSlot: Scope): Scope {
  if (!(node.definition.library.isDjango && node.call.library.isDjango)) return written;
  // The scope at the slot is usually the answer: it is the caller's with the component's on top.
  return written === node.base ? atSlot : atSlot.moved(node.base, written);
}

/** Renders one of the node's fills. */
export function renderFill(
  fill: Fill,
  node: ComponentNode,
  locale: Locale,
  atSlot: Scope,
  output: Output,
  data: Dict | null,
  fallback: Content | null,
  marks: Marks | null = null,
): void {
  const written = fill.frame ?? node.caller;
  // A `{% language %}` around the slot covers what fills it.
  const frame = locale === node.caller.locale ? written : written.speaking(locale);
  let scope = scopeOfFill(node, fill.scope ?? node.outer, atSlot);
  if (fill.body === null) {
    fill.slot?.write(frame, output, data ?? {}, fallback, scope, marks);
    return;
  }
  // Light code tells one run of a body from another by its scope.
  if (node.hasRunFill) scope = scope.bind("", undefined);
  node.hasRunFill = true;
  if (fill.dataName !== "") scope = scope.bind(fill.dataName, data ?? {});
  if (fill.fallbackName !== "") scope = scope.bind(fill.fallbackName, fallback ?? "");
  enter(fill.body, fill.weight, frame, scope, output, marks);
}
