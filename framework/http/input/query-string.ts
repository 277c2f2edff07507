// Writes a query so that `this.query` reads the same values back.
import { isDeepStrictEqual } from "node:util";
import { toJson } from "../../html/json.ts";
import { plainOf } from "../../html/safe.ts";
import { convert } from "./convert.ts";
import { encodePart } from "./encoding.ts";
import { Field, JSON_SUFFIX } from "./fields.ts";
import { Json } from "./json.ts";
import { Budget } from "./limits.ts";
import type { InputSettings } from "./settings.ts";
import { accepts, isZod, leavesOf, memberOf, type Schema, shapeOf } from "./shape.ts";

/** `schema` is the component's Kwargs, which tells when the short spelling of a value would be misread. */
export function queryString(
  query: Iterable<[string, unknown]>,
  schema: Schema | undefined,
  settings: InputSettings,
): string {
  let text = "";
  for (const [name, given] of query) {
    const value = given instanceof String ? String(plainOf(given)) : given;
    const field = isZod(schema) && memberOf(leavesOf(shapeOf(schema)), name);
    const spelling = spell(value);
    if (field && isMisread(field, value, spelling, settings)) {
      const isFlag = typeof value === "boolean" && shapeOf(field).def.type === "boolean";
      text += `&${encode(name)}${isFlag ? "" : JSON_SUFFIX}=${encode(toJson(value))}`;
    } else {
      for (const item of spelling) text += item === true ? `&${encode(name)}` : `&${encode(name)}=${encode(item)}`;
    }
  }
  return text && `?${text.slice(1)}`;
}

const encode = (text: string): string => (/^[\w.-]*$/.test(text) ? text : encodePart(text).replaceAll("%20", "+"));

function spell(value: unknown): (string | true)[] {
  if (value === true) return [true];
  if (value === false) return [];
  const items = Array.isArray(value) || value instanceof Set ? [...value] : [value];
  return items.filter((item) => item !== null && item !== undefined).map(textOf);
}

function textOf(value: unknown): string {
  if (typeof value !== "object" || value instanceof String) return Object.is(value, -0) ? "-0" : String(plainOf(value));
  const json = toJson(value);
  return json.startsWith('"') ? JSON.parse(json) : json;
}

/** Such as `false` for a field whose default is `true`, or `[]` for one whose default has items. */
function isMisread(field: Schema, value: unknown, spelling: (string | true)[], settings: InputSettings): boolean {
  const { def, fallback } = shapeOf(field);
  if (value === undefined || def.type === "transform") return false;
  if (spelling.some((item) => item !== true && item.includes("\r"))) return true;
  if (typeof value === def.type && (def.type === "number" || (def.type === "string" && value !== ""))) return false;
  const reading = { budget: new Budget(settings.limits), timeZone: settings.timeZone };
  const sent = new Field();
  // As htmx 4 would pass a flag on.
  for (const item of spelling) sent.values.push(item === true && def.type === "boolean" ? "" : item);
  const read = convert(field, sent, { ...reading, inUrl: true });
  if (isDeepStrictEqual(read === undefined ? fallback?.() : read, value)) return false;
  const exact = convert(field, new Json(JSON.parse(toJson(value))), reading);
  return isDeepStrictEqual(exact, value) && accepts(field, value);
}
