// From a schema, and what a form sent, to all that a template needs for each field.

import { formatDate } from "../runtime/filters/date-format.ts";
import type { Locale } from "../runtime/locale/locale.ts";
import { translationOf } from "../runtime/locale/messages.ts";
import { type Dict, setOwn, toText } from "../runtime/values/values.ts";
import { untickedOf } from "./input/boxes.ts";
import { controlOf, isCheckbox, metaOf, optionsFor } from "./input/controls.ts";
import { convert } from "./input/convert.ts";
import { Field } from "./input/fields.ts";
import { Budget, type RequestLimits } from "./input/limits.ts";
import { booleanOf } from "./input/scalars.ts";
import {
  attempt,
  canBeMissing,
  fieldOf,
  fieldsOf,
  itemOf,
  kindOfShape,
  leavesOf,
  type Schema,
  type Shape,
  shapeOf,
} from "./input/shape.ts";

/** One field of a form. */
export interface FormField {
  /** As it is sent, such as `"address.city"`. */
  name: string;
  /** The schema's `label`, `title` or description, or else the name in words. */
  label: string;
  /** For an enum, some literals, or a list of those. Empty for any other field. */
  choices: { value: string; label: string; selected: boolean }[];
  errors: string[];
  /** For the control: `name`, `type`, `value`, `required`, its limits and `aria-invalid`. */
  attrs: Record<string, string | number | boolean>;
}

/** A form's result, or stored `values` to start with. */
export interface FormState {
  readonly values?: object | undefined;
  readonly errors?: object | undefined;
}

interface Showing {
  readonly locale: Locale;
  readonly limits: RequestLimits;
  readonly state: FormState;
}

/** The schemas of one name, of which the options of a union may each have one. */
interface Member {
  readonly schemas: readonly Schema[];
  /** Whether the form may do without the group or the option that it is in. */
  readonly isOptional: boolean;
}

export function describeFields(schema: Schema, showing: Showing): Record<string, FormField> {
  const fields: Record<string, FormField> = {};
  for (const [name, member] of membersOf(schema, [], false)) setOwn(fields, name, describe(name, member, showing));
  return fields;
}

const hasFields = (schema: Schema | undefined): boolean =>
  schema !== undefined && leavesOf(shapeOf(schema)).some((leaf) => kindOfShape(leaf) === "group");

/** A list of groups has no single control, and is left out. */
function membersOf(group: Schema, outer: readonly Schema[], isSkippable: boolean): [string, Member][] {
  const shape = shapeOf(group);
  const leaves = leavesOf(shape);
  const names = new Set(leaves.flatMap((leaf) => Object.keys(fieldsOf(leaf))));
  return [...names].flatMap((name): [string, Member][] => {
    const schemas = leaves.flatMap((leaf) => fieldOf([leaf], name) ?? []);
    const first = schemas[0] as Schema;
    const isOptional = isSkippable || (shape.def.type === "union" && schemas.length < leaves.length);
    if (outer.includes(first) || hasFields(itemOf(shapeOf(first), 0))) return [];
    if (!hasFields(first)) return [[name, { schemas, isOptional }]];
    const inner = membersOf(first, [...outer, first], isOptional || canBeMissing(shapeOf(first)));
    return inner.map(([key, member]) => [`${name}.${key}`, member]);
  });
}

function describe(name: string, { schemas, isOptional }: Member, showing: Showing): FormField {
  const { locale, state } = showing;
  const schema = schemas[0] as Schema;
  const shape = shapeOf(schema);
  const meta = metaOf(schema);
  const translated = (id: string): string => translationOf(locale, { id }) ?? id;
  const control = controlOf(shape);
  const type = meta.type ?? (control.type === "text" && /password/i.test(name) ? "password" : control.type);
  const textOf = (value: unknown): string =>
    value instanceof Date ? formatDate(value, DATE_FORMATS[String(type)] ?? "Y-m-d", locale.timeZone) : toText(value);

  const given = valueAt(state.values, name);
  // A form that came back leaves out its unticked boxes, which must not fall back to their defaults.
  const value = given ?? (Object.keys(state.errors ?? {}).length > 0 || "ok" in state ? undefined : shape.fallback?.());
  const texts = (Array.isArray(value) || value instanceof Set ? [...value] : [value]).map(textOf);
  const errors = Object.entries(state.errors ?? {}).flatMap(([key, messages]) =>
    key === name || key.startsWith(`${name}.`) ? (messages as string[]) : [],
  );

  const attrs: FormField["attrs"] = { name };
  for (const [key, limit] of Object.entries({ ...control, type }))
    if (limit !== undefined) attrs[key] = typeof limit === "number" || limit === true ? limit : textOf(limit);
  if (isCheckbox(shape)) {
    if (value !== undefined && value !== untickedOf(shape) && booleanOf(textOf(value)) !== false && value !== "")
      attrs.checked = true;
  } else if (value !== undefined && texts.length === 1 && !control.multiple && type !== "password" && type !== "file")
    attrs.value = texts[0] as string;
  if (!isOptional && isRequired(schema, shape, showing)) attrs.required = true;
  if (errors.length > 0) attrs["aria-invalid"] = "true";

  const options = new Map(schemas.flatMap((option) => optionsFor(shapeOf(option))));
  return {
    name,
    label: translated(String(meta.label ?? meta.title ?? meta.description ?? inWords(name.replace(/.*\./, "")))),
    choices: Array.from(options, ([text, label]) => ({
      value: text,
      label: translated(inWords(label)),
      selected: value !== undefined && texts.includes(text),
    })),
    errors: [...new Set(errors)],
    attrs,
  };
}

const DATE_FORMATS: Readonly<Record<string, string>> = { "datetime-local": "Y-m-d\\TH:i", month: "Y-m" };

function valueAt(values: object | undefined, name: string): unknown {
  const own = (owner: unknown, key: string): unknown =>
    Object.hasOwn(Object(owner), key) ? (owner as Dict)[key] : undefined;
  return own(values, name) ?? name.split(".").reduce(own, values) ?? undefined;
}

/** Whether the control is refused when it is left empty, so that the browser and the server agree. */
function isRequired(schema: Schema, shape: Shape, { limits, locale }: Showing): boolean {
  const sent = isCheckbox(shape) || kindOfShape(shape) === "list" ? undefined : new Field([""]);
  const empty = convert(schema, sent, { budget: new Budget(limits), timeZone: locale.timeZone, isForm: true });
  // An async check cannot say at once.
  return !(attempt(schema, empty)?.isValid ?? (isCheckbox(shape) || canBeMissing(shape)));
}

/** "firstName" and "first_name" become "First name". Text that is written for people stays as it is. */
function inWords(name: string): string {
  if (!/^[a-z]\w*$/.test(name)) return name;
  const words = name
    .replaceAll("_", " ")
    .replace(/(?<=[a-z\d])[A-Z](?![A-Z])/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}
