// What a component's template does with the names that its caller supplies.

import { changesLocale, isTag, rendersTemplate, splitName } from "../parse/known-tags.ts";
import type { Expression, Node } from "../parse/tree.ts";
import { literalText } from "../parse/tree.ts";
import { expressionsOf, nodesIn } from "../parse/walk.ts";
import { staticFills } from "./fills.ts";

export interface Outline {
  /** How many nodes it has. */
  readonly size: number;
  /** The variables that it sets somewhere. Any other name means the same throughout. */
  readonly bound: ReadonlySet<string>;
  /** The name of each slot that it prints, once for each place. `{{ slot }}` prints "default". */
  readonly slots: readonly string[];
  /** Whether it keeps to itself: it renders no other template, and its slots are all plain to see. */
  readonly isSelfContained: boolean;
  /** Whether it uses the default fill as a value, as in `slot|upper`. */
  readonly holdsSlot: boolean;
}

const BUILT_IN = ["slot", "attrs", "component_vars"];

export const isVariable = (expression: Expression, name: string): boolean =>
  expression.type === "variable" && expression.name === name;

/** The name in `component_vars.is_filled.name`. */
export function filledName(expression: Expression): string | undefined {
  if (expression.type !== "member" || expression.owner.type !== "member") return undefined;
  const { key, owner } = expression.owner;
  return key === "is_filled" && isVariable(owner, "component_vars") ? expression.key : undefined;
}

export function outlineOf(nodes: readonly Node[]): Outline {
  const all = nodesIn(nodes);
  const tags = all.filter((node) => node.type === "tag");
  const fills = tags.flatMap((node) => (isTag(node, "component") && staticFills(node)) || []);
  const bound = new Set([
    ...tags.flatMap(({ binds }) => binds),
    ...fills.flatMap((fill) => [fill.dataName, fill.fallbackName]),
  ]);
  const count = (within: readonly Node[], test: (expression: Expression) => unknown): number =>
    within.flatMap(expressionsOf).filter(test).length;

  const slotTags = all.filter((node) => isTag(node, "slot"));
  const names = slotTags.map(({ data }) => literalText(splitName(data.args).name) ?? "");
  const defaults = new Set(names.filter((_name, at) => slotTags[at]?.data.flags.includes("default")));
  const printed = all.filter((node) => node.type === "print" && isVariable(node.value, "slot"));
  const uses = count(
    all.filter((node) => !isTag(node, "if")),
    (expression) => isVariable(expression, "slot"),
  );

  const isSelfContained =
    !tags.some((node) => rendersTemplate(node) || isTag(node, "set_component") || changesLocale(node)) &&
    !BUILT_IN.some((name) => bound.has(name)) &&
    !names.includes("") &&
    defaults.size <= 1 &&
    count(all, (expression) => isVariable(expression, "component_vars")) === count(all, filledName);
  const slots = [
    ...names.flatMap((name) => (defaults.has(name) ? [...new Set([name, "default"])] : name)),
    ...printed.map(() => "default"),
  ];
  return { size: all.length, bound: bound.add("forloop"), slots, isSelfContained, holdsSlot: uses > printed.length };
}
