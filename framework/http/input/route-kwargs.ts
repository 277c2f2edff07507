// The kwargs of `asView()` stand in for what a request leaves out, ahead of the schema's own defaults.
import type { Dict } from "../../runtime/values/values.ts";
import { isDict, setOwn } from "../../runtime/values/values.ts";
import { convert, type Reading } from "./convert.ts";
import { Field, isBlank, membersOf } from "./fields.ts";
import { Json } from "./json.ts";
import { accepts, fieldOf, leavesOf, type Schema, shapeOf } from "./shape.ts";

export function convertOverRoute(
  schema: Schema,
  sent: Field | Json,
  reading: Reading,
  routeKwargs: object | undefined,
): unknown {
  if (!routeKwargs) return convert(schema, sent, reading);
  const leaves = leavesOf(shapeOf(schema));
  const members = membersOf(sent);
  const standIns: Dict = {};
  for (const [name, value] of Object.entries(routeKwargs)) {
    const given = members?.get(name);
    if (value === undefined || (given !== undefined && !isBlank(given))) continue;
    const fields = leaves.flatMap((leaf) => fieldOf([leaf], name) ?? []);
    const field = fields.find((candidate) => accepts(candidate, value));
    if (!field) continue;
    // A form must send what it requires, and its unticked boxes are answers.
    const isOpen = given === undefined && !reading.isForm;
    const isRequired = reading.isForm && !shapeOf(field).fallback;
    const fieldReading = sent instanceof Json ? { ...reading, isForm: false } : reading;
    if (!isOpen && (isRequired || convert(field, given, fieldReading) !== undefined)) continue;
    setOwn(standIns, name, value);
    // It may decide between the options of a union.
    if (sent instanceof Field && field._zod.values) sent.members?.set(name, new Field([new Json(value)]));
  }
  const converted = convert(schema, sent, reading);
  return isDict(converted) ? { ...converted, ...standIns } : converted;
}
