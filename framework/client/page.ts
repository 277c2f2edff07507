// What the other files need to know about the page that this script runs in.

const ownTag = document.currentScript as HTMLScriptElement;

export const nonce = ownTag.nonce ?? "";

/** The absolute URL of /components/cache/. */
export const cacheUrl = new URL(".", ownTag.src).href;

/** How long new HTML waits for its assets, in milliseconds. */
export const waitLimit = Number(ownTag.dataset.hcWait);

const contentLoaded = (first: boolean) =>
  new Promise<unknown>((resolve) => {
    if (document.readyState === "loading") addEventListener("DOMContentLoaded", resolve, first);
    else resolve(undefined);
  });

/** Resolves once the page is parsed and its deferred scripts have run, ahead of the page's own listeners. */
export const ready = contentLoaded(true);

/** Resolves after those listeners, in one of which htmx processes the page. */
export const processed = contentLoaded(false);

/** Listens ahead of the page, whose own listeners can then neither hide an event nor be overruled. */
export function on<Detail>(type: string, listener: (detail: Detail) => void): void {
  document.addEventListener(type, (event) => listener((event as CustomEvent<Detail>).detail), true);
}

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
