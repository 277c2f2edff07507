// The lower half of the expression grammar: literals, lookups, calls and filters.

import type { Span } from "../../errors/source.ts";
import { errors } from "../../errors/template.ts";
import { unicodePattern } from "../../html/unicode-pattern.ts";
import { type Cursor, NAME } from "./cursor.ts";
import type { Parser } from "./parser.ts";
import { endOfString } from "./strings.ts";
import type { Argument, Expression } from "./tree.ts";
import { holdsMarkup } from "./walk.ts";

type Unplaced<E> = E extends unknown ? Omit<E, keyof Span> : never;

const NUMBER = unicodePattern("[-+]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][-+]?\\d+)?(?![\\p{L}\\p{N}_])", "y");
const KEYWORD = unicodePattern("([\\p{L}\\p{N}_$]+)\\s*=(?![=>])", "y");
const CONSTANTS = new Map<string, boolean | null>(
  Object.entries({ True: true, true: true, False: false, false: false, None: null, null: null }),
);
const OPERATOR_WORDS = new Set(["and", "or", "not"]);
const NEEDS_PARENTHESES = /^(?:[-+*/%<>]|[=!]=|(?:if|and|or|not|in|is)$)/;
/** JavaScript's spellings and ours, longest first. */
const FOREIGN_OPERATORS = [
  ["===", "a == b"],
  ["!==", "a != b"],
  ["&&", "a and b"],
  ["||", "a or b"],
  ["??", "a|default_if_none:b"],
  ["?.", "a.b, which is blank when a is missing,"],
  ["?", "(a if test else b)"],
  ["!", "not a"],
  ["`", '"text {{ variable }}"'],
] as const;

export abstract class OperandParser {
  readonly cursor: Cursor;
  protected readonly parser: Parser;
  /** In an argument, a string may hold a template. */
  #inArgument = false;
  /** In a dict's key or a slice, a colon ends the expression rather than giving a filter its argument. */
  #colonEnds = false;

  constructor(parser: Parser, cursor: Cursor) {
    this.parser = parser;
    this.cursor = cursor;
  }

  abstract full(): Expression;

