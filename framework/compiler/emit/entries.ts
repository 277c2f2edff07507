// The entry of an instance whose script has data. Where the class shows which keys that has, each call gets a function
// that knows the text between the values. Any other data goes to the class's `EntryWriter`.

import { attributeJson, isScalar, scalarText } from "../../runtime/component/instance-entry.ts";
import { hasOwn } from "../../runtime/values/values.ts";
import type { InlinedCall } from "../link/links.ts";
import type { Emitter } from "./emitter.ts";
import { property, quote } from "./quote.ts";

/** Code for an instance's `Marks`, and the tails that those may have. */
export interface OwnMarks {
  readonly code: string;
  readonly tails?: readonly string[];
}

/** `instances` and `tail` are code. */
export const marksOf = (head: string, instances: string, tail = '""'): string =>
  `{ head: ${quote(head)}, instances: ${instances}, tail: ${tail}, variables: "" }`;

/** `call`, `id` and `data` are code. */
export function emitEntry(
  code: Emitter,
  { scriptData }: InlinedCall,
  head: string,
  call: string,
  id: string,
  data: string,
): OwnMarks {
  const { module } = code;
  const writer = module.constant(`${call}.lifecycle?.quick.entries`, "entries");
  if (!scriptData?.size) return { code: marksOf(head, `${writer}.write(${id}, ${data})`) };
  const general = module.function(
    module.name("general"),
    "id, data",
    `return ${marksOf(head, `${writer}.write(id, data)`)};`,
  );

  const members = Array.from(scriptData, ([key, constant]) => ({ key, constant, value: module.name(key) }));
  const pieces = ["id"];
  let text = "',";
  /** The value before `text`, which has yet to be closed if it is a string. */
  let open: string | undefined;
  const closed = (rest: string): string =>
    open ? `(typeof ${open} === "string" ? ${quote(`'${rest}`)} : ${quote(rest)})` : quote(rest);
  for (const [index, { key, constant, value }] of members.entries()) {
    text += `${index === 0 ? "{" : ","}${attributeJson(key)}:`;
    if (constant !== undefined) {
      text += attributeJson(constant);
      continue;
    }
    pieces.push(`(typeof ${value} === "string" ? ${closed(`${text}'`)} : ${closed(text)})`);
    pieces.push(code.call(scalarText, value));
    [text, open] = ["", value];
  }

  const tail = `${text}}]`;
  const keys = module.constant(quote([...scriptData.keys()]), "keys");
  const isExpected = members.map(({ constant, value }) =>
    constant === undefined ? code.call(isScalar, value) : `${value} === ${quote(constant)}`,
  );
  const body = [
    "let count = 0;",
    `for (const key in data) if (key !== ${keys}[count++] || !${module.import(hasOwn)}.call(data, key)) return ${general}(id, data);`,
    `if (count < ${members.length} || data.toJSON !== undefined || Object.getPrototypeOf(data) !== Object.prototype) return ${general}(id, data);`,
    `const ${members.map(({ key, value }) => `${value} = data[${quote(key)}]`).join(", ")};`,
    `if (${isExpected.join(" && ")}) return ${marksOf(head, pieces.join(" + "), closed(tail))};`,
    // A getter must not run twice.
    `return ${general}(id, { ${members.map(({ key, value }) => `${property(key)}: ${value}`).join(", ")} });`,
  ];
  const entry = module.function(module.name("entry"), "id, data", body.join("\n"));
  return { code: `${entry}(${id}, ${data})`, tails: open ? [tail, `'${tail}`] : [tail] };
}
