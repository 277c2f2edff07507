// From the flat names that a browser sends to a tree: "tags[]", "address.city", "rows[0][name]".

import { errors, refusal } from "../../errors/http.ts";
import { isDict } from "../../runtime/values/values.ts";
import { decodePart, withLineFeeds } from "./encoding.ts";
import { Json, requireJson } from "./json.ts";
import { type Budget, checkNameLength, type RequestLimits } from "./limits.ts";

/** A name and its value. `true` stands for a name that came without "=". */
export type Entry = readonly [name: string, value: string | Blob | true];

/** Marks a name whose value is JSON, for what plain text cannot say. */
export const JSON_SUFFIX = ":json";

const INDEX = /^\d+$/;
const PLUS = 0x2b;
const SPACE = 0x20;

/** Everything that was sent under one name. */
export class Field {
  readonly values: (Entry[1] | Json)[];
  members: Map<string, Field> | undefined;

  constructor(values: Field["values"] = []) {
    this.values = values;
  }

  member(name: string): Field {
    this.members ??= new Map();
    let member = this.members.get(name);
    if (!member) {
      member = new Field();
      this.members.set(name, member);
    }
    return member;
  }
}

/** What a schema's field is read from: a branch of the tree, one of its values, or nothing. */
export type Sent = Field | Json | Entry[1] | undefined;

export function parseUrlEncoded(text: string, limits: RequestLimits, tooMany: 400 | 413): Entry[] {
  const entries: Entry[] = [];
  for (let start = 0, count = 1; start < text.length; count++) {
    if (count > limits.fields) throw refusal(tooMany, errors.too_many_fields(limits.fields));
    const ampersand = text.indexOf("&", start);
    const pair = text.slice(start, ampersand < 0 ? text.length : ampersand);
    start += pair.length + 1;
    const equals = pair.indexOf("=");
    if (equals > 0) entries.push([decode(pair.slice(0, equals)), decode(pair.slice(equals + 1))]);
    else if (equals < 0 && pair) entries.push([decode(pair), true]);
  }
  return entries;
}

function decode(text: string): string {
  if (!text.includes("+")) return decodePart(text);
  // replaceAll would take seconds over a body full of spaces.
  const bytes = Buffer.from(text);
  for (let index = 0; index < bytes.length; index++) if (bytes[index] === PLUS) bytes[index] = SPACE;
  return decodePart(bytes.toString());
}

/** `isWhole` tells the names that the schema has as they stand, dots and brackets included. */
export function treeOf(entries: readonly Entry[], budget: Budget, isWhole: (name: string) => boolean): Field {
  const root = new Field();
  root.members = new Map();
  let rows: Map<string, number> | undefined;
  for (const [sentName, value] of entries) {
    const isJson = typeof value === "string" && sentName.endsWith(JSON_SUFFIX);
    const name = isJson ? sentName.slice(0, -JSON_SUFFIX.length) : sentName;
    const path = /[.[]/.test(name) && !isWhole(name) ? pathOf(name, budget.limits) : [name];
    checkNameLength(name);
    budget.spend(path.length);
    if (path.includes("__proto__")) continue;
    if (path.at(-1) === "") path.pop();
    let row = 0;
    if (path.includes("")) {
      // The nth "rows[][name]" belongs to the nth row.
      rows ??= new Map();
      row = rows.get(name) ?? 0;
      rows.set(name, row + 1);
    }
    let field = root;
    for (const key of path) field = field.member(key || String(row));
    // JSON stands for the whole field, so it neither joins other values nor is joined by them.
    if (isJson || field.values[0] instanceof Json) field.values.length = 0;
    if (isJson) field.values.push(requireJson(value, name, budget));
    else field.values.push(typeof value === "string" ? withLineFeeds(value) : value);
  }
  return root;
}

const STEP = /^([^.[\]]+)|(?!^)\.([^.[\]]+)|(?!^)\[([^[\]]*)\]/y;

/** A name that is not well formed is one key. */
function pathOf(name: string, { fieldDepth }: RequestLimits): string[] {
  const path: string[] = [];
  for (STEP.lastIndex = 0; STEP.lastIndex < name.length; ) {
    const step = STEP.exec(name);
    if (!step) return [name];
    if (path.push(step[1] ?? step[2] ?? step[3] ?? "") > fieldDepth) {
      throw refusal(400, errors.field_too_deep(name, fieldDepth));
    }
  }
  return path;
}

/** The one value that counts. The last wins, since htmx 2 appends a form's values to those of the URL. */
export function lastOf(sent: Sent): Sent {
  return sent instanceof Field && !sent.members ? sent.values.at(-1) : sent;
}

/** `sent` without its named parts, if it also has text: `dirname` sends "comment.dir" beside "comment". */
export function ownValuesOf(sent: Sent): Sent {
  if (!(sent instanceof Field) || !sent.members || sent.values.length === 0) return sent;
  return new Field(sent.values);
}

/** The named parts of `sent`, if it has any. */
export function membersOf(sent: Sent): ReadonlyMap<string, Sent> | undefined {
  const last = lastOf(sent);
  if (last instanceof Field) return last.members;
  if (!(last instanceof Json) || !isDict(last.value)) return undefined;
  const entries = Object.entries(last.value).filter(([key]) => key !== "__proto__");
  return new Map(entries.map(([key, value]) => [key, new Json(value)]));
}

/** `sent` as a list: repeated values, then indexed ones in order, with gaps closed. Undefined if it is no list. */
export function itemsOf(sent: Sent, limits: RequestLimits): readonly Sent[] | undefined {
  const last = lastOf(sent);
  if (last instanceof Json && Array.isArray(last.value)) return last.value.map((item) => new Json(item));
  // A lone value is a list of one, but that item is not a list again: a recursive schema would never end.
  if (last instanceof Json) return typeof last.value === "object" ? undefined : [String(last.value)];
  if (!(sent instanceof Field)) return sent === undefined ? [] : undefined;
  if (sent.values.length === 0 && hasNamedParts(sent)) return undefined;
  return [...sent.values, ...indexedOf(sent, limits).map(([, item]) => item)];
}

export function hasNamedParts(sent: Sent): boolean {
  return sent instanceof Field && [...(sent.members?.keys() ?? [])].some((name) => !INDEX.test(name));
}

/** The parts of a field whose names are indexes, in order. */
export function indexedOf({ members }: Field, { arrayIndex }: RequestLimits): [index: number, item: Field][] {
  const indexed: [number, Field][] = [];
  for (const [name, item] of members ?? []) {
    if (!INDEX.test(name)) continue;
    if (Number(name) > arrayIndex) throw refusal(400, errors.index_too_large(name, arrayIndex));
    indexed.push([Number(name), item]);
  }
  return indexed.sort(([a], [b]) => a - b);
}

/** Whether `sent` is an input left empty, or a group of such. An empty file input sends a file without a name. */
export function isBlank(sent: Sent): boolean {
  if (sent instanceof Field) {
    // The direction that `dirname` adds is not something that the user entered.
    const isEmpty = ([name, member]: [string, Field]) => (name === "dir" && sent.values.length > 0) || isBlank(member);
    return sent.values.every(isBlank) && [...(sent.members ?? [])].every(isEmpty);
  }
  if (sent instanceof Blob) return sent.size === 0 && !(sent as File).name;
  return (sent instanceof Json ? sent.value : sent) === "";
}
