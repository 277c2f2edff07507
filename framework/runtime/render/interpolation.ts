// The value of a string argument that has a template inside.
import { escapeText } from "../../html/escape.ts";
import { SafeString } from "../../html/safe.ts";
import { unescapeText } from "../../html/unescape.ts";
import { andThen } from "../values/lift.ts";
import { type Body, captureBody } from "./bodies.ts";
import { capture } from "./capture.ts";
import type { Frame } from "./frame.ts";
import type { Output } from "./output.ts";
import { print } from "./print.ts";
import type { Scope } from "./scope.ts";

/** Joins literal text and printed values. */
export function joinText(parts: readonly unknown[], frame: Frame, output: Output): unknown {
  let text = "";
  for (const part of parts) {
    if (typeof part === "string") text += part;
    else if (typeof part === "number") text += frame.locale.number(part);
    else return joinPrinted(parts, frame.escaping(true), output);
  }
  return text;
}

function joinPrinted(parts: readonly unknown[], frame: Frame, output: Output): unknown {
  const html = capture(output, (inner) => {
    for (const part of parts) print(frame, inner, part, undefined);
  });
  return andThen(html, textIfPlain);
}

/** Renders a body whose literal text the compiler has escaped. */
export function renderText(body: Body, frame: Frame, scope: Scope, output: Output): unknown {
  return andThen(captureBody(body, frame.escaping(true), scope, output), textIfPlain);
}

/** HTML that is nothing but escaped text becomes that text. Anything else had safe output in it, and stays safe. */
function textIfPlain(html: SafeString): string | SafeString {
  const written = html.valueOf();
  const text = unescapeText(written);
  return !SafeString.dependenciesOf(html) && escapeText(text) === written ? text : html;
}
