// Brings a page's stylesheets up to date without reloading it.
import { ROUTES, type StyleAnswer } from "../../dev/protocol.ts";
import { refetch } from "./http-cache.ts";

const BUSTER = "hc-reload";

function importsOf(sheet: CSSStyleSheet | null): string[] {
  if (!sheet?.href?.startsWith(`${location.origin}/`)) return [];
  return [...sheet.cssRules]
    .filter((rule) => rule instanceof CSSImportRule)
    .flatMap((rule) => [new URL(rule.href, sheet.href ?? "").href, ...importsOf(rule.styleSheet)])
    .filter((url) => url.startsWith(`${location.origin}/`));
}

/** The old link stays until the new one has loaded, so that no frame is unstyled. */
async function replace(link: HTMLLinkElement, url: URL, nonce: string): Promise<void> {
  const next = link.cloneNode() as HTMLLinkElement;
  next.removeAttribute("integrity");
  next.nonce = link.nonce || nonce;
  next.href = url.href;
  const hasLoaded = await new Promise((resolve) => {
    next.onload = () => resolve(true);
    next.onerror = () => resolve(false);
    link.after(next);
  });
  (hasLoaded ? link : next).remove();
}

async function refresh(link: HTMLLinkElement, cacheUrl: string, nonce: string): Promise<StyleAnswer> {
  const { origin, pathname, href } = new URL(link.href);
  const isOurs = href.startsWith(cacheUrl);
  const path = encodeURIComponent((origin + pathname).slice(cacheUrl.length));
  const answer: StyleAnswer = isOurs
    ? await (await fetch(`${cacheUrl}${ROUTES.style}?path=${path}`)).json()
    : { url: href };
  if (answer.url === undefined) return answer;
  const url = new URL(answer.url, href);
  const imports = importsOf(link.sheet);
  await refetch(imports);
  if (url.pathname === pathname) {
    // Our URLs change with their content, but not with what that imports.
    if (isOurs && imports.length === 0) return answer;
    // The browser script must still know it by its plain URL, or a fragment would load it again.
    if (link.dataset.hcAsset === "") link.dataset.hcAsset = href;
    url.searchParams.set(BUSTER, String(Date.now()));
  } else if (link.dataset.hcAsset) link.dataset.hcAsset = "";
  await replace(link, url, nonce);
  return answer;
}

/** `isIncomplete` says that a stylesheet has gone, which only a reload can show. */
export async function refreshStyles(cacheUrl: string, nonce: string) {
  // The file of a missing image may have come.
  for (const image of document.images) {
    if (image.src && image.complete && !image.naturalWidth) image.setAttribute("src", image.getAttribute("src") ?? "");
  }
  const links = [...document.querySelectorAll<HTMLLinkElement>("link[rel~=stylesheet][href]")];
  const answers = await Promise.all(
    links.filter(({ href }) => href.startsWith(`${location.origin}/`)).map((link) => refresh(link, cacheUrl, nonce)),
  );
  return {
    errors: answers.flatMap(({ error }) => error ?? []),
    isIncomplete: answers.some(({ url, error }) => url === undefined && error === undefined),
  };
}
