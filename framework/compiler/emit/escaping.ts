// The code for escaping by context. Where a value lands in text, there is none.

import type { HtmlContext } from "../../html/context/context.ts";
import { isTextContext } from "../../html/context/context.ts";
import { languageOf } from "../../html/context/languages.ts";
import { isHarmless } from "../../runtime/escaping/attributes.ts";
import { Landing } from "../../runtime/escaping/landing.ts";
import { AttributeString } from "../../runtime/escaping/tracing.ts";
import { isByContext } from "../../runtime/render/library.ts";
import { attributeIn, encodingOf, literalsAt, stringKind } from "../analyse/escaping.ts";
import type { Expression, Node } from "../parse/tree.ts";
import { literalText } from "../parse/tree.ts";
import type { Emitter } from "./emitter.ts";
import type { Use } from "./expressions.ts";
import { quote } from "./quote.ts";

export function contextAt({ scene }: Emitter, node: Node): HtmlContext | undefined {
  const isPlaced = isByContext(scene.library) && !(node.type === "tag" && node.syntax.flow);
  return isPlaced ? scene.unit.markup.positions.get(node) : undefined;
}

/** Code for the node's `Landing`, if it needs one. */
export function landingOf(code: Emitter, node: Node): string | undefined {
  const encoded = node.type === "print" && isByContext(code.scene.library) ? encodingOf(node.value) : undefined;
  // A value inside a string argument has no position of its own.
  const context = contextAt(code, node) ?? { state: "text", tag: "", attribute: "" };
  if (isTextContext(context) && !encoded) return undefined;
  const data = JSON.stringify({ ...context, isRoot: undefined });
  const literals = JSON.stringify(literalsAt(node, context));
  return code.module.constant(
    `new ${code.call(Landing, data, encoded ? quote(encoded) : "undefined", literals)}`,
    "landing",
  );
}

/** How a call or `html_attrs` has the author's code in an attribute stay code. */
export interface AttributeUse {
  readonly name: string;
  vouch(name: string, text: string): string;
}

/** Code for a literal or a string with values inside, where that is an attribute's value. Undefined if it is just text. */
export function emitAttributeString(
  code: Emitter,
  node: Expression,
  { name, vouch }: AttributeUse,
): string | undefined {
  const literal = literalText(node);
  if (literal !== undefined)
    return isHarmless(languageOf("script", name), literal) ? undefined : vouch(name, quote(literal));
  const kind = stringKind(node, name);
  if (node.type !== "interpolation" || kind === "text") return undefined;
  const attribute = code.module.constant(`new ${code.call(AttributeString, quote(name))}`, "string");
  const text = code.generalValue([], () => `${attribute}.textOf(f, s, o, ${code.captured(node.nodes)})`);
  return kind === "code" ? vouch(name, text) : text;
}

/** The use of a tag's argument. `vouch` is only called under escaping by context. */
export function asAttribute(code: Emitter, use: Use, key: string | undefined, vouch: AttributeUse["vouch"]): Use {
  return isByContext(code.scene.library) ? { ...use, attribute: { name: attributeIn(key ?? ""), vouch } } : use;
}
