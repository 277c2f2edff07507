// What escaping by context does at each place of a template, and where it cannot work.

import { errors } from "../../errors/template.ts";
import type { HtmlContext } from "../../html/context/context.ts";
import { ContextScanner, problemOf } from "../../html/context/context.ts";
import { afterText } from "../../html/context/inner.ts";
import { languageOf, startOf } from "../../html/context/languages.ts";
import { isHarmless } from "../../runtime/escaping/attributes.ts";
import type { Encoded } from "../../runtime/escaping/escapers.ts";
import { isTag, rendersTemplate } from "../parse/known-tags.ts";
import type { Expression, Node, TagNode } from "../parse/tree.ts";
import { literalText } from "../parse/tree.ts";
import { nodesIn } from "../parse/walk.ts";
import type { Markup } from "./markup.ts";

/** Text that means the same in every context, and ends none. */
const INERT = /^[\w ,.-]*$/;

/** Whether the author has written all that the expression can give. */
export function isAuthored(expression: Expression, isWhole = true): boolean {
  if (expression.type === "literal")
    return typeof expression.value === "string" && (isWhole || INERT.test(expression.value));
  if (expression.type === "conditional") return isAuthored(expression.yes, false) && isAuthored(expression.no, false);
  if (expression.type !== "filter" || (expression.name !== "yesno" && expression.name !== "pluralize")) return false;
  const words = literalText(expression.argument);
  // With one word, `yesno` gives its input.
  return expression.argument
    ? words !== undefined && INERT.test(words) && (words.includes(",") || expression.name === "pluralize")
    : true;
}

/** The expressions of which one gives the value. */
export function choicesOf(expression: Expression): Expression[] {
  if (expression.type === "conditional") return [expression.yes, expression.no].flatMap(choicesOf);
  if (expression.type === "and" || expression.type === "or")
    return [expression.left, expression.right].flatMap(choicesOf);
  if (expression.type === "filter" && /^default(?:_if_none)?$/.test(expression.name) && expression.argument)
    return [expression.input, expression.argument].flatMap(choicesOf);
  return [expression];
}

/** The same for all that a node prints. Undefined for a tag that works its output out. */
export function printedBy(node: Node): Expression[] | undefined {
  if (node.type === "print") return choicesOf(node.value);
  const chooses = node.type === "tag" && !node.syntax.definition && /^(?:cycle|firstof)$/.test(node.syntax.name);
  return chooses && node.expressions.length > 0 ? node.expressions.flatMap(choicesOf) : undefined;
}

/** The literals among the node's choices that print as written, as they leave the context as a value would. */
export function literalsAt(node: Node, context: HtmlContext): string[] {
  const choices = printedBy(node) ?? [];
  const literals = choices.flatMap((choice) => literalText(choice) ?? []);
  // In `name = {{ name|default:"nobody" }}`, the literal stands in for data.
  if (!context.inner || (context.inner.language === "js" && literals.length < choices.length)) return [];
  return literals.filter((literal) => {
    const [written, assumed] = [ContextScanner.at(context), ContextScanner.at(context)];
    written.feed(literal);
    assumed.feedValue();
    const isLast = context.after?.[0] === context.state;
    return written.state === assumed.state && (isLast || (assumed.merge(written) && !problemOf(assumed.context(""))));
  });
}

/** The filter that has escaped the value for a script or a URL. */
export function encodingOf(expression: Expression): Encoded {
  if (expression.type !== "filter") return undefined;
  if (expression.name === "safe") return encodingOf(expression.input);
  return (["json", "escapejs", "urlencode"] as const).find((name) => name === expression.name);
}

/** Whether the tag prints other literal text, beside its values. */
export const rendersBodies = (node: Node): boolean =>
  rendersTemplate(node) || isTag(node, "slot") || (isTag(node, "component") && node.data.target === undefined);

/** The places of a template that cannot be escaped by context, each with its error. */
export function escapingProblems({ positions, conflicts }: Markup): [Node, Error][] {
  const problems = Array.from(conflicts, (node): [Node, Error] => [node, errors.branches_differ()]);
  for (const [node, context] of positions) {
    const isSilent =
      node.type === "print" ? isAuthored(node.value) : node.type !== "tag" || node.syntax.flow !== undefined;
    const problem = (node.type === "tag" && problemOfBody(node, context)) || problemOf(context);
    if (problem && !isSilent) problems.push([node, errors.unknown_context(problem)]);
  }
  return problems.sort(([a], [b]) => a.start - b.start);
}

/** A tag such as `filter` renders its body as HTML, and what it prints has lost track of the values in that. */
function problemOfBody(node: TagNode, { state, inner }: HtmlContext): string | undefined {
  if (node.bodies.length === 0 || rendersBodies(node) || node.binds.length > 0) return undefined;
  const isCode = inner?.language === "js" || inner?.language === "css";
  const isInTag =
    /^(?:name|tag|attribute)$/.test(state) && nodesIn(node.bodies.flat()).some(({ type }) => type !== "text");
  return isCode || isInTag
    ? `this tag turns its body into HTML, inside ${isCode ? "code" : "a start tag"}. Put the tag around the whole element`
    : undefined;
}

/** An argument's key as the name of an attribute. */
export const attributeIn = (key: string): string => key.replace(/^(?:attrs|defaults):/, "");

/**
 * What a string with values inside is to the attribute `name`: plain text, text whose values are escaped for their
 * places, or such text that also counts as the author's code.
 */
export function stringKind(node: Expression, name: string): "text" | "escaped" | "code" {
  // The element is not known here, and a script asks the most of its URL.
  const language = languageOf("script", name);
  if (node.type !== "interpolation" || language === "text") return "text";
  const [first] = node.nodes;
  const head = first?.type === "text" ? first.text : "";
  const start = afterText(startOf(language), head);
  const isQuery = nodesIn(node.nodes).some((inner) => inner.type === "text" && /[?#&]/.test(inner.text));
  if (start.part === "path" && isHarmless(language, head)) return language === "hx" || !isQuery ? "text" : "escaped";
  // Where a value may choose the start of an address, that is checked again on the element.
  const isChosen = /^(?:url|script-url|hx)$/.test(start.language) && /^(?:start|more|host)$/.test(start.part);
  return isChosen ? "escaped" : "code";
}
