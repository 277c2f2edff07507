// The tags that translate.
import type { TagNode } from "../../compiler/parse/tree.ts";
import type { BlockTranslate } from "../../compiler/tags/blocktranslate.ts";
import { bind, type Context, fit, spanOfName, within } from "./context.ts";
import { assign } from "./control.ts";
import { evaluate } from "./expressions.ts";
import type { Scope } from "./scope.ts";

export function translate(at: Context, node: TagNode<{ target: string | undefined }>): Scope {
  for (const expression of node.expressions) evaluate(at, expression);
  return keep(at, node);
}

export function blockTranslate(at: Context, node: TagNode<BlockTranslate>): Scope {
  const { bindings = [], counter, context, placeholders } = node.data;
  if (context) evaluate(at, context);
  let scope = assign(at, node, bindings, at.scope);
  if (counter) {
    const [name, count] = counter;
    const value = evaluate(at, count);
    fit(at, count, { subject: "The count", value, expected: "a number", given: value.type, wanted: "number | bigint" });
    scope = bind(within(at, scope), name, value.type, spanOfName(at, node, name));
  }
  for (const value of placeholders.values()) evaluate(within(at, scope), value);
  return keep(at, node);
}

function keep(at: Context, node: TagNode<{ target?: string | undefined }>): Scope {
  const { target } = node.data;
  return target === undefined ? at.scope : bind(at, target, "string", spanOfName(at, node, target));
}
