/** Replaces the browser's stored copies of these URLs. It waits a moment at most, and ignores failures. */
export function refetch(urls: readonly string[]): Promise<unknown> {
  const signal = AbortSignal.timeout(2000);
  return Promise.allSettled(urls.map(async (url) => (await fetch(url, { cache: "reload", signal })).blob()));
}

/** The page's files that have no content hash. A reload would take them from the cache without asking the server. */
export function unhashedFiles(cacheUrl: string): string[] {
  const entries = performance.getEntriesByType("resource") as PerformanceResourceTiming[];
  const urls = entries
    .filter(({ initiatorType }) => !["fetch", "xmlhttprequest", "beacon"].includes(initiatorType))
    .map(({ name }) => new URL(name))
    .filter(
      ({ origin, href, pathname }) =>
        origin === location.origin && !href.startsWith(cacheUrl) && /\.\w+$/.test(pathname),
    );
  return [...new Set(urls.map(({ href }) => href))];
}
