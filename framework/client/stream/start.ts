// A browser runs deferred scripts, and htmx starts, when a page has ended. Here that is done once its shell has come.
import { START } from "../../stream/protocol.ts";

interface Htmx {
  version?: string;
  config: object;
  process(element: Element): void;
}

const htmx = (): Htmx | undefined => (self as { htmx?: Htmx }).htmx;

let hasStarted = false;
let hasEnded = false;
/** Set while the page's deferred scripts are being run ahead of its end. */
let running: Promise<unknown> | undefined;

export const started = (): boolean => hasStarted;

/** htmx processes all of the page again at its end. Before 2.0.4 that would fire `load` triggers a second time. */
export function processWithHtmx(element: Element): void {
  if (hasEnded || !/^2\.0\.[0-3]$/.test(htmx()?.version ?? "")) htmx()?.process(element);
}

/** The browser script listens twice: ahead of the page, and after it, where only an event that bubbles gets to. */
function announce(bubbles: boolean): void {
  hasStarted = true;
  document.dispatchEvent(new Event(START, { bubbles }));
}

export function startAtEnd(): void {
  const arrive = (event: Event): void => {
    if (!running) return void announce(false);
    // Listeners count on the deferred scripts having run, and those scripts on hearing this.
    event.stopImmediatePropagation();
    running.then(() => announce(false)).then(() => document.dispatchEvent(new Event(event.type, { bubbles: true })));
  };
  addEventListener("DOMContentLoaded", arrive, true);
  addEventListener("DOMContentLoaded", () => {
    hasEnded = true;
    announce(true);
  });
}

/** A script that has moved to another document does not run, so its copy is the only one that does. */
function runNow(script: HTMLScriptElement): unknown {
  const copy = document.createElement("script");
  for (const { name, value } of script.attributes) if (name !== "nonce") copy.setAttribute(name, value);
  Object.assign(copy, { nonce: script.nonce, async: false, text: script.text });
  script.replaceWith(copy);
  new Document().adoptNode(script);
  return copy.src && new Promise((resolve) => (copy.onload = copy.onerror = resolve));
}

/** htmx 2 reads its settings only when the page has ended. */
function configureHtmx2(): void {
  const meta = document.querySelector<HTMLMetaElement>('meta[name="htmx-config"]');
  const found = htmx();
  if (meta && found?.version?.[0] === "2") Object.assign(found.config, JSON.parse(meta.content));
}

export async function startEarly(): Promise<void> {
  const deferred = "script:is([defer][src],[type=module]):not([async],[nomodule])";
  // The end of the page may be here already, and then the browser does all this in the right order by itself.
  await new Promise((resolve) => setTimeout(resolve));
  if (document.readyState !== "loading") return;
  running = Promise.all(Array.from(document.querySelectorAll<HTMLScriptElement>(deferred), runNow));
  await running;
  running = undefined;
  if (document.readyState !== "loading") return;
  announce(false);
  // The browser script connects to htmx in a microtask.
  await undefined;
  configureHtmx2();
  processWithHtmx(document.body);
  announce(true);
}
