// What a zod schema expects, read from its definition.
import type { $ZodType, $ZodTypes } from "zod/v4/core";

export type Schema = $ZodType;

/** A schema without its wrappers, and what those said. */
export interface Shape {
  readonly schema: Schema;
  readonly def: $ZodTypes["_zod"]["def"];
  readonly optional?: boolean;
  readonly nullable?: boolean;
  /** What stands in for a missing value. */
  readonly fallback?: () => unknown;
  /** The pipe that this schema starts, and the schema at its end. */
  readonly piped?: { readonly pipe: Schema; readonly out: Shape };
}

export function isZod(schema: unknown): schema is Schema {
  return "_zod" in Object(schema);
}

const shapes = new WeakMap<Schema, Shape>();

export function shapeOf(schema: Schema): Shape {
  let shape = shapes.get(schema);
  if (!shape) {
    shape = unwrap(schema);
    shapes.set(schema, shape);
  }
  return shape;
}

function unwrap(schema: Schema): Shape {
  const { def } = (schema as $ZodTypes)._zod;
  switch (def.type) {
    case "optional":
    case "nonoptional":
      return { ...shapeOf(def.innerType), optional: def.type === "optional" };
    case "nullable":
      return { ...shapeOf(def.innerType), nullable: true };
    case "default":
    case "prefault":
      return { ...shapeOf(def.innerType), fallback: () => def.defaultValue };
    case "catch":
      return { fallback: () => undefined, ...shapeOf(def.innerType) };
    case "readonly":
      return shapeOf(def.innerType);
    case "lazy":
      return shapeOf(def.getter());
    case "pipe":
      return {
        ...shapeOf(def.in),
        piped: {
          pipe: schema,
          // Not yet: it may lead back to this schema.
          get out() {
            return shapeOf(def.out);
          },
        },
      };
    case "union": {
      const options = def.options.map(shapeOf);
      const optional = options.some((option) => option.optional);
      return { schema, def, optional, nullable: options.some((option) => option.nullable) };
    }
    default:
      return { schema, def, optional: def.type === "undefined", nullable: def.type === "null" };
  }
}

export const canBeMissing = ({ optional, nullable, fallback }: Shape): boolean =>
  Boolean(optional || nullable || fallback);

type Fields = Readonly<Record<string, Schema>>;

const NO_FIELDS: Fields = {};
const recordFields = new WeakMap<Shape["def"], Fields>();

/** The fields that an object, or a record with a fixed set of keys, names. */
export function fieldsOf({ def }: Shape): Fields {
  if (def.type === "object") return def.shape;
  if (def.type !== "record" || (def as { partial?: boolean }).partial || !def.keyType._zod.values) return NO_FIELDS;
  if (!recordFields.has(def))
    recordFields.set(def, Object.fromEntries(Array.from(def.keyType._zod.values, (key) => [key, def.valueType])));
  return recordFields.get(def) as Fields;
}

/** The schemas that `and` and `or` join into this one. */
export function leavesOf(shape: Shape): Shape[] {
  const { def } = shape;
  const joined = def.type === "union" ? def.options : def.type === "intersection" ? [def.left, def.right] : undefined;
  return joined ? joined.flatMap((schema) => leavesOf(shapeOf(schema))) : [shape];
}

/** The schema of the field that one of `parts` calls `name`. */
export function fieldOf(parts: readonly Shape[], name: string): Schema | undefined {
  for (const part of parts) {
    const { def } = part;
    if (def.type === "record" && def.keyType._zod.values?.has(name)) return def.valueType;
    if (Object.hasOwn(fieldsOf(part), name)) return fieldsOf(part)[name];
  }
  return undefined;
}

/** The schema of the member called `name`: a field, or else what one of `parts` takes under any name. */
export function memberOf(parts: readonly Shape[], name: string): Schema | undefined {
  return fieldOf(parts, name) ?? parts.map(restOf).find(Boolean);
}

function restOf({ def }: Shape): Schema | undefined {
  if (def.type === "object") return def.catchall;
  return def.type === "record" || def.type === "map" ? def.valueType : undefined;
}

/** The schema of a list's item. */
export function itemOf({ def }: Shape, index: number): Schema | undefined {
  if (def.type === "tuple") return def.items[index] ?? def.rest ?? undefined;
  return def.type === "array" ? def.element : def.type === "set" ? def.valueType : undefined;
}

/** "open" leaves the form of a value to the sender or to the schema's own code. */
export function kindOfShape(shape: Shape): "group" | "list" | "union" | "open" | "scalar" {
  const { def } = shape;
  switch (def.type) {
    case "object":
    case "record":
    case "map":
      return "group";
    case "intersection":
      return leavesOf(shape).some((leaf) => kindOfShape(leaf) === "group") ? "group" : kindOfShape(shapeOf(def.left));
    case "array":
    case "set":
    case "tuple":
      return "list";
    case "union":
      return "union";
    case "any":
    case "unknown":
    case "custom":
    case "transform":
      return "open";
    default:
      return "scalar";
  }
}

/** What `schema` makes of `value`. Undefined if it cannot say at once, as with async checks. */
export function attempt(schema: Schema, value: unknown): { isValid: boolean; output: unknown } | undefined {
  try {
    // safeParse would drop the promise of an async check, whose rejection then ends the process.
    const result = schema._zod.run({ value, issues: [] }, { async: true });
    if (!(result instanceof Promise)) return { isValid: result.issues.length === 0, output: result.value };
    result.catch(() => {});
  } catch {
    // The real parse meets the same error.
  }
  return undefined;
}

/** A schema that cannot say gets the benefit of the doubt. */
export function accepts(schema: Schema, value: unknown): boolean {
  return attempt(schema, value)?.isValid ?? true;
}
