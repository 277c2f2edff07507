// The upper half of the expression grammar: operators, loosest first. `operands.ts` has the rest.

import { unicodePattern } from "../../html/unicode-pattern.ts";
import type { Arithmetic, Comparison } from "../../runtime/values/operators.ts";
import { OperandParser } from "./operands.ts";
import type { Expression } from "./tree.ts";

const MEMBERSHIP = unicodePattern("(?:not\\s+in|in)(?![\\p{L}\\p{N}_])", "y");
const RELATION = unicodePattern("(?:is\\s+not|is)(?![\\p{L}\\p{N}_])|[=!]=(?!=)|[<>]=?", "y");
const SUM = /[-+]/y;
const PRODUCT = /\/\/?|%|\*(?!\*)/y;

export class ExpressionParser extends OperandParser {
  /** The whole grammar, as inside brackets. */
  full(): Expression {
    return this.nested(() => {
      const yes = this.#or(true);
      if (!this.cursor.accept("if")) return yes;
      const test = this.#or(true);
      this.expect("else");
      return this.node(yes.start, { type: "conditional", test, yes, no: this.full() });
    });
  }

  /** What `{% if %}` takes: comparisons, `and`, `or` and `not`, but arithmetic only in parentheses. */
  condition(): Expression {
    return this.#or(false);
  }

  #or(isFull: boolean): Expression {
    return this.#logical("or", () => this.#logical("and", () => this.#not(isFull)));
  }

  #logical(type: "and" | "or", operand: () => Expression): Expression {
    let left = operand();
    while (this.cursor.accept(type)) left = this.node(left.start, { type, left, right: operand() });
    return left;
  }

  #not(isFull: boolean): Expression {
    const start = this.cursor.skip();
    if (this.cursor.accept("not")) {
      return this.node(start, { type: "not", operand: this.nested(() => this.#not(isFull)) });
    }
    const side = (): Expression => (isFull ? this.#sum() : this.filtered());
    return this.#comparison(MEMBERSHIP(), false, () => this.#comparison(RELATION(), isFull, side));
  }

  /** In parentheses `a < b < c` is a chain, as in Python. Django's `if` reads it as `(a < b) < c`. */
  #comparison(pattern: RegExp, chains: boolean, operand: () => Expression): Expression {
    let left = operand();
    while (this.cursor.sees(pattern)) {
      const operators: Comparison[] = [];
      const operands = [left];
      do {
        operators.push(this.cursor.match(pattern)?.replace(/\s+/, " ") as Comparison);
        operands.push(operand());
      } while (chains && this.cursor.sees(pattern));
      left = this.node(left.start, { type: "comparison", operators, operands });
    }
    return left;
  }

  #sum(): Expression {
    return this.#arithmetic(SUM, () => this.#arithmetic(PRODUCT, () => this.#signed()));
  }

  #arithmetic(pattern: RegExp, operand: () => Expression): Expression {
    let left = operand();
    while (this.cursor.sees(pattern)) {
      const operator = this.cursor.match(pattern) as Arithmetic;
      left = this.node(left.start, { type: "arithmetic", operator, left, right: operand() });
    }
    return left;
  }

  #signed(): Expression {
    const start = this.cursor.skip();
    const operand = (): Expression => this.nested(() => this.#signed());
    // The sign of `-7|add:1` belongs to the number.
    if (!this.cursor.sees(/-[\d.]+\s*\|/y) && this.cursor.accept("-")) {
      return this.node(start, { type: "negate", operand: operand() });
    }
    const left = this.filtered();
    return this.cursor.accept("**")
      ? this.node(start, { type: "arithmetic", operator: "**", left, right: operand() })
      : left;
  }
}
