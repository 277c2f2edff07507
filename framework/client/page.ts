// What the other files need to know about the page that this script runs in.

const ownTag = document.currentScript as HTMLScriptElement;

export const nonce = ownTag.nonce as string;

/** The absolute URL of /components/cache/. */
export const cacheUrl = new URL(".", ownTag.src).href;

/** How long new HTML waits for its assets, in milliseconds. */
export const waitLimit = Number(ownTag.dataset.hcWait);

interface Parts {
  islands: typeof import("./parts/islands.ts");
  partials: typeof import("./parts/partials.ts");
  variables: typeof import("./parts/variables.ts");
}

/** Fetches a part of this script that few pages need. An import has the nonce of the script that makes it. */
export const importPart = <Name extends keyof Parts>(name: Name): Promise<Parts[Name]> =>
  import(ownTag.src.replace(/\.\w+\.js$/, `-${name}$&`));

/** A streamed page names an event of its own, since it starts before its last part has come. */
const contentLoaded = (first: boolean) =>
  new Promise<unknown>((resolve) => {
    if (document.readyState === "loading")
      addEventListener(ownTag.dataset.hcStart || "DOMContentLoaded", resolve, first);
    else resolve(first);
  });

/** Resolves once the page is parsed and its deferred scripts have run, ahead of the page's own listeners. */
export const ready = contentLoaded(true);

/** Resolves after those listeners, in one of which htmx processes the page. */
export const processed = contentLoaded(false);

/** Listens ahead of the page, whose own listeners can then neither hide an event nor be overruled. */
export function on<Detail>(type: string, listener: (detail: Detail, event: Event) => void): void {
  document.addEventListener(type, (event) => listener((event as CustomEvent<Detail>).detail, event), true);
}

/** The names of an element's attributes and then its ancestors', with a space after each element. */
export const attributesUpFrom = (element: Element | null): string =>
  element ? `${element.getAttributeNames()} ${attributesUpFrom(element.parentElement)}` : "";

/** The element that htmx replaces on Back. */
export const historyElement = (): Element =>
  document.querySelector("[hx-history-elt],[data-hx-history-elt]") ?? document.body;

export function report(source: string, error: unknown): void {
  console.error(`hono-components: ${source}:`, error);
  document.dispatchEvent(new CustomEvent("hc:error", { bubbles: true, detail: { source, error } }));
}

/** Runs `work` at once, and reports what it throws or rejects with. */
export async function attempt(source: string, work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    report(source, error);
  }
}
