// A component's inputs, as its schema, its props and its defaults describe them.
import { type $ZodType, toJSONSchema } from "zod/v4/core";
import type { Part } from "../check/documents.ts";
import { holdsUnknown, staticValue, UNKNOWN } from "../check/values.ts";
import { type Prop, propsIn } from "../compiler/parse/known-tags.ts";
import type { Expression } from "../compiler/parse/tree.ts";
import { keysOfSchema } from "../component/lifecycle/inputs.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";

/** "other" is a type that only TypeScript or the app's code could tell. */
export type Kind = "string" | "number" | "boolean" | "date" | "choice" | "list" | "object" | "other";

export interface Input {
  readonly name: string;
  readonly kind: Kind;
  /** The type as it is shown. */
  readonly type: string;
  readonly choices: readonly unknown[];
  readonly isRequired: boolean;
  /** Its default, where that is plain data. */
  readonly initial: unknown;
  /** Its default as it is shown. */
  readonly initialText: string;
  readonly description: string;
}

/** As much of JSON Schema as a control needs. */
interface JsonSchema {
  type?: string | string[];
  format?: string;
  enum?: unknown[];
  const?: unknown;
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  allOf?: JsonSchema[];
  items?: JsonSchema;
  default?: unknown;
  description?: string;
  properties?: Record<string, JsonSchema>;
  required?: string[];
}

/** A schema of valibot's, which has no JSON Schema of its own. */
interface Valibot {
  type: string;
  wrapped?: Valibot;
  entries?: Record<string, Valibot>;
  options?: unknown[];
  default?: unknown;
}

type Shape = Pick<Input, "kind" | "type" | "choices">;

const KINDS: Readonly<Record<string, Kind>> = {
  string: "string",
  number: "number",
  integer: "number",
  boolean: "boolean",
  Date: "date",
  array: "list",
  object: "object",
};
const LITERAL = /^(?:"[^"\\]*"|'[^'\\]*'|-?\d+(?:\.\d+)?)$/;

const kindNamed = (type: string): Kind => (Object.hasOwn(KINDS, type) ? (KINDS[type] as Kind) : "other");

export const kindOfValue = (value: unknown): Kind =>
  value === null ? "other" : kindNamed(Array.isArray(value) ? "array" : value instanceof Date ? "Date" : typeof value);

/** Undefined for a value that JSON cannot hold. */
export function jsonOf(value: unknown, indent?: number): string | undefined {
  try {
    return JSON.stringify(value, undefined, indent);
  } catch {
    return undefined;
  }
}

/** The value that a template writes out, or UNKNOWN. */
export function writtenValue(expression: Expression): unknown {
  const value = staticValue(expression);
  return holdsUnknown(value) ? UNKNOWN : value;
}

export function inputsOf({ componentClass }: ComponentDefinition, template: Part | undefined): Input[] {
  const { Kwargs, Defaults } = componentClass;
  const inputs = new Map<string, Input>();
  const text = template?.document.source.text ?? "";
  for (const prop of propsIn(template?.nodes ?? [])?.data.props ?? []) inputs.set(prop.name, ofProp(prop, text));
  const schema = jsonSchemaOf(Kwargs);
  const objects = [schema, ...(schema.allOf ?? schema.anyOf ?? schema.oneOf ?? [])];
  for (const name of keysOfSchema(Kwargs) ?? []) {
    const field = objects.map(({ properties }) => properties?.[name]).find(Boolean) ?? {};
    const isRequired = [schema, ...(schema.allOf ?? [])].some(({ required }) => required?.includes(name));
    const { default: initial, description = "" } = field;
    inputs.set(name, { name, ...shapeOf(field), isRequired, initial, initialText: jsonOf(initial) ?? "", description });
  }
  for (const [name, given] of Object.entries(Defaults ?? {})) {
    const initial = typeof given === "function" ? undefined : given;
    const known = inputs.get(name) ?? { name, kind: kindOfValue(initial), type: "", choices: [], description: "" };
    inputs.set(name, { ...known, isRequired: false, initial, initialText: jsonOf(initial) ?? "computed" });
  }
  return [...inputs.values()];
}

