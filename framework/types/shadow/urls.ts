// The parameters and the query of `get_component_url`. Plain `check` sees to the names of the parameters.
import { routeOf, urlCallOf } from "../../check/urls.ts";
import type { Expression } from "../../compiler/parse/tree.ts";
import { literalText } from "../../compiler/parse/tree.ts";
import { type Context, fit, imported, typed } from "./context.ts";
import { checkEntries, type Evaluated } from "./inputs.ts";

/** False for a call of anything else. A View may read any query, so only the names of its kwargs have types. */
export function checkUrl(at: Context, expression: Expression, options: readonly Evaluated[]): boolean {
  const call = urlCallOf(expression, at.document);
  if (!call || at.scope.locals.has("get_component_url")) return false;
  const definition = call.name === undefined ? at.definition : call.name && at.document.library.named(call.name.text);
  const route = definition && routeOf(definition);
  if (!definition || !route || route instanceof Error) return true;
  const subject = `the URL of "${definition.name}"`;
  const inputs = typed(at, `$t.InQuery<$t.Inputs<${imported(at, at.unit.imports.classOf(definition)).type}>>`);
  for (const option of options) {
    if (option.name !== "params" && option.name !== "query") continue;
    const entries = entriesOf(at, option);
    const noun = option.name === "params" ? "parameter" : "query field";
    checkEntries(at, { subject, noun, inputs }, entries);
    for (const { name, span, value } of option.name === "params" ? entries : []) {
      const param = route.pattern.params.find((other) => other.name === name);
      if (!param) continue;
      const wanted = `string | number | bigint | boolean | Date${param.optional ? " | $t.Nil" : ""}`;
      const given = `$t.Plain<${value.type}>`;
      fit(at, span, {
        subject: `The parameter "${name}" of ${subject}`,
        value,
        expected: "text or a number",
        given,
        wanted,
      });
    }
  }
  return true;
}

/** The entries of a dict that is written out, or else the value as one spread. */
function entriesOf({ unit }: Context, option: Evaluated): Evaluated[] {
  if (option.expression?.type !== "dict") return [{ ...option, name: undefined }];
  return option.expression.entries.flatMap(({ key, value: expression }) => {
    const name = literalText(key);
    const value = unit.values.get(expression);
    const span = key ? { start: key.start + 1, end: key.end - 1 } : expression;
    return value && (!key || name !== undefined) ? { name, span, expression, value } : [];
  });
}
