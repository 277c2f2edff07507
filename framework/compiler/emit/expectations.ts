// An inlined template counts on some kwargs reaching it as they were written. A class's code could change them.

import { showsAttrs } from "../../runtime/component/variables.ts";
import type { AttributeValue, InlinedCall } from "../link/links.ts";
import type { Emitter } from "./emitter.ts";
import { quote } from "./quote.ts";

/** Code for the signs that it has. `data` and `given` are code, and `attrOf` gives code for one of the written `attrs`. */
export function changedData(
  code: Emitter,
  { expected, links: { likelyAttrs } }: InlinedCall,
  data: string,
  given: string,
  attrOf: (name: string, value: AttributeValue) => string,
): string[] {
  const literals = Array.from(expected, ([name, value]) => `${data}[${quote(name)}] !== ${quote(value)}`);
  if (!likelyAttrs) return literals;
  const names = code.module.constant(quote([...likelyAttrs.keys()]), "names");
  const values = Array.from(likelyAttrs, ([name, value]) => attrOf(name, value));
  return [`!${code.call(showsAttrs, data, given, names, `[${values.join(", ")}]`)}`, ...literals];
}
