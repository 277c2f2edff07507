// Follows a template as a render would: through includes, partials, parents and their blocks.

import { isTag } from "../compiler/parse/known-tags.ts";
import type { Node, TagNode } from "../compiler/parse/tree.ts";
import { expressionsOf, nodesInStrings } from "../compiler/parse/walk.ts";
import { blockTag } from "../compiler/tags/block.ts";
import { extendsTag } from "../compiler/tags/extends.ts";
import { includeTag } from "../compiler/tags/include.ts";
import { partialdefTag } from "../compiler/tags/partial.ts";
import { setComponentTag } from "../compiler/tags/set-component.ts";
import { slotTag } from "../compiler/tags/slot.ts";
import { type Document, type Documents, namesTemplate, type Part } from "./documents.ts";

export interface Reach {
  /** The nodes that can render, and whether each one always does. */
  readonly nodes: ReadonlyMap<Node, boolean>;
  /** Whether it also renders templates that cannot be read here. */
  readonly isOpen: boolean;
}

interface Position {
  readonly document: Document;
  /** The templates that extend one another, the child first. */
  readonly lineage: readonly Document[];
  readonly isCertain: boolean;
  /** The name of the enclosing block. */
  readonly block?: string;
}

/** What renders on behalf of the component that `start` belongs to. `enters` can keep it out of a tag's bodies. */
export function reachOf(documents: Documents, start: Part, enters: (node: TagNode) => boolean = () => true): Reach {
  const reach = { nodes: new Map<Node, boolean>(), isOpen: false };
  const entered = new Map<readonly Node[], Set<string>>();

  /** A template may include itself, and many may include one. */
  function enter(nodes: readonly Node[] | undefined, at: Position): void {
    if (!nodes) reach.isOpen = true;
    else {
      const key = [at.isCertain, ...at.lineage.map(({ source }) => source.name)].join("\0");
      const keys = entered.get(nodes) ?? new Set();
      if (keys.has(key)) return;
      entered.set(nodes, keys.add(key));
      visit(nodes, at);
    }
  }

  function visit(nodes: readonly Node[], at: Position): void {
    for (const node of nodes) {
      reach.nodes.set(node, at.isCertain || (reach.nodes.get(node) ?? false));
      if (at.block !== undefined && usesSuper(node)) enterBlock(at.block, at.lineage.indexOf(at.document) + 1, at);
      if (node.type !== "tag" || !enters(node)) continue;
      visit(nodesInStrings(node), { ...at, isCertain: false });
      if (namesTemplate(node)) follow(node, at);
      else visitTag(node, at);
    }
  }

  function visitTag(node: TagNode, at: Position): void {
    const { syntax, bodies } = node;
    if (syntax === blockTag) enterBlock(node.data as string, 0, at);
    else if (syntax !== setComponentTag && !isDefinitionOnly(node)) {
      const isLazy = syntax.definition?.lazy;
      const maySkip = syntax.flow === "branch" || syntax.flow === "loop" || syntax === slotTag || isLazy;
      for (const body of bodies) visit(body, maySkip ? { ...at, isCertain: false } : at);
    }
  }

  function follow(node: TagNode, at: Position): void {
    // An isolated include leaves the component.
    if (isIsolated(node)) return;
    const target = documents.target(at.document, node);
    if (!target || target instanceof Error) {
      reach.isOpen = true;
      // Without its parent, any block of the child may render.
      for (const body of node.bodies) visit(body, { ...at, isCertain: false });
      return;
    }
    const { document, nodes } = target;
    if (node.syntax !== extendsTag) {
      const lineage = node.syntax === includeTag ? [document] : at.lineage;
      enter(nodes, { document, lineage, isCertain: at.isCertain });
    } else if (at.lineage.includes(document)) reach.isOpen = true;
    else enter(nodes, { document, lineage: [...at.lineage, document], isCertain: at.isCertain });
  }

  function enterBlock(name: string, from: number, at: Position): void {
    for (const document of at.lineage.slice(from)) {
      const block = document.all.find((node): node is TagNode => isTag(node, blockTag) && node.data === name);
      if (!block) continue;
      enter(block.bodies[0], { ...at, document, block: name });
      return;
    }
  }

  enter(start.nodes, { document: start.document, lineage: [start.document], isCertain: true });
  return reach;
}

const isIsolated = (node: Node): boolean => isTag(node, includeTag) && node.data.isIsolated;

const isDefinitionOnly = (node: Node): boolean => isTag(node, partialdefTag) && !node.data.isInline;

function usesSuper(node: Node): boolean {
  return expressionsOf(node).some(
    (it) => it.type === "member" && it.key === "super" && it.owner.type === "variable" && it.owner.name === "block",
  );
}
