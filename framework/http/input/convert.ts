// Gives what was sent the types that a schema expects. It checks nothing: zod does that next.
import { type Dict, isDict } from "../../template/runtime/values.ts";
import { Field, isBlank, itemsOf, lastOf, membersOf, type Sent } from "./fields.ts";
import { Json, parseJson } from "./json.ts";
import type { Budget, RequestLimits } from "./limits.ts";
import { scalarOf } from "./scalars.ts";
import { accepts, fieldsOf, itemOf, kindOfShape, memberOf, type Schema, type Shape, shapeOf } from "./shape.ts";

export interface InputSettings {
  readonly limits: RequestLimits;
  readonly timeZone: string;
}

export interface Reading {
  readonly budget: Budget;
  readonly timeZone: string;
  /** A form sends its empty inputs, and leaves out its unticked boxes. */
  readonly isForm?: boolean;
  /** A PATCH says nothing about the optional fields that it leaves out. */
  readonly isPartial?: boolean;
  /** htmx 4 rewrites a URL's `?flag` as `?flag=`. */
  readonly inUrl?: boolean;
}

export function convert(schema: Schema | undefined, sent: Sent, reading: Reading): unknown {
  if (!schema) return untyped(sent, reading);
  const shape = shapeOf(schema);
  const last = lastOf(sent);
  if (last === undefined) return missing(shape, reading);
  if (last instanceof Json) {
    if (last.value === null) return null;
    if (reading.isForm || reading.inUrl) return convert(schema, sent, withinJson(reading));
  }
  switch (kindOfShape(shape)) {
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

function missing(shape: Shape, reading: Reading): unknown {
  const { def, optional, nullable, fallback } = shape;
  const isBoxes = def.type === "boolean" || def.type === "array" || def.type === "set";
  const isUnticked = isBoxes && reading.isForm && !(optional && reading.isPartial);
  if (!isUnticked && (optional || fallback)) return undefined;
  if (!isUnticked && nullable) return null;
  if (isBoxes) return def.type === "boolean" ? false : def.type === "set" ? new Set() : [];
  return kindOfShape(shape) === "group" ? members(shape, new Map(), reading) : undefined;
}

/** Unlike an unticked box, a blank choice in a list of yes and no is neither. */
function blank(shape: Shape, reading: Reading): unknown {
  return shape.nullable ? null : shape.optional && shape.def.type === "boolean" ? undefined : missing(shape, reading);
}

const canBeMissing = ({ optional, nullable, fallback }: Shape): boolean => Boolean(optional || nullable || fallback);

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

/** htmx 2 sends an object in `hx-vals` as JSON text, and so does `getComponentUrl`. */
function embeddedJson(sent: Sent, { budget }: Reading): Json | undefined {
  return typeof sent === "string" && /^[[{]/.test(sent) ? parseJson(sent, sent, budget) : undefined;
}

function group(shape: Shape, sent: Sent, reading: Reading): unknown {
  const json = embeddedJson(lastOf(sent), reading);
  if (json) return group(shape, json, withinJson(reading));
  const sentMembers = membersOf(sent);
  const isLeftEmpty = sentMembers ? reading.isForm && canBeMissing(shape) && sentMembers.size > 0 : true;
  if (isLeftEmpty && isBlank(sent)) return blank(shape, reading);
  return sentMembers ? members(shape, sentMembers, reading) : untyped(sent, reading);
}

function members(shape: Shape, sent: ReadonlyMap<string, Sent>, reading: Reading): unknown {
  const { def } = shape;
  const result: Dict = {};
  const add = (name: string, value: unknown): void => {
    if (value !== undefined) result[name] = value;
  };
  for (const [name, member] of sent) add(name, convert(memberOf(shape, name), member, reading));
  const fields = fieldsOf(shape);
  for (const name in fields) if (!sent.has(name)) add(name, convert(fields[name], undefined, reading));
  if (def.type !== "map") return result;
  return new Map(Object.entries(result).map(([key, value]) => [convert(def.keyType, key, reading), value]));
}

function list(shape: Shape, sent: Sent, reading: Reading): unknown {
  const sentItems = itemsOf(sent, reading.budget.limits);
  if (!sentItems) return untyped(sent, reading);
  const items: unknown[] = [];
  for (const [index, item] of sentItems.entries()) {
    const schema = itemOf(shape, index);
    const isNested = schema && kindOfShape(shapeOf(schema)) === "list";
    const value = convert(schema, (isNested && embeddedJson(item, reading)) || item, reading);
    // An empty input among several of one name is no item. One with an index keeps its place, and so its errors.
    if (value !== undefined || item instanceof Field || shape.def.type === "tuple") items.push(value);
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
      if (converted !== undefined && accepts(option, converted)) return converted;
    }
    if (isBlank(last)) return blank(shape, reading);
  }
  const json = isSeveral ? undefined : embeddedJson(last, reading);
  const sentMembers = membersOf(json ?? sent);
  const option = (sentMembers && closestGroup(ofKind("group"), sentMembers, reading)) ?? ofKind("list")[0];
  return convert(option, sent instanceof Field ? sent : (json ?? sent), reading);
}

function optionsOf({ def, schema }: Shape): Schema[] {
  return def.type === "union" ? def.options.flatMap((option) => optionsOf(shapeOf(option))) : [schema];
}

/** The option whose fixed values match, and that names the most of what was sent. */
function closestGroup(options: Schema[], sent: ReadonlyMap<string, Sent>, reading: Reading): Schema | undefined {
  const scoreOf = (option: Schema): number => {
    let score = 0;
    for (const [name, field] of Object.entries(fieldsOf(shapeOf(option)))) {
      const isFixed = field._zod.values !== undefined;
      if (isFixed && !accepts(field, convert(field, sent.get(name), reading))) return Number.NEGATIVE_INFINITY;
      score += sent.has(name) ? 1 : canBeMissing(shapeOf(field)) ? 0 : -1;
    }
    return score;
  };
  const scores = options.map(scoreOf);
  return options[scores.indexOf(Math.max(...scores))];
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