  /** An operand with its filters: what stands between `{{` and `}}`. */
  filtered(): Expression {
    return this.filters(this.#lookup());
  }

  /** Applies the filters that follow to `input`. With `first`, one comes without a pipe before it. */
  filters(input: Expression, first = false): Expression {
    let result = input;
    for (let more = first; more || (!this.cursor.sees(/\|\|/y) && this.cursor.accept("|")); more = false) {
      const start = this.cursor.skip();
      const name = this.cursor.match(NAME()) ?? this.unexpected("a filter's name");
      const span = { start, end: this.cursor.offset };
      const hasArgument = !this.#colonEnds && this.cursor.acceptAdjacent(":");
      this.parser.checkFilter(name, hasArgument, span);
      const argument = hasArgument ? { argument: this.#lookup() } : {};
      result = this.node(input.start, { type: "filter", input: result, name, ...argument });
    }
    return result;
  }

  /** Reads something that is handed to a component, a tag or a function. */
  asArgument<T>(read: () => T): T {
    const outer = this.#inArgument;
    this.#inArgument = true;
    const result = read();
    this.#inArgument = outer;
    return result;
  }

  expect(symbol: string): void {
    if (!this.cursor.accept(symbol)) this.unexpected(`"${symbol}"`);
  }

  expectEnd(): void {
    if (!this.cursor.atEnd) this.unexpected("the end of the tag");
  }

  unexpected(expected: string): never {
    const found = this.cursor.upcoming;
    const foreign = FOREIGN_OPERATORS.find(([symbol]) => found.text.startsWith(symbol) && !/^!=(?!=)/.test(found.text));
    if (foreign) this.parser.fail(errors.javascript_operator(foreign[0], foreign[1]), found);
    const hint = NEEDS_PARENTHESES.test(found.text) ? " Operators go in parentheses here, as in (a + b)." : "";
    const what = found.text === "" ? "the tag ends" : `found "${found.text}"`;
    return this.parser.fail(errors.syntax(`Expected ${expected}, but ${what}.${hint}`), found);
  }

  /** A string's content as an expression: a literal, or a template when it has tags inside. */
  stringValue(text: string, span: Span, offset: number): Expression {
    const nodes = /\{[{%#]/.test(text) ? this.parser.parseInner(text, offset, span) : undefined;
    if (!nodes) return { ...span, type: "literal", value: text };
    const [only] = nodes;
    if (nodes.length === 1 && only?.type === "print") return only.value;
    return nodes.every((node) => node.type === "text")
      ? { ...span, type: "literal", value: nodes.map((node) => node.text).join("") }
      : { ...span, type: "interpolation", nodes, isHtml: holdsMarkup(nodes) };
  }

  protected node(start: number, parts: Unplaced<Expression>): Expression {
    return this.parser.checkHeight(Object.assign(parts, { start, end: this.cursor.offset }));
  }

  protected nested<T>(read: () => T): T {
    return this.parser.nested({ start: this.cursor.offset, end: this.cursor.offset + 1 }, read);
  }

  #lookup(): Expression {
    const start = this.cursor.skip();
    let owner = this.#primary(start);
    for (;;) {
      if (this.cursor.acceptAdjacent(".")) {
        const key = this.cursor.next === this.cursor.position ? this.cursor.match(NAME()) : undefined;
        owner = this.node(start, { type: "member", owner, key: key ?? this.unexpected('a name after "."') });
      } else if (this.cursor.acceptAdjacent("[")) {
        owner = this.#subscript(owner);
      } else if (this.cursor.acceptAdjacent("(")) {
        const args = this.asArgument(() => this.#separated(")", () => this.#callArgument()));
        this.parser.checkArguments(args);
        owner = this.node(start, { type: "call", callee: owner, args });
      } else return owner;
    }
  }

  #primary(start: number): Expression {
    const { cursor } = this;
    if (cursor.sees(/["']/y)) return this.#string(start);
    if (cursor.accept("(")) {
      const inner = this.#bracketed(false);
      this.expect(")");
      return inner;
    }
    if (cursor.accept("[")) return this.node(start, { type: "list", items: this.#separated("]", () => this.#item()) });
    if (cursor.sees(/\{\{/y)) this.parser.fail(errors.braces_in_expression(), cursor.upcoming);
    if (cursor.accept("{"))
      return this.node(start, { type: "dict", entries: this.#separated("}", () => this.#entry()) });
    const number = cursor.match(NUMBER());
    if (number !== undefined) return this.node(start, { type: "literal", value: Number(number) });
    if (OPERATOR_WORDS.has(cursor.upcoming.text)) this.unexpected("a value");
    const name = cursor.match(NAME()) ?? this.unexpected("a value");
    const value = CONSTANTS.get(name);
    return this.node(start, value === undefined ? { type: "variable", name } : { type: "literal", value });
  }

  #string(start: number): Expression {
    const { cursor } = this;
    const end = endOfString(cursor.text, cursor.position);
    if (end < 0) this.parser.fail(errors.syntax("This string is never closed."), { start, end: start + 1 });
    const escapes = cursor.text[cursor.position] === '"' ? /\\(["\\])/g : /\\(['\\])/g;
    const text = cursor.text.slice(cursor.position + 1, end - 1).replace(escapes, "$1");
    cursor.position = end;
    const span = { start, end: cursor.offset };
    return this.#inArgument ? this.stringValue(text, span, start + 1) : { ...span, type: "literal", value: text };
  }

  #subscript(owner: Expression): Expression {
    const bounds: (Expression | undefined)[] = [];
    do bounds.push(this.cursor.sees(/[:\]]/y) ? undefined : this.#bracketed(true));
    while (bounds.length < 3 && this.cursor.accept(":"));
    const index = bounds.length === 1 ? (bounds[0] ?? this.unexpected("an index")) : undefined;
    this.expect("]");
    return this.node(owner.start, index ? { type: "index", owner, index } : { type: "slice", owner, bounds });
  }

  #bracketed(colonEnds: boolean): Expression {
    const outer = this.#colonEnds;
    this.#colonEnds = colonEnds;
    const inner = this.full();
    this.#colonEnds = outer;
    return inner;
  }

  #separated<T>(closer: string, read: () => T): T[] {
    const items: T[] = [];
    while (!this.cursor.accept(closer)) {
      items.push(read());
      if (this.cursor.accept(closer)) break;
      if (!this.cursor.accept(",")) this.unexpected(`"," or "${closer}"`);
    }
    return items;
  }

  #item(spread = /\.\.\.|\*/y): Argument {
    const start = this.cursor.skip();
    const kind = this.cursor.match(spread) ? "spread" : "positional";
    return { kind, start, value: this.#bracketed(false), end: this.cursor.offset };
  }

  #callArgument(): Argument {
    const start = this.cursor.skip();
    const key = this.cursor.match(KEYWORD());
    if (key === undefined) return this.#item(/\.\.\.|\*\*?/y);
    return { kind: "keyword", key, start, value: this.#bracketed(false), end: this.cursor.offset };
  }

  #entry(): { key?: Expression; value: Expression } {
    if (this.cursor.match(/\.\.\.|\*\*/y)) return { value: this.#bracketed(false) };
    const key = this.#bracketed(true);
    this.expect(":");
    return { key, value: this.#bracketed(false) };
  }
}
