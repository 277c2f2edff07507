// Moves to the head what arrived after the head had been sent.
import { LATE_HEAD } from "../../stream/protocol.ts";

const moved = new WeakSet<Element>();

/** A link that is moved loses its rules for a moment, so it stays until a copy has loaded. */
export function takeStyles(): void {
  for (const tag of document.body.querySelectorAll<HTMLElement>(":is(link,style)[data-hc-asset]")) {
    if (moved.has(tag)) continue;
    moved.add(tag);
    const copy = tag.localName === "link" ? (tag.cloneNode() as HTMLElement) : tag;
    // Firefox leaves it out of a copy.
    copy.nonce = tag.nonce;
    if (copy !== tag) copy.onload = copy.onerror = () => tag.remove();
    document.head.append(copy);
  }
}

/** Selects the elements that `element` replaces. */
function rivalsOf(element: Element): string | undefined {
  const { localName } = element;
  if (localName === "title" || localName === "base") return localName;
  const rival = ["link[rel~=canonical i]", "meta[charset]"].find((selector) => element.matches(selector));
  const kind = localName === "meta" && ["property", "name"].find((name) => element.hasAttribute(name));
  if (rival || !kind) return rival;
  const same = (name: string): string =>
    element.hasAttribute(name)
      ? `[${name}="${CSS.escape(element.getAttribute(name) as string)}" i]`
      : `:not([${name}])`;
  return `meta${same(kind)}${same("media")}`;
}

export function takeLateHead(): void {
  for (const template of document.querySelectorAll<HTMLTemplateElement>(`template[${LATE_HEAD}]`)) {
    template.remove();
    const selectors = [...template.content.children].flatMap((element) => rivalsOf(element) ?? []);
    for (const selector of selectors) for (const rival of document.head.querySelectorAll(selector)) rival.remove();
    document.head.insertBefore(template.content, document.head.querySelector("[data-hc-asset]:not(script)"));
  }
}
