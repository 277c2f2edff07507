// Follows the HTML in a template's literal text through its branches and loops.
import { HtmlScanner } from "../html/scanner.ts";
import type { Node, PrintNode, TagNode, TextNode } from "./parse/tree.ts";

export interface MarkupVisitor {
  /** Nodes to put at the end of a start tag's attributes. `isRoot` is never true in the body of a tag without a flow. */
  startTag?(name: string, isRoot: boolean, within: TextNode): Node[] | undefined;
  /** Sees each node whose output is not known, with the HTML state before it, and may replace it. */
  dynamic?(node: PrintNode | TagNode, html: HtmlScanner, isRoot: boolean): Node | undefined;
}

/** A copy of the tree with the visitor's changes. `isBalanced` says that every path opens and closes the same elements. */
export function visitMarkup(nodes: readonly Node[], visitor: MarkupVisitor): { nodes: Node[]; isBalanced: boolean } {
  let html = new HtmlScanner();
  let isBalanced = true;

  function visit(body: readonly Node[], isInline: boolean): Node[] {
    return body.flatMap((node) => {
      if (node.type === "text") return visitText(node, isInline);
      if (node.type === "tag" && node.syntax.flow) return visitFlow(node, isInline);
      const visited = node.type === "tag" ? visitApart(node) : node;
      const replaced = visitor.dynamic?.(visited, html, isInline && html.isAtRoot) ?? visited;
      html.feed("x");
      return replaced;
    });
  }

  function visitText(node: TextNode, isInline: boolean): Node[] {
    const pieces: Node[] = [];
    let from = 0;
    html.feed(node.text, (offset, name, isRoot) => {
      const inserted = visitor.startTag?.(name, isInline && isRoot, node);
      if (!inserted) return;
      pieces.push({ ...node, text: node.text.slice(from, offset) }, ...inserted);
      from = offset;
    });
    return [...pieces, { ...node, text: node.text.slice(from) }];
  }

  /** The bodies of a component or a block print somewhere else, and leave the state here as it was. */
  function visitApart(node: TagNode): TagNode {
    const [before, wasBalanced] = [html, isBalanced];
    const bodies = node.bodies.map((body) => {
      html = before.clone();
      return visit(body, false);
    });
    [html, isBalanced] = [before, wasBalanced];
    return { ...node, bodies };
  }

  function visitFlow(node: TagNode, isInline: boolean): TagNode {
    const { flow } = node.syntax;
    if (flow === "never") return visitApart(node);
    if (flow === "once") return { ...node, bodies: node.bodies.map((body) => visit(body, isInline)) };
    html.endWord();
    const before = html;
    const ends: HtmlScanner[] = flow === "loop" ? [before] : [];
    const bodies = node.bodies.map((body) => {
      html = before.clone();
      const visited = visit(body, isInline);
      html.endWord();
      ends.push(html);
      return visited;
    });
    html = ends[0] ?? before;
    isBalanced &&= ends.every((end) => end.agreesWith(html));
    return { ...node, bodies };
  }

  return { nodes: visit(nodes, true), isBalanced: isBalanced && html.isAtRoot };
}
