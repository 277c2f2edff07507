// Checks that the templates, partials and static files that a tag names exist.

import { checkStatic } from "../assets/check.ts";
import { isTag } from "../compiler/parse/known-tags.ts";
import type { TagArguments } from "../compiler/parse/tag-reader.ts";
import type { TagNode } from "../compiler/parse/tree.ts";
import { literalText } from "../compiler/parse/tree.ts";
import { extendsTag } from "../compiler/tags/extends.ts";
import { errors as templateErrors } from "../errors/template.ts";
import { type Document, type Documents, namesTemplate, type Report } from "./documents.ts";

export function checkNamedFiles(documents: Documents, document: Document, node: TagNode, report: Report): void {
  const { library } = document;
  const span = node.expressions[0] ?? node;
  if (node.syntax.name === "static" && !library.ownTags.has("static")) {
    const name = literalText((node.data as TagArguments).args[0]?.value);
    for (const error of name === undefined ? [] : checkStatic(library, name)) report(error, span);
  }
  const target = namesTemplate(node) && documents.target(document, node);
  if (target instanceof Error) report(target, span);
  const circle = node.syntax === extendsTag ? circleThrough(documents, document) : undefined;
  if (circle) report(templateErrors.circular_extends(circle.map(({ source }) => source.name)), span);
}

/** The templates that lead from `start` back to it by `extends`, if they do. */
function circleThrough(documents: Documents, start: Document): Document[] | undefined {
  const lineage: Document[] = [];
  for (let child = start; !lineage.includes(child); ) {
    lineage.push(child);
    const tag = child.nodes?.find((node) => isTag(node, extendsTag));
    const parent = tag && documents.target(child, tag);
    if (!parent || parent instanceof Error || parent.nodes !== parent.document.nodes) return undefined;
    if (parent.document === start) return [...lineage, start];
    child = parent.document;
  }
  return undefined;
}
