// What escaping by context does at each place of a template, and where it cannot work.

import { errors } from "../../errors/template.ts";
import { problemOf } from "../../html/context/context.ts";
import type { Encoded } from "../../runtime/escaping/escapers.ts";
import { isTag, rendersTemplate } from "../parse/known-tags.ts";
import type { Expression, Node } from "../parse/tree.ts";
import { literalText } from "../parse/tree.ts";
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
    const isCode = context.inner?.language === "js" || context.inner?.language === "css";
    const rewrites = node.type === "tag" && node.bodies.length > 0 && !rendersBodies(node) && node.binds.length === 0;
    const problem =
      isCode && rewrites
        ? "this tag turns its body into HTML, inside code. Put the tag around the whole element"
        : problemOf(context);
    if (problem && !isSilent) problems.push([node, errors.unknown_context(problem)]);
  }
  return problems.sort(([a], [b]) => a.start - b.start);
}

/** An argument's key as the name of an attribute. */
export const attributeIn = (key: string): string => key.replace(/^(?:attrs|defaults):/, "");
