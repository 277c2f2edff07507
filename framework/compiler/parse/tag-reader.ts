import type { Span } from "../../errors/source.ts";
import { errors, spellTag } from "../../errors/template.ts";
import { unicodePattern } from "../../html/unicode-pattern.ts";
import { type Cursor, NAME } from "./cursor.ts";
import { readAttributes } from "./element.ts";
import { tagPattern } from "./lexer.ts";
import { ExpressionParser } from "./operators.ts";
import type { Parser } from "./parser.ts";
import type { Argument, Expression, Node, TagSyntax } from "./tree.ts";

/** An opening, inner or closing tag, read as far as its name. */
export interface TagHead extends Span {
  readonly name: string;
  readonly cursor: Cursor;
  /** Written as `<c-name>` rather than `{% name %}`. */
  readonly isElement: boolean;
}

export interface TagArguments {
  readonly args: readonly Argument[];
  readonly flags: readonly string[];
  /** The variable in a closing `as name`. */
  readonly target: string | undefined;
  /** Whether the tag ends with a slash. */
  readonly isSelfClosing: boolean;
}

const KEY = /((?!\.\.\.)[^\s="'({[|][^\s="'({|]*)=(?!=)/y;
const ASSIGNED = unicodePattern("([\\p{L}\\p{N}\\p{M}_$]+)=(?!=)", "y");
const TARGET = unicodePattern("as\\s+([\\p{L}\\p{N}\\p{M}_$]+)(?=\\s*\\/?\\s*$)", "y");
const WORD = /\S+/y;
const BARE_WORD = /[^\s"'(]\S*/y;

/** What a tag's `parse` reads its arguments and bodies with. After `body()`, it reads the tag that ended the body. */
export class TagReader {
  readonly parser: Parser;
  readonly opening: TagHead;
  readonly bodies: Node[][] = [];
  readonly expressions: Expression[] = [];
  readonly binds: string[] = [];
  readonly #syntax: TagSyntax;
  #head: TagHead;
  #grammar: ExpressionParser;

  constructor(parser: Parser, head: TagHead, syntax: TagSyntax) {
    this.parser = parser;
    this.opening = this.#head = head;
    this.#syntax = syntax;
    this.#grammar = new ExpressionParser(parser, head.cursor);
  }

  get cursor(): Cursor {
    return this.#grammar.cursor;
  }

  get bodyEnd(): number | undefined {
    return this.#head === this.opening ? undefined : this.#head.start;
  }

  /** Goes on reading from other text, such as the arguments that a tag formatter handed back. */
  continueFrom(cursor: Cursor): void {
    this.#grammar = new ExpressionParser(this.parser, cursor);
  }

  /** A value that this tag's uses in one template share. */
  memory<T>(initial: () => T): T {
    const { memory } = this.parser;
    if (!memory.has(initial)) memory.set(initial, initial());
    return memory.get(initial) as T;
  }

  /** Refuses the tag: `problem` continues its name, as in "needs a name". */
  fail(problem: string, span: Span = this.#head): never {
    return this.parser.fail(errors.tag_usage(this.#head.name, problem, this.#syntax.usage), span);
  }

  /** Takes a keyword that stands alone. */
  accept(keyword: string): boolean {
    // In `default/%}` the slash closes the tag.
    return this.cursor.upcoming.text.replace(/\/$/, "") === keyword && this.cursor.accept(keyword);
  }

  expect(keyword: string): void {
    if (!this.accept(keyword)) this.fail(`needs "${keyword}"`);
  }

  /** Any run of characters without space. */
  word(what: string): string {
    return this.cursor.match(WORD) ?? this.fail(`needs ${what}`);
  }

  /** The name of a variable to set. */
  variable(): string {
    return this.#bind(this.cursor.match(NAME())) ?? this.fail("needs a variable's name");
  }

  /** The variable in a closing `as name`, if that comes next. */
  target(): string | undefined {
    return this.#bind(this.cursor.match(TARGET()));
  }

  expression(): Expression {
    if (this.cursor.atEnd) this.fail("needs a value");
    return this.#keep(this.#grammar.filtered());
  }

  condition(): Expression {
    if (this.cursor.atEnd) this.fail("needs a condition");
    return this.#keep(this.#grammar.condition());
  }

  /** Filters without an input, as in `lower|cut:" "`, applied to `input`. */
  filters(input: Expression): Expression {
    return this.#keep(this.#grammar.filters(input, true));
  }

  /** Expressions up to the end of the tag, or an `as`. */
  values(): Expression[] {
    const values: Expression[] = [];
    while (!this.cursor.atEnd && !this.cursor.sees(/as\s+\S/y)) values.push(this.expression());
    return values;
  }

  /** Django's `name=value` pairs. With `interpolates`, a string may hold a template. */
  assignments(interpolates = false): [string, Expression][] {
    const pairs: [string, Expression][] = [];
    for (let name = this.cursor.match(ASSIGNED()); name !== undefined; name = this.cursor.match(ASSIGNED())) {
      this.#bind(name);
      pairs.push([name, interpolates ? this.argument() : this.expression()]);
    }
    return pairs;
  }

  /** A `key=` of django-components' syntax, if one comes next. */
  key(): string | undefined {
    return this.cursor.match(KEY);
  }

  /** A value in django-components' syntax, where a string may hold a template. Space or `separator` must follow. */
  argument(separator = " "): Expression {
    const value = this.#keep(this.#grammar.asArgument(() => this.#grammar.filtered()));
    const { cursor } = this;
    const isSeparated = cursor.next > cursor.position || cursor.text[cursor.position] === separator;
    if (!isSeparated && !cursor.sees(/\/?\s*$/y)) this.#grammar.unexpected("a space");
    return value;
  }

  /** The rest of the tag in django-components' syntax, or an element's attributes. At `words`, a bare word is text. */
  arguments(allowedFlags: readonly string[] = [], words: readonly number[] = []): TagArguments {
    const result = this.#head.isElement
      ? readAttributes(this, this.#grammar, allowedFlags)
      : this.#rest(allowedFlags, words);
    this.parser.checkArguments(result.args);
    return result;
  }

  /** Reads a body up to one of `enders`, and gives the name of the one it met. The last is the closing tag. */
  body(...enders: string[]): string {
    this.end();
    const { parser, opening } = this;
    const expected = opening.isElement ? [`/${opening.name}`] : enders;
    parser.open.push(this.#syntax);
    const { nodes, ender } = parser.nested(opening, () => parser.parseUntil(expected));
    parser.open.pop();
    this.bodies.push(nodes);
    if (!ender) return expected.length === 0 ? "" : this.#unclosed(expected.at(-1) ?? "");
    this.#head = ender;
    this.continueFrom(ender.cursor);
    if (ender.isElement) this.#grammar.expect(">");
    return ender.name;
  }

  /** The unparsed text up to the closing tag, whose inside must be exactly `words`. */
  raw(...words: string[]): Span & { text: string } {
    return this.parser.rawUntil(tagPattern(words)) ?? this.#unclosed(words.join(" "));
  }

  /** Refuses anything left in the tag. */
  end(): void {
    if (this.cursor.atEnd) return;
    const left = this.cursor.upcoming;
    if (/^(?!if$)[\w"']/.test(left.text) || (this.#head !== this.opening && this.#head.name !== "elif")) {
      this.fail(`does not expect "${left.text}"`, left);
    }
    this.#grammar.expectEnd();
  }

  #rest(allowedFlags: readonly string[], words: readonly number[]): TagArguments {
    const { cursor } = this;
    const args: Argument[] = [];
    const flags: string[] = [];
    let target: string | undefined;
    while (!cursor.atEnd) {
      if (cursor.accept("/")) return { args, flags, target, isSelfClosing: true };
      const start = cursor.skip();
      const flag = allowedFlags.find((name) => this.accept(name));
      if (flag !== undefined) flags.push(flag);
      else if (cursor.sees(TARGET())) target = this.target();
      else {
        const key = this.key();
        const kind = key === undefined && cursor.accept("...") ? "spread" : "positional";
        const word = key === undefined && words.includes(args.length) ? cursor.match(BARE_WORD) : undefined;
        const value: Expression =
          word === undefined ? this.argument() : { type: "literal", value: word, start, end: cursor.offset };
        const rest = { value, start, end: cursor.offset };
        args.push(key === undefined ? { kind, ...rest } : { kind: "keyword", key, ...rest });
      }
    }
    return { args, flags, target, isSelfClosing: false };
  }

  #bind(name: string | undefined): string | undefined {
    if (name !== undefined) this.binds.push(name);
    return name;
  }

  #keep(expression: Expression): Expression {
    this.expressions.push(expression);
    return expression;
  }

  #unclosed(ender: string): never {
    const { name, isElement } = this.opening;
    return this.parser.fail(
      errors.unclosed_tag(isElement ? `<${name}>` : spellTag(name), spellTag(ender)),
      this.opening,
    );
  }
}
