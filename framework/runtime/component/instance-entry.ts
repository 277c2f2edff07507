// An instance as `['classId','id',{'data':1}]`: JSON with ' for ", which stands in a quoted attribute as it is.

import { toJson } from "../../html/json.ts";
import type { Dict } from "../values/values.ts";

const SPECIAL = /\\["\\]|['<>&]/g;
/** What JSON or the attribute would have to escape. */
const NOT_PLAIN = /[^ !#-%(-;=?-[\]-\ud7ff]/;

function attributeJson(value: unknown): string {
  const escaped = (special: string): string => `\\u00${special.charCodeAt(special.length - 1).toString(16)}`;
  return toJson(value).replace(SPECIAL, escaped).replaceAll('"', "'");
}

function insideQuotes(text: string): string {
  return NOT_PLAIN.test(text) ? attributeJson(text).slice(1, -1) : text;
}

/** How every entry of a class starts. */
export function entryHead(classId: string): string {
  return `['${classId}','`;
}

/** How the entry of an instance with no data ends. */
export const ENTRY_END = "']";

/** The text before one member's value, for each kind of value and for whether a string has to be closed first. */
interface Member {
  readonly key: string;
  readonly texts: readonly string[];
}

const STARTS = ["", "'", "true", "false"];

/**
 * Writes what follows the head in the entries of one class. Its data is mostly a flat object with the same keys each
 * time, and joining the text between their values beforehand is several times as fast as `JSON.stringify`.
 */
export class EntryWriter {
  readonly #members: Member[] = [];

  write(id: string, data: object | undefined): string {
    if (data === undefined) return id + ENTRY_END;
    return (
      (data.constructor === Object && !("toJSON" in data) && this.#flat(id, data as Dict)) ||
      `${id}',${attributeJson(data)}]`
    );
  }

  #flat(id: string, data: Dict): string | undefined {
    let [text, index, closes] = [id, 0, 0];
    for (const key in data) {
      if (!Object.hasOwn(data, key)) return undefined;
      const value = data[key];
      const { texts } = this.#member(index++, key);
      if (typeof value === "string") text += texts[closes + 1] + insideQuotes(value);
      else if (typeof value === "boolean") text += texts[closes + (value ? 2 : 3)];
      else if (Number.isFinite(value)) text += `${texts[closes]}${value}`;
      else return undefined;
      closes = typeof value === "string" ? STARTS.length : 0;
    }
    return index === 0 ? undefined : text + (closes ? "'}]" : "}]");
  }

  #member(index: number, key: string): Member {
    const known = this.#members[index];
    if (known?.key === key) return known;
    const name = `${index === 0 ? "',{" : ","}${attributeJson(key)}:`;
    const member = { key, texts: ["", "'"].flatMap((closer) => STARTS.map((start) => [closer, name, start].join(""))) };
    this.#members[index] = member;
    return member;
  }
}
