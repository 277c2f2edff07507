import type { Generator } from "../compile/generator.ts";
import { quote } from "../compile/quote.ts";
import type { Scope } from "../runtime/scope.ts";

/**
 * Code for the scope after a `for` or a `with`, whose own variables end with it. Only `{% cycle ... as name %}`
 * reaches out, to a variable that already exists there. `own` are the names that the tag itself binds.
 */
export function leaveScope(
  code: Generator,
  inner: string,
  outer: string,
  assigned: Iterable<[string, boolean]>,
  own: readonly string[],
): string | undefined {
  const upward = [...assigned].filter(([name, isUpward]) => isUpward && !own.includes(name));
  code.inherit(upward);
  return upward.length > 0 ? code.call(carryOut, inner, outer, quote(upward.map(([name]) => name))) : undefined;
}

function carryOut(inner: Scope, outer: Scope, names: readonly string[]): Scope {
  return names.reduce(
    (scope, name) => (outer.find(name) ? scope.bind(name, inner.find(name)?.read(name)) : scope),
    outer,
  );
}
