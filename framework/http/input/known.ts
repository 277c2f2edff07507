// Under `strictVariables` a template may not print a member that does not exist. A form's `values` and `errors` hold
// only what was sent and what failed, so here they learn to admit to the other fields of the schema.
import type { Dict } from "../../runtime/values/values.ts";
import { isDict } from "../../runtime/values/values.ts";
import { fieldOf, itemOf, kindOfShape, leavesOf, memberOf, type Schema, type Shape, shapeOf } from "./shape.ts";

/** The name of the errors that belong to no field. */
export const WHOLE_FORM = "_form";

/** A record may hold any name, but templates and promises give these a meaning of their own. */
const DICT_MEMBERS = new Set(["items", "keys", "values", "then"]);

export function knowingErrors<Errors extends object>(schema: Schema, errors: Errors): Errors {
  const shapes = [shapeOf(schema)];
  const knows = (name: string): boolean =>
    name === WHOLE_FORM || inside(shapes, name).length > 0 || name.split(".").reduce(inside, shapes).length > 0;
  return admitting(errors, knows);
}

export function knowingValues(schema: Schema, values: Dict): Dict {
  return knowing([shapeOf(schema)], values) as Dict;
}

function knowing(shapes: Shape[], value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item, index) => knowing(inside(shapes, String(index)), item));
  if (!isDict(value)) return value;
  for (const name in value)
    if (typeof value[name] === "object") value[name] = knowing(inside(shapes, name), value[name]);
  const absent = (name: string): unknown => {
    const members = inside(shapes, name);
    const isGroup = members.length > 0 && members.every((member) => kindOfShape(member) === "group");
    // So that `values.address.city` is known before anything of the address is sent.
    return isGroup && fieldOf(shapes.flatMap(leavesOf), name) ? knowing(members, {}) : undefined;
  };
  return admitting(value, (name) => inside(shapes, name).length > 0, absent);
}

/** What any of `shapes` may hold under `name`. */
function inside(shapes: Shape[], name: string): Shape[] {
  const members = shapes.flatMap(leavesOf).flatMap((leaf) => {
    const isIndex = /^\d+$/.test(name) && kindOfShape(leaf) === "list";
    const schema = isIndex ? itemOf(leaf, Number(name)) : (DICT_MEMBERS.has(name) ? fieldOf : memberOf)([leaf], name);
    return schema && schema._zod.def.type !== "never" ? leavesOf(shapeOf(schema)) : [];
  });
  return [...new Set(members)];
}

/** Adds no keys, so loops, conditions and JSON see `target` as it is. */
function admitting<T extends object>(
  target: T,
  knows: (name: string) => boolean,
  absent?: (name: string) => unknown,
): T {
  const isAbsent = (name: string | symbol): name is string => typeof name === "string" && !(name in target);
  return new Proxy(target, {
    has: (_target, name) => name in target || (isAbsent(name) && knows(name)),
    get: (_target, name) => (isAbsent(name) ? absent?.(name) : Reflect.get(target, name)),
  });
}
