import type { Expression } from "../../compiler/parse/tree.ts";
import { type Context, fit, mark, typed } from "./context.ts";
import { describeKinds, FILTER_TYPES, type Kind } from "./filter-types.ts";
import { read } from "./lookups.ts";
import { union, type Value } from "./writer.ts";

type FilterUse = Expression & { type: "filter" };

export function applyFilter(at: Context, use: FilterUse, input: Value, argument: Value | undefined): Value {
  const { name } = use;
  const subject = `The filter "${name}"`;
  // The name ends where the argument's colon is, or else with the expression.
  const start = at.document.source.text.lastIndexOf(name, (use.argument?.start ?? use.end) - name.length);
  const span = { start, end: start + name.length };
  if (at.document.library.filters.has(name)) {
    const owner = typed(at, "$t.OwnFilters & $t.Open");
    const filter = read(at, span, { kind: "filter", name, owner, subject, needsType: true });
    const values = [input, ...(argument ? [argument] : [])];
    values.forEach((value, index) => {
      const expected = typed(at, `$t.Parameter<${filter.type}, ${index}>`);
      if (index === 0) fit(at, span, { subject, value, expected });
      else fit(at, use.argument ?? span, { subject: `The argument of the filter "${name}"`, value, expected });
    });
    // The call gives a generic filter its result. Of what can be wrong with it, only a missing argument is left.
    const given = values.map(({ type }) => typed(at, `$t.Given<${type}>`).name).join(", ");
    const { shadow } = at.unit;
    const call = mark(at, `${filter.name}(`, span, { kind: "call", subject: name });
    return typed(at, `Awaited<${shadow.constant(call, mark(at, given, span, { kind: "quiet" }), ")").type}>`);
  }
  const type = FILTER_TYPES.get(name);
  const check = (value: Value, kinds: readonly Kind[], where: Expression | typeof span, subject: string): void => {
    const wanted = union(kinds.map((kind) => `$t.${kind}`));
    fit(at, where, { subject, value, expected: describeKinds(kinds), given: `$t.Plain<${value.type}>`, wanted });
  };
  if (type?.takes) check(input, type.takes, span, subject);
  if (type?.argument && argument)
    check(argument, type.argument, use.argument ?? span, `The argument of the filter "${name}"`);
  const types: Readonly<Record<string, string>> = { V: input.type, A: argument?.type ?? "never" };
  return typed(at, type?.gives.replace(/\b[VA]\b/g, (letter) => types[letter] as string) ?? "any");
}
