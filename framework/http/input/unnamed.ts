// A loose object, a record and a form's `values` hold names that the sender chose. The handler may read them, but as
// kwargs they would become attributes such as `onfocus`, or hide the variables of context processors.
import type { Context } from "hono";
import type { ResponseOptions } from "../../component/base/types.ts";
import { noteRequestNames, withoutRequestNames } from "../../component/lifecycle/inputs.ts";
import type { Dict } from "../../runtime/values/values.ts";
import { isDict } from "../../runtime/values/values.ts";
import type { Reader } from "./settings.ts";
import { accepts, fieldOf, kindOfShape, leavesOf, type Schema, type Shape, shapeOf } from "./shape.ts";

/** The requests that sent such names. */
const senders = new WeakSet<Context>();

/** The options of a render, less the names that the sender of `c` chose. */
export function withOwnNames(options: ResponseOptions, c: Context | undefined): ResponseOptions {
  if (!c || !senders.has(c)) return options;
  const own = { ...options, kwargs: withoutRequestNames(options.kwargs, c) };
  return isDict(options.context) ? { ...own, context: withoutRequestNames(options.context, c) } : own;
}

/** The `data` that `schema` made of `input`, such that the names which it only let through never become kwargs. */
export function guardData<Data>(c: Context, reader: Reader, schema: Schema, input: unknown, data: Data): Data {
  if (!isDict(data) || !isDict(input) || !leavesOf(shapeOf(schema)).some(takesAnyName)) return data;
  const unnamed = unnamedIn(data, shapeOf(schema), input);
  if (unnamed.length === 0) return data;
  senders.add(c);
  const definitions = [reader.definition, ...reader.state.definitions()];
  if (!definitions.some((definition) => definition?.componentClass.Kwargs === (schema as unknown)))
    return watched(c, data, unnamed, []) as Data;
  // This data is meant to be kwargs, so no copy of it gets those names at all.
  const kwargs = { ...data };
  for (const name of unnamed) Object.defineProperty(kwargs, name, { enumerable: false });
  return kwargs;
}

export function guardValues(c: Context, schema: Schema, values: Dict): Dict {
  const leaves = leavesOf(shapeOf(schema));
  const names = Object.keys(values);
  const unnamed = names.filter((name) => !fieldOf(leaves, name));
  const named = names.filter((name) => fieldOf(leaves, name));
  if (unnamed.length === 0) return values;
  senders.add(c);
  return watched(c, values, unnamed, named);
}

function takesAnyName(shape: Shape): boolean {
  const { def, piped } = shape;
  if (def.type === "transform" && piped) return leavesOf(piped.out).some(takesAnyName);
  if (def.type === "object") return def.catchall !== undefined && def.catchall._zod.def.type !== "never";
  return def.type === "record" ? !def.keyType._zod.values : kindOfShape(shape) === "open";
}

function unnamedIn(data: Dict, shape: Shape, input: Dict): string[] {
  const parts = partsThatAccept(shape, input);
  const isTransformed = [shape, ...parts].some(({ piped }) => piped?.out.def.type === "transform");
  // A name that the app's transform added is the app's.
  return Object.keys(data).filter((name) => !fieldOf(parts, name) && (!isTransformed || Object.hasOwn(input, name)));
}

/** A name that only another option of a union has went through unchecked. */
function partsThatAccept(shape: Shape, input: Dict): Shape[] {
  const { def, piped } = shape;
  const joined = def.type === "intersection" ? [def.left, def.right] : [];
  const option = def.type === "union" ? def.options.find((candidate) => accepts(candidate, input)) : undefined;
  const inner = [...joined, ...(option ? [option] : [])].map(shapeOf);
  return [shape, ...[...inner, ...(piped ? [piped.out] : [])].flatMap((part) => partsThatAccept(part, input))];
}

/**
 * Once `source` has been copied, as by a spread, kwargs lose the entries that equal its `unnamed` ones. Reading a name
 * copies nothing, so `{ next: values.next }` stays. Kwargs that lack all of the `signs` are taken to be no copy.
 */
function watched(c: Context, source: Dict, unnamed: readonly string[], signs: readonly string[]): Dict {
  const sent = unnamed.map((name) => [name, source[name]] as const);
  const remove = (copy: Dict): void => {
    if (signs.length > 0 && !signs.some((name) => Object.hasOwn(copy, name))) return;
    for (const [name, value] of sent) if (Object.is(copy[name], value)) delete copy[name];
  };
  return new Proxy(source, {
    ownKeys(target) {
      noteRequestNames(c, remove);
      return Reflect.ownKeys(target);
    },
  });
}
