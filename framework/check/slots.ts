// The slots that a component offers.

import { isTag, splitName } from "../compiler/parse/known-tags.ts";
import type { Expression, Node } from "../compiler/parse/tree.ts";
import { literalText } from "../compiler/parse/tree.ts";
import { expressionsOf } from "../compiler/parse/walk.ts";
import { slotTag } from "../compiler/tags/slot.ts";
import { hasFallback } from "../component/lifecycle/builtins.ts";
import { keysOfSchema } from "../component/lifecycle/inputs.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { Call } from "./calls.ts";
import { codeOf, mayReplaceTemplate } from "./class-code.ts";
import type { Documents } from "./documents.ts";
import { reachOf } from "./reach.ts";

export interface Slots {
  readonly names: Set<string>;
  /** Each slot that must be filled, with the names that fill it. */
  readonly required: Map<string, readonly string[]>;
  /** Whether it may take fills of other names too. */
  isOpen: boolean;
}

/** The bookkeeping that compilers add to a class, such as `__name(this, "Card")`. */
const COMPILER_CALL = /\b_\w+\(this\s*,/g;
const OWN_SLOTS = /\bthis\s*\.\s*slots\b(?:\s*\??\.\s*([\w$]+))?/g;
/** `this` as a value, which other code can read the slots of. */
const PASSES_THIS = /[=(,:]\s*this\s*[,;)}\n]/;

export function slotsOf(documents: Documents, { definition, template }: Pick<Call, "definition" | "template">): Slots {
  const slots: Slots = { names: new Set(), required: new Map(), isOpen: !template };
  if (hasFallback(definition?.componentClass))
    return { ...slots, names: new Set(["content", "default", "fallback"]), isOpen: false };
  if (template) {
    const { nodes, isOpen } = reachOf(documents, template);
    slots.isOpen ||= isOpen;
    for (const [node, isCertain] of nodes) {
      addFromTag(slots, node, isCertain);
      addFromVariables(slots, expressionsOf(node));
    }
  }
  if (definition) addFromClass(slots, definition);
  return slots;
}

function addFromTag(slots: Slots, node: Node, isCertain: boolean): void {
  if (!isTag(node, slotTag)) return;
  const { args, flags } = node.data;
  const name = literalText(splitName(args).name);
  const names = [name ?? [], flags.includes("default") ? "default" : []].flat();
  for (const each of names) slots.names.add(each);
  if (name === undefined) slots.isOpen = true;
  else if (isCertain && flags.includes("required")) slots.required.set(name, names);
}

/** `slot`, `component_vars.slots.name` and `component_vars.is_filled.name`. */
function addFromVariables(slots: Slots, expressions: readonly Expression[]): void {
  const keyOn = (owner: Expression): [Expression, string] | [] => {
    const member = expressions.find((other) => other.type === "member" && other.owner === owner);
    return member?.type === "member" ? [member, member.key] : [];
  };
  for (const expression of expressions) {
    if (expression.type !== "variable") continue;
    if (expression.name === "slot") slots.names.add("default");
    if (expression.name !== "component_vars") continue;
    const [member, key] = keyOn(expression);
    if (key === "args" || key === "kwargs") continue;
    const [, name] = member ? keyOn(member) : [];
    if (name === undefined || ["items", "keys", "values"].includes(name)) slots.isOpen = true;
    else slots.names.add(name);
  }
}

/** Code can use a fill without a slot tag. */
function addFromClass(slots: Slots, { componentClass }: ComponentDefinition): void {
  for (const name of keysOfSchema(componentClass.Slots) ?? []) slots.names.add(name);
  const code = codeOf(componentClass);
  const mayReplace = mayReplaceTemplate(componentClass);
  if (mayReplace || /\bshouldRender\b/.test(code)) slots.required.clear();
  slots.isOpen ||= mayReplace || PASSES_THIS.test(code.replace(COMPILER_CALL, ""));
  for (const [, name] of code.matchAll(OWN_SLOTS)) {
    if (name === undefined) slots.isOpen = true;
    else slots.names.add(name);
  }
}
