// <hx-partial> for htmx 2.0.0 to 2.0.10, which lack it. A module that only they fetch, when the first one comes.
// Each partial travels as an out-of-band <template>, which htmx hands over at the right moment and never swaps.

interface Api {
  getSwapSpecification(element: Element): unknown;
  querySelectorExt(from: Element, selector: string): Element | null;
  swap(target: Element, html: string, specification: unknown, options: object): void;
}

declare const htmx: { defineExtension(name: string, extension: { init(api: Api): void }): void };

const PARTIALS = /<hx-partial\b(.*?)<\/hx-partial>/gs;
const TITLE = /^<title\b.*?<\/title>/s;
const MARK = "data-hc-partial";
const RELATIVE = /^(?:closest|find|next|previous)(?: |$)/;

/** The elements that asked for the partials under way, by the value of `MARK`. A relative target starts there. */
const sources = new Map<string | null, Element>();
let count = 0;

function swapPartial(api: Api, event: Event): void {
  const partial: Element = (event as CustomEvent).detail.fragment;
  const key = partial.getAttribute?.(MARK);
  const source = sources.get(key);
  if (!source) return;
  sources.delete(key);
  event.preventDefault();
  event.stopImmediatePropagation();
  const selector = partial.getAttribute("hx-target") ?? `#${CSS.escape(partial.id)}`;
  const targets = RELATIVE.test(selector)
    ? [api.querySelectorExt(source, selector)]
    : document.querySelectorAll(selector);
  for (const target of targets) {
    if (target) api.swap(target, partial.innerHTML, api.getSwapSpecification(partial), { contextElement: target });
  }
}

// An extension is how htmx hands out its internals.
htmx.defineExtension("hc-partials", {
  init: (api) => addEventListener("htmx:oobBeforeSwap", (event) => swapPartial(api, event), true),
});

/** Makes the response read as if it had `HX-Reswap: none`. */
function keepTarget(xhr: XMLHttpRequest): void {
  const [headers, read] = [xhr.getAllResponseHeaders(), xhr.getResponseHeader.bind(xhr)];
  xhr.getAllResponseHeaders = () => `${headers}hx-reswap: none\r\n`;
  xhr.getResponseHeader = (name) => (name === "HX-Reswap" ? "none" : read(name));
}

export default function rewritePartials(html: string, source: Element, xhr?: XMLHttpRequest): string {
  // With nothing but partials and a title, htmx would empty the target.
  if (xhr && !html.replace(PARTIALS, "").replace(TITLE, "").trim()) keepTarget(xhr);
  return html.replace(PARTIALS, (_partial, rest: string) => {
    sources.set(`${++count}`, source);
    return `<template hx-swap-oob="partial:html" ${MARK}="${count}"${rest}</template>`;
  });
}
