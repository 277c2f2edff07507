// Alpine starts markup the moment it appears, which can be before the script with its Alpine.data() has run.
import { waiting } from "./manifests.ts";
import { catchUp } from "./observer.ts";
import { on } from "./page.ts";

interface Alpine {
  interceptInit(interceptor: (element: Element, skip: () => void) => void): void;
  deferInit?(element: Element, until: Promise<unknown>): void;
}

function intercept(): void {
  const { Alpine } = self as { Alpine?: Alpine };
  if (!Alpine?.deferInit) return;
  Alpine.interceptInit((element, skip) => {
    catchUp();
    for (const [root, loaded] of waiting) {
      if (!root.contains(element)) continue;
      Alpine.deferInit?.(element, loaded);
      return skip();
    }
  });
}

let started = false;

/** Runs a component's script. Alpine fires alpine:init only once, so a listener that comes after it is called now. */
export function withAlpineInit<Result>(run: () => Result): Result {
  if (!started) return run();
  const listen = document.addEventListener;
  document.addEventListener = (type: string, listener: EventListener, options?: AddEventListenerOptions) =>
    type === "alpine:init" ? listener(new Event(type)) : listen.call(document, type, listener, options);
  try {
    return run();
  } finally {
    document.addEventListener = listen;
  }
}

export function connectAlpine(): void {
  intercept();
  on("alpine:init", () => {
    started = true;
    intercept();
  });
}
