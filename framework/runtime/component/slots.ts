// What a `{% slot %}` tag does.

import { errors } from "../../errors/component.ts";
import type { Body } from "../render/bodies.ts";
import { enter } from "../render/bodies.ts";
import { capture } from "../render/capture.ts";
import type { Frame } from "../render/frame.ts";
import type { Marks } from "../render/marks.ts";
import type { Output } from "../render/output.ts";
import { printRoot } from "../render/roots.ts";
import type { Scope } from "../render/scope.ts";
import type { Template } from "../render/template.ts";
import type { Dict } from "../values/values.ts";
import { SOME_CONTENT } from "./calls.ts";
import { Content } from "./content.ts";
import type { Fill } from "./fills.ts";
import { renderFill } from "./fills.ts";
import type { ComponentNode } from "./node.ts";
import { ownerOf } from "./node.ts";

/** What is fixed about one slot tag. */
export interface SlotSite {
  readonly isDefault: boolean;
  readonly isRequired: boolean;
  readonly fallback: Body | null;
  readonly template: Template;
}

export function renderSlot(
  slot: SlotSite,
  name: string,
  data: Dict | null,
  frame: Frame,
  scope: Scope,
  output: Output,
  marks: Marks | null,
): void {
  const node = ownerOf(frame);
  if (node === null) throw errors.slot_outside_component(name);
  if (output.capture.gathered !== null) {
    output.html += SOME_CONTENT;
    return;
  }
  output.place.watcher?.({ kind: "slot", name, subject: node });
  const fill = slot.isDefault ? defaultFill(node, name) : node.fill(name);
  if (fill === undefined && slot.isRequired) throw errors.required_slot(name, node.name, Object.keys(node.slots));
  if (node.lifecycle.reviewSlot) writeReviewed(name, slot, fill, node, data, frame, scope, output, marks);
  else write(slot, fill, node, data, frame, scope, output, marks);
}

function defaultFill(node: ComponentNode, name: string): Fill | undefined {
  if (node.defaultSlot !== "" && node.defaultSlot !== name)
    throw errors.two_default_slots(node.name, node.defaultSlot, name);
  node.defaultSlot = name;
  const named = node.fill(name);
  const implicit = node.fill("default");
  if (named !== undefined && implicit !== undefined && named !== implicit) throw errors.filled_twice(name);
  return named ?? implicit;
}

function write(
  slot: SlotSite,
  fill: Fill | undefined,
  node: ComponentNode,
  data: Dict | null,
  frame: Frame,
  scope: Scope,
  output: Output,
  marks: Marks | null,
): void {
  if (fill === undefined) slot.fallback?.(frame, scope, output, marks);
  else if (fill.body !== null && fill.fallbackName === "")
    renderFill(fill, node, frame.locale, scope, output, data, null, marks);
  else renderFill(fill, node, frame.locale, scope, output, data, fallbackOf(slot, frame, scope, output), marks);
}

function fallbackOf({ fallback, template }: SlotSite, frame: Frame, scope: Scope, output: Output): Content {
  return new Content(output, (inner) => fallback && enter(fallback, template.weight, frame, scope, inner, null));
}

function writeReviewed(
  name: string,
  ...[slot, fill, node, data, frame, scope, output, marks]: Parameters<typeof write>
): void {
  const html = capture(output, (inner) => write(slot, fill, node, data, frame, scope, inner, null));
  printRoot(frame, output, node.lifecycle.reviewSlot?.(node, { name, fill, html, frame, output }), node.site, marks);
}
