// The code for escaping by context. Where a value lands in text, there is none.

import type { HtmlContext } from "../../html/context/context.ts";
import { isTextContext } from "../../html/context/context.ts";
import { afterText } from "../../html/context/inner.ts";
import { languageOf, startOf } from "../../html/context/languages.ts";
import { isHarmless } from "../../runtime/escaping/attributes.ts";
import { Landing } from "../../runtime/escaping/landing.ts";
import { attributeText } from "../../runtime/escaping/tracing.ts";
import { isByContext } from "../../runtime/render/library.ts";
import { attributeIn, encodingOf, literalsAt } from "../analyse/escaping.ts";
import type { Expression, Node } from "../parse/tree.ts";
import { literalText } from "../parse/tree.ts";
import { nodesIn } from "../parse/walk.ts";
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
  // The element is not known here, and a script asks the most of its URL.
  const language = languageOf("script", name);
  const literal = literalText(node);
  if (literal !== undefined) return isHarmless(language, literal) ? undefined : vouch(name, quote(literal));
  if (node.type !== "interpolation" || language === "text") return undefined;

  const [first] = node.nodes;
  const head = first?.type === "text" ? first.text : "";
  const start = afterText(startOf(language), head);
  const isQuery = nodesIn(node.nodes).some((inner) => inner.type === "text" && /[?#&]/.test(inner.text));
  const isHarmlessStart = start.part === "path" && isHarmless(language, head);
  if (isHarmlessStart && (language === "hx" || !isQuery)) return undefined;
  const text = code.generalValue([], () => code.call(attributeText, "f, s, o", quote(name), code.captured(node.nodes)));
  // Where a value may choose the start of an address, that is checked again on the element.
  const isChosen = /^(?:url|script-url|hx)$/.test(start.language) && /^(?:start|more|host)$/.test(start.part);
  return isChosen || isHarmlessStart ? text : vouch(name, text);
}

/** The use of a tag's argument. `vouch` is only called under escaping by context. */
export function asAttribute(code: Emitter, use: Use, key: string | undefined, vouch: AttributeUse["vouch"]): Use {
  return isByContext(code.scene.library) ? { ...use, attribute: { name: attributeIn(key ?? ""), vouch } } : use;
}
