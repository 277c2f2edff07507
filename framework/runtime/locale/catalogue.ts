// A gettext catalogue as plain data, and how a message is found in it.

/** A `Plural-Forms` expression: a number, the count, or an operator with its operands. */
export type PluralRule = number | "n" | readonly [string, PluralRule, PluralRule?, PluralRule?];

export interface Catalogue {
  readonly plural: PluralRule;
  /** The translated forms, by `keyOf` their message. */
  readonly messages: Readonly<Record<string, readonly string[]>>;
}

export interface CatalogueFile {
  /** The name of its language's folder, such as "pt_BR". */
  readonly language: string;
  readonly file: string;
}

/** A text in the source language. */
export interface Message {
  readonly id: string;
  readonly plural?: string | undefined;
  readonly context?: string | undefined;
}

export const keyOf = ({ id, context }: Message): string => (context ? `${context}\x04${id}` : id);

const OPERATORS: Readonly<Record<string, (a: number, b: number, c: number) => number | boolean>> = {
  "?": (a, b, c) => (a ? b : c),
  "!": (a) => !a,
  "||": (a, b) => Boolean(a || b),
  "&&": (a, b) => Boolean(a && b),
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => Math.trunc(a / b),
  "%": (a, b) => a % b,
};

function evaluate(rule: PluralRule, count: number): number {
  if (typeof rule !== "object") return rule === "n" ? count : rule;
  const [operator, ...operands] = rule;
  const [a = 0, b = 0, c = 0] = operands.map((operand = 0) => evaluate(operand, count));
  return Number(OPERATORS[operator]?.(a, b, c));
}

/** Undefined where the catalogue lacks the message, or that form of it. */
export function translationIn({ plural, messages }: Catalogue, message: Message, count: number): string | undefined {
  const key = keyOf(message);
  const forms = Object.hasOwn(messages, key) ? messages[key] : undefined;
  if (!forms) return undefined;
  const isCounted = message.plural !== undefined || forms.length > 1;
  return forms[isCounted ? evaluate(plural, Math.abs(count)) : 0] || undefined;
}

const PLACEHOLDER = /%(?:%|\(([^()]+)\)[sdi])/;

const split = new Map<string, readonly string[]>();

/** Splits a text at each `%(name)s`. The names are at the odd indexes, and `%%` is a percent sign. */
export function splitPlaceholders(text: string): readonly string[] {
  const known = split.get(text);
  if (known) return known;
  const parts = [""];
  text.split(PLACEHOLDER).forEach((piece: string | undefined, at) => {
    if (at % 2 === 1 && piece !== undefined) parts.push(piece, "");
    else parts[parts.length - 1] += piece ?? "%";
  });
  // An app may hand gettext texts that it has put together.
  if (split.size >= 5000) split.clear();
  split.set(text, parts);
  return parts;
}
