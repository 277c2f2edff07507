import type { Span } from "../../errors/source.ts";
import { unicodePattern } from "../../html/unicode-pattern.ts";

/** A variable's name, or one part of a dotted lookup. It may start with a digit. */
export const NAME = unicodePattern("[\\p{L}\\p{N}\\p{M}_$]+", "y");
const SPACE = /\s*/y;
const WORD_CHARACTER = unicodePattern("[\\p{L}\\p{N}\\p{M}_$]");

/** A reading position in the inside of one tag. */
export class Cursor {
  readonly text: string;
  /** Where `text` starts in its template. */
  readonly base: number;
  position = 0;

  constructor(text: string, base: number) {
    this.text = text;
    this.base = base;
  }

  /** The position in the template. */
  get offset(): number {
    return this.base + this.position;
  }

  /** Where the next thing starts, past space and comments. */
  get next(): number {
    let position = this.position;
    for (;;) {
      SPACE.lastIndex = position;
      SPACE.test(this.text);
      position = SPACE.lastIndex;
      const close = this.text.startsWith("{#", position) ? this.text.indexOf("#}", position + 2) : -1;
      if (close < 0) return position;
      position = close + 2;
    }
  }

  get atEnd(): boolean {
    return this.next >= this.text.length;
  }

  /** The next run of non-space, for an error message. */
  get upcoming(): Span & { text: string } {
    const start = this.next;
    const text = /^\S*/.exec(this.text.slice(start, start + 40))?.[0] ?? "";
    return { start: this.base + start, end: this.base + start + text.length, text };
  }

  /** Moves past space and comments, and gives the position in the template. */
  skip(): number {
    this.position = this.next;
    return this.offset;
  }

  /** Takes `symbol` if it comes next. A word must end there: "in" does not match "index". */
  accept(symbol: string): boolean {
    const start = this.next;
    if (!this.text.startsWith(symbol, start)) return false;
    const end = start + symbol.length;
    if (WORD_CHARACTER().test(symbol) && WORD_CHARACTER().test(this.text[end] ?? "")) return false;
    this.position = end;
    return true;
  }

  /** Takes `symbol` only if no space comes before it. */
  acceptAdjacent(symbol: string): boolean {
    return this.text.startsWith(symbol, this.position) && this.accept(symbol);
  }

  /** Takes what a sticky pattern matches next. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.next;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match ? (match[1] ?? match[0]) : undefined;
  }

  /** Whether a sticky pattern matches next. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.next;
    return pattern.test(this.text);
  }
}
