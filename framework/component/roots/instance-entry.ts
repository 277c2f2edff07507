// An instance as `['classId','id',{'data':1}]`: JSON with ' for ", which stands in a quoted attribute as it is.
import { toJson } from "../../html/json.ts";

const SPECIAL = /\\["\\]|['<>&]/g;
/** What JSON or the attribute would have to escape. */
const NOT_PLAIN = /[^ !#-%(-;=?-[\]-\ud7ff]/;

function attributeJson(value: unknown): string {
  const escaped = (special: string): string => `\\u00${special.charCodeAt(special.length - 1).toString(16)}`;
  return toJson(value).replace(SPECIAL, escaped).replaceAll('"', "'");
}

/** All the text between two values, for each way that they can be strings or not. */
function jointsOf(key: string, isFirst: boolean): string[] {
  const middle = `${isFirst ? ",{" : ","}${attributeJson(key)}:`;
  // Joining makes a flat string, where concatenation would leave pieces to walk at each use.
  return [[middle], [middle, "'"], ["'", middle], ["'", middle, "'"]].map((parts) => ["", ...parts].join(""));
}

/**
 * Makes the function that writes the entries of one class. Its data is mostly a flat object with the same keys each
 * time, so the text between the values is kept, and the entry is made of as few pieces as it can be.
 */
export function instanceWriter(classId: string): (id: string, data: object | undefined) => string {
  const start = ["['", classId, "','"].join("");
  const members: { readonly key: string; readonly joints: readonly string[] }[] = [];
  const general = (id: string, data: object): string => `${start}${id}',${attributeJson(data)}]`;
  return (id, data) => {
    if (data === undefined) return `${start}${id}']`;
    if (Object.getPrototypeOf(data) !== Object.prototype) return general(id, data);
    let entry = start + id;
    let index = 0;
    let wasString = true;
    for (const key in data) {
      const value: unknown = data[key as keyof object];
      const isString = typeof value === "string";
      if (isString ? NOT_PLAIN.test(value) : typeof value !== "boolean" && !Number.isFinite(value))
        return general(id, data);
      let member = members[index];
      if (member?.key !== key) {
        member = { key, joints: jointsOf(key, index === 0) };
        members[index] = member;
      }
      entry += member.joints[(wasString ? 2 : 0) + (isString ? 1 : 0)];
      entry += value as string;
      wasString = isString;
      index++;
    }
    return entry + (index === 0 ? "',{}]" : wasString ? "'}]" : "}]");
  };
}
