import type { Span } from "../../errors/source.ts";
import { unicodePattern } from "../../html/unicode-pattern.ts";
import { endOfString } from "./strings.ts";

export interface Token extends Span {
  /** An `element` is an HTML-like tag such as `<c-card>` or `</c-card>`. */
  readonly type: "text" | "print" | "tag" | "element";
}

const MARKS = unicodePattern("\\{[{%#]|<\\/?c-[\\p{L}\\p{N}_]|<!--|-->|<\\/?(?:script|style|SCRIPT|STYLE)\\b", "g");
const INSIDE_TAG = /["'\\\n}]|\{[{%#]?|%\}/g;
const INSIDE_ELEMENT = /["'>]|\{[{%#]/g;
/** These tags hold free text, in which an apostrophe opens no string. */
const FREE_TEXT = /-?\s*(?:end)?(?:comment|verbatim)\b/y;

/** Splits a template into text and tags, in time that grows in step with its size. Comments are dropped. */
export class Lexer {
  readonly #text: string;
  #position = 0;
  #waiting: Token | undefined;
  /** What ends the HTML comment, script or style that we are in, where `<c-...>` is only text. */
  #inertUntil: string | undefined;
  readonly #found = new Map<string, number>();

  constructor(text: string) {
    this.#text = text;
  }

  next(): Token | undefined {
    const waiting = this.#waiting;
    this.#waiting = undefined;
    if (waiting) return waiting;
    let start = this.#position;
    for (let from = start; ; ) {
      MARKS().lastIndex = from;
      const mark = MARKS().exec(this.#text);
      if (!mark) return this.#textUntil(start, this.#text.length);
      const { type, end } = this.#read(mark[0], mark.index);
      from = end;
      if (type === "text") continue;
      const before = this.#textUntil(start, mark.index);
      this.#position = start = end;
      if (type !== "comment") this.#waiting = { type, start: mark.index, end };
      if (before || this.#waiting) return before ?? this.next();
    }
  }

  /** Skips to the next match of a global pattern, and gives the text before it. Undefined when there is no match. */
  rawUntil(pattern: RegExp): Span | undefined {
    const start = this.#position;
    pattern.lastIndex = start;
    const match = pattern.exec(this.#text);
    if (!match) return undefined;
    this.#position = pattern.lastIndex;
    return { start, end: match.index };
  }

  #textUntil(start: number, end: number): Token | undefined {
    this.#position = end;
    return start < end ? { type: "text", start, end } : undefined;
  }

  #read(mark: string, start: number): { type: Token["type"] | "comment"; end: number } {
    const text = { type: "text", end: start + 2 } as const;
    if (mark === "{#") {
      const close = this.#find("#}", start + 2);
      // `@media print{#nav{...}}` must not swallow everything up to a real comment on a later line.
      const isOpenedAgain = this.#find("\n", start) < close && this.#find("{#", start + 2) < close;
      return close === Infinity || isOpenedAgain ? text : { type: "comment", end: close + 2 };
    }
    if (mark[0] === "{") {
      const isPrint = mark === "{{";
      const close = this.#find(isPrint ? "}}" : "%}", start + 2);
      if (close === Infinity) return text;
      FREE_TEXT.lastIndex = start + 2;
      const found = !isPrint && FREE_TEXT.test(this.#text) ? undefined : this.#endOfTag(start, isPrint);
      if (found?.isText) return { type: "text", end: found.end };
      return { type: isPrint ? "print" : "tag", end: found?.end ?? close + 2 };
    }
    if (mark.includes("c-")) return this.#inertUntil ? text : { type: "element", end: this.#endOfElement(start) };
    const name = mark.toLowerCase();
    if (name === this.#inertUntil) this.#inertUntil = undefined;
    else if (name === "<!--") this.#inertUntil ??= "-->";
    else if (name === "<script" || name === "<style") this.#inertUntil ??= `</${name.slice(1)}`;
    return text;
  }

  /** Finds the closer past strings, dict literals and comments. Undefined leaves the fault for the parser to name. */
  #endOfTag(start: number, isPrint: boolean): { end: number; isText?: boolean } | undefined {
    let braces = 0;
    let isMultiline = false;
    for (let from = start + 2; from > 0 && from < Infinity; ) {
      INSIDE_TAG.lastIndex = from;
      const match = INSIDE_TAG.exec(this.#text);
      if (!match || match[0] === "\\") return undefined;
      const [mark] = match;
      from = match.index + mark.length;
      if (mark === '"' || mark === "'") from = endOfString(this.#text, match.index);
      else if (mark === "{#") from = this.#find("#}", from) + 2;
      else if (mark === "\n") isMultiline = true;
      else if (mark === "{") braces++;
      // As in Django, an opener is only text when its line does not close it and another opener follows.
      else if (mark === "{{" || mark === "{%") return isMultiline ? { end: match.index, isText: true } : undefined;
      else if (mark === "%}" && !isPrint) return { end: from };
      else if (braces > 0) braces--;
      else if (isPrint && this.#text[from] === "}") return { end: from + 1 };
    }
    return undefined;
  }

  #endOfElement(start: number): number {
    let quote: string | undefined;
    for (let from = start; ; ) {
      INSIDE_ELEMENT.lastIndex = from;
      const match = INSIDE_ELEMENT.exec(this.#text);
      if (!match) return this.#text.length;
      const [mark] = match;
      from = mark.length === 2 ? this.#read(mark, match.index).end : match.index + 1;
      if (mark === ">" && !quote) return from;
      if (mark === quote) quote = undefined;
      else if (mark === '"' || mark === "'") quote ??= mark;
    }
  }

  /** The next `needle`, or Infinity. Searches only move forward, so the last answer is often still right. */
  #find(needle: string, from: number): number {
    const known = this.#found.get(needle);
    if (known !== undefined && known >= from) return known;
    const index = this.#text.indexOf(needle, from);
    this.#found.set(needle, index < 0 ? Infinity : index);
    return index < 0 ? Infinity : index;
  }
}

/** For `rawUntil`: matches the tag whose inside is exactly `words`. */
export function tagPattern(words: readonly string[]): RegExp {
  const inside = words.map((word) => word.replace(/\W/g, "\\$&")).join("\\s+");
  return new RegExp(`\\{%-?\\s*${inside}\\s*-?%\\}`, "g");
}
