// htmx takes only the title from a new page's head. This module, which pages with a {% head %} load, takes the rest.

/** What describes a page, and goes with it. */
const DESCRIPTIONS = 'meta[name],meta[property],link:not([rel~=stylesheet]),script[type="application/ld+json"]';
/** What is added but never removed, since a preserved element or a history snapshot may need it. */
const RESOURCES = "link,style,script";
const PAGE = /^\s*(?:<!--.*?-->\s*)?<(?:!doctype|html|head)\b/is;

const pageNonce = document.querySelector<HTMLElement>("script[data-hc-wait]")?.nonce;

function elementsOf(head: Element, selector: string): HTMLElement[] {
  const isOurs = (element: Element) =>
    element.getAttributeNames().some((name) => /^data-hc(?:$|-asset|-since)/.test(name));
  return ([...head.children] as HTMLElement[]).filter((element) => element.matches(selector) && !isOurs(element));
}

/** The same for an element in any response, whatever its nonce. */
function textOf(element: Element): string {
  const copy = element.cloneNode(true) as Element;
  copy.removeAttribute("nonce");
  return copy.outerHTML;
}

/** A parsed script never runs. An element gets this page's nonce only if the response's own `policy` allowed it. */
function copyOf(element: HTMLElement, policy: string): HTMLElement {
  const copy = document.createElement(element.localName);
  if (copy instanceof HTMLScriptElement) copy.async = false;
  for (const { name, value } of element.attributes) if (name !== "nonce") copy.setAttribute(name, value);
  if (element.nonce && policy.includes(`'nonce-${element.nonce}'`)) copy.nonce = pageNonce ?? "";
  copy.textContent = element.textContent;
  return copy;
}

function merge(html: unknown, policy?: string | null): void {
  if (typeof html !== "string" || !PAGE.test(html)) return;
  const { head } = new DOMParser().parseFromString(html.split(/<\/head\s*>/i)[0] as string, "text/html");
  const wanted = elementsOf(head, `${DESCRIPTIONS},${RESOURCES}`).map((element) => copyOf(element, policy ?? ""));
  const texts = new Set(wanted.map(textOf));
  for (const element of elementsOf(document.head, DESCRIPTIONS)) if (!texts.has(textOf(element))) element.remove();
  const present = new Set([...document.head.children].map(textOf));
  const firstAsset = document.head.querySelector("[data-hc-asset]:not(script)");
  for (const element of wanted) if (!present.has(textOf(element))) document.head.insertBefore(element, firstAsset);
}

function on<Detail>(type: string, listener: (detail: Detail) => void): void {
  document.addEventListener(type, (event) => listener((event as CustomEvent<Detail>).detail), true);
}

// htmx 2
on<{ xhr?: XMLHttpRequest; boosted?: boolean; target?: Element }>("htmx:afterSwap", ({ xhr, boosted, target }) => {
  if (!xhr || !(boosted || target === document.body)) return;
  merge(xhr.response, /^content-security-policy:.*/im.exec(xhr.getAllResponseHeaders())?.[0]);
});
on<{ item: { hcHead?: string } }>("htmx:historyItemCreated", ({ item }) => {
  item.hcHead = `<head>${elementsOf(document.head, DESCRIPTIONS).map(textOf).join("")}`;
});
on<{ item?: { hcHead?: string; title: string }; serverResponse?: string }>(
  "htmx:historyRestore",
  ({ item, serverResponse }) => {
    // htmx 2.0.0 saves the title, and does not put it back.
    if (item) document.title = item.title;
    merge(item?.hcHead ?? serverResponse);
  },
);

// htmx 4
interface Context {
  text?: string;
  target?: Element;
  request?: { headers?: Record<string, unknown> };
  response?: { headers?: Headers };
}

const separator = (self as { htmx?: { config?: { metaCharacter?: string } } }).htmx?.config?.metaCharacter || ":";

on<{ ctx: Context }>(["htmx", "before", "swap"].join(separator), ({ ctx: { text, target, request, response } }) => {
  const isNavigation = request?.headers?.["HX-Boosted"] || request?.headers?.["HX-History-Restore-Request"];
  if (isNavigation || target === document.body) merge(text, response?.headers?.get("Content-Security-Policy"));
});
