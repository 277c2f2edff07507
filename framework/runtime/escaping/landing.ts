// Printing under `escaping: "context"`. The compiler knows where each value lands.

import type { Site } from "../../errors/source.ts";
import type { HtmlContext } from "../../html/context/context.ts";
import { isOrdinaryValue, isTextContext, isWord, takesWords } from "../../html/context/context.ts";
import type { Language } from "../../html/context/languages.ts";
import { startOf } from "../../html/context/languages.ts";
import { escapeText } from "../../html/escape.ts";
import { SafeString } from "../../html/safe.ts";
import { capture } from "../render/capture.ts";
import type { Frame } from "../render/frame.ts";
import type { Marks } from "../render/marks.ts";
import type { Output } from "../render/output.ts";
import { isLazy, print, printPlain, printRaw, setAside } from "../render/print.ts";
import { printRoot } from "../render/roots.ts";
import { isThenable } from "../values/lift.ts";
import { numberText, toText } from "../values/values.ts";
import { isHarmless } from "./attributes.ts";
import type { Encoded } from "./escapers.ts";
import { htmlIn, traced } from "./tracing.ts";
import { callsThatWrote } from "./vouching.ts";

/** One place where a value or a tag prints. */
export class Landing {
  readonly context: HtmlContext;
  readonly #encoded: Encoded;
  /** The author's own strings that the value may turn out to be. */
  readonly #literals: readonly string[];
  readonly #isText: boolean;
  readonly #isOrdinary: boolean;
  readonly #takesWords: boolean;
  /** Set at the very start of an attribute in which the author's code counts. */
  readonly #whole: Language | undefined;

  constructor(context: HtmlContext, encoded?: Encoded, literals: readonly string[] = []) {
    const { inner, state } = context;
    this.context = context;
    this.#encoded = encoded;
    this.#literals = literals;
    this.#isText = isTextContext(context);
    this.#isOrdinary = isOrdinaryValue(context);
    this.#takesWords = takesWords(context);
    const start = inner && startOf(inner.language);
    this.#whole = state !== "raw" && inner?.part === start?.part && !inner?.before ? inner?.language : undefined;
  }

  /** Prints a value that needs no place to print in, and gives whether it was one. */
  printPlain(frame: Frame, output: Output, value: unknown): boolean {
    const { context } = this;
    if (output.isTraced) {
      if (isLazy(value) || isThenable(value)) return false;
      setAside(output, value, this.#encoded);
    } else if (this.#isText || (typeof value === "number" && this.#isProse)) return printPlain(frame, output, value);
    else if (value instanceof SafeString && this.#literals.includes(String(value))) output.html += value;
    else if (typeof value === "string" && this.#needsNoMore(value)) output.html += escapeText(value);
    else if (typeof value === "number" && this.#takesWords) output.html += numberText(value);
    else if (typeof value === "object" && value !== null && !(value instanceof String)) return false;
    else if (this.#whole && typeof value === "string" && callsThatWrote(frame, context.attribute, value)) return false;
    else this.#write(frame, output, value);
    return true;
  }

  /** Whether it is in an attribute that people read, such as `title`. */
  get #isProse(): boolean {
    return this.#isOrdinary && this.context.inner?.language === "text";
  }

  #needsNoMore(text: string): boolean {
    const { state, after } = this.context;
    return (
      this.#isOrdinary ||
      (this.#takesWords && isWord(text)) ||
      (this.#whole === "url" && after?.[0] === state && isHarmless("url", text))
    );
  }

  print(frame: Frame, output: Output, value: unknown, site: Site | undefined, marks: Marks | null = null): void {
    if (marks === null && this.printPlain(frame, output, value)) return;
    if (this.#isText || (output.isTraced && !isThenable(value))) printRoot(frame, output, value, site, marks);
    else if (isThenable(value)) output.wait(value, site, (hole, later) => this.print(frame, hole, later, site));
    else if (isLazy(value)) this.enclose(frame, output, site, (inner) => print(frame, inner, value, site));
    else this.#write(frame, output, value, site);
  }

  /** Prints what `write` renders, whose literal text is the author's and whose values are data. */
  enclose(frame: Frame, output: Output, site: Site | undefined, write: (output: Output) => void): void {
    if (output.isTraced || output.capture.gathered) write(output);
    else if (this.#isProse) this.print(frame, output, capture(output, write), site);
    else printRaw(frame, output, traced(frame, output, this.context, write), site);
  }

  #write(frame: Frame, output: Output, value: unknown, site?: Site): void {
    const html = htmlIn(frame, output, this.context, value, this.#encoded, this.#whole !== undefined);
    if (typeof html === "string") output.html += html;
    else printRaw(frame, output, html, site);
  }
}

/** Prints a literal, or one of several, as part of the template's own text. */
export function printAuthored(output: Output, text: unknown, site: Site): void {
  if (text instanceof Promise) output.wait(text, site, (hole, later) => printAuthored(hole, later, site));
  else output.html += toText(text);
}
