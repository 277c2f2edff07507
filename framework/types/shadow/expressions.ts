// Writes an expression as constants, and works out what a condition says about the scope.

import type { Argument, Expression } from "../../compiler/parse/tree.ts";
import { literalText } from "../../compiler/parse/tree.ts";
import { operandsOf } from "../../compiler/parse/walk.ts";
import { type Context, fit, mark, textOf, typed, within } from "./context.ts";
import { applyFilter } from "./filters.ts";
import type { Evaluated } from "./inputs.ts";
import { spanOfKey } from "./inputs.ts";
import { member, type Use, variable } from "./lookups.ts";
import { either, knowing, pathOf, type Scope } from "./scope.ts";
import { checkUrl } from "./urls.ts";
import { type Marked, quote, union, type Value } from "./writer.ts";

type Of<Type> = Expression & { type: Type };

/** A condition's value, and the scopes in which it holds and fails. */
export interface Tested {
  readonly value: Value;
  readonly yes: Scope;
  readonly no: Scope;
}

export const ARGUMENT: Use = { isUncalled: true };
const TESTING_FILTERS = ["default", "default_if_none", "yesno"];
const EQUALITIES: Readonly<Record<string, boolean>> = {
  "==": true,
  is: true,
  in: true,
  "!=": false,
  "is not": false,
  "not in": false,
};

export function evaluate(at: Context, expression: Expression, use: Use = {}): Value {
  const value = write(at, expression, use);
  at.unit.values.set(expression, value);
  return value;
}

function write(at: Context, expression: Expression, use: Use): Value {
  switch (expression.type) {
    case "literal":
      return typed(
        at,
        expression.value === Infinity || expression.value === -Infinity ? "number" : quote(expression.value),
      );
    case "interpolation":
      at.unit.visit(expression.nodes, at);
      return typed(at, expression.isHtml ? "$t.Html" : "string");
    case "variable":
      return variable(at, expression, use);
    case "member": {
      const { owner, key, end } = expression;
      const source = evaluate(at, owner, { isTest: use.isTest ?? false });
      if (/^\d+$/.test(key)) return typed(at, `$t.Settled<$t.At<${source.type}, ${Number(key)}>>`);
      return member(at, expression, source, key, { start: Math.max(expression.start, end - key.length), end }, use);
    }
    case "index": {
      const source = evaluate(at, expression.owner, { isTest: use.isTest ?? false });
      const key = literalText(expression.index);
      if (key !== undefined && !/^\d+$/.test(key))
        return member(at, expression, source, key, spanOfKey(at, expression.index, key), use);
      const found = `$t.At<${source.type}, ${evaluate(at, expression.index).type}>`;
      return typed(at, `${use.isUncalled ? "Awaited" : "$t.Settled"}<${found}>`);
    }
    case "slice": {
      const [owner] = operandsOf(expression).map((operand) => evaluate(at, operand));
      return typed(at, `$t.Sliced<${owner?.type}>`);
    }
    case "call":
      return call(at, expression);
    case "filter": {
      const input = evaluate(at, expression.input, { isTest: use.isTest || TESTING_FILTERS.includes(expression.name) });
      return applyFilter(at, expression, input, expression.argument && evaluate(at, expression.argument));
    }
    case "list":
      return list(at, expression.items);
    case "dict":
      return dict(at, expression);
    case "negate":
      return numeric(at, "-", expression.operand);
    case "arithmetic": {
      const { operator, left, right } = expression;
      const takesMore = ["+", "*", "%"].includes(operator);
      const [a, b] = [left, right].map((side) => (takesMore ? evaluate(at, side) : numeric(at, operator, side)).type);
      return typed(at, `$t.${operator === "+" ? "Sum" : "Product"}<${a}, ${b}>`);
    }
    case "conditional": {
      const { yes, no } = test(at, expression.test);
      const sides = [evaluate(within(at, yes), expression.yes, use), evaluate(within(at, no), expression.no, use)];
      return typed(at, union(sides.map(({ type }) => type)));
    }
    case "not":
    case "and":
    case "or":
    case "comparison":
      return test(at, expression).value;
    default:
      for (const operand of operandsOf(expression)) evaluate(at, operand, { isTest: true });
      return typed(at, "any");
  }
}

export function test(at: Context, expression: Expression): Tested {
  const { scope } = at;
  if (expression.type === "not") {
    const { yes, no } = test(at, expression.operand);
    return { value: typed(at, "boolean"), yes: no, no: yes };
  }
  if (expression.type === "and" || expression.type === "or") {
    const isAnd = expression.type === "and";
    const left = test(at, expression.left);
    const right = test(within(at, isAnd ? left.yes : left.no), expression.right);
    const value = typed(at, `$t.Kept<${left.value.type}, "${isAnd ? "falsy" : "truthy"}"> | ${right.value.type}`);
    return isAnd
      ? { value, yes: right.yes, no: either(left.no, right.no) }
      : { value, yes: either(left.yes, right.yes), no: right.no };
  }
  if (expression.type === "comparison") return comparison(at, expression);
  const value = evaluate(at, expression, { isTest: true });
  const path = pathOf(measured(expression), scope);
  return {
    value,
    yes: path ? knowing(scope, path, '"truthy"') : scope,
    no: path ? knowing(scope, path, '"falsy"') : scope,
  };
}

/** `items|length` is true where `items` is. */
const measured = (expression: Expression): Expression =>
  expression.type === "filter" && expression.name === "length" ? expression.input : expression;

