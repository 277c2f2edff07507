// What the user typed, for showing a form again.
import { type Dict, toText } from "../../template/runtime/values.ts";
import { Field, itemsOf, lastOf, membersOf, type Sent } from "./fields.ts";
import { Json } from "./json.ts";
import type { RequestLimits } from "./limits.ts";
import { fieldsOf, itemOf, kindOfShape, memberOf, type Schema, type Shape, shapeOf } from "./shape.ts";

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
export function typedValues(schema: Schema, sent: Sent, limits: RequestLimits): Dict {
  const shape = shapeOf(schema);
  const members = membersOf(sent) ?? new Map<string, Sent>();
  const values: Dict = {};
  for (const name of new Set([...members.keys(), ...Object.keys(fieldsOf(shape))])) {
    const value = typed(memberOf(shape, name), members.get(name), limits);
    if (value !== undefined) values[name] = value;
  }
  return values;
}

function typed(schema: Schema | undefined, sent: Sent, limits: RequestLimits): unknown {
  const shape = schema && chosen(shapeOf(schema), sent);
  const kind = shape && kindOfShape(shape);
  if (shape && kind === "list") {
    const items = (itemsOf(sent, limits) ?? []).map((item, index) => typed(itemOf(shape, index), item, limits));
    return items.filter((item) => item !== undefined);
  }
  if (schema && kind === "group") return sent === undefined ? undefined : typedValues(schema, sent, limits);
  const last = lastOf(sent);
  if (last instanceof Json) return typeof last.value === "object" ? undefined : toText(last.value);
  return last === true ? "on" : typeof last === "string" ? last : undefined;
}

/** The option of a union that has the outline of what was sent. */
function chosen(shape: Shape, sent: Sent): Shape {
  if (shape.def.type !== "union") return shape;
  const isSeveral = sent instanceof Field ? sent.values.length > 1 : sent instanceof Json && Array.isArray(sent.value);
  const kind = membersOf(sent) ? "group" : isSeveral ? "list" : "scalar";
  return shape.def.options.map(shapeOf).find((option) => kindOfShape(option) === kind) ?? shape;
}
