// Operands mostly are plain values, for which the general code of the runtime does far too much.

import type { Emitter } from "./emitter.ts";
import { CONSTANT } from "./quote.ts";

export const areSettled = (operands: readonly string[]): string[] =>
  operands.filter((operand) => !CONSTANT.test(operand)).map((operand) => `!(${operand} instanceof Promise)`);

/** Evaluates the operands once. Where the shortcut's conditions hold it gives the value, and otherwise `general` does. */
export function withShortcut(
  code: Emitter,
  operands: readonly string[],
  general: (operands: readonly string[]) => string,
  shortcut: (operands: readonly string[]) => [conditions: string[], value: string],
): string {
  const kept = operands.map((operand) => (CONSTANT.test(operand) ? operand : code.module.temporary()));
  const steps = kept.flatMap((name, at) => (name === operands[at] ? [] : `${name} = ${operands[at]}`));
  const [conditions, value] = shortcut(kept);
  const result =
    conditions.length > 0 ? `${conditions.join(" && ")} ? ${value} : ${code.generalValue(kept, general)}` : value;
  return `(${[...steps, result].join(", ")})`;
}
