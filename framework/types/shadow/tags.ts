// Writes a template's nodes. A tag that is not listed is checked in a general way.

import type { TagArguments } from "../../compiler/parse/tag-reader.ts";
import type { Node, TagNode } from "../../compiler/parse/tree.ts";
import type { Bindings } from "../../compiler/tags/with.ts";
import { urlTag } from "../../http/url-tag.ts";
import { component, fill, provide, slot } from "./components.ts";
import { bind, type Context, spanOfName, within } from "./context.ts";
import { assign, choose, filter, general, loop, pick, regroup } from "./control.ts";
import { evaluate } from "./expressions.ts";
import type { Scope } from "./scope.ts";
import { block, defineComponent, definePartial, extend, include, partial } from "./templates.ts";
import { blockTranslate, translate } from "./translation.ts";
import { checkUrlTag } from "./urls.ts";
import { props } from "./variables.ts";

/** Each gives the scope after its tag. */
const TAGS: Readonly<Record<string, (at: Context, node: never) => Scope>> = {
  block,
  blocktrans: blockTranslate,
  blocktranslate: blockTranslate,
  component,
  cycle: pick,
  extends: extend,
  fill,
  filter,
  firstof: pick,
  for: loop,
  fragment(at: Context, node: TagNode<string>) {
    at.unit.visit(node.bodies[0], at);
    return bind(at, node.data, "$t.Html", spanOfName(at, node, node.data));
  },
  if: choose,
  include,
  partial,
  partialdef: definePartial,
  props,
  provide,
  regroup,
  resetcycle: (at) => at.scope,
  set_component: defineComponent,
  slot,
  trans: translate,
  translate,
  var: (at: Context, node: TagNode<Bindings>) => assign(at, node, node.data, at.scope, true),
  with(at: Context, node: TagNode<Bindings>) {
    at.unit.visit(node.bodies[0], within(at, assign(at, node, node.data, at.scope)));
    return at.scope;
  },
};

/** These leave the arguments that have no bearing on types, such as a computed name, to be checked like any value. */
const WITH_OTHER_VALUES = ["component", "fill", "slot"];

export function visit(nodes: readonly Node[] | undefined, start: Context): Scope {
  let at = start;
  for (const node of nodes ?? []) {
    if (node.type === "print") evaluate(at, node.value);
    if (node.type !== "tag") continue;
    const { name, definition } = node.syntax;
    const write = (!definition && Object.hasOwn(TAGS, name) && TAGS[name]) || general;
    const others = write !== general && WITH_OTHER_VALUES.includes(name) ? node.expressions : [];
    for (const expression of others) at.unit.values.delete(expression);
    const scope = write(at, node as never);
    for (const expression of others)
      if (!at.unit.values.has(expression)) evaluate(at, expression, { isTest: true, isUncalled: true });
    if (definition === urlTag) checkUrlTag(at, node.data as TagArguments);
    at = within(at, scope);
  }
  return at.scope;
}
