// Which HTML control suits a schema, and the attributes that say its rules.
import { isBox } from "./boxes.ts";
import { itemOf, kindOfShape, leavesOf, type Schema, type Shape, shapeOf } from "./shape.ts";

type Attributes = Record<string, string | number | boolean | Date>;

/** What zod keeps of a check. */
interface Check {
  readonly check?: string;
  readonly format?: string;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly length?: number;
  readonly value?: number | bigint | Date;
  readonly inclusive?: boolean;
  readonly mime?: readonly string[];
}

const TYPES: Readonly<Record<string, string>> = {
  number: "number",
  bigint: "number",
  date: "date",
  file: "file",
  email: "email",
  url: "url",
  time: "time",
  e164: "tel",
  datetime: "datetime-local",
};

/** What `.meta()` and `.describe()` said, on the schema or on one that it wraps. */
export function metaOf(schema: Schema): Record<string, unknown> {
  const { __zod_globalRegistry: registry } = globalThis as { __zod_globalRegistry?: { get(schema: Schema): object } };
  const def = schema._zod.def as { innerType?: Schema; in?: Schema };
  const inner = def.innerType ?? def.in;
  return { ...(inner && metaOf(inner)), ...(registry?.get(schema) ?? Object(schema).meta?.()) };
}

/** Whether it is one box, also one that must be ticked. */
export function isCheckbox(shape: Shape): boolean {
  const { values } = shape.schema._zod;
  return isBox(shape) || (values?.size === 1 && values.has(true));
}

/** The schema of one value of the control: of a list's item, or of the field itself. */
function itemShapeOf(shape: Shape): Shape {
  const item = kindOfShape(shape) === "list" && itemOf(shape, 0);
  return item ? shapeOf(item) : shape;
}

/** The values to choose among, each with what it is called. Empty unless the schema lists them all. */
export function optionsFor(shape: Shape): [value: string, name: string][] {
  const leaves = leavesOf(itemShapeOf(shape));
  if (isCheckbox(shape) || leaves.some(({ schema }) => !schema._zod.values)) return [];
  return leaves.flatMap(({ schema, def }) => {
    const entries = def.type === "enum" ? Object.entries(def.entries) : [];
    const values = [...(schema._zod.values ?? [])].filter((value) => value !== undefined && value !== null);
    return values.map((value): [string, string] => {
      // A number says nothing, but its name in an enum does.
      const name = typeof value === "number" ? entries.find((entry) => entry[1] === value)?.[0] : undefined;
      return [String(value), name ?? String(value)];
    });
  });
}

/** `type` and the limits. A field with choices has no type, as it may be a select, radio buttons or boxes. */
export function controlOf(shape: Shape): Attributes {
  if (isCheckbox(shape)) return { type: "checkbox" };
  const isList = kindOfShape(shape) === "list";
  if (optionsFor(shape).length > 0) return isList ? { multiple: true } : {};
  const leaves = leavesOf(itemShapeOf(shape));
  const leaf = leaves.find(({ schema }) => !schema._zod.values) ?? shape;
  const checks = [leaf, ...(leaf.piped?.out.def.type === leaf.def.type ? [leaf.piped.out] : [])].flatMap(checksOf);
  const format = checks.map((check) => TYPES[check.format ?? ""]).find(Boolean);
  const type = format ?? TYPES[leaf.def.type] ?? "text";
  const isWhole = leaf.def.type === "bigint" || checks.some((check) => /int/.test(check.format ?? ""));
  const attributes: Attributes = { type };
  if (type === "number" && !isWhole) attributes.step = "any";
  if (type === "file" && isList) attributes.multiple = true;
  for (const check of checks) Object.assign(attributes, limitsOf(check, isWhole));
  return attributes;
}

/** A format such as `z.email()` is its own first check. */
const checksOf = ({ def }: Shape): Check[] => [def, ...(def.checks ?? []).map((check) => check._zod.def)] as Check[];

function limitsOf({ check, minimum, maximum, length, value, inclusive, mime }: Check, isWhole: boolean): object {
  // HTML has no limit that leaves its own value out, but among whole numbers the next one does the same.
  const bound = (step: number) => (isWhole && !inclusive ? Number(value) + step : value);
  const limits: Record<string, object> = {
    min_length: { minlength: minimum },
    max_length: { maxlength: maximum },
    length_equals: { minlength: length, maxlength: length },
    greater_than: { min: bound(1) },
    less_than: { max: bound(-1) },
    multiple_of: { step: value },
    mime_type: { accept: mime?.join(",") },
  };
  return limits[check ?? ""] ?? {};
}
