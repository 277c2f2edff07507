// An instance as `['classId','id',{'data':1}]`: JSON with ' for ", which stands in a quoted attribute as it is.

import { toJson } from "../../html/json.ts";
import { flattened } from "../render/chunks.ts";
import { ENTRY_END } from "../render/ids.ts";
import { type Dict, hasOwn } from "../values/values.ts";

const SPECIAL = /\\["\\]|['<>&]/g;
/** What JSON or the attribute would have to escape. */
const NOT_PLAIN = /[^ !#-%(-;=?-[\]-\ud7ff]/;
const IS_PLAIN = Uint8Array.from({ length: 256 }, (_item, code) => Number(!NOT_PLAIN.test(String.fromCharCode(code))));

export function attributeJson(value: unknown): string {
  const escaped = (special: string): string => `\\u00${special.charCodeAt(special.length - 1).toString(16)}`;
  return toJson(value).replace(SPECIAL, escaped).replaceAll('"', "'");
}

function insideQuotes(text: string): string {
  return isPlain(text) ? text : attributeJson(text).slice(1, -1);
}

function isPlain(text: string): boolean {
  // Starting a regular expression costs as much as reading a dozen characters.
  if (text.length >= 12) return !NOT_PLAIN.test(text);
  for (let index = 0; index < text.length; index++) if (IS_PLAIN[text.charCodeAt(index)] !== 1) return false;
  return true;
}

/** Whether JSON writes it as JavaScript does, or between quotes. */
export const isScalar = (value: unknown): boolean =>
  typeof value === "string" || Number.isFinite(value) || typeof value === "boolean" || value === null;

/** Such a value in an entry, without its quotes. */
export const scalarText = (value: unknown): string => (typeof value === "string" ? insideQuotes(value) : `${value}`);

/** How every entry of a class starts. */
export function entryHead(classId: string): string {
  return `['${classId}','`;
}

/** One member of a class's data, as it was the last time. */
interface Member {
  readonly key: string;
  /** The text before its value, for each kind of value and for whether a string has to be closed first. */
  readonly texts: readonly string[];
  value: unknown;
  closes: number;
  /** All of its text, once it has had the same value twice in a row. */
  whole: string | undefined;
}

const STARTS = ["", "'", "true", "false"];
/** A longer value is not kept for the next time. */
const LONGEST_KEPT = 100;

/**
 * Writes what follows the head in the entries of one class. Its data is mostly a flat object with the same keys each
 * time, and joining the text between their values beforehand is several times as fast as `JSON.stringify`.
 */
export class EntryWriter {
  readonly #members: Member[] = [];

  write(id: string, data: object | undefined): string {
    if (data === undefined) return id + ENTRY_END;
    const isLiteral = Object.getPrototypeOf(data) === Object.prototype && (data as Dict).toJSON === undefined;
    return (isLiteral && this.#flat(id, data as Dict)) || `${id}',${attributeJson(data)}]`;
  }

  #flat(id: string, data: Dict): string | undefined {
    let text = id;
    let index = 0;
    let closes = 0;
    for (const key in data) {
      if (!hasOwn.call(data, key)) return undefined;
      const value = data[key];
      const known = this.#members[index];
      const member = known?.key === key ? known : this.#add(index, key);
      const isSame = value === member.value && closes === member.closes;
      const own = isSame && member.whole !== undefined ? member.whole : textOf(member, value, closes, isSame);
      if (own === undefined) return undefined;
      text += own;
      closes = typeof value === "string" ? STARTS.length : 0;
      index++;
    }
    return index === 0 ? undefined : text + (closes ? "'}]" : "}]");
  }

  #add(index: number, key: string): Member {
    const name = `${index === 0 ? "',{" : ","}${attributeJson(key)}:`;
    const texts = ["", "'"].flatMap((closer) => STARTS.map((start) => [closer, name, start].join("")));
    this.#members[index] = { key, texts, value: undefined, closes: 0, whole: undefined };
    return this.#members[index];
  }
}

/** Undefined for a value that only `JSON.stringify` can write. */
function textOf(member: Member, value: unknown, closes: number, isSame: boolean): string | undefined {
  const { texts } = member;
  if (typeof value === "boolean") return texts[closes + (value ? 2 : 3)];
  if (typeof value !== "string") {
    const json = isScalar(value) ? scalarText(value) : listText(value);
    return json && texts[closes] + json;
  }
  const text = texts[closes + 1] + insideQuotes(value);
  member.value = value.length > LONGEST_KEPT ? "" : value;
  member.whole = isSame ? flattened(text) : undefined;
  member.closes = closes;
  return text;
}

/** Undefined unless it is a plain list of scalars. */
function listText(value: unknown): string | undefined {
  if (!Array.isArray(value) || "toJSON" in value) return undefined;
  let text = "";
  for (let index = 0; index < value.length; index++) {
    const item: unknown = value[index];
    if (!isScalar(item)) return undefined;
    text += (index > 0 ? "," : "") + (typeof item === "string" ? `'${insideQuotes(item)}'` : item);
  }
  return `[${text}]`;
}
