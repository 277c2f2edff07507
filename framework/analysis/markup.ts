// Where in the HTML a document puts its values.
import type { HtmlScanner } from "../html/scanner.ts";
import { visitMarkup } from "../template/markup.ts";
import { type Expression, literalText, type Node, type PrintNode } from "../template/parse/tree.ts";
import { splitKey } from "../template/runtime/arguments.ts";
import type { Document } from "./documents.ts";
import { expressionsOf } from "./traverse.ts";

export interface PlacedPrint extends Pick<HtmlScanner, "state" | "tag" | "attribute"> {
  readonly node: PrintNode;
}

/** A value that becomes an attribute by way of a component, `html_attrs` or a dict. */
export interface PassedAttribute {
  readonly node: Node;
  readonly attribute: string;
  readonly value: Expression;
}

export function printsOf({ nodes = [] }: Document): PlacedPrint[] {
  const prints: PlacedPrint[] = [];
  visitMarkup(nodes, {
    dynamic(node, { state, tag, attribute }) {
      if (node.type === "print") prints.push({ node, state, tag, attribute });
      return undefined;
    },
  });
  return prints;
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
