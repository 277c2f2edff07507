import { escapeText } from "../../html/escape.ts";
import { SafeString } from "../../html/safe.ts";
import type { Argument, Expression, Node } from "../parse/tree.ts";
import { mapText } from "../parse/walk.ts";
import { call, dict, list, plain } from "../runtime/arguments.ts";
import { captureBody } from "../runtime/bodies.ts";
import { applyFilter } from "../runtime/filtering.ts";
import { joinText, renderText } from "../runtime/interpolation.ts";
import { thenBoth } from "../runtime/lift.ts";
import { Lookup, memberNames } from "../runtime/members.ts";
import { chain, choose, index, negate, not, operators, slice } from "../runtime/operators.ts";
import { materialize } from "../runtime/print.ts";
import { knownNames } from "../runtime/variables.ts";
import type { Generator } from "./generator.ts";
import { generateMember, generateVariable } from "./lookups.ts";
import { quote } from "./quote.ts";

/** What an expression's value is for. */
export interface Use {
  /** `Lookup` flags. `strict` only counts under `strictVariables`. */
  readonly mode: number;
  /** Whether string literals are plain text. Otherwise they are safe, as in Django. */
  readonly isPlain: boolean;
  /** Whether the value goes straight to the output, and so need not become text first. */
  readonly isPrinted?: boolean;
}

export const Uses = {
  print: { mode: Lookup.blank | Lookup.strict, isPlain: false, isPrinted: true },
  /** An argument of one of Django's tags. */
  value: { mode: Lookup.blank | Lookup.strict, isPlain: false },
  /** A condition, which may ask about a name that does not exist. */
  test: { mode: Lookup.none, isPlain: false },
  /** What a loop goes over. */
  items: { mode: Lookup.none | Lookup.strict, isPlain: false },
  /** An argument of a component, a slot, a provider or a function. */
  argument: { mode: Lookup.uncalled | Lookup.strict, isPlain: true },
  /** An argument of a tag that prints it, such as `html_attrs`. */
  tagArgument: { mode: Lookup.strict, isPlain: true },
} as const satisfies Record<string, Use>;

const TESTS_FOR_MISSING = new Set(["default", "default_if_none"]);

export function generateValue(code: Generator, expression: Expression, use: Use): string {
  const value = generate(code, expression, use);
  const mayBeSafeText = !/^(?:literal|interpolation|list|dict|not|negate|comparison|arithmetic)$/.test(expression.type);
  return use.isPlain && mayBeSafeText ? code.call(plain, value) : value;
}

/** Code for the `Shape` of some arguments. */
export function generateShape(code: Generator, args: readonly Argument[]): string {
  return code.module.constant(quote(args.map(({ kind, key }) => key ?? (kind === "spread" || null))));
}

/** A function that evaluates the expression when it is called. */
export function generateThunk(code: Generator, expression: Expression, use: Use): string {
  const name = code.module.name("value");
  code.module.function(name, ["f", "s", "o"], `return ${generateValue(code, expression, use)};`);
  return name;
}

