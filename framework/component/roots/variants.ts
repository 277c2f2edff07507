// Changes to a component's template at compile time, so that its output need not be parsed.

import type { SafeString } from "../../html/safe.ts";
import { visitMarkup } from "../../template/markup.ts";
import { isTag, type Node, type TagSyntax, type TextNode, tagAt } from "../../template/parse/tree.ts";
import type { Frame } from "../../template/runtime/frame.ts";
import { generateRewrite } from "../../template/tags/rewrite.ts";
import type { Variant } from "../../template/template.ts";
import { ownerOf } from "../render/node.ts";
import { componentTag } from "../tags/component.ts";
import { attributesOf, canBeRoot, markRoots } from "./marks.ts";

const unwritable = { usage: "", parse: () => undefined };

/** Prints the marks, at the end of a root's start tag. */
const marksTag: TagSyntax = {
  ...unwritable,
  name: "root marks",
  generate: (_node, code) => code.line(`o.html += ${code.call(ownAttributes, "f")};`),
};

/** Prints what follows the marks' `head`. The attribute's name and that head then merge with the text around them. */
const instancesTag: TagSyntax = {
  ...unwritable,
  name: "root instances",
  generate: (_node, code) => code.line(`o.html += ${code.call(ownInstances, "f")};`),
};

/** Marks the roots in its body's output, where they are only known at run time. */
const scanTag: TagSyntax = {
  ...unwritable,
  name: "root scan",
  generate: (node, code) => generateRewrite(node, code, markOwnRoots),
};

function ownAttributes(frame: Frame): string {
  return attributesOf(ownerOf(frame)?.marks ?? null);
}

function ownInstances(frame: Frame): string {
  return ownerOf(frame)?.marks?.instances ?? "";
}

function markOwnRoots(html: SafeString, frame: Frame): SafeString {
  return markRoots(html, ownerOf(frame)?.marks ?? null);
}

/** Puts the component's marks on the template's root elements. A component at the root takes them on to its own. */
function withRoots(original: readonly Node[], marksAt: (within: TextNode) => Node[]): readonly Node[] {
  const { nodes, isBalanced } = visitMarkup(original, {
    startTag: (name, isRoot, within) => (isRoot && canBeRoot(name) ? marksAt(within) : undefined),
    dynamic(node, _html, isRoot) {
      if (!isRoot) return undefined;
      return isTag(node, componentTag)
        ? { ...node, data: { ...node.data, isRoot } }
        : tagAt(node, scanTag, null, [node]);
    },
  });
  return isBalanced ? nodes : [tagAt({ start: 0, end: 0 }, scanTag, null, original)];
}

export const withMarks: Variant = (nodes) => withRoots(nodes, (within) => [tagAt(within, marksTag, null)]);

/** The same for marks that have this head, and no variables. */
export function withOwnInstance(head: string): Variant {
  return (nodes) =>
    withRoots(nodes, (within) => [
      { ...within, text: ` data-hc-instance="${head}` },
      tagAt(within, instancesTag, null),
      { ...within, text: '"' },
    ]);
}

/** The attribute that each variant of `withScope` writes. */
export const scopeAttributes = new WeakMap<Variant, string>();

/** Puts a bare attribute on every element that is written in the template, for scoped CSS to select. */
export function withScope(attribute: string): Variant {
  const variant: Variant = (nodes) =>
    visitMarkup(nodes, {
      startTag: (name, _isRoot, within) => (canBeRoot(name) ? [{ ...within, text: ` ${attribute}` }] : undefined),
    }).nodes;
  scopeAttributes.set(variant, attribute);
  return variant;
}
