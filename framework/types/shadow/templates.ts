// The tags that render another template, or another part of their own. That is written in place, in the scope there.
import type { Document, Part } from "../../check/documents.ts";
import { isTag, propsIn } from "../../compiler/parse/known-tags.ts";
import type { Expression, Node, TagNode } from "../../compiler/parse/tree.ts";
import type { Bindings } from "../../compiler/tags/with.ts";
import { slotsType } from "./components.ts";
import { bind, type Context, typed, within } from "./context.ts";
import { assign } from "./control.ts";
import { evaluate } from "./expressions.ts";
import { type Scope, scopeOver } from "./scope.ts";
import { componentScope, globalsOf, openScope } from "./variables.ts";

/** Templates that each include the next one twice would otherwise be written an exponential number of times. */
const MOST_ENTRIES = 20;

export function enter(at: Context, { document, nodes }: Part): void {
  const { entered } = at.unit;
  const count = (nodes && entered.get(nodes)) ?? 0;
  if (!nodes || at.trail.includes(nodes) || count >= MOST_ENTRIES) return;
  entered.set(nodes, count + 1);
  at.unit.visit(nodes, { ...at, document, trail: [...at.trail, nodes] });
}

function targetOf({ unit, document }: Context, node: TagNode): Part | undefined {
  const target = unit.imports.documents.target(document, node);
  if (target) unit.sources.add(target instanceof Error ? undefined : target.document);
  return target instanceof Error ? undefined : target;
}

export function include(
  at: Context,
  node: TagNode<{ template: Expression; bindings: Bindings; isIsolated: boolean }>,
): Scope {
  const { template, bindings, isIsolated } = node.data;
  evaluate(at, template);
  const scope = assign(at, node, bindings, isIsolated ? scopeOver(typed(at, globalsOf(at.document))) : at.scope);
  const target = targetOf(at, node);
  if (target) enter({ ...at, scope, lineage: [target.document] }, target);
  return at.scope;
}

export function extend(at: Context, node: TagNode<Expression>): Scope {
  const quiet = node.bodies[0]?.filter((inner) => inner.type === "tag" && inner.syntax.flow === "never");
  const scope = at.unit.visit(quiet, at);
  evaluate(within(at, scope), node.data);
  const target = targetOf(at, node);
  if (target) enter({ ...at, scope, lineage: [...at.lineage, target.document] }, target);
  // The blocks that no parent is seen to render may have any variables around them.
  const open = { ...scope, root: typed(at, `${scope.root.type} & $t.Open`) };
  for (const inner of node.bodies[0] ?? []) {
    if (isTag(inner, "block") && !at.unit.entered.has(inner.bodies[0] ?? [])) block(within(at, open), inner);
  }
  return scope;
}

/** The child's block, and those that it replaces, which `block.super` or another child may render. */
export function block(at: Context, { data: name }: TagNode<string>): Scope {
  const scope = bind(at, "block", "{ super: $t.Html; name: string }");
  for (const document of at.lineage) {
    const found = document.all.find((node): node is TagNode => isTag(node, "block") && node.data === name);
    if (!found) continue;
    enter(within(at, scope), { document, nodes: found.bodies[0] });
    if (!usesSuper(document, found)) break;
  }
  return at.scope;
}

const usesSuper = ({ source }: Document, { end, bodyEnd }: TagNode): boolean =>
  source.text.slice(end, bodyEnd).includes("block.super");

export function partial(at: Context, node: TagNode): Scope {
  const target = targetOf(at, node);
  if (target) enter(at, target);
  return at.scope;
}

export function definePartial(at: Context, node: TagNode<{ isInline: boolean }>): Scope {
  if (node.data.isInline) enter(at, { document: at.document, nodes: node.bodies[0] });
  return at.scope;
}

export function defineComponent(at: Context, node: TagNode): Scope {
  const nodes: readonly Node[] = node.bodies[0] ?? [];
  const inner = { ...at, definition: undefined, call: undefined, ownProps: propsIn(nodes), slots: new Map() };
  at.unit.visit(nodes, within(inner, componentScope(inner, nodes)));
  at.unit.inlineSlots.set(nodes, slotsType(inner.slots));
  return at.scope;
}

/** Writes the partials and blocks of a document that nothing in it renders. Their variables come from elsewhere. */
export function enterRest(at: Context, isReached: (nodes: readonly Node[]) => boolean): void {
  for (const node of at.document.all) {
    const nodes = (isTag(node, "partialdef") || isTag(node, "block")) && node.bodies[0];
    if (!nodes || isReached(nodes) || at.unit.entered.has(nodes)) continue;
    enter(within(at, bind(within(at, openScope(at)), "block", "any")), { document: at.document, nodes });
  }
}
