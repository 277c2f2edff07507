import { errors } from "../../errors/component.ts";
import type { SafeString } from "../../html/safe.ts";
import { descend } from "../render/bodies.ts";
import type { Captured } from "../render/capture.ts";
import type { Frame } from "../render/frame.ts";
import type { Marks } from "../render/marks.ts";
import type { Output } from "../render/output.ts";
import { atPlace, PRINT, PRINT_MARKED } from "../render/print.ts";
import { printRoot } from "../render/roots.ts";
import type { Scope } from "../render/scope.ts";
import { handled } from "../values/lift.ts";
import { guarded } from "../values/rejections.ts";
import type { Dict } from "../values/values.ts";
import { type Content, captureRetained, finishedText, textOrPromise } from "./content.ts";
import { type Fill, renderFill, slotFill } from "./fills.ts";
import type { ComponentNode } from "./node.ts";

/** What a slot function is given. */
export interface SlotContext<Data = Record<string, unknown>> {
  /** The slot tag's keyword arguments. */
  readonly data: Data;
  /** The slot tag's own body. Return it, put it in `hono/html`, or await its `render()`. */
  readonly fallback: Content | null;
}

// A method's parameters are compared loosely, so a function may name the type of data that it expects.
type SlotFunction<Data> = { render(context: SlotContext<Data>): unknown }["render"];

/** Text, which is escaped; safe HTML; an element; a `Slot`; or a function that gives one of these. Null is no fill. */
export type SlotInput<Data = Record<string, unknown>> =
  string | number | SlotFunction<Data> | object | null | undefined;

/** A fill that a component received, and the scope that stands in for its slot tag's. */
interface Received {
  readonly fill: Fill;
  readonly node: ComponentNode;
  readonly scope: Scope | null;
}

/**
 * The content for a slot. A component finds its own in `this.slots`, and can print them or pass them on.
 *
 * @example
 * Table.render({ slots: { row: new Slot(({ data }) => html`<td>${data.name}</td>`) } });
 */
export class Slot<Data = Record<string, unknown>> {
  /** Marks it as HTML for `hono/html` and `hono/jsx`. */
  readonly isEscaped = true;
  /** What it was made from. Undefined for a fill from a template. */
  readonly contents: SlotInput<Data>;
  #received: Received | undefined;

  constructor(contents: SlotInput<Data>) {
    this.contents = contents instanceof Promise ? handled(contents) : contents;
  }

  /** @internal */
  static of(fill: Fill, node: ComponentNode, scope: Scope | null): Slot {
    const slot = new Slot(fill.slot?.contents);
    slot.#received = { fill, node, scope };
    return slot;
  }

  /** @internal */
  static fillsOf(slots: Readonly<Record<string, unknown>>): Fill[] {
    return Object.entries(slots)
      .filter(([, contents]) => contents !== null && contents !== undefined)
      .map(([name, contents]) => Slot.fillOf(name, contents));
  }

  /** @internal */
  static fillOf(name: string, contents: unknown): Fill {
    return slotFill(name, contents instanceof Slot ? contents : new Slot(contents as SlotInput));
  }

  /** The name that it fills, once a component has received it. */
  get slotName(): string | undefined {
    return this.#received?.fill.name;
  }

  /** Renders one of `this.slots` with this slot data. */
  async render(data?: Data): Promise<SafeString> {
    return this.#captured(data);
  }

  toString(): string | Promise<SafeString> {
    return textOrPromise(this.#captured());
  }

  [Symbol.toPrimitive](): string {
    return finishedText(this.#captured());
  }

  /** @internal */
  [PRINT](frame: Frame, output: Output): void {
    if (!this[PRINT_MARKED](frame, output, null)) this.#printGuarded(frame, output);
  }

  /** @internal A fill that its own component prints cannot lead back to itself, so it needs no guard against recursion. */
  [PRINT_MARKED](frame: Frame, output: Output, marks: Marks | null): boolean {
    const received = this.#received;
    if (!(received?.fill.body && received.scope && frame.owner === received.node && !output.place.watcher))
      return false;
    renderFill(received.fill, received.node, frame.locale, received.scope, output, null, null, marks);
    return true;
  }

  /** @internal `passedAt` is the scope of the fill that passes this slot on, and `frame` is that fill's. */
  write(
    frame: Frame,
    output: Output,
    data: Dict,
    fallback: Content | null,
    passedAt: Scope | null,
    marks: Marks | null = null,
  ): void {
    const { contents } = this;
    if (this.#received) {
      const { fill, node, scope } = this.#received;
      output.place.watcher?.({ kind: "slot", name: fill.name, subject: node });
      const atSlot = (frame.owner === node ? passedAt : null) ?? scope ?? node.scope;
      descend(output, (inner) => renderFill(fill, node, frame.locale, atSlot, inner, data, fallback, marks));
    } else if (contents instanceof Slot) contents.write(frame, output, data, fallback, passedAt, marks);
    else {
      const value =
        typeof contents === "function"
          ? atPlace(frame, output, () => contents({ data: data as Data, fallback }))
          : contents;
      printRoot(frame, output, value, output.place.site, marks);
    }
  }

  #printGuarded(frame: Frame, output: Output): void {
    descend(output, (inner) => this.write(frame, inner, {}, null, null), true);
  }

  #captured(data?: Data): Captured {
    const node = this.#received?.node;
    if (!node) throw errors.slot_not_received();
    return captureRetained(node.output, node, (output) =>
      this.write(node.caller, output, guarded(data ?? {}) as Dict, null, null),
    );
  }
}
