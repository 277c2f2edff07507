// The tags that choose, repeat and set variables.
import type { Expression, TagNode } from "../../compiler/parse/tree.ts";
import { nodesIn } from "../../compiler/parse/walk.ts";
import type { Bindings } from "../../compiler/tags/with.ts";
import { ITEM } from "../../runtime/tags/loops.ts";
import { bind, type Context, fit, spanOfName, typed, within } from "./context.ts";
import { evaluate, test } from "./expressions.ts";
import { holderOf, narrowed, type Scope, withLocal } from "./scope.ts";
import { quote, union } from "./writer.ts";

export function choose(at: Context, node: TagNode<readonly Expression[]>): Scope {
  let rest = at.scope;
  const ends = node.bodies.map((body, index) => {
    const condition = node.data[index];
    const { yes, no } = condition ? test(within(at, rest), condition) : { yes: rest, no: rest };
    rest = no;
    return at.unit.visit(body, within(at, yes));
  });
  return join(at, ends);
}

/** The scope after branches. A variable that one of them sets has the type of any of their ends. */
export function join(at: Context, ends: readonly Scope[]): Scope {
  let { scope } = at;
  for (const name of new Set(ends.flatMap(({ locals }) => [...locals.keys()]))) {
    const before = at.scope.locals.get(name);
    if (ends.every(({ locals }) => locals.get(name) === before)) continue;
    const holders = ends.map((end) => {
      const holder = holderOf(end, name);
      if (holder !== holderOf(at.scope, name)) return holder.type;
      const earlier = typed(at, narrowed(`$t.Get<${holder.type}, ${quote(name)}>`, [holder.name, name], end));
      return `{ ${quote(name)}: ${earlier.type} }`;
    });
    scope = withLocal(scope, name, typed(at, union(holders)));
  }
  return scope;
}

export function loop(at: Context, node: TagNode<{ names: readonly string[]; items: Expression }>): Scope {
  const { names, items } = node.data;
  const value = evaluate(at, items);
  fit(at, items, {
    subject: "A loop",
    value,
    expected: "a list, a dict or text",
    given: `$t.Loopable<${value.type}>`,
    wanted: "$t.Nothing",
  });
  const item = typed(at, `$t.Item<${value.type}>`);
  if (names.length > 1) {
    const subject = `A loop with ${names.length} variables`;
    const given = `$t.Unpacks<${item.type}, ${names.length}>`;
    fit(at, items, { subject, value: item, expected: `items of ${names.length} values`, given, wanted: "$t.Nothing" });
  }
  let scope = bind(at, "forloop", "$t.ForLoop");
  // What one pass sets is there for the next, so it may be read before the tag that sets it.
  for (const inner of nodesIn(node.bodies[0] ?? [])) {
    if (inner.type !== "tag" || ["for", "with", "include"].includes(inner.syntax.name)) continue;
    for (const name of inner.binds) {
      const earlier = `$t.Get<${holderOf(scope, name).type}, ${quote(name)}>`;
      scope = bind(within(at, scope), name, `$t.Carried<${earlier}>`);
    }
  }
  names.forEach((name, index) => {
    const type = names.length > 1 ? `$t.Part<${item.type}, ${index}>` : item.type;
    scope = bind(within(at, scope), name, type, spanOfName(at, node, name));
  });
  at.unit.visit(node.bodies[0], within(at, scope));
  at.unit.visit(node.bodies[1], at);
  return at.scope;
}

/** `base` with the bindings added. With `inTurn`, each value sees the ones before it. */
export function assign(at: Context, node: TagNode, bindings: Bindings, base: Scope, inTurn = false): Scope {
  return bindings.reduce((scope, [name, expression]) => {
    const { type } = evaluate(inTurn ? within(at, scope) : at, expression);
    return bind(within(at, scope), name, type, spanOfName(at, node, name));
  }, base);
}

export function regroup(at: Context, node: TagNode<{ items: Expression; key: Expression; target: string }>): Scope {
  const { items, key, target } = node.data;
  const item = `$t.Item<${evaluate(at, items).type}>`;
  const grouper = evaluate(within(at, bind(at, ITEM, item)), key, { isTest: true });
  return bind(at, target, `$t.Group<${grouper.type}, ${item}>[]`, spanOfName(at, node, target));
}

/** `firstof` and `cycle`, which give one of their values. */
export function pick(at: Context, node: TagNode): Scope {
  const isFirst = node.syntax.name === "firstof";
  const types = node.expressions.map((value) => evaluate(at, value, { isTest: isFirst }).type);
  const [target] = node.binds;
  const type = isFirst ? `$t.Kept<${union(types)}, "truthy"> | ""` : union(types);
  return target === undefined ? at.scope : bind(at, target, type, spanOfName(at, node, target));
}

export function filter(at: Context, node: TagNode<Expression>): Scope {
  let input = node.data;
  while (input.type === "filter") input = input.input;
  evaluate(input.type === "variable" ? within(at, bind(at, input.name, "$t.Html")) : at, node.data);
  at.unit.visit(node.bodies[0], at);
  return at.scope;
}

/** Any other tag. What it sets may be anything, and is there in its values, in its bodies and after it. */
export function general(at: Context, node: TagNode): Scope {
  const scope = node.binds.reduce(
    (outer, name) => bind(within(at, outer), name, "any", spanOfName(at, node, name)),
    at.scope,
  );
  for (const expression of node.expressions)
    evaluate(within(at, scope), expression, { isTest: true, isUncalled: true });
  // A lazy tag renders its body with variables of its own.
  const inner = node.syntax.definition?.lazy ? { ...scope, root: typed(at, `${scope.root.type} & $t.Open`) } : scope;
  const ends = node.bodies.map((body) => ({ ...at.unit.visit(body, within(at, inner)), root: scope.root }));
  const [only] = ends;
  return only && ends.length === 1 ? only : join(within(at, scope), ends);
}
