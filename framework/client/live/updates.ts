// Puts a message into the page, through htmx 2 or 4.
import type { Message } from "../../extensions/live/protocol.ts";

interface Htmx {
  version: string;
  swap(...parameters: unknown[]): unknown;
}

/** The longest that events wait for new elements to settle, in milliseconds. */
const SETTLE_WAIT = 500;

const loaded = new Promise((resolve) => {
  if (document.readyState === "complete") resolve(true);
  else addEventListener("load", resolve);
});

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
  const part: typeof import("../parts/partials.ts") = await import(main.src.replace(/\.\w+\.js$/, "-partials$&"));
  return part.default(html, document.body);
}

async function swap(given: string): Promise<void> {
  const page = self as { htmx?: Htmx };
  if (!page.htmx) await loaded;
  const { htmx } = page;
  if (!htmx) throw new Error("A broadcast has content to swap in, and this page has no htmx");
  let text = (await self.HonoComponents?.load?.(given)) ?? given;
  // A hidden tab's timers may run only once a minute, and messages would pile up behind them.
  if (document.hidden) text = text.replace(/<hx-partial hx-target="[^"]*" hx-swap="[^"]*/g, "$& swap:0ms settle:0ms");
  if (htmx.version[0] === "2") htmx.swap(document.body, await forHtmx2(text), { swapStyle: "none" });
  else await htmx.swap({ text, sourceElement: document.body, target: document.body, swap: "none" });
}

export async function applyMessage({ html, events = [] }: Message): Promise<void> {
  if (html) await swap(html).catch(report);
  if (html && events.length > 0) {
    // What came with the message hears its events: its hx-trigger attributes and its scripts start once it has settled.
    const deadline = performance.now() + SETTLE_WAIT;
    while (document.querySelector(".htmx-added") && performance.now() < deadline)
      await new Promise((resolve) => setTimeout(resolve, 5));
  }
  for (const [name, detail] of events) fire(name, detail);
}
