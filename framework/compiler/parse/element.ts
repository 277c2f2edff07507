// The attributes of an HTML-like tag, read as the arguments of the tag that it stands for.

import { errors, spellTag } from "../../errors/template.ts";
import { unescapeText } from "../../html/unescape.ts";
import { Cursor } from "./cursor.ts";
import { Lexer } from "./lexer.ts";
import { ExpressionParser } from "./operators.ts";
import type { TagArguments, TagHead, TagReader } from "./tag-reader.ts";
import type { Argument, Expression } from "./tree.ts";
import { mapText } from "./walk.ts";

const ATTRIBUTE_NAME = /[^\s="'<>/{]+/y;
const UNQUOTED = /(?:\{\{[^{}]*\}\}|(?!\{%)[^\s>/"']|\/(?!>))+/y;

export function readAttributes(
  tag: TagReader,
  grammar: ExpressionParser,
  allowedFlags: readonly string[],
): TagArguments {
  const { cursor } = tag;
  const args: Argument[] = [];
  const flags: string[] = [];
  for (;;) {
    const closer = cursor.match(/\/?>/y);
    if (closer) return { args, flags, target: undefined, isSelfClosing: closer === "/>" };
    const start = cursor.skip();
    const argument = readArgument(tag, grammar, start);
    const isBare = argument.value.start === start;
    if (isBare && argument.key !== undefined && allowedFlags.includes(argument.key)) flags.push(argument.key);
    else {
      args.push(argument);
      tag.expressions.push(argument.value);
    }
  }
}

function readArgument(tag: TagReader, grammar: ExpressionParser, start: number): Argument {
  if (!tag.cursor.sees(/\{%/y)) return readSpread(tag, start) ?? readAttribute(tag, grammar, start);
  const opening = readInnerTag(tag);
  if (opening.name !== "if") {
    const problem = `${spellTag(opening.name)} cannot stand here. Among attributes, only {% if %} with its branches can.`;
    tag.parser.fail(errors.syntax(problem), opening);
  }
  return { kind: "spread", value: readBranches(tag, grammar, opening), start, end: tag.cursor.offset };
}

function readInnerTag({ cursor, parser }: TagReader): TagHead {
  const start = cursor.skip();
  const rest = cursor.text.slice(cursor.position);
  const token = new Lexer(rest).next();
  if (token?.type !== "tag") return parser.fail(errors.unclosed_tag("{%", "%}"), cursor.upcoming);
  cursor.position += token.end;
  const inside = new Cursor(rest.slice(2, token.end - 2).replace(/^-|-$/g, " "), start + 2);
  return { name: inside.match(/\w+/y) ?? "", cursor: inside, isElement: false, start, end: cursor.offset };
}

/** The attributes in the branches of an `{% if %}`, as an expression that gives those of one branch as a dict. */
function readBranches(tag: TagReader, grammar: ExpressionParser, opening: TagHead): Expression {
  const { cursor, parser } = tag;
  const condition = new ExpressionParser(parser, opening.cursor);
  const test = opening.name === "else" ? undefined : condition.condition();
  condition.expectEnd();
  const args: Argument[] = [];
  while (!cursor.sees(/\{%-?\s*(?:elif|else|endif)\b/y)) {
    if (cursor.sees(/\/?>|$/y)) parser.fail(errors.unclosed_tag("{% if %}", "{% endif %}"), opening);
    args.push(parser.nested(opening, () => readArgument(tag, grammar, cursor.skip())));
  }
  const next = readInnerTag(tag);
  if (!test && next.name !== "endif") parser.fail(errors.unexpected_tag(next.name, ["endif"]), next);
  const span = { start: opening.start, end: next.end };
  const entries = args.map(({ key, value, start, end }) =>
    key === undefined ? { value } : { key: { type: "literal", value: key, start, end } as const, value },
  );
  // A lone `{{ attrs }}` stays itself, so that its classes still merge.
  const yes: Expression =
    args.length === 1 && args[0]?.kind === "spread" ? args[0].value : { type: "dict", entries, ...span };
  if (!test) return yes;
  const no: Expression =
    next.name === "endif"
      ? { type: "dict", entries: [], ...span }
      : parser.nested(next, () => readBranches(tag, grammar, next));
  return { type: "conditional", test, yes, no, ...span };
}

/** `...props`, or `{{ attrs }}` as it would stand on a plain element. */
function readSpread(tag: TagReader, start: number): Argument | undefined {
  const { cursor } = tag;
  const isPrinted = cursor.accept("{{");
  if (!isPrinted && !cursor.accept("...")) return undefined;
  const grammar = new ExpressionParser(tag.parser, cursor);
  const value = grammar.asArgument(() => grammar.filtered());
  if (isPrinted) grammar.expect("}}");
  return { kind: "spread", value, start, end: cursor.offset };
}

function readAttribute(tag: TagReader, grammar: ExpressionParser, start: number): Argument {
  const { cursor, parser } = tag;
  const name = cursor.match(ATTRIBUTE_NAME) ?? grammar.unexpected('an attribute or ">"');
  const isExpression = /^:(?!:)/.test(name);
  const key = name.replace(/^:/, "");
  const written = cursor.accept("=") ? readValue(tag, grammar) : undefined;
  const span = { start, end: cursor.offset };
  let value: Expression;
  if (!written) {
    // A bare `:title` passes the variable of that name.
    value = isExpression ? { type: "variable", name: key, ...span } : { type: "literal", value: true, ...span };
  } else if (isExpression) {
    const inner = new ExpressionParser(parser, new Cursor(written.text, written.start));
    value = inner.asArgument(() => inner.full());
    inner.expectEnd();
  } else {
    value = decoded(grammar.stringValue(written.text, { start: written.start, end: span.end }, written.start));
  }
  return { kind: "keyword", key, value, ...span };
}

function readValue({ cursor, parser }: TagReader, grammar: ExpressionParser): { text: string; start: number } {
  const start = cursor.skip();
  const quote = cursor.match(/["']/y);
  if (!quote) return { text: cursor.match(UNQUOTED) ?? grammar.unexpected("a value"), start };
  // The same quote may appear inside a `{{ }}` or `{% %}` of the value.
  const rest = cursor.text.slice(cursor.position);
  let end = rest.indexOf(quote);
  if (/\{[{%#]/.test(rest.slice(0, Math.max(end, 0)))) {
    const lexer = new Lexer(rest);
    end = -1;
    for (let token = lexer.next(); token && end < 0; token = lexer.next()) {
      const index = token.type === "text" ? rest.slice(token.start, token.end).indexOf(quote) : -1;
      if (index >= 0) end = token.start + index;
    }
  }
  if (end < 0) parser.fail(errors.syntax("This attribute's value is never closed."), { start, end: start + 1 });
  cursor.position += end + 1;
  return { text: rest.slice(0, end), start: start + 1 };
}

/** HTML has no backslash escapes, so `&quot;` and its kin stand for their characters, as on any element. */
function decoded(value: Expression): Expression {
  if (value.type === "literal" && typeof value.value === "string")
    return { ...value, value: unescapeText(value.value) };
  return value.type === "interpolation" && !value.isHtml
    ? { ...value, nodes: mapText(value.nodes, unescapeText) }
    : value;
}
