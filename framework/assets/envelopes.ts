// htmx swaps in what is inside an <hx-partial> or most out-of-band elements, and drops the element itself. So where a
// component's root is such an envelope, its marks go on the elements inside.

import { HtmlScanner } from "../html/scanner.ts";
import { attributesOf, canBeRoot, type Marks, nestMarks, withoutMarks } from "../runtime/render/marks.ts";
import { finder } from "./positions.ts";

const findPartial = finder("<hx-partial", "x");
const findOutOfBand = finder("hx-swap-oob", "w");

const SWAPS_CONTENT = /\s(?:data-)?hx-swap-oob=["']?(?:(?:morph:)?inner|before|after|prepend|append)/;
const MARKED_WRAPPER = /<(?:hx-partial|template)\b[^<]* data-hc-[iv]/;
const HOLDS_OUT_OF_BAND = />\s*<[^>]*\s(?:data-)?hx-swap-oob/y;

export function mayHoldEnvelopes(html: string): boolean {
  return findOutOfBand(html) >= 0 || findPartial(html) >= 0;
}

/** Moves the marks of each envelope in a fragment to its children. */
export function markEnvelopeContents(html: string): string {
  if (!mayHoldEnvelopes(html)) return html;
  if (!MARKED_WRAPPER.test(html) && !SWAPS_CONTENT.test(html)) return html;
  const scanner = new HtmlScanner();
  /** For each open element, the marks that it hands down. */
  const handed: (Marks | null)[] = [];
  let output = "";
  let from = 0;
  scanner.feed(html, (end, tag) => {
    const depth = scanner.open.length;
    const [before, own] = withoutMarks(html.slice(from, end));
    const marks = nestMarks(own, (canBeRoot(tag) && handed[depth - 1]) || null);
    HOLDS_OUT_OF_BAND.lastIndex = end;
    // htmx 2 needs a <template> around an out-of-band row.
    const isEnvelope =
      tag === "hx-partial" ||
      (tag === "template" && HOLDS_OUT_OF_BAND.test(html)) ||
      SWAPS_CONTENT.test(before.slice(before.lastIndexOf(`<${tag}`)));
    handed[depth] = isEnvelope ? marks : null;
    output += isEnvelope ? before : before + attributesOf(marks);
    from = end;
  });
  return output + html.slice(from);
}
