import type { Context } from "hono";
import type { output } from "zod/v4/core";
import { keysOfSchema } from "../../component/lifecycle/inputs.ts";
import { errors, refusal } from "../../errors/http.ts";
import type { Dict } from "../../runtime/values/values.ts";
import { convert } from "./convert.ts";
import { type Entry, type Field, parseUrlEncoded, treeOf } from "./fields.ts";
import { Budget, type RequestLimits } from "./limits.ts";
import { Messages, type ParseOptions } from "./messages.ts";
import { parsersOf } from "./parsers.ts";
import { convertOverRoute } from "./route-kwargs.ts";
import type { InputSettings, Reader } from "./settings.ts";
import { accepts, fieldOf, isZod, kindOfShape, leavesOf, type Schema, shapeOf } from "./shape.ts";
import { guardData } from "./unnamed.ts";

const PROBLEMS_SHOWN = 10;

/** The query string as the schema's data, or a 400. A path parameter that the schema names wins over the query. */
export function parseQuery<S extends Schema>(c: Context, schema: S, reader: Reader, options?: ParseOptions): output<S> {
  const { limits, state, defaults } = reader;
  const locale = state.locales.of(c);
  const budget = new Budget(limits);
  const sent = treeFor(schema, queryEntries(c, limits), budget);
  addPathParams(sent, c, schema);
  const input = convertOverRoute(schema, sent, { budget, timeZone: locale.timeZone, inUrl: true }, defaults?.kwargs);
  return guardData(c, reader, schema, input, checked(schema, input, new Messages(locale, options)));
}

/** The route's parameters as the types that `schema` gives them, or a 400 for one that it refuses. */
export function readPathParams(c: Context, schema: unknown, { limits, timeZone }: InputSettings): Dict {
  const params: Dict = c.req.param();
  if (!isZod(schema)) {
    const names = keysOfSchema(schema);
    return Object.fromEntries(Object.entries(params).filter(([name]) => names?.includes(name) ?? true));
  }
  const leaves = leavesOf(shapeOf(schema));
  const kwargs: Dict = {};
  for (const [name, text] of Object.entries(params)) {
    // Each option of a union may have a field of this name.
    const fields = leaves.flatMap((leaf) => fieldOf([leaf], name) ?? []);
    const values = fields.map((field) => convert(field, text as string, { budget: new Budget(limits), timeZone }));
    const fitting = fields.findIndex((field, index) => accepts(field, values[index]));
    if (fitting >= 0) kwargs[name] = values[fitting];
    else if (fields.length > 0) throw refusal(400, errors.invalid_path_value(name));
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
  const shape = shapeOf(schema);
  const leaves = leavesOf(shape);
  const takesAnyName = shape.def.type === "record" && kindOfShape(shapeOf(shape.def.valueType)) === "scalar";
  return treeOf(entries, budget, (name) => takesAnyName || fieldOf(leaves, name) !== undefined);
}

function addPathParams(sent: Field, c: Context, schema: Schema): void {
  const params: Record<string, string> = c.req.param();
  for (const name in params) {
    if (!fieldOf(leavesOf(shapeOf(schema)), name)) continue;
    sent.members?.delete(name);
    sent.member(name).values.push(params[name] as string);
  }
}

function checked<S extends Schema>(schema: S, input: unknown, messages: Messages): output<S> {
  const result = messages.during(() => parsersOf(schema).safeParse(input, messages.options));
  if (result.success) return result.data;
  const problems = result.error.issues
    .slice(0, PROBLEMS_SHOWN)
    .map((issue) => [issue.path.map(String).join(".") || "query", messages.textOf(issue)] as const);
  throw refusal(400, errors.invalid_query(problems));
}
