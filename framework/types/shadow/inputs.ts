// Checks named values against the type that takes them: a call's kwargs, a URL's query, a provider's values.
import type { Expression } from "../../compiler/parse/tree.ts";
import type { Span } from "../../errors/source.ts";
import { type Context, fit, mark, typed } from "./context.ts";
import { read } from "./lookups.ts";
import { quote, union, type Value } from "./writer.ts";

/** A keyword argument, a dict's entry or, without a name, a spread. */
export interface Evaluated {
  readonly name: string | undefined;
  /** Where its name is. */
  readonly span: Span;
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
  /** Whether the values go straight to a template, with no schema or code between. */
  readonly isPrinted?: boolean;
}

export function checkEntries(
  at: Context,
  { subject, noun, inputs, isPrinted }: Taker,
  entries: readonly Evaluated[],
): void {
  const others = entries.flatMap(({ name }) => name ?? []);
  entries.forEach(({ name, span, whole = span, expression, value }, index) => {
    if (name === undefined) {
      const later = union(entries.slice(index).flatMap((entry) => (entry.name === undefined ? [] : quote(entry.name))));
      const names = typed(at, `$t.Misfits<${inputs.type}, $t.Spread<${value.type}>, ${later}>`);
      at.unit.shadow.constant(
        mark(at, `${names.name} satisfies $t.Nothing`, whole, { kind: "spread", subject, names, inputs }),
      );
      return;
    }
    const owner = typed(at, `$t.Probed<${inputs.type}, ${quote(name)}>`);
    const expected = read(at, span, { kind: "kwarg", name, owner, subject, others });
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
