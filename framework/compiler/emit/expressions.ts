import { escapeText } from "../../html/escape.ts";
import { SafeString } from "../../html/safe.ts";
import { noteEncoded } from "../../runtime/escaping/vouching.ts";
import { captureBody, choose } from "../../runtime/render/bodies.ts";
import { applyFilter, hasLazyItem } from "../../runtime/render/filtering.ts";
import { joinText, renderText } from "../../runtime/render/interpolation.ts";
import { isByContext } from "../../runtime/render/library.ts";
import { isLazy, materialize } from "../../runtime/render/print.ts";
import { knownNames } from "../../runtime/render/variables.ts";
import { underscore } from "../../runtime/tags/translation.ts";
import { call, dict, list, plain } from "../../runtime/values/arguments.ts";
import { thenBoth } from "../../runtime/values/lift.ts";
import { isCallable, Lookup, memberNames } from "../../runtime/values/members.ts";
import { chain, index, negate, not, operators, slice } from "../../runtime/values/operators.ts";
import { guarded } from "../../runtime/values/rejections.ts";
import { isTruthy } from "../../runtime/values/values.ts";
import { encodingOf } from "../analyse/escaping.ts";
import { isVariable } from "../analyse/outline.ts";
import type { Argument, Expression, Node } from "../parse/tree.ts";
import { literalText } from "../parse/tree.ts";
import { mapText } from "../parse/walk.ts";
import type { Emitter } from "./emitter.ts";
import type { AttributeUse } from "./escaping.ts";
import { emitAttributeString } from "./escaping.ts";
import { isLiteral, joinedForms } from "./joined.ts";
import { emitAttrsMember, emitLoopMember, emitMember, emitVariable } from "./lookups.ts";
import { CONSTANT, property, quote } from "./quote.ts";
import { areSettled, withShortcut } from "./shortcuts.ts";

/** What an expression's value is for. */
export interface Use {
  /** `Lookup` flags. `strict` only counts under `strictVariables`. */
  readonly mode: number;
  /** Whether string literals are plain text. Otherwise they are safe, as in Django. */
  readonly isPlain: boolean;
  /** Whether the value goes straight to the output, and so need not become text first. */
  readonly isPrinted?: boolean;
  /** Set under escaping by context, for a value that may become an attribute. */
  readonly attribute?: AttributeUse | undefined;
}

export const Uses = {
  print: { mode: Lookup.blank | Lookup.strict, isPlain: false, isPrinted: true },
  /** An argument of one of Django's tags. */
  value: { mode: Lookup.blank | Lookup.strict, isPlain: false },
  /** A condition, which may ask about a name that does not exist. */
  test: { mode: Lookup.none, isPlain: false },
  /** What a loop goes over. */
  items: { mode: Lookup.none | Lookup.strict | Lookup.items, isPlain: false },
  /** An argument of a component, a slot, a provider or a function. */
  argument: { mode: Lookup.uncalled | Lookup.strict, isPlain: true },
  /** An argument of a tag that prints it, such as `html_attrs`. */
  tagArgument: { mode: Lookup.strict, isPlain: true },
} as const satisfies Record<string, Use>;

const TESTS_FOR_MISSING = new Set(["default", "default_if_none"]);

export function emitValue(code: Emitter, expression: Expression, use: Use): string {
  const filter = !use.isPrinted && isByContext(code.scene.library) && encodingOf(expression);
  const own = emit(code, expression, use);
  const value = filter ? code.call(noteEncoded, "f", quote(filter), own) : own;
  const mayBeSafeText = !/^(?:literal|interpolation|list|dict|not|negate|comparison|arithmetic)$/.test(expression.type);
  return use.isPlain && mayBeSafeText && !CONSTANT.test(value) ? code.call(plain, value) : value;
}

/** Code for the `Shape` of some arguments. */
export function emitShape(code: Emitter, args: readonly Argument[]): string {
  return code.module.constant(quote(args.map(({ kind, key }) => key ?? (kind === "spread" || null))));
}

/** A function that evaluates the expression when it is called. */
export function emitThunk(code: Emitter, expression: Expression, use: Use): string {
  return code.module.function(
    code.module.name("value"),
    "f, s, o",
    `return ${code.atLevel(undefined, () => emitValue(code, expression, use))};`,
  );
}

