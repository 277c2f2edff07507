// What a zod schema expects, read from its definition.
import { type $ZodType, type $ZodTypes, safeParse } from "zod/v4/core";

export type Schema = $ZodType;

/** A schema without its wrappers, and what those said. */
export interface Shape {
  readonly schema: Schema;
  readonly def: $ZodTypes["_zod"]["def"];
  readonly optional?: boolean;
  readonly nullable?: boolean;
  /** What stands in for a missing value. */
  readonly fallback?: () => unknown;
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
      return shapeOf(def.in);
    case "union": {
      const options = def.options.map(shapeOf);
      const optional = options.some((option) => option.optional);
      return { schema, def, optional, nullable: options.some((option) => option.nullable) };
    }
    default:
      return { schema, def, optional: def.type === "undefined", nullable: def.type === "null" };
  }
}

const NO_FIELDS: Readonly<Record<string, Schema>> = {};

/** The fields that an object, two joined with `and`, or a record with a fixed set of keys names. */
export function fieldsOf({ def }: Shape): Readonly<Record<string, Schema>> {
  if (def.type === "object") return def.shape;
  if (def.type === "record" && !def.partial) {
    return Object.fromEntries(Array.from(def.keyType._zod.values ?? [], (key) => [key, def.valueType]));
  }
  return def.type === "intersection" ? { ...fieldsOf(shapeOf(def.left)), ...fieldsOf(shapeOf(def.right)) } : NO_FIELDS;
}

/** The schema of the member called `name`, if `shape` says. */
export function memberOf(shape: Shape, name: string): Schema | undefined {
  const { def } = shape;
  switch (def.type) {
    case "object":
      return Object.hasOwn(def.shape, name) ? def.shape[name] : def.catchall;
    case "record":
    case "map":
      return def.valueType;
    case "intersection":
      return memberOf(shapeOf(def.left), name) ?? memberOf(shapeOf(def.right), name);
    case "union":
      return def.options.map((option) => memberOf(shapeOf(option), name)).find(Boolean);
    default:
      return undefined;
  }
}

/** The schema of a list's item. */
export function itemOf({ def }: Shape, index: number): Schema | undefined {
  if (def.type === "tuple") return def.items[index] ?? def.rest ?? undefined;
  return def.type === "array" ? def.element : def.type === "set" ? def.valueType : undefined;
}

/** "open" leaves the form of a value to the sender or to the schema's own code. */
export function kindOfShape({ def }: Shape): "group" | "list" | "union" | "open" | "scalar" {
  switch (def.type) {
    case "object":
    case "record":
    case "map":
      return "group";
    case "intersection":
      return kindOfShape(shapeOf(def.left));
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

/** A schema with async checks cannot be asked here, and gets the benefit of the doubt. */
export function accepts(schema: Schema, value: unknown): boolean {
  try {
    return safeParse(schema, value).success;
  } catch {
    return true;
  }
}
