// The parameters and the query of `get_component_url` and `{% url %}`. Plain `check` sees to the parameters' names.

import { routeOf, urlCallOf } from "../../check/component-urls.ts";
import type { TagArguments } from "../../compiler/parse/tag-reader.ts";
import type { Expression } from "../../compiler/parse/tree.ts";
import { literalText } from "../../compiler/parse/tree.ts";
import type { Address } from "../../http/addresses.ts";
import { addressOf } from "../../http/addresses.ts";
import { type Context, fit, imported, typed } from "./context.ts";
import { checkEntries, type Evaluated, entriesOf } from "./inputs.ts";

const IN_QUERY = "query:";

/** False for a call of anything else. A View may read any query, so only the names of its kwargs have types. */
export function checkUrl(at: Context, expression: Expression, options: readonly Evaluated[]): boolean {
  const call = urlCallOf(expression, at.document);
  if (!call || at.scope.locals.has("get_component_url")) return false;
  const definition = call.name === undefined ? at.definition : call.name && at.document.library.named(call.name.text);
  const route = definition && routeOf(definition);
  if (!definition || !route || route instanceof Error) return true;
  const named = (name: string): Evaluated[] =>
    options.filter((option) => option.name === name).flatMap((option) => entriesOf(at, option));
  checkAddress(at, { name: definition.name, definition, pattern: route.pattern }, named("params"), named("query"));
  return true;
}

/** `{% url %}`, whose arguments have been evaluated. Plain `check` reports a name that has no address. */
export function checkUrlTag(at: Context, { args, target }: TagArguments): void {
  const [first, ...positional] = args.filter(({ kind }) => kind === "positional");
  let address: Address;
  try {
    address = addressOf(at.document.library, literalText(first?.value));
  } catch {
    return;
  }
  const { params } = address.pattern;
  const entries = args.flatMap((argument): Evaluated[] => {
    const { key, start, end, value: expression } = argument;
    const name = key ?? params[positional.indexOf(argument)]?.name;
    const value = at.unit.values.get(expression);
    const span = key === undefined ? { start, end } : { start, end: start + key.length };
    return name !== undefined && value ? [{ name, span, isImplied: key === undefined, expression, value }] : [];
  });
  const isParam = ({ name }: Evaluated): boolean => params.some((param) => param.name === name);
  const query = entries
    .filter((entry) => !isParam(entry))
    .flatMap((entry) => {
      if (entry.name === "query") return entriesOf(at, entry);
      const { start, end } = entry.span;
      return entry.name?.startsWith(IN_QUERY)
        ? { ...entry, name: entry.name.slice(IN_QUERY.length), span: { start: start + IN_QUERY.length, end } }
        : [];
    });
  // With `as`, a parameter that is missing gives an empty URL.
  checkAddress(at, address, target === undefined ? entries.filter(isParam) : [], query);
}

function checkAddress(
  at: Context,
  { name, definition, pattern }: Address,
  params: readonly Evaluated[],
  query: readonly Evaluated[],
): void {
  const subject = `the URL of "${name}"`;
  const owner = imported(at, definition ? at.unit.imports.classOf(definition) : "any");
  const inputs = typed(at, `$t.InQuery<$t.Inputs<${owner.type}>>`);
  checkEntries(at, { subject, noun: "parameter", inputs, isPrinted: true }, params);
  checkEntries(at, { subject, noun: "query field", inputs, isPrinted: true }, query);
  for (const { name: key, span, value } of params) {
    const param = pattern.params.find((other) => other.name === key);
    if (!param) continue;
    const wanted = `string | number | bigint | boolean | Date${param.optional ? " | $t.Nil" : ""}`;
    const given = `$t.Plain<$t.Settled<${value.type}>>`;
    fit(at, span, {
      subject: `The parameter "${key}" of ${subject}`,
      value,
      expected: "text or a number",
      given,
      wanted,
    });
  }
}
