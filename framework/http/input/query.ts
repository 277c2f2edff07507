import type { Context } from "hono";
import { type output, safeParse } from "zod/v4/core";
import type { Dict } from "../../template/runtime/values.ts";
import { errors, refusal } from "../errors.ts";
import { convert, type InputSettings } from "./convert.ts";
import { type Entry, type Field, parseUrlEncoded, treeOf } from "./fields.ts";
import { Budget, type RequestLimits } from "./limits.ts";
import { accepts, fieldsOf, kindOfShape, memberOf, type Schema, shapeOf } from "./shape.ts";

const PROBLEMS_SHOWN = 10;

/** The query string as the schema's data, or a 400. A path parameter that the schema names wins over the query. */
export function readQuery<S extends Schema>(c: Context, schema: S, { limits, timeZone }: InputSettings): output<S> {
  const budget = new Budget(limits);
  const sent = treeFor(schema, queryEntries(c, limits), budget);
  addPathParams(sent, c, schema);
  return checked(schema, convert(schema, sent, { budget, timeZone, inUrl: true }));
}

/** The route's parameters as the types that `schema` gives them, or a 400 for one that it refuses. */
export function readPathParams(c: Context, schema: Schema | undefined, { limits, timeZone }: InputSettings): Dict {
  const params: Dict = c.req.param();
  if (!schema) return params;
  const fields = fieldsOf(shapeOf(schema));
  const kwargs: Dict = {};
  for (const [name, text] of Object.entries(params)) {
    if (!Object.hasOwn(fields, name)) continue;
    kwargs[name] = convert(fields[name], text as string, { budget: new Budget(limits), timeZone });
    if (!accepts(fields[name] as Schema, kwargs[name])) throw refusal(400, errors.invalid_path_value(name));
  }
  return kwargs;
}

export function queryEntries(c: Context, limits: RequestLimits): Entry[] {
  const { url } = c.req;
  const hash = url.indexOf("#");
  const end = hash < 0 ? url.length : hash;
  const start = url.indexOf("?") + 1;
  return start > 0 && start < end ? parseUrlEncoded(url.slice(start, end), limits, 400) : [];
}

export function treeFor(schema: Schema, entries: readonly Entry[], budget: Budget): Field {
  return treeOf(entries, budget, (name) => {
    const shape = shapeOf(schema);
    if (Object.hasOwn(fieldsOf(shape), name)) return true;
    return shape.def.type === "record" && kindOfShape(shapeOf(memberOf(shape, name) as Schema)) === "scalar";
  });
}

function addPathParams(sent: Field, c: Context, schema: Schema): void {
  const params: Record<string, string> = c.req.param();
  for (const name in params) {
    if (!Object.hasOwn(fieldsOf(shapeOf(schema)), name)) continue;
    sent.members?.delete(name);
    sent.member(name).values.push(params[name] as string);
  }
}

function checked<S extends Schema>(schema: S, input: unknown): output<S> {
  const result = safeParse(schema, input);
  if (result.success) return result.data;
  const problems = result.error.issues
    .slice(0, PROBLEMS_SHOWN)
    .map(({ path, message }) => [path.map(String).join(".") || "query", message] as const);
  throw refusal(400, errors.invalid_query(problems));
}
