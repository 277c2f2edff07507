// Unlike the compiler's walk, these enter the templates inside strings too.
import type { Expression, Node } from "../template/parse/tree.ts";
import { operandsOf } from "../template/parse/walk.ts";

/** The expressions of a node and all their operands, parents first. */
export function expressionsOf(node: Node): Expression[] {
  const withOperands = (expression: Expression): Expression[] => [
    expression,
    ...operandsOf(expression).flatMap(withOperands),
  ];
  return (node.type === "tag" ? node.expressions : node.type === "print" ? [node.value] : []).flatMap(withOperands);
}

/** The nodes directly inside a node's strings. */
export function nodesInStrings(node: Node): Node[] {
  return expressionsOf(node).flatMap((expression) => (expression.type === "interpolation" ? expression.nodes : []));
}

/** Every node, parents first. */
export function nodesIn(nodes: readonly Node[]): Node[] {
  return nodes.flatMap((node) => [
    node,
    ...nodesIn(nodesInStrings(node)),
    ...(node.type === "tag" ? node.bodies.flatMap(nodesIn) : []),
  ]);
}
