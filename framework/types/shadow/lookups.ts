// Variables and members, read as a render reads them.

import type { Expression } from "../../compiler/parse/tree.ts";
import type { Span } from "../../errors/source.ts";
import { ITEM } from "../../runtime/tags/loops.ts";
import { isInheritedName } from "../../runtime/values/members.ts";
import { type Context, fit, mark, textOf, typed } from "./context.ts";
import { holderOf, isTested, narrowed, pathOf } from "./scope.ts";
import { quote, type Reading, type Value } from "./writer.ts";

/** How a value is used. */
export interface Use {
  /** It may be missing, as in a condition. */
  readonly isTest?: boolean;
  /** A function is handed on, or called as written, and does not stand for its result. */
  readonly isUncalled?: boolean;
}

const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

/** Reads a property in TypeScript's own way, which ties the name to its declaration. */
export function read(at: Context, span: Span, reading: Reading): Value {
  const { name } = reading;
  // TypeScript would find `constructor` and its kin on any object, where a render does not.
  const owner = isInheritedName(name) ? typed(at, `${reading.owner.type} & { ${name}: any }`) : reading.owner;
  const [before, key, after] = IDENTIFIER.test(name) ? [".", name, ""] : ["[", quote(name), "]"];
  // TypeScript puts a missing key in brackets at the owner.
  const quiet = mark(at, owner.name, span, after ? reading : { kind: "quiet" });
  reading.value = at.unit.shadow.constant(quiet, before, mark(at, key, span, reading), after);
  return reading.value;
}

function finish(at: Context, expression: Expression, reading: Reading, found: Value, absent: string, use: Use): Value {
  if (!use.isUncalled && !use.isTest) {
    const subject = `Without parentheses, "${textOf(at, expression)}"`;
    const given = `$t.Needy<${found.type}>`;
    fit(at, expression, {
      subject,
      value: found,
      expected: "a value or a function without parameters",
      given,
      wanted: "$t.Nothing",
    });
  }
  const type = `${use.isUncalled ? "Awaited" : "$t.Settled"}<${found.type}> | ${absent}`;
  reading.value = typed(at, narrowed(type, pathOf(expression, at.scope), at.scope));
  return reading.value;
}

export function variable(at: Context, expression: Expression & { type: "variable" }, use: Use): Value {
  const { name, end } = expression;
  const { scope, document } = at;
  const holder = holderOf(scope, name);
  const key = quote(name);
  const whole = typed(at, narrowed(holder.type, [holder.name], scope));
  const reading: Reading = {
    kind: "variable",
    name,
    owner: typed(at, `$t.Probed<${whole.type}, ${key}>`),
    subject: "",
    others: [...scope.locals.keys()],
    isTest: use.isTest || isTested([holder.name, name], scope),
    needsType: holder === scope.root && !Object.hasOwn(document.library.state.builtins.globals, name),
  };
  // The span of a bare `:title` holds the colon.
  const found = read(at, { start: Math.max(expression.start, end - name.length), end }, reading);
  return finish(at, expression, reading, found, `$t.Lacking<${whole.type}, ${key}>`, use);
}

/** `owner.name`, or `owner["name"]`. */
export function member(
  at: Context,
  expression: Expression & { owner: Expression },
  source: Value,
  name: string,
  span: Span,
  use: Use,
): Value {
  const key = quote(name);
  const members = `$t.Members<${source.type}, ${key}>`;
  const reading: Reading = {
    kind: "member",
    name,
    owner: typed(at, use.isTest ? `$t.Probed<${members}, ${key}>` : members),
    // The key of a `regroup` has an owner that is not written.
    subject: expression.owner.type === "variable" && expression.owner.name === ITEM ? "" : textOf(at, expression.owner),
    source,
    needsType: true,
  };
  return finish(at, expression, reading, read(at, span, reading), `$t.Absent<${source.type}, ${key}>`, use);
}
