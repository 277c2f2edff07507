// The kwargs of a linked call that passes `attrs` on.

import { collect } from "../../runtime/component/arguments.ts";
import { mergedLater } from "../../runtime/component/attrs.ts";
import type { Forwarding } from "../link/links.ts";
import type { Argument } from "../parse/tree.ts";
import { emitAttributeValue, hiddenAttrs } from "./attributes.ts";
import type { Emitter } from "./emitter.ts";
import { emitShape, Uses } from "./expressions.ts";
import { unlessJoined } from "./joined.ts";
import type { Entry } from "./kwargs.ts";
import { CONSTANT, quote } from "./quote.ts";

/** Code for when a render would not give those kwargs. An undefined value is not among the `attrs`. */
export function forwardingDoubts(code: Emitter, { attrs, mayBeHidden }: Forwarding): string[] {
  const values = attrs.map((value) => emitAttributeValue(code, value, []));
  const changing = values.filter((value) => !CONSTANT.test(value));
  return [...hiddenAttrs(code, mayBeHidden), ...changing.map((value) => `${unlessJoined(code, value)} === undefined`)];
}

/** `values` is code for the arguments that have a key. */
export function forwardedEntries(code: Emitter, { kwargs }: Forwarding, values: readonly string[]): Entry[] {
  return Array.from(kwargs, ([key, sources]) => {
    const parts = sources.map((source) => emitAttributeValue(code, source, values));
    return [key, parts.length > 1 ? code.call(mergedLater, "f.render", quote(key), `[${parts}]`) : parts.join()];
  });
}

/** Code for the kwargs on the general path, which has the real `attrs`. */
export function spreadKwargs(code: Emitter, args: readonly Argument[], values: readonly string[]): string {
  const keyed = [...values];
  const all = args.map(({ key, value }) => (key === undefined ? code.value(value, Uses.argument) : keyed.shift()));
  return `${code.call(collect, emitShape(code, args), `[${all}]`, "f")}.kwargs`;
}
