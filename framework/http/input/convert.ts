// Gives what was sent the types that a schema expects. It checks nothing: zod does that next.
import type { Dict } from "../../runtime/values/values.ts";
import { isDict } from "../../runtime/values/values.ts";
import { isAllBoxes, isBox, listItemsOf, untickedOf } from "./boxes.ts";
import { Field, hasNamedParts, isBlank, itemsOf, lastOf, membersOf, ownValuesOf, type Sent } from "./fields.ts";
import { Json, parseJson } from "./json.ts";
import type { Budget } from "./limits.ts";
import { optionsOf, partsOf } from "./options.ts";
import { scalarOf } from "./scalars.ts";
import {
  accepts,
  canBeMissing,
  fieldOf,
  fieldsOf,
  itemOf,
  kindOfShape,
  leavesOf,
  memberOf,
  type Schema,
  type Shape,
  shapeOf,
} from "./shape.ts";

export interface Reading {
  readonly budget: Budget;
  readonly timeZone: string;
  /** A form sends its empty inputs, and leaves out its unticked boxes. */
  readonly isForm?: boolean;
  /** A PATCH says nothing about the optional fields that it leaves out. */
  readonly isPartial?: boolean;
  /** htmx 4 rewrites a URL's `?flag` as `?flag=`. */
  readonly inUrl?: boolean;
  /** Inside JSON that was a field's text. More JSON inside that would be parsed again at each level. */
  readonly isEmbedded?: boolean;
}

export function convert(schema: Schema | undefined, given: Sent, reading: Reading): unknown {
  if (!schema) return untyped(given, reading);
  const shape = shapeOf(schema);
  const sent = wantsText(shape, given) ? ownValuesOf(given) : given;
  const last = lastOf(sent);
  if (last === undefined) return missing(shape, reading);
  if (last instanceof Json) {
    if (last.value === null) return null;
    if (reading.isForm || reading.inUrl) return convert(schema, sent, withinJson(reading));
  }
  const kind = kindOfShape(shape);
  if (shape.def.type === "intersection" && kind !== "group")
    return isBlank(sent) && canBeMissing(shape) ? blank(shape, reading) : convert(shape.def.left, sent, reading);
  switch (kind) {
    case "group":
      return group(shape, sent, reading);
    case "list":
      return list(shape, sent, reading);
    case "union":
      return union(shape, sent, reading);
    case "open":
      return shape.def.type === "custom" && isBlank(sent) ? blank(shape, reading) : untyped(sent, reading);
    case "scalar":
      return scalar(shape, last, reading);
  }
}

const withinJson = ({ budget, timeZone }: Reading): Reading => ({ budget, timeZone });

/** Of a name that was sent both with a value and with named parts, whether the schema means the value. */
export function wantsText(shape: Shape, sent: Sent): boolean {
  if (!(sent instanceof Field) || sent.values.length === 0 || !sent.members) return false;
  const leaves = leavesOf(kindOfShape(shape) === "open" ? (shape.piped?.out ?? shape) : shape);
  const has = (kind: string): boolean => leaves.some((leaf) => kindOfShape(leaf) === kind);
  if (!has("scalar") || (has("list") && !hasNamedParts(sent))) return false;
  return ![...sent.members.keys()].some((name) => memberOf(leaves, name));
}

/** The objects and records that `shape` comes to, once its unions have chosen by what was sent. */
export function partsFor(shape: Shape, sent: ReadonlyMap<string, Sent>, reading: Reading): Shape[] {
  return partsOf(shape, sent, {
    read: (schema, item) => convert(schema, item, reading),
    limits: reading.budget.limits,
  });
}

