// Reads the C expression of a `Plural-Forms` header into a tree.
import type { PluralRule } from "../runtime/locale/catalogue.ts";

/** From the loosest to the tightest. */
const LEVELS = [["||"], ["&&"], ["==", "!="], ["<", ">", "<=", ">="], ["+", "-"], ["*", "/", "%"]];
/** Several times the longest real rule, and too few to nest past the stack. */
const MOST_TOKENS = 600;

/** Undefined if `expression` is not a rule. */
export function parsePluralRule(expression: string): PluralRule | undefined {
  const tokens: string[] = expression.match(/\d+|\|\||&&|[=!<>]=|\S/g) ?? [];
  if (tokens.length > MOST_TOKENS) return undefined;
  let at = 0;
  let isValid = true;
  const accept = (token: string): boolean => tokens[at] === token && ++at > 0;
  const before = (token: string, rule: PluralRule): PluralRule => {
    isValid &&= accept(token);
    return rule;
  };

  function conditional(): PluralRule {
    const test = binary(0);
    return accept("?") ? ["?", test, before(":", conditional()), conditional()] : test;
  }

  function binary(level: number): PluralRule {
    const operators = LEVELS[level];
    if (!operators) return operand();
    let left = binary(level + 1);
    for (let found = operators.find(accept); found; found = operators.find(accept))
      left = [found, left, binary(level + 1)];
    return left;
  }

  function operand(): PluralRule {
    if (accept("!")) return ["!", operand()];
    if (accept("(")) return before(")", conditional());
    if (accept("n")) return "n";
    const number = Number(tokens[at++]);
    isValid &&= Number.isInteger(number);
    return number;
  }

  const rule = conditional();
  return isValid && at === tokens.length ? rule : undefined;
}
