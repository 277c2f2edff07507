// The components and templates that a template names.

import type { ComponentCall } from "../parse/known-tags.ts";
import { isTag } from "../parse/known-tags.ts";
import type { Node, TagNode } from "../parse/tree.ts";
import { literalText } from "../parse/tree.ts";
import { nodesInStrings } from "../parse/walk.ts";

/** A call, with what its body names, or an include or extends. Null is a name that only a render can tell. */
export type Reference =
  { readonly component: string | null; readonly inside: readonly Reference[] } | { readonly template: string | null };

export function referencesIn(nodes: readonly Node[]): Reference[] {
  return nodes.flatMap((node): Reference[] => {
    if (node.type !== "tag") return referencesIn(nodesInStrings(node));
    const inside = referencesIn([...nodesInStrings(node), ...node.bodies.flat()]);
    if (isTag(node, "component")) return [{ component: calleeOf(node) ?? null, inside }];
    const loads = (["include", "extends"] as const).some((name) => isTag(node, name));
    return loads ? [...inside, { template: literalText(node.expressions[0]) ?? null }] : inside;
  });
}

function calleeOf({ data }: TagNode<ComponentCall>): string | undefined {
  const name = literalText(data.name);
  return name === "dynamic" ? literalText(data.args.findLast(({ key }) => key === "is")?.value) : name;
}
