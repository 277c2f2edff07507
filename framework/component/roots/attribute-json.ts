// JSON with ' for ", which can stand in a quoted attribute without growing sixfold at each quote.
import { toJson } from "../../html/json.ts";

const SPECIAL = /\\["\\]|['<>&]/g;
/** What JSON or the attribute would have to escape. */
const NOT_PLAIN = /[^ !#-%(-;=?-[\]-\ud7ff]/;

function attributeJson(value: unknown): string {
  const escaped = (special: string): string => `\\u00${special.charCodeAt(special.length - 1).toString(16)}`;
  return toJson(value).replace(SPECIAL, escaped).replaceAll('"', "'");
}

/**
 * Makes a quicker `attributeJson` for the data of one class, which is mostly a flat object with the same keys each
 * time. It remembers the text before each value.
 */
export function attributeJsonWriter(): (data: object) => string {
  const keys: string[] = [];
  const heads: string[] = [];
  return (data) => {
    if (Object.getPrototypeOf(data) !== Object.prototype) return attributeJson(data);
    let json = "";
    let index = 0;
    for (const key in data) {
      if (keys[index] !== key) {
        keys[index] = key;
        heads[index] = `${index === 0 ? "{" : ","}${attributeJson(key)}:`;
      }
      const value: unknown = data[key as keyof object];
      if (typeof value === "string" && !NOT_PLAIN.test(value)) json += `${heads[index++]}'${value}'`;
      else if (typeof value === "boolean" || Number.isFinite(value)) json += `${heads[index++]}${value}`;
      else return attributeJson(data);
    }
    return index === 0 ? "{}" : `${json}}`;
  };
}
