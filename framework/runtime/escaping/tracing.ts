// What the compiler cannot see into, such as a block inside a script, is traced: it renders with its values set aside,
// which are then escaped one by one.

import { errors } from "../../errors/template.ts";
import type { HtmlContext } from "../../html/context/context.ts";
import { ContextScanner, isTextContext, problemOf } from "../../html/context/context.ts";
import { afterText } from "../../html/context/inner.ts";
import type { Inner } from "../../html/context/languages.ts";
import { SafeString } from "../../html/safe.ts";
import { trusted } from "../../html/trusted.ts";
import { printedDate } from "../filters/printed-date.ts";
import type { Body } from "../render/bodies.ts";
import type { Aside } from "../render/capture.ts";
import { capture } from "../render/capture.ts";
import type { Frame } from "../render/frame.ts";
import type { Output } from "../render/output.ts";
import type { HasHtml } from "../render/print.ts";
import { requireAll, TO_HTML } from "../render/print.ts";
import type { Scope } from "../render/scope.ts";
import { andThen, thenAll } from "../values/lift.ts";
import { toHtml, toText } from "../values/values.ts";
import type { Encoded } from "./escapers.ts";
import { escapeIn, escapeInner } from "./escapers.ts";
import { encodedFor, isVouched } from "./vouching.ts";

const VALUE_MARK = /\0(\d+)\0/;

export function htmlIn(
  frame: Frame,
  output: Output,
  context: HtmlContext,
  given: unknown,
  encoded: Encoded,
  isWhole: boolean,
): string | Promise<string> {
  if (!context.inner && typeof given === "object" && given !== null && TO_HTML in given)
    return (given as HasHtml)[TO_HTML](frame, output, context.tag);
  const text = textOf(frame, output, given);
  const isAuthors = isWhole && typeof given === "string" && isVouched(frame, output.place, context.attribute, text);
  return escapeIn(context, isAuthors ? trusted(text) : given, text, encoded ?? encodedFor(frame, context, text));
}

function textOf(frame: Frame, output: Output, value: unknown): string {
  if (value instanceof SafeString && requireAll(output, value)) return output.render.htmlOf(value);
  return value instanceof Date
    ? printedDate(value, frame.timeZone, frame.locale.printing)
    : typeof value === "symbol"
      ? ""
      : toText(value);
}

/** Renders with the values set aside, and gives the literal texts with the values between them. */
function trace<T>(
  output: Output,
  write: (output: Output) => void,
  finish: (texts: string[], values: Aside[]) => T,
): T | Promise<T> {
  const aside: Aside[] = [];
  const html = capture(output, (inner) => {
    inner.capture.aside = aside;
    inner.isTraced = true;
    write(inner);
  });
  return andThen(html, (whole) => {
    output.capture.retain(whole);
    const texts: string[] = [];
    const values: Aside[] = [];
    for (const [at, part] of whole.valueOf().split(VALUE_MARK).entries()) {
      if (at % 2 === 0) texts.push(part);
      else values.push(aside[Number(part)] as Aside);
    }
    return finish(texts, values);
  }) as T | Promise<T>;
}

/** The context of a value that `scanner` has come to. */
function contextAt(scanner: ContextScanner, after: string | undefined): HtmlContext {
  const context = scanner.context(after);
  const problem = problemOf(context);
  if (problem) throw errors.unknown_context(problem);
  return context;
}

export function traced(frame: Frame, output: Output, start: HtmlContext, write: (output: Output) => void): unknown {
  return trace(output, write, (texts, values) => {
    const scanner = ContextScanner.at(start);
    const parts = texts.flatMap((text, index): unknown[] => {
      scanner.feed(text);
      const next = values[index];
      if (!next) return [text];
      const after = texts[index + 1] || (index + 1 < values.length ? undefined : start.after);
      const context = contextAt(scanner, after);
      scanner.feedValue();
      if (next.value instanceof SafeString) output.capture.retain(next.value);
      return [
        text,
        isTextContext(context) ? toHtml(next.value) : htmlIn(frame, output, context, next.value, next.encoded, false),
      ];
    });
    const assumed = ContextScanner.at(start);
    assumed.feedValue();
    // What follows was compiled as if this were one value.
    if (!assumed.merge(scanner) || (start.inner?.language === "js" && start.inner.nesting !== scanner.inner?.nesting))
      throw errors.unfinished_context();
    return thenAll(parts, (all) => all.join(""));
  });
}

/** A string argument with values inside, for one attribute. */
export class AttributeString {
  readonly #name: string;
  /** The literal texts of the last render, which are mostly those of the next, and the contexts between them. */
  #texts: readonly string[] = [];
  #contexts: readonly HtmlContext[] = [];

  constructor(name: string) {
    this.#name = name;
  }

  /** Text in which the values of `body` stay data. */
  textOf(frame: Frame, scope: Scope, output: Output, body: Body): unknown {
    return trace(
      output,
      (inner) => body(frame, scope, inner, null),
      (texts, values) => {
        const contexts = this.#between(texts);
        let text = texts[0] as string;
        for (const [index, { value, encoded }] of values.entries()) {
          const context = contexts[index] as HtmlContext;
          const printed = textOf(frame, output, value);
          text +=
            escapeInner(context, value, printed, encoded ?? encodedFor(frame, context, printed)) + texts[index + 1];
        }
        return text;
      },
    );
  }

  #between(texts: readonly string[]): readonly HtmlContext[] {
    const last = texts.length - 1;
    if (texts.length === this.#texts.length && texts.every((text, at) => text === this.#texts[at]))
      return this.#contexts;
    const scanner = ContextScanner.inAttribute("", this.#name);
    this.#contexts = texts.slice(0, last).map((text, index) => {
      scanner.inner = afterText(scanner.inner as Inner, text);
      const context = contextAt(scanner, texts[index + 1] || (index + 1 < last ? undefined : ""));
      scanner.feedValue();
      return context;
    });
    this.#texts = texts;
    return this.#contexts;
  }
}

/** At the end of a body that leaves a tag or a string open. Only where it is traced can that be followed. */
export function checkFinished(output: Output): void {
  if (!output.isTraced && output.place.depth > 0) throw errors.unfinished_context();
}
