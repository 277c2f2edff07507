// A form does not send its unticked boxes, so only the schema can tell where they were.
import { Field, indexedOf, itemsOf, type Sent } from "./fields.ts";
import type { Budget } from "./limits.ts";
import { attempt, fieldsOf, itemOf, leavesOf, type Schema, type Shape, shapeOf } from "./shape.ts";

const untickedInputs = new WeakMap<Schema, unknown>();

/** The input from which `shape` makes `false`. Undefined if it has none, or makes that of nothing. */
export function untickedOf(shape: Shape): unknown {
  for (const { def, schema, piped } of leavesOf(shape)) {
    if (def.type === "boolean" || (def.type === "literal" && schema._zod.values?.has(false))) return false;
    if (piped?.out.def.type !== "boolean") continue;
    if (!untickedInputs.has(piped.pipe)) untickedInputs.set(piped.pipe, falseInputOf(piped.pipe));
    const input = untickedInputs.get(piped.pipe);
    if (input !== undefined) return input;
  }
  return undefined;
}

/** Asks the pipe, since `z.stringbool()` has its own words, and a preprocessor may take anything sent for true. */
function falseInputOf(pipe: Schema): unknown {
  const { reverseTransform } = pipe._zod.def as { reverseTransform?: (value: false, payload: object) => unknown };
  const word = reverseTransform?.(false, { value: false, issues: [] });
  return [word, false, "false", "off", "0", ""].find((input) => {
    const result = input === undefined ? undefined : attempt(pipe, input);
    return result?.isValid && result.output === false;
  });
}

/** Whether `shape` reads one box: it can be false, and has no choice that is neither true nor false. */
export function isBox(shape: Shape): boolean {
  return untickedOf(shape) !== undefined && leavesOf(shape).every(isYesOrNo);
}

function isYesOrNo({ def, schema, piped }: Shape): boolean {
  if (def.type === "boolean" || piped?.out.def.type === "boolean") return true;
  const { values } = schema._zod;
  return values !== undefined && [...values].every((value) => typeof (value ?? false) === "boolean");
}

/** Whether a form sends nothing of `schema` unless something is ticked: a box, or a row or a list of boxes. */
export function isAllBoxes(schema: Schema | undefined, outer: readonly Schema[] = []): boolean {
  if (!schema || outer.includes(schema)) return false;
  const shape = shapeOf(schema);
  const inner = shape.def.type === "array" ? [shape.def.element] : Object.values(fieldsOf(shape));
  const parts = shape.def.type === "tuple" ? shape.def.items : inner;
  return parts.length > 0 ? parts.every((part) => isAllBoxes(part, [...outer, schema])) : isBox(shape);
}

/** The items of a list. Gaps between indexes close, but stay as undefined in a tuple and in a list of boxes. */
export function listItemsOf(shape: Shape, sent: Sent, budget: Budget): readonly Sent[] | undefined {
  const items = itemsOf(sent, budget.limits);
  if (!items || !(sent instanceof Field) || sent.values.length > 0 || shape.def.type === "set") return items;
  const indexed = indexedOf(sent, budget.limits);
  const sentLength = (indexed.at(-1)?.[0] ?? -1) + 1;
  const length = placesOf(shape, sentLength);
  if (length === undefined) return items;
  budget.spend(length - indexed.length);
  const byIndex = new Map(indexed);
  return Array.from({ length }, (_item, index) => byIndex.get(index));
}

/** How long a list is whose items keep their indexes. Undefined if they do not. */
function placesOf(shape: Shape, sentLength: number): number | undefined {
  const { def } = shape;
  if (def.type !== "tuple")
    return isAllBoxes(itemOf(shape, 0)) ? Math.max(sentLength, exactLengthOf(shape)) : undefined;
  if (sentLength > def.items.length && !isAllBoxes(def.rest ?? undefined)) return undefined;
  return Math.max(sentLength, def.items.findLastIndex((item) => isAllBoxes(item)) + 1);
}

/** What `.length(7)` asks for, or 0. */
function exactLengthOf({ def }: Shape): number {
  const checks = (def.checks ?? []).map((check) => check._zod.def as { check: string; length?: number });
  return checks.find(({ check }) => check === "length_equals")?.length ?? 0;
}
