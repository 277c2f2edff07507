// Other components that go along with an answer, each to its own place in the page.
import type { OutOfBand, OutOfBandPlace } from "../component/base/types.ts";
import { errors } from "../errors/http.ts";
import { escapeText } from "../html/escape.ts";
import type { SafeString } from "../html/safe.ts";
import { unescapeText } from "../html/unescape.ts";
import { capture } from "../runtime/render/capture.ts";
import type { Frame } from "../runtime/render/frame.ts";
import type { Output } from "../runtime/render/output.ts";
import { print, requireAll } from "../runtime/render/print.ts";
import { isDict } from "../runtime/values/values.ts";
import { idSelector } from "./input/encoding.ts";

const FIRST_TAG = /^(?:\s|<!--.*?-->)*<[a-z][^\s/>]*((?:"[^"]*"|'[^']*'|[^"'>])*)>/is;
const ATTRIBUTES = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;

export function writeOutOfBand(items: readonly OutOfBand[], frame: Frame, output: Output): void {
  for (const item of items) {
    if (!item) continue;
    const place = (isDict(item) ? item : { content: item }) as OutOfBandPlace;
    const write = (into: Output, finished: SafeString): void => {
      requireAll(into, finished);
      into.html += partialOf(finished.toString(), place);
    };
    const html = capture(output, (inner) => print(frame, inner, place.content, undefined));
    if (html instanceof Promise) output.wait(html, undefined, write);
    else write(output, html);
  }
}

/** `<hx-partial>` is parsed on its own, so a row survives beside a `<div>`, which `hx-swap-oob` does not ensure. */
function partialOf(html: string, { target, swap }: OutOfBandPlace): string {
  if (target === undefined && html.trim() === "") return "";
  const selector = escapeText(target ?? idSelector(rootId(html)));
  const style = escapeText(swap ?? (target === undefined ? "outerHTML" : "innerHTML"));
  return `<hx-partial hx-target="${selector}" hx-swap="${style}">${html}</hx-partial>`;
}

function rootId(html: string): string {
  for (const [, name, double, single, bare] of (FIRST_TAG.exec(html)?.[1] ?? "").matchAll(ATTRIBUTES)) {
    const value = double ?? single ?? bare;
    if (value && name?.toLowerCase() === "id") return unescapeText(value);
  }
  throw errors.oob_without_target(html.trim());
}
