// What the user typed, for showing a form again.
import type { Dict } from "../../runtime/values/values.ts";
import { toText } from "../../runtime/values/values.ts";
import { listItemsOf } from "./boxes.ts";
import { partsFor, type Reading, wantsText } from "./convert.ts";
import { Field, lastOf, membersOf, ownValuesOf, type Sent } from "./fields.ts";
import { Json } from "./json.ts";
import { optionsOf } from "./options.ts";
import { fieldsOf, itemOf, kindOfShape, leavesOf, memberOf, type Schema, type Shape, shapeOf } from "./shape.ts";

/** The text of each input, nested as the schema's input is. Files are left out. */
export type FormValues<Input> = { [Name in keyof Input]?: Typed<NonNullable<Input[Name]>> };

type Typed<Value> = Value extends string | Date | { arrayBuffer: unknown }
  ? string
  : Value extends readonly (infer Item)[] | ReadonlySet<infer Item>
    ? Typed<NonNullable<Item>>[]
    : Value extends ReadonlyMap<unknown, infer Item>
      ? Record<string, Typed<Item>>
      : Value extends object
        ? FormValues<Value>
        : string;

/** The schema decides the nesting, not the sender: a template can count on text where it expects text. */
export function typedValues(schema: Schema, sent: Sent, reading: Reading): Dict {
  const shape = shapeOf(schema);
  const members = membersOf(sent) ?? new Map<string, Sent>();
  const parts = partsFor(shape, members, reading);
  // A form may also show the inputs of the options that were not chosen.
  const all = [...parts, ...leavesOf(shape)];
  const values: Dict = {};
  for (const name of new Set([...members.keys(), ...parts.flatMap((part) => Object.keys(fieldsOf(part)))])) {
    const value = typed(memberOf(all, name), members.get(name), reading);
    if (value !== undefined) values[name] = value;
  }
  return values;
}

function typed(schema: Schema | undefined, given: Sent, reading: Reading): unknown {
  const sent = schema && wantsText(shapeOf(schema), given) ? ownValuesOf(given) : given;
  const shape = schema && chosen(shapeOf(schema), sent);
  const kind = shape && kindOfShape(shape);
  if (shape && kind === "list") {
    const items = (listItemsOf(shape, sent, reading.budget) ?? []).map((item, index) => {
      const itemSchema = itemOf(shape, index);
      return item === undefined ? gap(itemSchema) : typed(itemSchema, item, reading);
    });
    return items.filter((item) => item !== undefined);
  }
  if (schema && kind === "group") return sent === undefined ? undefined : typedValues(schema, sent, reading);
  const last = lastOf(ownValuesOf(sent));
  if (last instanceof Json) return typeof last.value === "object" ? undefined : toText(last.value);
  return last === true ? "on" : typeof last === "string" ? last : undefined;
}

/** What keeps the place of an item that was not sent, such as an unticked box. */
function gap(schema: Schema | undefined): unknown {
  const kind = schema && kindOfShape(shapeOf(schema));
  return kind === "group" ? {} : kind === "list" ? [] : "";
}

/** The option of a union that has the outline of what was sent. */
function chosen(shape: Shape, sent: Sent): Shape {
  if (shape.def.type !== "union") return shape;
  const isSeveral = sent instanceof Field ? sent.values.length > 1 : sent instanceof Json && Array.isArray(sent.value);
  const kind = membersOf(sent) ? "group" : isSeveral ? "list" : "scalar";
  return (
    optionsOf(shape)
      .map(shapeOf)
      .find((option) => kindOfShape(option) === kind) ?? shape
  );
}
