// An instance as `['classId','id',{'data':1}]`: JSON with ' for ", which stands in a quoted attribute as it is.
import { toJson } from "../../html/json.ts";
import { link, Module } from "../../template/compile/module.ts";
import { quote } from "../../template/compile/quote.ts";

type Write = (id: string, data: object | undefined) => string;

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

/** How every entry of a class starts. */
export function entryHead(classId: string): string {
  return `['${classId}','`;
}

/**
 * Writes what follows the head in the entries of one class. Its data is mostly a flat object with the same keys each
 * time, and code for those keys is several times as fast as `JSON.stringify`.
 */
export class EntryWriter {
  write: Write = (id, data) => this.#writeAny(id, data);
  /** Values that the data is likely to have. */
  readonly #literals: ReadonlyMap<string, unknown>;
  #triesLeft = MAX_SHAPES;

  constructor(literals: ReadonlyMap<string, unknown>) {
    this.#literals = literals;
  }

  #writeAny(id: string, data: object | undefined): string {
    if (data === undefined) return `${id}']`;
    if (this.#triesLeft > 0) {
      this.#triesLeft--;
      this.write = shapedWriter(data, this.#literals, this.write);
    }
    return `${id}',${attributeJson(data)}]`;
  }
}

/** A writer for data with the keys and the types of `sample`, if that is flat. Other data goes to `otherwise`. */
function shapedWriter(sample: object, literals: ReadonlyMap<string, unknown>, otherwise: Write): Write {
  const members = Object.entries(Object.getOwnPropertyDescriptors(sample));
  const isFlat = members.every(([, { value }]) => value === null || /^(?:string|number|boolean)$/.test(typeof value));
  if (!isFlat || members.length > MAX_KEYS) return otherwise;

  const code = new Module();
  const giveUp = `return ${code.import(otherwise, "otherwise")}(id, data);`;
  const reads: string[] = [];
  const pieces = ["id"];
  /** The text since the last piece. After a boolean it has two endings, one of which `flag` chooses. */
  let texts = ["',{"];
  let flag = "";
  const add = (text: string): void => {
    texts = texts.map((before) => before + text);
  };
  const flush = (): void => {
    pieces.push(flag ? `(${flag} ? ${texts.map(quote).join(" : ")})` : quote(texts[0] as string));
    [texts, flag] = [[""], ""];
  };
  members.forEach(([key, { value }], index) => {
    const local = `v${index}`;
    const isConstant = value === null || value === literals.get(key);
    const test = isConstant ? `${local} === ${quote(value)}` : isLike(value, local);
    reads.push(`const ${local} = data[${quote(key)}];\nif (!(${test})) ${giveUp}`);
    add(`${index > 0 ? "," : ""}${attributeJson(key)}:`);
    if (isConstant) add(attributeJson(value));
    else if (typeof value === "boolean") {
      if (flag) flush();
      [texts, flag] = [[`${texts[0]}true`, `${texts[0]}false`], local];
    } else {
      const delimiter = typeof value === "string" ? "'" : "";
      add(delimiter);
      flush();
      pieces.push(delimiter ? `${code.import(insideQuotes, "insideQuotes")}(${local})` : `\`\${${local}}\``);
      add(delimiter);
    }
  });
  add("}]");
  flush();
  const keys = code.constant(quote(members.map(([key]) => key)));
  const body = `if (data?.constructor !== Object || data.toJSON !== undefined) ${giveUp}
let count = 0;
for (const key in data) if (key !== ${keys}[count++] || !Object.prototype.hasOwnProperty.call(data, key)) ${giveUp}
if (count !== ${members.length}) ${giveUp}
${reads.join("\n")}
return ${pieces.join(" + ")};`;
  code.function("write", ["id", "data"], body);
  return link(code.finish("write"));
}

/** Code that tests whether the variable `local` is written as `sample` is. */
function isLike(sample: unknown, local: string): string {
  return typeof sample === "number" ? `Number.isFinite(${local})` : `typeof ${local} === "${typeof sample}"`;
}