function emit(code: Emitter, node: Expression, use: Use): string {
  const mode = code.scene.library.settings.strictVariables ? use.mode : use.mode & ~Lookup.strict;
  const strict = use.mode & Lookup.strict;
  const inner = (operand: Expression, operandMode: number, isPlain = use.isPlain): string =>
    emit(code, operand, { mode: operandMode, isPlain });
  const operand = (value: Expression): string => inner(value, strict | (use.mode & Lookup.none), true);
  const passed = (value: Expression): string => code.value(value, { mode: strict | Lookup.uncalled, isPlain: true });
  const item = (value: Expression, key?: Expression): string => {
    const { attribute } = use;
    // The entries of a dict of attributes are attributes, and those of a style are parts of it.
    const name = /^(?:attrs|defaults|)$/.test(attribute?.name ?? "")
      ? (literalText(key) ?? "")
      : attribute?.name === "style" && value.type === "literal"
        ? "style"
        : undefined;
    const inner = attribute && name !== undefined ? { ...attribute, name } : undefined;
    return code.value(value, { mode: strict | (use.mode & Lookup.uncalled), isPlain: true, attribute: inner });
  };
  // A branch that is left out stands for the test itself.
  const choice = (test: string, ...branches: (Expression | undefined)[]): string => {
    const general = ([value]: readonly string[]): string =>
      code.call(
        choose,
        `${value}`,
        ...branches.map((branch) => (branch ? emitThunk(code, branch, use) : "null")),
        "f, s, o",
      );
    if (!code.level) return general([test]);
    return withShortcut(code, [test], general, (kept) => {
      const [yes, no] = branches.map((branch) => (branch ? emitValue(code, branch, use) : kept[0]));
      return [areSettled(kept), `(${code.call(isTruthy, ...kept)} ? ${yes} : ${no})`];
    });
  };

  const asCode = use.attribute && emitAttributeString(code, node, use.attribute);
  if (asCode) return asCode;

  switch (node.type) {
    case "literal":
      if (typeof node.value !== "string" || use.isPlain) return quote(node.value);
      return code.module.constant(`new ${code.module.import(SafeString)}(${quote(node.value)}, ${quote(node.value)})`);
    case "interpolation":
      return emitInterpolation(code, node.nodes, node.isHtml);
    case "variable":
      return emitVariable(code, node.name, mode);
    case "member": {
      const alias = node.key === "super" && isVariable(node.owner, "block") && code.scene.blockSuper;
      if (alias) return code.generalValue([], () => (use.isPrinted ? alias : code.call(materialize, "f, o", alias)));
      const general = (): string => emitMember(code, inner(node.owner, strict | Lookup.uncalled), node.key, mode);
      return emitLoopMember(code, node) ?? emitAttrsMember(code, node, mode, general);
    }
    case "index":
      return code.call(index, inner(node.owner, strict), operand(node.index), mode);
    case "slice":
      return code.call(slice, `[${[node.owner, ...node.bounds].map((part) => (part ? operand(part) : "null"))}]`);
    case "call": {
      const { callee, args } = node;
      let target = inner(callee, Lookup.uncalled | Lookup.callee);
      if (isVariable(callee, "_"))
        target = code.call(underscore, "f", target, quote(!use.isPlain && literalText(args[0]?.value) !== undefined));
      const values = [target, ...args.map(({ value }) => passed(value))];
      return emitCall(code, callee, args, values);
    }
    case "filter": {
      const absent = use.mode & Lookup.none || Lookup.blank;
      const input = inner(node.input, TESTS_FOR_MISSING.has(node.name) ? absent : absent | strict | Lookup.items);
      const filter = code.module.constant(`${code.scene.names.library}.filter(${quote(node.name)})`, node.name);
      const argument = node.argument ? inner(node.argument, absent | strict, false) : "undefined";
      const general = (all: readonly string[]): string => code.call(applyFilter, filter, ...all, "f, o");
      const { printsItems } = code.scene.library.filter(node.name) ?? {};
      return withShortcut(code, [input, argument], general, (all) => [
        [
          ...all.filter((part) => !CONSTANT.test(part)).map((part) => `!${code.call(isLazy, part)}`),
          ...(printsItems ? [`!${code.call(hasLazyItem, all[0] as string)}`] : []),
        ],
        code.call(guarded, `${filter}.apply(${all.join(", ")}, f)`),
      ]);
    }
    case "list":
      return code.call(list, emitShape(code, node.items), `[${node.items.map(({ value }) => item(value))}]`);
    case "dict": {
      const shape = code.module.constant(quote(node.entries.map(({ key }) => (key ? null : true))));
      const parts = node.entries.flatMap(({ key, value }) => (key ? [operand(key), item(value, key)] : [item(value)]));
      const keys = node.entries.map(({ key }) => literalText(key));
      const general = (all: readonly string[]): string => code.call(dict, shape, `[${all}]`);
      if (keys.includes(undefined)) return general(parts);
      return withShortcut(code, parts, general, (all) => [
        areSettled(all.filter((_part, at) => at % 2 === 1)),
        `{ ${keys.map((key, at) => `${property(key as string)}: ${all[2 * at + 1]}`).join(", ")} }`,
      ]);
    }
    case "not":
      return code.call(not, inner(node.operand, Lookup.none));
    case "negate":
      return code.call(negate, operand(node.operand));
    case "and":
      return choice(inner(node.left, use.mode & ~(Lookup.strict | Lookup.uncalled)), node.right, undefined);
    case "or":
      return choice(inner(node.left, Lookup.none), undefined, node.right);
    case "conditional":
      return choice(inner(node.test, Lookup.none), node.yes, node.no);
    case "arithmetic":
      return emitBinary(code, node.operator, operand(node.left), operand(node.right));
    case "comparison": {
      const values = node.operands.map((value) => inner(value, strict | Lookup.none, true));
      if (node.operators.length > 1) return code.call(chain, quote(node.operators), `[${values}]`);
      return emitBinary(code, node.operators[0] as string, ...values);
    }
  }
}