function missing(shape: Shape, reading: Reading): unknown {
  const { def, optional, nullable, fallback } = shape;
  const isBoxes = isBox(shape) || def.type === "array" || def.type === "set";
  const isUnticked = isBoxes && reading.isForm && !(optional && reading.isPartial);
  if (!isUnticked && (optional || fallback)) return undefined;
  if (!isUnticked && nullable) return null;
  if (reading.isForm && kindOfShape(shape) === "list" && isAllBoxes(shape.schema))
    return list(shape, new Field(), reading);
  if (def.type === "array" || def.type === "set") return def.type === "set" ? new Set() : [];
  return isFilledInByNothing(shape, reading) ? members(shape, new Map(), reading) : untickedOf(shape);
}

/** A group has its missing fields. A union has them only for an unticked box, and only if it cannot hold itself. */
function isFilledInByNothing(shape: Shape, reading: Reading): boolean {
  if (kindOfShape(shape) !== "group" && shape.def.type !== "union") return false;
  const parts = partsFor(shape, new Map(), reading);
  if (parts.length === leavesOf(shape).length && shape.def.type !== "union") return true;
  const fields = parts.flatMap((part) => Object.values(fieldsOf(part))).map(shapeOf);
  const isNested = (field: Shape) =>
    !canBeMissing(field) && leavesOf(field).some((leaf) => kindOfShape(leaf) === "group");
  return fields.some(isBox) && !fields.some(isNested);
}

/** Unlike an unticked box, a blank choice in a list of yes and no is neither. */
function blank(shape: Shape, reading: Reading): unknown {
  return shape.nullable ? null : shape.optional && isBox(shape) ? undefined : missing(shape, reading);
}

const isText = ({ def }: Shape): boolean => def.type === "string" || def.type === "template_literal";

/** Whether empty text is a value of this field, rather than a sign that it has none. */
function keepsBlank(shape: Shape, reading: Reading): boolean {
  if (!canBeMissing(shape)) return isText(shape) || shape.schema._zod.values?.has("") === true;
  return !reading.isForm && (isText(shape) || shape.schema._zod.values !== undefined) && accepts(shape.schema, "");
}

function scalar(shape: Shape, sent: Sent, reading: Reading): unknown {
  const { def, optional, nullable, schema } = shape;
  const value = sent instanceof Json ? sent.value : sent;
  const isFlag = def.type === "boolean" || (def.type === "literal" && schema._zod.values?.has(true) === true);
  if (isFlag && (sent === true || (sent === "" && reading.inUrl && !optional && !nullable))) return true;
  if (sent === true || isBlank(sent)) return keepsBlank(shape, reading) ? "" : blank(shape, reading);
  if (typeof value === "string") {
    return !isText(shape) && value.trim() === "" ? blank(shape, reading) : scalarOf(shape, value, reading.timeZone);
  }
  return def.type === "bigint" && Number.isSafeInteger(value) ? BigInt(value as number) : untyped(sent, reading);
}

const embedded = (reading: Reading): Reading => ({ ...withinJson(reading), isEmbedded: true });