function ofProp({ name, type, initial: written, isOptional }: Prop, text: string): Input {
  const value = written && writtenValue(written);
  const initial = value === UNKNOWN ? undefined : value;
  const shape = type ? shapeOfType(type.text) : { kind: kindOfValue(initial), type: "", choices: [] };
  const initialText = !written || (isOptional && initial === null) ? "" : text.slice(written.start, written.end);
  return { name, ...shape, isRequired: !written, initial, initialText, description: "" };
}

function shapeOfType(type: string): Shape {
  const written = type.match(/(?:"[^"]*"|'[^']*'|[^|])+/g) ?? [];
  const parts = written.map((part) => part.trim()).filter((part) => !/^(?:null|undefined|)$/.test(part));
  if (parts.length > 0 && parts.every((part) => LITERAL.test(part)))
    return {
      kind: "choice",
      type,
      choices: parts.map((part) => (/^["']/.test(part) ? part.slice(1, -1) : Number(part))),
    };
  const whole = parts.join("|");
  const isList = /(?:\[\]$|^\[|^(?:Readonly)?Array<)/.test(whole);
  return { kind: isList ? "list" : /^(?:\{|Record<)/.test(whole) ? "object" : kindNamed(whole), type, choices: [] };
}

function shapeOf(schema: JsonSchema): Shape {
  const options = (schema.anyOf ?? schema.oneOf ?? [schema]).filter(({ type }) => type !== "null");
  const [only = {}] = options;
  if (options.length === 1 && only !== schema) return shapeOf(only);
  const choices = options.map((option) => option.enum ?? ("const" in option ? [option.const] : undefined));
  if (choices.length > 0 && choices.every(Boolean))
    return {
      kind: "choice",
      type: choices
        .flat()
        .map((choice) => jsonOf(choice))
        .join(" | "),
      choices: choices.flat(),
    };
  if (options.length > 1)
    return { kind: "other", type: options.map((one) => shapeOf(one).type).join(" | "), choices: [] };
  const type = [only.type ?? []]
    .flat()
    .filter((name) => name !== "null")
    .join(" | ");
  const item = only.items && shapeOf(only.items).type;
  return { kind: kindNamed(type), type: item ? (item.includes("|") ? `(${item})[]` : `${item}[]`) : type, choices: [] };
}

function jsonSchemaOf(schema: unknown): JsonSchema {
  const { _zod, "~standard": standard } = Object(schema);
  try {
    if (standard?.vendor === "valibot") return ofValibot(schema as Valibot);
    if (!_zod) return standard?.jsonSchema?.input({ target: "draft-2020-12" }) ?? {};
    return toJSONSchema(schema as $ZodType, {
      io: "input",
      unrepresentable: "any",
      override({ zodSchema, jsonSchema }) {
        if (zodSchema._zod.def.type === "date") Object.assign(jsonSchema, { type: "Date" });
      },
    }) as JsonSchema;
  } catch {
    // The inputs of a schema that cannot describe itself are still listed, without types.
    return {};
  }
}

function ofValibot({ type, wrapped, entries, options, default: initial }: Valibot): JsonSchema {
  if (wrapped) return { ...ofValibot(wrapped), default: typeof initial === "function" ? undefined : initial };
  if (type === "picklist" || type === "enum") return { enum: options ?? [] };
  if (!entries) return { type: type === "date" ? "Date" : type };
  const fields = Object.entries(entries);
  return {
    type: "object",
    properties: Object.fromEntries(fields.map(([name, field]) => [name, ofValibot(field)])),
    required: fields.flatMap(([name, field]) => (/optional|nullish/.test(field.type) ? [] : name)),
  };
}
