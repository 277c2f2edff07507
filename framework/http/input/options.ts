// Which option of a union was filled in. That decides how its fields are typed; zod then judges the result.
import { isAllBoxes } from "./boxes.ts";
import { isBlank, itemsOf, membersOf, type Sent } from "./fields.ts";
import type { RequestLimits } from "./limits.ts";
import { accepts, canBeMissing, fieldsOf, itemOf, kindOfShape, type Schema, type Shape, shapeOf } from "./shape.ts";

type Members = ReadonlyMap<string, Sent>;

interface Reader {
  /** Gives one input its type. */
  read(schema: Schema, sent: Sent): unknown;
  readonly limits: RequestLimits;
}

/** The options of a union and of the unions in it. Any other schema is its own only option. */
export function optionsOf({ def, schema }: Shape): Schema[] {
  return def.type === "union" ? def.options.flatMap((option) => optionsOf(shapeOf(option))) : [schema];
}

/** The objects and records that `shape` comes to: both sides of an `and`, and the closest option of a union. */
export function partsOf(shape: Shape, sent: Members, reader: Reader): Shape[] {
  const { def } = shape;
  if (def.type === "intersection") return [def.left, def.right].flatMap((side) => partsOf(shapeOf(side), sent, reader));
  if (def.type !== "union") return kindOfShape(shape) === "group" ? [shape] : [];
  const { discriminator } = def as { discriminator?: string };
  const options = def.options
    .map((option) => partsOf(shapeOf(option), sent, reader))
    .filter((parts) => parts.length > 0)
    .map((parts) => ({ parts, distance: distanceOf(parts, sent, discriminator, reader) }));
  const compare = (a: number[], b: number[]): number => a.map((n, at) => n - (b[at] as number)).find(Boolean) ?? 0;
  return options.sort((a, b) => compare(a.distance, b.distance))[0]?.parts ?? [];
}

/** How far an option is from what was sent, by measures of falling weight. */
function distanceOf(parts: Shape[], sent: Members, discriminator: string | undefined, reader: Reader): number[] {
  let [otherKind, otherLiterals, otherChoices, unused, misfits] = [0, 0, 0, 0, 0];
  for (const [name, field] of parts.flatMap((part) => Object.entries(fieldsOf(part)))) {
    const given = sent.get(name);
    const isFilled = given !== undefined && !isBlank(given);
    if (isFilled) unused--;
    if (fits(field, given, reader)) continue;
    const choices = field._zod.values?.size;
    if (name === discriminator) otherKind++;
    else if (choices === 1) otherLiterals++;
    else if (!isFilled) unused++;
    else if (choices) otherChoices++;
    else misfits++;
  }
  return [otherKind, otherLiterals, otherChoices, unused, misfits];
}

/** Runs none of the app's checks and looks into no further union, so that nested unions cost no more than their input. */
function fits(schema: Schema, sent: Sent, reader: Reader): boolean {
  if (schema._zod.values) return accepts(schema, reader.read(schema, sent));
  const shape = shapeOf(schema);
  const kind = kindOfShape(shape);
  if (kind === "scalar" && shape.def.type !== "intersection") return fitsScalar(shape, reader.read(schema, sent));
  if (sent === undefined) return canBeMissing(shape) || kind === "list" || isAllBoxes(schema);
  if (kind === "list") {
    return (itemsOf(sent, reader.limits) ?? []).every((item, index) => {
      const itemSchema = itemOf(shape, index);
      return !itemSchema || isBlank(item) || fits(itemSchema, item, reader);
    });
  }
  if (isBlank(sent) && canBeMissing(shape)) return true;
  const members = membersOf(sent);
  return !members || Object.entries(fieldsOf(shape)).every(([name, field]) => fits(field, members.get(name), reader));
}

function fitsScalar(shape: Shape, value: unknown): boolean {
  if (value === undefined || value === null) return canBeMissing(shape);
  const isRefined = shape.def.checks?.some((check) => check._zod.def.check === "custom");
  // Text that is still text did not fit another type.
  return isRefined ? shape.def.type === "string" || typeof value !== "string" : accepts(shape.schema, value);
}
