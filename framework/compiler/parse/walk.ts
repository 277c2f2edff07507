import type { Expression, Node } from "./tree.ts";

/** Visits every node, parents first. It does not enter the templates inside strings. */
export function walk(nodes: readonly Node[], visit: (node: Node) => void): void {
  for (const node of nodes) {
    visit(node);
    if (node.type === "tag") for (const body of node.bodies) walk(body, visit);
  }
}

/** Whether the literal text has an HTML tag. A comparison such as `i<max` is none. */
export function holdsMarkup(nodes: readonly Node[]): boolean {
  let text = "";
  walk(nodes, (node) => {
    text += node.type === "text" ? node.text : " ";
  });
  const start = text.search(/<[a-zA-Z/!]/);
  return start >= 0 && text.includes(">", start);
}

/** A copy of the tree with its literal text changed. */
export function mapText(nodes: readonly Node[], change: (text: string) => string): Node[] {
  return nodes.map((node) => {
    if (node.type === "text") return { ...node, text: change(node.text) };
    return node.type === "tag" ? { ...node, bodies: node.bodies.map((body) => mapText(body, change)) } : node;
  });
}

/** The expressions directly inside one. */
export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.type) {
    case "literal":
    case "variable":
    case "interpolation":
      return [];
    case "member":
      return [expression.owner];
    case "index":
      return [expression.owner, expression.index];
    case "slice":
      return [expression.owner, ...expression.bounds.filter((bound) => bound !== undefined)];
    case "call":
      return [expression.callee, ...expression.args.map(({ value }) => value)];
    case "filter":
      return expression.argument ? [expression.input, expression.argument] : [expression.input];
    case "list":
      return expression.items.map(({ value }) => value);
    case "dict":
      return expression.entries.flatMap(({ key, value }) => (key ? [key, value] : [value]));
    case "not":
    case "negate":
      return [expression.operand];
    case "and":
    case "or":
    case "arithmetic":
      return [expression.left, expression.right];
    case "comparison":
      return expression.operands;
    case "conditional":
      return [expression.test, expression.yes, expression.no];
  }
}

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

/** Every node, parents first, with those inside strings. */
export function nodesIn(nodes: readonly Node[]): Node[] {
  return nodes.flatMap((node) => [
    node,
    ...nodesIn(nodesInStrings(node)),
    ...(node.type === "tag" ? node.bodies.flatMap(nodesIn) : []),
  ]);
}
