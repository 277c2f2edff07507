// A wrapper passes its `attrs` on, as in `<c-button {{ attrs }} class="danger">`. Where its own call shows what those
// are, each becomes a kwarg like any other, in the order that a render would give them.

import { LISTS } from "../../runtime/component/attribute-layout.ts";
import { mergedValue } from "../../runtime/component/attrs.ts";
import { isByContext } from "../../runtime/render/library.ts";
import { splitKey } from "../../runtime/values/arguments.ts";
import { isVariable } from "../analyse/outline.ts";
import type { Argument } from "../parse/tree.ts";
import { isUsual } from "./attributes.ts";
import type { Facts } from "./facts.ts";
import { attributeConstant } from "./facts.ts";
import type { AttributeValue, Callee, Constant, Forwarding, LinkLibrary } from "./links.ts";

export function linkForwarding(
  args: readonly Argument[],
  library: LinkLibrary,
  callee: Callee,
  facts: Facts,
): Forwarding | undefined {
  const { attrs, mayBeHidden } = facts;
  const [spread, second] = args.filter(({ key }) => key === undefined);
  if (!attrs || second || spread?.kind !== "spread" || !isVariable(spread.value, "attrs")) return undefined;
  // What one of them takes for the author's code, the other may not.
  if (isByContext(library) !== isByContext(callee.library)) return undefined;
  const prefixes = args.map(({ key = "" }) => splitKey(key)?.[0]);
  if ([...attrs.keys()].some((name) => !isUsual(name) || splitKey(name) || prefixes.includes(name))) return undefined;

  const kwargs = new Map<string, AttributeValue[]>();
  const add = (name: string, value: AttributeValue): void => {
    const isMerged = LISTS.includes(name) && attrs.has(name);
    kwargs.set(name, [...((isMerged && kwargs.get(name)) || []), value]);
  };
  let argument = 0;
  for (const { key, value } of args) {
    if (key === undefined) for (const entry of attrs) add(...entry);
    else {
      const constant = attributeConstant(callee.library, "script", key, value, facts);
      add(key, constant === undefined ? { argument } : { constant });
      argument++;
    }
  }
  const classes = kwargs.get("class") ?? [];
  if (classes.length > 1) {
    // A class merger wants them in another order.
    if (library.mergesClasses) return undefined;
    const constants = classes.map(constantIn);
    const merged = !constants.includes(undefined) && mergedValue("class", constants);
    if (typeof merged === "string") kwargs.set("class", [{ constant: merged }]);
  }
  return { kwargs, attrs: [...attrs.values()], mayBeHidden };
}

const constantIn = (value: AttributeValue): Constant | undefined => ("constant" in value ? value.constant : undefined);

/** Each kwarg, with its value if that is known. */
export const knownKwargs = ({ kwargs }: Forwarding): [string, Constant | undefined][] =>
  Array.from(kwargs, ([key, [first, second]]) => [key, first && !second ? constantIn(first) : undefined]);
