// A module that only pages with an island fetch.

/** A root with `display: contents` has no box to observe, and neither has its text. */
function showsText(root: Element): boolean {
  if (getComputedStyle(root).display !== "contents") return false;
  const range = new Range();
  // With no content either, it is where its parent is.
  range.selectNode(root.children.length || root.textContent.trim() ? root : (root.parentNode as Node));
  const rectangles = [...range.getClientRects()];
  return rectangles.some(({ top, bottom, left, right }) => {
    return bottom >= 0 && top <= innerHeight && right >= 0 && left <= innerWidth;
  });
}

function awaitSight(els: Element[], signal: AbortSignal, load: () => void): void {
  const observer = new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && see());
  for (const root of els) for (const element of [root, ...root.children]) observer.observe(element);
  const timer = setInterval(() => els.some(showsText) && see(), 250);
  const stop = () => {
    observer.disconnect();
    clearInterval(timer);
  };
  const see = () => {
    stop();
    load();
  };
  signal.addEventListener("abort", stop);
}

/** Calls `loadScripts` when an island's moment comes for this instance, unless the instance has left by then. */
export default function awaitMoment(
  when: string,
  els: Element[],
  signal: AbortSignal,
  timeout: number,
  loadScripts: () => unknown,
): void {
  if (signal.aborted) return;
  const load = () => signal.aborted || loadScripts();
  if (when === "idle") {
    if (self.requestIdleCallback as unknown) requestIdleCallback(load, { timeout });
    else setTimeout(load, 200);
  } else if (when === "visible") awaitSight(els, signal, load);
  else {
    const query = matchMedia(when);
    if (query.matches) load();
    else query.addEventListener("change", load, { once: true, signal });
  }
}