function emitBinary(code: Emitter, symbol: string, ...operands: string[]): string {
  const operator = code.module.constant(`${code.module.import(operators)}[${quote(symbol)}]`);
  return code.call(thenBoth, operator, ...operands);
}

/** The callee's name, and a function that lists the names it might be a misspelling of. */
function describeCallee(code: Emitter, callee: Expression): [name: string, known: string] {
  if (callee.type === "variable")
    return [quote(callee.name), `() => ${code.call(knownNames, code.scene.names.library, "f, s")}`];
  if (callee.type !== "member")
    return [quote(code.scene.unit.source.text.slice(callee.start, callee.end).slice(0, 80)), "() => []"];
  // Only a plain variable is read again, as anything else might have effects.
  const owner = callee.owner.type === "variable" ? emitVariable(code, callee.owner.name, Lookup.uncalled) : "null";
  return [quote(callee.key), `() => ${code.call(memberNames, owner)}`];
}

function emitInterpolation(code: Emitter, nodes: readonly Node[], isHtml: boolean): string {
  if (isHtml) return code.generalValue([], () => code.call(captureBody, code.captured(nodes), "f, s, o"));
  if (nodes.some((node) => node.type === "tag"))
    return code.generalValue([], () => code.call(renderText, code.captured(mapText(nodes, escapeText)), "f, s, o"));
  const parts = nodes.map((node) =>
    node.type === "print" ? code.value(node.value, Uses.print) : quote(node.type === "text" ? node.text : ""),
  );
  const kept = parts.map((part) => (isLiteral(part) ? part : code.module.temporary()));
  const steps = kept.flatMap((name, at) => (isLiteral(name) ? [] : `${name} = ${parts[at]}`));
  const isPlain = kept.flatMap((part) =>
    isLiteral(part) ? [] : `(typeof ${part} === "string" || Number.isSafeInteger(${part}))`,
  );
  const general = code.generalValue(kept, (all) => code.call(joinText, `[${all}]`, "f, o"));
  const giving = (usual: string): string =>
    `(${[...steps, `${isPlain.join(" && ") || "true"} ? ${usual} : ${general}`]})`;
  const value = giving(['""', ...kept].join(" + "));
  const isPath = nodes[0]?.type === "text" && /^\/\w/.test(nodes[0].text);
  code.memory(joinedForms).set(value, { unusual: giving("null"), parts: kept, isPath });
  return value;
}

function emitCall(code: Emitter, callee: Expression, args: readonly Argument[], values: readonly string[]): string {
  const general = (all: readonly string[]): string =>
    code.call(call, ...describeCallee(code, callee), emitShape(code, args), `[${all}]`);
  if (args.some(({ kind }) => kind === "spread")) return code.generalValue(values, general);
  return withShortcut(code, values, general, ([target = "", ...given]) => {
    const positional = given.filter((_value, at) => args[at]?.key === undefined);
    const keywords = args.flatMap(({ key }, at) => (key === undefined ? [] : `${property(key)}: ${given[at]}`));
    const all = keywords.length > 0 ? [...positional, `{ ${keywords.join(", ")} }`] : positional;
    return [[code.call(isCallable, target), ...areSettled(given)], code.call(guarded, `${target}(${all.join(", ")})`)];
  });
}
