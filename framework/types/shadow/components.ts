// The tags that call a component, and those that hand it fills and values.

import { type Call, callOf, hasInputHook } from "../../check/calls.ts";
import { codeOf } from "../../check/class-code.ts";
import { declaredKwargs } from "../../check/inputs.ts";
import { type ComponentCall, propsIn, splitName } from "../../compiler/parse/known-tags.ts";
import type { TagArguments } from "../../compiler/parse/tag-reader.ts";
import type { Argument, TagNode } from "../../compiler/parse/tree.ts";
import { literalText } from "../../compiler/parse/tree.ts";
import { ownStepOf, renderErrorFallback } from "../../component/lifecycle/builtins.ts";
import { dashSpellings } from "../../runtime/component/arguments.ts";
import { splitKey } from "../../runtime/values/arguments.ts";
import { bind, type Context, fit, imported, spanOfName, typed, within } from "./context.ts";
import { evaluate, keywords, list, objectOf } from "./expressions.ts";
import { checkEntries, checkMissing, type Evaluated, entriesOf } from "./inputs.ts";
import type { Scope } from "./scope.ts";
import { quote, union, type Value } from "./writer.ts";

export function component(at: Context, node: TagNode<ComponentCall>): Scope {
  const found = callOf(at.unit.imports.documents, at.document, node);
  const call = found && !("error" in found) ? found : undefined;
  const callee = call?.definition && at.unit.imports.documents.components.get(call.definition);
  if (callee) at.unit.sources.add(callee instanceof Error ? undefined : callee.document);
  if (call && !hasInputHook(call.definition)) checkCall(at, call);
  at.unit.visit(node.bodies[0], { ...at, call });
  const { target } = node.data;
  return target === undefined ? at.scope : bind(at, target, "$t.Html", spanOfName(at, node, target));
}

function checkCall(at: Context, call: Call): void {
  const { definition, template, node } = call;
  const { imports } = at.unit;
  const owner = imported(at, definition ? imports.classOf(definition) : "any");
  const props = template && propsIn(template.nodes ?? [])?.data.props;
  const own = `$t.Inputs<${owner.type}>`;
  const inputs = typed(at, props ? `$t.Over<$t.Closed<${own}>, ${imports.propsOf(props)}>` : own);
  const isPrinted =
    !definition ||
    (!definition.componentClass.Kwargs && !/\bgetTemplateData\b/.test(codeOf(definition.componentClass)));
  const taker = { subject: `the component "${call.name}"`, noun: "kwarg", inputs, isPrinted };
  const spellings = dashSpellings(new Set(declaredKwargs(call)));
  const written = keywords(at, call.args).flatMap((entry) => (entry.name === undefined ? entriesOf(at, entry) : entry));
  const entries = grouped(at, written).map((entry) => ({
    ...entry,
    name: spellings.get(entry.name ?? "") ?? entry.name,
  }));
  checkEntries(at, taker, entries);
  checkMissing(at, taker, entries, node);
  const positional = call.args.filter(({ kind }) => kind === "positional");
  if (definition?.componentClass.Args && !call.args.some(({ kind }) => kind === "spread")) {
    const expected = typed(at, `$t.Args<${owner.type}>`);
    fit(at, positional[0] ?? node, { subject: `By position, ${taker.subject}`, value: list(at, positional), expected });
  }
}

/** Gathers `user:name=` and `user:age=` into the one dict `user`. */
function grouped(at: Context, entries: readonly Evaluated[]): Evaluated[] {
  const prefixOf = ({ name }: Evaluated): string | undefined => splitKey(name ?? "")?.[0];
  return entries.flatMap((entry) => {
    const prefix = prefixOf(entry);
    if (prefix === undefined) return entry;
    const group = entries.filter((other) => prefixOf(other) === prefix);
    if (group[0] !== entry) return [];
    const inner = group.map(({ name = "", span, value }) => ({
      name: name.slice(prefix.length + 1),
      span: { start: span.start + prefix.length + 1, end: span.end },
      value,
    }));
    const { start } = entry.span;
    return { name: prefix, span: { start, end: start + prefix.length }, value: objectOf(at, inner) };
  });
}

export function slot(at: Context, node: TagNode<TagArguments>): Scope {
  const { name, rest } = splitName(node.data.args);
  const data = objectOf(at, grouped(at, keywords(at, rest)));
  for (const key of [literalText(name) ?? [], node.data.flags.includes("default") ? "default" : []].flat())
    at.slots.set(key, [...(at.slots.get(key) ?? []), data]);
  at.unit.visit(node.bodies[0], at);
  return at.scope;
}

/** The type of the data that slot tags give, by slot. */
export function slotsType(slots: ReadonlyMap<string, readonly Value[]>): string {
  const members = Array.from(slots, ([name, all]) => `${quote(name)}: ${union(all.map(({ type }) => type))};`);
  return `{ ${members.join(" ")} }`;
}

export function fill(at: Context, node: TagNode<readonly Argument[]>): Scope {
  const { name, rest } = splitName(node.data);
  let { scope } = at;
  for (const { key, value } of rest) {
    if (key === "body") continue;
    const variable = literalText(value);
    if (variable === undefined) {
      // Only a render can tell which variable this sets.
      scope = { ...scope, root: typed(at, `${scope.root.type} & $t.Open`) };
      continue;
    }
    const start = at.document.source.text.indexOf(variable, value.start);
    const type = key === "data" ? dataOf(at, literalText(name)) : "$t.Html";
    scope = bind(within(at, scope), variable, type, { start, end: start + variable.length });
  }
  at.unit.visit(node.bodies[0], { ...at, scope, call: undefined });
  return at.scope;
}

function dataOf(at: Context, name: string | undefined): string {
  const { call, unit } = at;
  if (!call || name === undefined) return "any";
  if (ownStepOf(call.definition?.componentClass) === renderErrorFallback)
    return "{ error: Error & Record<string, unknown> }";
  const slots = call.definition ? unit.imports.slotsOf(call.definition) : unit.inlineSlots.get(call.template?.nodes);
  return imported(at, `$t.SlotData<${slots ?? "any"}, ${quote(name)}>`).type;
}

export function provide(at: Context, node: TagNode<readonly Argument[]>): Scope {
  const { name, rest } = splitName(node.data);
  if (name) evaluate(at, name);
  const key = literalText(name);
  const entries = grouped(at, keywords(at, rest));
  if (key !== undefined) {
    const taker = { subject: `the provider "${key}"`, noun: "value", inputs: typed(at, `$t.Provided<${quote(key)}>`) };
    checkEntries(at, taker, entries);
    checkMissing(at, taker, entries, node);
  }
  return at.unit.visit(node.bodies[0], at);
}
