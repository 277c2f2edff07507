import { carryOut } from "../../runtime/tags/loops.ts";
import type { Emitter } from "../emit/emitter.ts";
import { quote } from "../emit/quote.ts";

/**
 * Code for the scope after a `for` or a `with`, whose own variables end with it. Only `{% cycle ... as name %}`
 * reaches out, to a variable that already exists there. `own` are the names that the tag itself binds.
 */
export function leaveScope(
  code: Emitter,
  inner: string,
  outer: string,
  assigned: Iterable<[string, boolean]>,
  own: readonly string[],
): string | undefined {
  const upward = [...assigned].filter(([name, isUpward]) => isUpward && !own.includes(name));
  code.inherit(upward);
  return upward.length > 0 ? code.call(carryOut, inner, outer, quote(upward.map(([name]) => name))) : undefined;
}
