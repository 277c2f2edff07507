import type { ComponentError } from "../../errors/error.ts";
import type { Span, TemplateSource } from "../../errors/source.ts";
import { errors } from "../../errors/template.ts";
import { locate } from "../../errors/template-error.ts";
import { unicodePattern } from "../../html/unicode-pattern.ts";
import { Cursor } from "./cursor.ts";
import { Lexer, type Token } from "./lexer.ts";
import type { SourceLibrary } from "./library.ts";
import { ExpressionParser } from "./operators.ts";
import { type TagHead, TagReader } from "./tag-reader.ts";
import type { Argument, Expression, Node, TagNode, TagSyntax, TextNode } from "./tree.ts";
import { dashesOf, trimNodes, trimTemplate, trimText } from "./trimming.ts";
import { operandsOf } from "./walk.ts";

const TAG_NAME = /[^\s"'([{]+/y;
const ELEMENT_NAME = unicodePattern("<(\\/?c-[\\p{L}\\p{N}\\p{M}_.:-]+)", "y");
const INNER_TAG = /^(?:end|\/|(?:else|elif|empty)$)/;
/** Each argument becomes a parameter of a JavaScript function, and those are limited. */
const MOST_ARGUMENTS = 1000;

/** The text being read: a whole template, or a string inside one. */
interface Stream {
  readonly text: string;
  readonly base: number;
  readonly lexer: Lexer;
}

/** The tags that a parser knows. */
export interface TagSet {
  syntaxFor(head: TagHead, parser: Parser): TagSyntax | undefined;
  names(library: SourceLibrary): string[];
}

/** Reads a template into its tree. Tags read their own arguments and bodies, through a `TagReader`. */
export class Parser {
  readonly library: SourceLibrary;
  readonly source: TemplateSource;
  /** The tags that enclose the position, outermost first. */
  readonly open: TagSyntax[] = [];
  /** The finished nodes at the template's top level. */
  readonly top: Node[] = [];
  /** What tags remember from one use to the next, such as the names of blocks. */
  readonly memory = new Map<object, unknown>();
  /** How deep the template nests at its deepest. */
  height = 0;
  readonly #tags: TagSet;
  #stream: Stream;
  #depth = 0;
  /** Whether the last tag ended with a dash, and only white space has come since. */
  #trimsNext = false;
  readonly #heights = new Map<Expression, number>();

  constructor(library: SourceLibrary, source: TemplateSource, tags: TagSet) {
    this.library = library;
    this.#tags = tags;
    this.source = source;
    const text = source.masked ?? source.text;
    this.#stream = { text, base: 0, lexer: new Lexer(text) };
  }

  parse(): readonly Node[] {
    const { length } = this.source.text;
    const limit = this.library.settings.limits.templateSize;
    if (length > limit) this.fail(errors.template_too_large(length, limit), { start: 0, end: 1 });
    this.parseUntil([], this.top);
    if (this.source.isComponent && this.library.settings.trimTemplates) trimTemplate(this.top);
    return this.top;
  }

  /** Reads nodes up to a tag named in `enders`, or the end of the text. */
  parseUntil(enders: readonly string[], nodes: Node[] = []): { nodes: Node[]; ender?: TagHead } {
    const { lexer, text, base } = this.#stream;
    for (let token = lexer.next(); token; token = lexer.next()) {
      const span = { start: base + token.start, end: base + token.end };
      const written = text.slice(token.start, token.end);
      if (token.type === "text") {
        const node: TextNode = { type: "text", text: written, ...span };
        nodes.push(this.#trimsNext ? trimText(node, "start") : node);
        this.#trimsNext &&= written.trim() === "";
        continue;
      }
      const [trimsLast, trimsNext] = token.type === "element" ? [false, false] : dashesOf(written);
      if (trimsLast) trimNodes(nodes, "end");
      this.#trimsNext = trimsNext;
      if (token.type === "print") {
        const expressions = new ExpressionParser(this, this.#inside(token));
        const value =
          this.#stream.base > 0 ? expressions.asArgument(() => expressions.filtered()) : expressions.filtered();
        expressions.expectEnd();
        nodes.push({ type: "print", value, ...span });
      } else {
        const head = this.#head(token, span);
        if (enders.includes(head.name)) return { nodes, ender: head };
        nodes.push(this.#tag(head, enders));
      }
    }
    return { nodes };
  }

  /** Reads the template inside a string that starts at `offset`. */
  parseInner(text: string, offset: number, span: Span): Node[] {
    const [outer, trimsNext] = [this.#stream, this.#trimsNext];
    this.#trimsNext = false;
    this.#stream = { text, base: offset, lexer: new Lexer(text) };
    const { nodes } = this.nested(span, () => this.parseUntil([]));
    [this.#stream, this.#trimsNext] = [outer, trimsNext];
    return nodes;
  }

  /** The unparsed text up to the next match of a global pattern. */
  rawUntil(pattern: RegExp): (Span & { text: string }) | undefined {
    const { lexer, text, base } = this.#stream;
    const span = lexer.rawUntil(pattern);
    if (!span) return undefined;
    const [before, after] = dashesOf(text.slice(span.end, pattern.lastIndex));
    let node: TextNode = {
      type: "text",
      text: text.slice(span.start, span.end),
      start: base + span.start,
      end: base + span.end,
    };
    if (this.#trimsNext) node = trimText(node, "start");
    this.#trimsNext = after;
    return before ? trimText(node, "end") : node;
  }

  fail(error: ComponentError, { start, end }: Span): never {
    throw locate(error, { source: this.source, start, end });
  }

  /** Runs `read` one level deeper. Refusing here keeps every later recursion off the end of the stack. */
  nested<T>(span: Span, read: () => T): T {
    this.#reach(++this.#depth, span);
    const result = read();
    this.#depth--;
    return result;
  }

  /** A chain such as `a.b.c` or `a|f|g` is read in a loop, but it too makes a deep tree. */
  checkHeight(expression: Expression): Expression {
    let height = 0;
    for (const operand of operandsOf(expression)) height = Math.max(height, 1 + (this.#heights.get(operand) ?? 0));
    if (height > 0) this.#heights.set(expression, height);
    this.#reach(this.#depth + height, expression);
    return expression;
  }

  checkFilter(name: string, hasArgument: boolean, span: Span): void {
    const filter =
      this.library.filter(name) ?? this.fail(errors.unknown_filter(name, this.library.filterNames()), span);
    if (filter.argument === (hasArgument ? "none" : "required")) {
      this.fail(errors.filter_argument(name, !hasArgument), span);
    }
  }

  checkArguments(args: readonly Argument[]): void {
    const excess = args[MOST_ARGUMENTS];
    if (excess) this.fail(errors.syntax(`A tag or call takes at most ${MOST_ARGUMENTS} arguments.`), excess);
    const firstKeyword = args.findIndex(({ kind }) => kind === "keyword");
    const late = args.find(({ kind }, index) => kind === "positional" && firstKeyword >= 0 && index > firstKeyword);
    if (late) {
      const flag = late.value.type === "variable" ? ` For a flag, write ${late.value.name}=True.` : "";
      this.fail(errors.syntax(`A positional argument cannot follow a keyword argument.${flag}`), late);
    }
  }

  #reach(height: number, span: Span): void {
    const limit = this.library.settings.limits.nesting;
    if (height > limit) this.fail(errors.nesting_too_deep(limit), span);
    this.height = Math.max(this.height, height);
  }

  #inside(token: Token): Cursor {
    const { text, base } = this.#stream;
    const [before, after] = dashesOf(text.slice(token.start, token.end));
    const start = token.start + (before ? 3 : 2);
    return new Cursor(text.slice(start, token.end - (after ? 3 : 2)), base + start);
  }

  #head(token: Token, span: Span): TagHead {
    const isElement = token.type === "element";
    const cursor = isElement
      ? new Cursor(this.#stream.text.slice(token.start, token.end), span.start)
      : this.#inside(token);
    const name = cursor.match(isElement ? ELEMENT_NAME() : TAG_NAME);
    return { name: name ?? this.fail(errors.syntax("This tag has no name."), span), cursor, isElement, ...span };
  }

  #tag(head: TagHead, enders: readonly string[]): TagNode {
    const syntax = head.name.startsWith("/") ? undefined : this.#tags.syntaxFor(head, this);
    if (!syntax) {
      const isInner = INNER_TAG.test(head.name);
      const known = [...this.#tags.names(this.library), ...enders];
      this.fail(isInner ? errors.unexpected_tag(head.name, enders) : errors.unknown_tag(head.name, known), head);
    }
    const reader = new TagReader(this, head, syntax);
    const data = syntax.parse(reader);
    reader.end();
    const { bodies, expressions, binds, bodyEnd } = reader;
    return { type: "tag", syntax, data, bodies, expressions, binds, bodyEnd, start: head.start, end: head.end };
  }
}