/** Equality with a literal, or with one of a list of them, narrows the other side. */
function comparison(at: Context, { operands, operators }: Of<"comparison">): Tested {
  const { scope } = at;
  const values = operands.map((operand) => evaluate(at, operand, { isTest: true }));
  const plain = { value: typed(at, "boolean"), yes: scope, no: scope };
  const [operator = ""] = operators;
  const isEqual = EQUALITIES[operator];
  if (/^[<>]/.test(operator)) {
    // Nothing is less or greater than a value that is missing.
    const paths = operands.slice(0, 2).map((operand) => pathOf(operand, scope) ?? []);
    return { ...plain, yes: paths.reduce((known, path) => knowing(known, path, "{ not: $t.Nil }"), scope) };
  }
  if (operators.length > 1 || isEqual === undefined) return plain;
  const isMembership = operator.endsWith("in");
  const side = !isMembership && operands[0]?.type === "literal" ? 1 : 0;
  const [subject, other, value] = [operands[side], operands[1 - side], values[side]] as [Expression, Expression, Value];
  const written = !isMembership ? [other] : other.type === "list" ? other.items.map((item) => item.value) : [];
  const literals = written.filter((item) => item.type === "literal");
  if (literals.length === 0 || literals.length < written.length) return plain;
  for (const literal of literals.filter((item) => ["string", "number"].includes(typeof item.value))) {
    const code = `true satisfies $t.MayEqual<${value.type}, ${quote(literal.value)}>`;
    const meaning = { kind: "comparison", subject: textOf(at, subject), value, literal: quote(literal.value) } as const;
    at.unit.shadow.constant(mark(at, code, literal, meaning));
  }
  const path = pathOf(subject, scope);
  if (!path) return plain;
  const type = union(literals.map((literal) => (literal.value === null ? "$t.Nil" : quote(literal.value))));
  const [same, different] = [knowing(scope, path, `{ is: ${type} }`), knowing(scope, path, `{ not: ${type} }`)];
  return isEqual ? { ...plain, yes: same, no: different } : { ...plain, yes: different, no: same };
}

function numeric(at: Context, operator: string, operand: Expression): Value {
  const value = evaluate(at, operand);
  const wanted = "number | bigint | boolean | $t.Nil";
  fit(at, operand, { subject: `The operator "${operator}"`, value, expected: "a number", wanted });
  return typed(at, "number");
}

export function list(at: Context, items: readonly Argument[]): Value {
  const types = items.map(({ kind, value }) => {
    const { type } = evaluate(at, value);
    return kind === "spread" ? `$t.Item<${type}>` : `$t.Given<${type}>`;
  });
  return typed(at, items.some(({ kind }) => kind === "spread") ? `(${union(types)})[]` : `[${types.join(", ")}]`);
}

function dict(at: Context, { entries }: Of<"dict">): Value {
  const evaluated = entries.map(({ key, value }) => {
    if (key) evaluate(at, key);
    const name = key?.type === "literal" ? String(key.value) : undefined;
    const span = key ? spanOfKey(at, key, name ?? "") : value;
    return { name, span, expression: value, value: evaluate(at, value) };
  });
  return entries.some(({ key }) => key && key.type !== "literal") ? typed(at, "$t.Open") : objectOf(at, evaluated);
}

/** An object of keyword arguments or of a dict's entries. One without a name is a spread. */
export function objectOf(at: Context, entries: readonly Evaluated[]): Value {
  const { shadow } = at.unit;
  return entries.reduce(
    (earlier, { name, span, value }, index) => {
      if (name === undefined) return typed(at, `$t.Over<$t.Spread<${value.type}>, ${earlier.type}>`);
      if (entries[index + 1]?.name !== undefined) return earlier;
      // This is the last of a run of names, which are written as one object.
      const run = entries.slice(
        entries.findLastIndex((other, at) => at < index && other.name === undefined) + 1,
        index,
      );
      const latest = new Map([...run, { name, span, value }].map((entry) => [entry.name as string, entry]));
      const members = [...latest].flatMap(([name, { span, value }]): (string | Marked)[] => [
        mark(at, quote(name), span, { kind: "declaration", name, value }),
        `: ${value.type}; `,
      ]);
      const object = shadow.typed("{ ", ...members, "}");
      return run.length === index ? object : typed(at, `$t.Over<${object.type}, ${earlier.type}>`);
    },
    typed(at, "{}"),
  );
}

/** Evaluates the arguments that have a key, and the spreads. */
export function keywords(at: Context, args: readonly Argument[]): Evaluated[] {
  return args
    .filter(({ kind }) => kind !== "positional")
    .map(({ key, value, start, end }) => {
      const offset = key === undefined ? 0 : at.document.source.text.slice(start, end).indexOf(key);
      const span =
        key === undefined || offset < 0 ? { start, end } : { start: start + offset, end: start + offset + key.length };
      return { name: key, span, whole: { start, end }, expression: value, value: evaluate(at, value, ARGUMENT) };
    });
}

function call(at: Context, expression: Of<"call">): Value {
  const { callee, args } = expression;
  const target = evaluate(at, callee, ARGUMENT);
  const positional = args.filter(({ kind }) => kind === "positional").map(({ value }) => value);
  const given = positional.map((value) => typed(at, `$t.Given<${evaluate(at, value, ARGUMENT).type}>`));
  const named = keywords(at, args);
  if (checkUrl(at, expression, named)) return typed(at, "string");
  if (args.some(({ kind }) => kind === "spread")) return typed(at, `$t.Settled<${target.type}>`);
  if (named.length > 0) given.push(objectOf(at, named));
  const meaning = { kind: "call", subject: textOf(at, callee) } as const;
  const parameters = given.flatMap(({ name }, index) => [
    mark(at, name, positional[index] ?? expression, meaning),
    ", ",
  ]);
  const callable = typed(at, `$t.Callee<${target.type}>`);
  const result = at.unit.shadow.constant(mark(at, `${callable.name}(`, expression, meaning), ...parameters, ")");
  return typed(at, `Awaited<${result.type}>`);
}
