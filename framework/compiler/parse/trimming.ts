// White space that `{%- -%}`, `{{- -}}` and `trimTemplates` take out.
import type { Node, TextNode } from "./tree.ts";

/** A dash before a digit is a sign. */
const DASH_AT_START = /^\{[{%]-(?!\.?\d)/;
/** The name of a block or a partial may end with a dash. */
const DASH_AT_END = /(?<!^\{%-?\s*(?:end)?(?:block|partial|partialdef)\s+\S+)-[}%]\}$/;

/** On which sides a tag or a value asks for trimming. */
export const dashesOf = (written: string): [before: boolean, after: boolean] => [
  DASH_AT_START.test(written),
  written.at(-3) === "-" && written.length > 5 && DASH_AT_END.test(written),
];

/** Removes the white space at one end of the nodes, in place, past those that `isSkipped`. */
export function trimNodes(
  nodes: Node[],
  side: "start" | "end",
  isSkipped: (node: Node) => boolean = () => false,
): void {
  const step = side === "start" ? 1 : -1;
  for (let at = side === "start" ? 0 : nodes.length - 1; nodes[at]; at += step) {
    const node = nodes[at] as Node;
    if (isSkipped(node)) continue;
    if (node.type !== "text") return;
    const trimmed = trimText(node, side);
    nodes[at] = trimmed;
    if (trimmed.text) return;
  }
}

export function trimText(node: TextNode, side: "start" | "end"): TextNode {
  const text = side === "start" ? node.text.trimStart() : node.text.trimEnd();
  return side === "start"
    ? { ...node, text, start: node.end - text.length }
    : { ...node, text, end: node.start + text.length };
}

/** Trims a component's template. Tags that print nothing, such as its `props`, do not count. */
export function trimTemplate(nodes: Node[]): void {
  for (const side of ["start", "end"] as const)
    trimNodes(nodes, side, (node) => node.type === "tag" && node.syntax.flow === "never");
}
