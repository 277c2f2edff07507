// Each piece of output has a cost, whatever its length. So `<td>{% if a %}yes{% else %}no{% endif %}</td>` is compiled
// with the text around the tag inside each branch, and prints one piece instead of three.
import { isTag, type Node, type TagNode, type TextNode } from "../parse/tree.ts";
import { ifTag } from "../tags/if.ts";

/** The most characters that the copies of one text may add to the code. */
const MAX_COPIED = 400;

export function withTextInBranches(nodes: readonly Node[]): Node[] {
  const result: Node[] = [];
  for (const node of withTextsJoined(nodes)) {
    const last = result.at(-1);
    if (last?.type === "text" && takes(node, last, 0)) {
      result[result.length - 1] = { ...node, bodies: node.bodies.map((body) => [last, ...body]) };
    } else if (last && node.type === "text" && takes(last, node, -1)) {
      result[result.length - 1] = { ...last, bodies: last.bodies.map((body) => [...body, node]) };
    } else result.push(node);
  }
  return result;
}

function withTextsJoined(nodes: readonly Node[]): Node[] {
  const result: Node[] = [];
  for (const node of nodes) {
    const last = result.at(-1);
    if (last?.type === "text" && node.type === "text")
      result[result.length - 1] = { ...last, text: last.text + node.text };
    else result.push(node);
  }
  return result;
}

/** Whether `node` is an `if` in which the text would merge with a branch's own, at the first node or at the last. */
function takes(node: Node, { text }: TextNode, edge: 0 | -1): node is TagNode {
  if (!isTag(node, ifTag) || text.length * (node.bodies.length - 1) > MAX_COPIED) return false;
  return node.bodies.some((body) => body.at(edge)?.type === "text");
}
