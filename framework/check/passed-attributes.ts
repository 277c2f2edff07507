// Finds the attributes that a template gives to a component or to `html_attrs`, which its HTML does not show.
import { attributeIn } from "../compiler/analyse/escaping.ts";
import { type Expression, literalText, type Node } from "../compiler/parse/tree.ts";
import { operandsOf } from "../compiler/parse/walk.ts";
import type { Document } from "./documents.ts";

/** A value that becomes an attribute by way of a component, `html_attrs` or a dict. */
export interface PassedAttribute {
  readonly node: Node;
  readonly attribute: string;
  readonly value: Expression;
  /** The argument that is the value or holds it. Undefined for one without a name. */
  readonly key: string | undefined;
}

export function passedAttributesOf({ all }: Document): PassedAttribute[] {
  return all.flatMap((node) => {
    const isPassing = node.type === "tag" && ["component", "html_attrs"].includes(node.syntax.name);
    if (!isPassing) return [];
    const { args } = node.data as { args: readonly { key?: string | undefined; value: Expression }[] };
    return args.flatMap(({ key, value }) => {
      const entries = [{ name: key, value }, ...entriesIn(value)];
      return entries.flatMap(({ name, value }) =>
        name === undefined ? [] : { node, attribute: attributeIn(name), value, key },
      );
    });
  });
}

function entriesIn(value: Expression): { name: string | undefined; value: Expression }[] {
  const own = value.type === "dict" ? value.entries.map(({ key, value }) => ({ name: literalText(key), value })) : [];
  return [...own, ...operandsOf(value).flatMap(entriesIn)];
}
