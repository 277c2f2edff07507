// Checks the fills of a call against the slots of its component.

import { isTag, splitName } from "../compiler/parse/known-tags.ts";
import type { Node } from "../compiler/parse/tree.ts";
import { isBlank, literalText } from "../compiler/parse/tree.ts";
import { blockTag } from "../compiler/tags/block.ts";
import { componentTag } from "../compiler/tags/component.ts";
import { fillTag } from "../compiler/tags/fill.ts";
import { errors as componentErrors } from "../errors/component.ts";
import type { Span } from "../errors/source.ts";
import { isOnlyComments } from "../runtime/component/gathering.ts";
import { filledKey } from "../runtime/component/variables.ts";
import type { Call } from "./calls.ts";
import { type Documents, namesTemplate, type Report } from "./documents.ts";
import { errors } from "./errors.ts";
import { reachOf } from "./reach.ts";
import { slotsOf } from "./slots.ts";
import { certainIssues, UNKNOWN } from "./values.ts";

interface Fills {
  /** The fills that the call may give. A body without fill tags is "default". */
  readonly given: readonly { readonly name: string; readonly span: Span }[];
  /** Whether it may give others too. */
  readonly isOpen: boolean;
}

export async function checkFills(documents: Documents, call: Call, report: Report): Promise<void> {
  const slots = slotsOf(documents, call);
  const { given, isOpen } = fillsOf(documents, call);
  const names = given.map(({ name }) => name);
  const schema = call.definition?.componentClass.Slots;
  const issues = await certainIssues(schema, Object.fromEntries(names.map((name) => [name, UNKNOWN])), isOpen);

  const refused = issues.flatMap((issue) => (issue.code === "unrecognized_keys" ? issue.keys : []));
  for (const { name, span } of given) {
    const isOffered = slots.isOpen || slots.names.has(name) || slots.names.has(filledKey(name));
    if (isOffered && !refused.includes(name)) continue;
    const known = [...slots.names].filter((other) => !refused.includes(other));
    report(errors.unknown_slot(call.name, name, known), span);
  }

  const unfilled = [...slots.required].filter(
    ([, fillers]) => !isOpen && !fillers.some((name) => names.includes(name)),
  );
  const missing = new Set([
    ...unfilled.map(([name]) => name),
    ...issues.flatMap(({ path }) => path.slice(0, 1).map(String)),
  ]);
  const strays = names.filter((name) => !slots.names.has(name));
  for (const name of missing) report(errors.missing_slot(call.name, name, strays), call.node);
}

/** What is wrong with the body of a component tag, whichever component it calls. */
export function checkBody(body: readonly Node[], report: Report): void {
  const fills = body.filter((node) => isTag(node, fillTag));
  const text = body.find((node) => node.type === "text" && !isOnlyComments(node.text));
  if (text && fills.length > 0) report(componentErrors.content_beside_fills(), trimmed(text));
  const names = fills.map(({ data }) => literalText(splitName(data).name));
  fills.forEach((fill, at) => {
    const name = names[at];
    if (name !== undefined && names.indexOf(name) < at) report(componentErrors.filled_twice(name), fill);
  });
}

function fillsOf(documents: Documents, { node: call, document }: Call): Fills {
  const enters = ({ syntax }: { syntax: unknown }): boolean => syntax !== componentTag && syntax !== fillTag;
  const reach = reachOf(documents, { document, nodes: call.bodies[0] ?? [] }, enters);
  const nodes = [...reach.nodes.keys()];
  // A fill that an include brings is in another text, so it is shown at the call.
  const spanOf = (node: Node): Span => (document.all.includes(node) ? trimmed(node) : call);
  const fills = nodes.filter((node) => isTag(node, fillTag));
  const given = fills.flatMap((fill) => {
    const name = literalText(splitName(fill.data).name);
    return name === undefined ? [] : { name, span: spanOf(fill) };
  });
  // A template that extends this one may put anything in a block.
  const hasBlock = nodes.some((node) => isTag(node, blockTag));
  const isOpen = reach.isOpen || hasBlock || given.length < fills.length;
  const content = nodes.find(mayPrint);
  // Content beside fills that are skipped is the default fill, which cannot be told here.
  if (fills.length > 0) return { given, isOpen: isOpen || (content !== undefined && !reach.nodes.get(content)) };
  return { given: content && !isOpen ? [{ name: "default", span: spanOf(content) }] : [], isOpen };
}

function mayPrint(node: Node): boolean {
  if (node.type !== "tag") return !isBlank(node);
  return node.syntax.flow === undefined && node.syntax !== fillTag && !namesTemplate(node);
}

function trimmed(node: Node): Span {
  if (node.type !== "text") return node;
  const start = node.start + node.text.search(/\S/);
  return { start, end: start + node.text.trim().length };
}
