// Which component "this one" is, for a tag in a template that several components include or extend.
import type { Node } from "../compiler/parse/tree.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { Documents } from "./documents.ts";
import { reachOf } from "./reach.ts";

/** For each node, the components that render it as their own. */
export type Owners = ReadonlyMap<Node, readonly ComponentDefinition[]>;

export function ownersOf(documents: Documents): Owners {
  const owners = new Map<Node, ComponentDefinition[]>();
  for (const definition of documents.components.keys()) {
    const template = documents.of(definition);
    for (const node of template ? reachOf(documents, template).nodes.keys() : [])
      owners.set(node, [...(owners.get(node) ?? []), definition]);
  }
  return owners;
}
