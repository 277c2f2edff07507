// An instance as `['classId','id',{'data':1}]`: JSON with ' for ", which stands in a quoted attribute as it is.
import { toJson } from "../../html/json.ts";
import { link, Module } from "../../template/compile/module.ts";
import { quote } from "../../template/compile/quote.ts";

type Write = (id: string, data: object) => string;

const SPECIAL = /\\["\\]|['<>&]/g;
/** What JSON or the attribute would have to escape. */
const NOT_PLAIN = /[^ !#-%(-;=?-[\]-\ud7ff]/;
/** Keys may come from a request, so these bound the code that a class can get. */
const MAX_SHAPES = 4;
const MAX_KEYS = 16;

function attributeJson(value: unknown): string {
  const escaped = (special: string): string => `\\u00${special.charCodeAt(special.length - 1).toString(16)}`;
  return toJson(value).replace(SPECIAL, escaped).replaceAll('"', "'");
}

function insideQuotes(text: string): string {
  return NOT_PLAIN.test(text) ? attributeJson(text).slice(1, -1) : text;
}

/**
 * Makes the function that writes the entries of one class. Its data is mostly a flat object with the same keys each
 * time, and code for those keys is several times as fast as `JSON.stringify`.
 */
export function instanceWriter(classId: string): (id: string, data: object | undefined) => string {
  const start = `['${classId}','`;
  let triesLeft = MAX_SHAPES;
  const general: Write = (id, data) => {
    if (triesLeft > 0) {
      triesLeft--;
      write = shapedWriter(start, data, write);
    }
    return `${start}${id}',${attributeJson(data)}]`;
  };
  let write = general;
  return (id, data) => (data === undefined ? `${start}${id}']` : write(id, data));
}

/** Code that tests whether the variable `local` is written as `sample` is. */
function isLike(sample: unknown, local: string): string {
  if (sample === null) return `${local} === null`;
  return typeof sample === "number" ? `Number.isFinite(${local})` : `typeof ${local} === "${typeof sample}"`;
}

/** A writer for data with the keys and the types of `sample`, if that is flat. Other data goes to `otherwise`. */
function shapedWriter(start: string, sample: object, otherwise: Write): Write {
  const members = Object.entries(Object.getOwnPropertyDescriptors(sample));
  const isFlat = members.every(([, { value }]) => value === null || /^(?:string|number|boolean)$/.test(typeof value));
  if (!isFlat || members.length > MAX_KEYS) return otherwise;

  const code = new Module();
  const fits: string[] = [];
  const pieces: string[] = [quote(start), "id"];
  let text = "',{";
  members.forEach(([key, { value }], index) => {
    const [local, isString] = [`v${index}`, typeof value === "string"];
    const delimiter = isString ? "'" : "";
    fits.push(isLike(value, local));
    pieces.push(quote(`${text}${index > 0 ? "," : ""}${attributeJson(key)}:${delimiter}`));
    pieces.push(isString ? `${code.import(insideQuotes, "insideQuotes")}(${local})` : local);
    text = delimiter;
  });
  const giveUp = `return ${code.import(otherwise, "otherwise")}(id, data);`;
  const keys = code.constant(quote(members.map(([key]) => key)));
  const body = `if (data.constructor !== Object || data.toJSON !== undefined) ${giveUp}
let count = 0;
for (const key in data) if (key !== ${keys}[count++] || !Object.prototype.hasOwnProperty.call(data, key)) ${giveUp}
if (count !== ${members.length}) ${giveUp}
${members.map(([key], index) => `const v${index} = data[${quote(key)}];`).join("\n")}
${fits.map((test) => `if (!(${test})) ${giveUp}`).join("\n")}
return ${[...pieces, quote(`${text}}]`)].join(" + ")};`;
  code.function("write", ["id", "data"], body);
  return link(code.finish("write"));
}