/** htmx 2 sends an object in `hx-vals` as JSON text, and so does `getComponentUrl`. */
function embeddedJson(sent: Sent, { budget, isEmbedded }: Reading): Json | undefined {
  return !isEmbedded && typeof sent === "string" && /^[[{]/.test(sent) ? parseJson(sent, sent, budget) : undefined;
}

function group(shape: Shape, sent: Sent, reading: Reading): unknown {
  const json = embeddedJson(lastOf(sent), reading);
  if (json) return group(shape, json, embedded(reading));
  const sentMembers = membersOf(sent);
  const isLeftEmpty = sentMembers ? reading.isForm && canBeMissing(shape) && sentMembers.size > 0 : true;
  if (isLeftEmpty && isBlank(sent)) return blank(shape, reading);
  return sentMembers ? members(shape, sentMembers, reading) : untyped(sent, reading);
}

function members(shape: Shape, sent: ReadonlyMap<string, Sent>, reading: Reading): unknown {
  const result: Dict = {};
  const add = (name: string, value: unknown): void => {
    if (value !== undefined) result[name] = value;
  };
  const parts = partsFor(shape, sent, reading);
  for (const [name, member] of sent) add(name, convert(memberOf(parts, name), member, reading));
  for (const name of parts.flatMap((part) => Object.keys(fieldsOf(part))))
    if (!sent.has(name)) add(name, convert(fieldOf(parts, name), undefined, reading));
  const def = parts[0]?.def;
  if (def?.type !== "map") return result;
  return new Map(Object.entries(result).map(([key, value]) => [convert(def.keyType, key, reading), value]));
}

function list(shape: Shape, sent: Sent, reading: Reading): unknown {
  const sentItems = listItemsOf(shape, sent, reading.budget);
  if (!sentItems) return untyped(sent, reading);
  const items: unknown[] = [];
  for (const [index, item] of sentItems.entries()) {
    const schema = itemOf(shape, index);
    const isNested = schema && kindOfShape(shapeOf(schema)) === "list";
    const json = isNested && embeddedJson(item, reading);
    // A gap is an unticked box, also in a query.
    const itemReading = json ? embedded(reading) : item === undefined ? { ...reading, isForm: true } : reading;
    const value = convert(schema, json || item, itemReading);
    // An empty input among several of one name is no item. One with an index keeps its place, and so its errors.
    if (value !== undefined || item instanceof Field || item === undefined || shape.def.type === "tuple")
      items.push(value);
  }
  return shape.def.type === "set" ? new Set(items) : items;
}

/** Picks one option before going deeper, so that nested unions cost no more than their input. */
function union(shape: Shape, sent: Sent, reading: Reading): unknown {
  const options = optionsOf(shape);
  const ofKind = (kind: string): Schema[] => options.filter((option) => kindOfShape(shapeOf(option)) === kind);
  const last = lastOf(sent);
  const value = last instanceof Json ? last.value : last;
  const isSeveral = sent instanceof Field && sent.values.length > 1 && ofKind("list").length > 0;
  if (!isSeveral && !(value instanceof Field || isDict(value) || Array.isArray(value))) {
    if (isBlank(last) && reading.isForm && canBeMissing(shape)) return blank(shape, reading);
    const singles = [...ofKind("scalar"), ...ofKind("open")];
    if (last instanceof Json && singles.some((option) => accepts(option, value))) return value;
    for (const option of singles) {
      const converted = convert(option, last, reading);
      // That a literal or a pipe reads nothing as an unticked box does not make it the option for blank text.
      if (isBlank(last) && converted === untickedOf(shapeOf(option)) && shapeOf(option).def.type !== "boolean")
        continue;
      if (converted !== undefined && accepts(option, converted)) return converted;
    }
    if (isBlank(last)) return blank(shape, reading);
  }
  const json = isSeveral ? undefined : embeddedJson(last, reading);
  const inner = json ? embedded(reading) : reading;
  const sentMembers = membersOf(json ?? sent);
  if (!sentMembers || ofKind("group").length === 0)
    return sent instanceof Field
      ? convert(ofKind("list")[0], sent, reading)
      : convert(ofKind("list")[0], json ?? sent, inner);
  const isLeftEmpty = inner.isForm && canBeMissing(shape) && sentMembers.size > 0 && isBlank(sent);
  return isLeftEmpty ? blank(shape, reading) : members(shape, sentMembers, inner);
}

/** What was sent, where the schema does not say what it should be. */
function untyped(sent: Sent, reading: Reading): unknown {
  const last = lastOf(sent);
  const isList = sent instanceof Field ? sent.values.length > 1 || Boolean(sent.members?.size) : false;
  const items =
    isList || (last instanceof Json && Array.isArray(last.value)) ? itemsOf(sent, reading.budget.limits) : undefined;
  if (items) return items.map((item) => untyped(item, reading));
  const sentMembers = membersOf(sent);
  if (sentMembers) return Object.fromEntries(Array.from(sentMembers, ([name, item]) => [name, untyped(item, reading)]));
  return last instanceof Json ? last.value : last instanceof Blob && isBlank(last) ? undefined : last;
}
