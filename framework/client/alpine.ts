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

export function connectAlpine(): void {
  intercept();
  on("alpine:init", intercept);
}
