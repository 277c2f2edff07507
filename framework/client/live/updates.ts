// Puts a message into the page, through htmx 2 or 4.

interface Htmx {
  version: string;
  swap(...parameters: unknown[]): unknown;
}

/** The longest that events wait for new elements to settle, in milliseconds. */
const SETTLE_WAIT = 500;

const SWAP_STYLES = /<hx-partial hx-target="[^"]*" hx-swap="[^"]*/g;

const loaded = new Promise((resolve) => {
  if (document.readyState === "complete") resolve(true);
  else addEventListener("load", resolve);
});

/** A browser remembers a module that failed to load, so the next try needs another URL. */
let failures = 0;

export function fire(name: string, detail: object): void {
  document.body.dispatchEvent(new CustomEvent(name, { bubbles: true, detail }));
}

export function report(error: unknown): void {
  console.error("hono-components: live:", error);
  document.dispatchEvent(new CustomEvent("hc:error", { bubbles: true, detail: { source: "live", error } }));
}

/**
 * A part of the main browser script gives htmx 2 `<hx-partial>`. The latest releases have their own, but that logs an
 * error for each target that a page lacks, and pages that hear one topic often differ.
 */
async function forHtmx2(html: string): Promise<string> {
  const main = document.querySelector<HTMLScriptElement>("script[data-hc-wait]");
  if (!main) return html;
  try {
    const url = main.src.replace(/\.\w+\.js$/, "-partials$&") + (failures ? `?${failures}` : "");
    const part: typeof import("../parts/partials.ts") = await import(url);
    return part.default(html, document.body);
  } catch {
    failures++;
    return html;
  }
}

/** Loads the styles and scripts that `html` needs, and gives it without their list. */
export const loadAssets = async (html: string): Promise<string> => self.HonoComponents?.load?.(html) ?? html;

export async function swap(html: string): Promise<void> {
  const page = self as { htmx?: Htmx };
  if (!page.htmx) await loaded;
  const { htmx } = page;
  if (!htmx) throw new Error("A broadcast has content to swap in, and this page has no htmx");
  // A hidden tab's timers may run only once a minute, and messages would pile up behind them.
  const text = document.hidden ? html.replace(SWAP_STYLES, "$& swap:0ms settle:0ms") : html;
  if (htmx.version[0] === "2") htmx.swap(document.body, await forHtmx2(text), { swapStyle: "none" });
  // With a bare "none", htmx 4 would pass over a title.
  else await htmx.swap({ text, sourceElement: document.body, target: document.body, swap: "none ignoreTitle:false" });
}

/** Waits until new elements can hear events: their `hx-trigger` attributes and their scripts start once they settle. */
export async function settling(): Promise<void> {
  const deadline = performance.now() + SETTLE_WAIT;
  while (document.querySelector(".htmx-added") && performance.now() < deadline)
    await new Promise((resolve) => setTimeout(resolve, 5));
}