function generate(code: Generator, node: Expression, use: Use): string {
  const mode = code.engine.settings.strictVariables ? use.mode : use.mode & ~Lookup.strict;
  const strict = use.mode & Lookup.strict;
  const inner = (operand: Expression, operandMode: number, isPlain = use.isPlain): string =>
    generate(code, operand, { mode: operandMode, isPlain });
  const operand = (value: Expression): string => inner(value, strict | (use.mode & Lookup.none), true);
  const passed = (value: Expression): string => code.value(value, { mode: strict | Lookup.uncalled, isPlain: true });
  const item = (value: Expression): string =>
    code.value(value, { mode: strict | (use.mode & Lookup.uncalled), isPlain: true });
  const branch = (value: Expression): string => generateThunk(code, value, use);

  switch (node.type) {
    case "literal":
      if (typeof node.value !== "string" || use.isPlain) return quote(node.value);
      return code.module.constant(`new ${code.ref(SafeString)}(${quote(node.value)}, ${quote(node.value)})`);
    case "interpolation":
      return generateInterpolation(code, node.nodes, node.isHtml);
    case "variable":
      return generateVariable(code, node.name, mode);
    case "member": {
      const alias = node.owner.type === "variable" ? code.aliases.get(`${node.owner.name}.${node.key}`) : undefined;
      if (alias) return use.isPrinted ? alias : code.call(materialize, "f, o", alias);
      return generateMember(code, inner(node.owner, strict | Lookup.uncalled), node.key, mode);
    }
    case "index":
      return code.call(index, inner(node.owner, strict), operand(node.index), mode);
    case "slice":
      return code.call(slice, `[${[node.owner, ...node.bounds].map((part) => (part ? operand(part) : "null"))}]`);
    case "call": {
      const { callee, args } = node;
      const values = [inner(callee, Lookup.uncalled), ...args.map(({ value }) => passed(value))];
      return code.call(call, ...describeCallee(code, callee), generateShape(code, args), `[${values}]`);
    }
    case "filter": {
      const absent = use.mode & Lookup.none || Lookup.blank;
      const input = inner(node.input, TESTS_FOR_MISSING.has(node.name) ? absent : absent | strict);
      const filter = code.module.constant(`engine.filter(${quote(node.name)})`);
      return code.call(
        applyFilter,
        filter,
        input,
        node.argument ? inner(node.argument, absent | strict, false) : "undefined",
        "f, o",
      );
    }
    case "list":
      return code.call(list, generateShape(code, node.items), `[${node.items.map(({ value }) => item(value))}]`);
    case "dict": {
      const shape = code.module.constant(quote(node.entries.map(({ key }) => (key ? null : true))));
      const parts = node.entries.flatMap(({ key, value }) => (key ? [operand(key), item(value)] : [item(value)]));
      return code.call(dict, shape, `[${parts}]`);
    }
    case "not":
      return code.call(not, inner(node.operand, Lookup.none));
    case "negate":
      return code.call(negate, operand(node.operand));
    case "and":
      return code.call(
        choose,
        inner(node.left, use.mode & ~(Lookup.strict | Lookup.uncalled)),
        branch(node.right),
        "null, f, s, o",
      );
    case "or":
      return code.call(choose, inner(node.left, Lookup.none), "null", branch(node.right), "f, s, o");
    case "conditional":
      return code.call(choose, inner(node.test, Lookup.none), branch(node.yes), branch(node.no), "f, s, o");
    case "arithmetic":
      return generateBinary(code, node.operator, operand(node.left), operand(node.right));
    case "comparison": {
      const values = node.operands.map((value) => inner(value, strict | Lookup.none, true));
      if (node.operators.length > 1) return code.call(chain, quote(node.operators), `[${values}]`);
      return generateBinary(code, node.operators[0] as string, ...values);
    }
  }
}

function generateBinary(code: Generator, symbol: string, ...operands: string[]): string {
  const operator = code.module.constant(`${code.module.import(operators, "operators")}[${quote(symbol)}]`);
  return code.call(thenBoth, operator, ...operands);
}

/** The callee's name, and a function that lists the names it might be a misspelling of. */
function describeCallee(code: Generator, callee: Expression): [name: string, known: string] {
  if (callee.type === "variable") return [quote(callee.name), `() => ${code.call(knownNames, "engine, f, s")}`];
  if (callee.type !== "member")
    return [quote(code.source.text.slice(callee.start, callee.end).slice(0, 80)), "() => []"];
  // Only a plain variable is read again, as anything else might have effects.
  const owner = callee.owner.type === "variable" ? generateVariable(code, callee.owner.name, Lookup.uncalled) : "null";
  return [quote(callee.key), `() => ${code.call(memberNames, owner)}`];
}

function generateInterpolation(code: Generator, nodes: readonly Node[], isHtml: boolean): string {
  if (isHtml) return code.call(captureBody, code.body(nodes), "f, s, o");
  if (nodes.some((node) => node.type === "tag"))
    return code.call(renderText, code.body(mapText(nodes, escapeText)), "f, s, o");
  const parts = nodes.map((node) =>
    node.type === "print" ? code.value(node.value, Uses.print) : quote(node.type === "text" ? node.text : ""),
  );
  return code.call(joinText, `[${parts}]`, "f, o");
}
