// Checks named values against the type that takes them: a call's kwargs, a URL's query, a provider's values.

import type { Expression } from "../../compiler/parse/tree.ts";
import { literalText } from "../../compiler/parse/tree.ts";
import type { Span } from "../../errors/source.ts";
import { type Context, fit, mark, typed } from "./context.ts";
import { read } from "./lookups.ts";
import { quote, union, type Value } from "./writer.ts";

/** A keyword argument, a dict's entry or, without a name, a spread. */
export interface Evaluated {
  readonly name: string | undefined;
  /** Where its name is. */
  readonly span: Span;
  /** Whether it has its name from its position, so that `span` is its value. */
  readonly isImplied?: boolean;
  readonly whole?: Span;
  readonly expression?: Expression;
  readonly value: Value;
}

export interface Taker {
  /** As in `the component "card"`. */
  readonly subject: string;
  /** What one of its inputs is called. */
  readonly noun: string;
  readonly inputs: Value;
  /** Whether a method or safe HTML stands for its text, as it does in a URL, or in a template with no schema or code before it. */
  readonly isPrinted?: boolean;
}

export function checkEntries(
  at: Context,
  { subject, noun, inputs, isPrinted }: Taker,
  entries: readonly Evaluated[],
): void {
  const others = entries.flatMap(({ name }) => name ?? []);
  entries.forEach(({ name, span, whole = span, isImplied, expression, value }, index) => {
    if (name === undefined) {
      const later = union(entries.slice(index).flatMap((entry) => (entry.name === undefined ? [] : quote(entry.name))));
      const names = typed(at, `$t.Misfits<${inputs.type}, $t.Spread<${value.type}>, ${later}>`);
      at.unit.shadow.constant(
        mark(at, `${names.name} satisfies $t.Nothing`, whole, { kind: "spread", subject, names, inputs }),
      );
      return;
    }
    const owner = typed(at, `$t.Probed<${inputs.type}, ${quote(name)}>`);
    const expected = isImplied
      ? typed(at, `$t.Input<${owner.type}, ${quote(name)}>`)
      : read(at, span, { kind: "kwarg", name, owner, subject, others });
    const isBuilt = expression?.type === "interpolation" && (!expression.isHtml || isPrinted);
    const given = isBuilt
      ? `$t.Built<${expected.type}>`
      : isPrinted
        ? `$t.Printed<${value.type}, ${expected.type}>`
        : `$t.Given<${value.type}>`;
    fit(at, whole, { subject: `The ${noun} "${name}" of ${subject}`, value, expected, given });
  });
}

/** Reports the required inputs that are neither in `names` nor in a spread. */
export function checkMissing(at: Context, { subject, inputs }: Taker, entries: readonly Evaluated[], span: Span): void {
  const given = entries.map(({ name, value }) =>
    name === undefined ? `$t.KeysOf<$t.Spread<${value.type}>>` : quote(name),
  );
  const names = typed(at, `$t.Missing<${inputs.type}, ${union(given)}>`);
  at.unit.shadow.constant(
    mark(at, `${names.name} satisfies $t.Nothing`, span, { kind: "missing", subject, names, inputs }),
  );
}

/** Where a dict's key has its name: in quotes, or at the start of an attribute that an `{% if %}` holds. */
export function spanOfKey({ document }: Context, key: Span, name: string): Span {
  const offset = document.source.text.slice(key.start, key.end).indexOf(name);
  return offset < 0 ? key : { start: key.start + offset, end: key.start + offset + name.length };
}

/** The entries of a dict that is written out, or of each such dict in a choice. Any other value is one spread. */
export function entriesOf(at: Context, { expression, ...spread }: Evaluated): Evaluated[] {
  const inner = (part: Expression, key?: Expression): Evaluated[] => {
    const value = at.unit.values.get(part);
    const name = literalText(key);
    if (!value || (key && name === undefined)) return [];
    if (!key || name === undefined) return entriesOf(at, { name, span: part, expression: part, value });
    return [{ name, span: spanOfKey(at, key, name), expression: part, value }];
  };
  if (expression?.type === "conditional") return [...inner(expression.yes), ...inner(expression.no)];
  if (expression?.type !== "dict") return [{ ...spread, name: undefined }];
  return expression.entries.flatMap(({ key, value }) => inner(value, key));
}
