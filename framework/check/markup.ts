// Where in the HTML a document puts its values.
import type { Position } from "../compiler/analyse/markup.ts";
import { analyseMarkup } from "../compiler/analyse/markup.ts";
import { type Expression, literalText, type Node, type PrintNode } from "../compiler/parse/tree.ts";
import { expressionsOf } from "../compiler/parse/walk.ts";
import { splitKey } from "../runtime/values/arguments.ts";
import type { Document } from "./documents.ts";

export interface PlacedPrint extends Position {
  readonly node: PrintNode;
}

/** A value that becomes an attribute by way of a component, `html_attrs` or a dict. */
export interface PassedAttribute {
  readonly node: Node;
  readonly attribute: string;
  readonly value: Expression;
}

export function passedAttributesOf({ all }: Document): PassedAttribute[] {
  return all.flatMap((node) => {
    const isPassing = node.type === "tag" && ["component", "html_attrs"].includes(node.syntax.name);
    if (!isPassing) return [];
    const { args } = node.data as { args: readonly { key?: string | undefined; value: Expression }[] };
    const entries = expressionsOf(node).flatMap((expression) => (expression.type === "dict" ? expression.entries : []));
    return [...args, ...entries.map(({ key, value }) => ({ key: literalText(key), value }))].flatMap(
      ({ key, value }) => (key === undefined ? [] : { node, attribute: splitKey(key)?.[1] ?? key, value }),
    );
  });
}

export function printsOf({ nodes = [] }: Document): PlacedPrint[] {
  return [...analyseMarkup(nodes).positions].flatMap(([node, position]) =>
    node.type === "print" ? { ...position, node } : [],
  );
}
