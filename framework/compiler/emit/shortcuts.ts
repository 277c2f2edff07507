// Lists of operands mostly hold plain values, for which the general code of the runtime does far too much.
import type { Emitter } from "./emitter.ts";

export const isOperand = (part: string): boolean => /^a\d+$/.test(part);

export const areSettled = (parts: readonly string[]): string[] =>
  parts.filter(isOperand).map((part) => `!(${part} instanceof Promise)`);

/** Evaluates the operands once. Where the shortcut's conditions hold it gives the value, and otherwise `general` does. */
export function withShortcut(
  code: Emitter,
  hint: string,
  operands: readonly string[],
  general: (operands: readonly string[]) => string,
  shortcut: (operands: readonly string[]) => [conditions: string[], value: string],
): string {
  const { module } = code;
  const named = operands.map((operand, at) => (/^"(?:[^"\\]|\\.)*"$/.test(operand) ? operand : `a${at}`));
  const parameters = ["f, s, o", ...named.filter(isOperand)].join(", ");
  const [conditions, value] = shortcut(named);
  if (conditions.length === 0) return `(${value})`;
  // A function of its own, since a closure in it would cost the shortcut an allocation.
  const otherwise = module.function(module.name(hint), parameters, `return ${general(named)};`);
  const name = module.function(
    module.name(hint),
    parameters,
    `return ${conditions.join(" && ")} ? ${value} : ${otherwise}(${parameters});`,
  );
  return `${name}(${["f, s, o", ...operands.filter((_operand, at) => isOperand(named[at] as string))].join(", ")})`;
}
