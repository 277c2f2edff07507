// The headers that htmx sends, and the events that it reads from a response.

import { parseEvents } from "../http/htmx.ts";
import { encodePart } from "../http/input/encoding.ts";

export interface HtmxOptions {
  /** The htmx that sends the request, by default 4. `false` is a browser without it. */
  htmx?: 2 | 4 | false | undefined;
  /** The id of the element that the answer goes into. */
  target?: string | undefined;
  /** The id of the element that sends the request. */
  source?: string | undefined;
  /** Whether it comes from a link or form under `hx-boost`. */
  boosted?: boolean | undefined;
  /** The URL in the address bar. */
  currentUrl?: string | undefined;
}

export const ORIGIN = "http://localhost";

export function browserHeaders({ htmx = 4, target, source, boosted, currentUrl = "/" }: HtmxOptions): Headers {
  const page = new URL(currentUrl, ORIGIN).href;
  const headers = new Headers({ "Sec-Fetch-Site": "same-origin", Origin: ORIGIN, Referer: page });
  headers.set("Accept", htmx === 2 ? "*/*" : "text/html");
  if (!htmx) return headers;
  headers.set("HX-Request", "true");
  headers.set("HX-Current-URL", page);
  if (boosted) headers.set("HX-Boosted", "true");
  if (htmx === 4) headers.set("HX-Request-Type", boosted && !target ? "full" : "partial");
  const ids = { "HX-Target": target, [htmx === 4 ? "HX-Source" : "HX-Trigger"]: source };
  for (const [name, id] of Object.entries(ids)) {
    if (id === undefined) continue;
    const isPlain = /^[ -~]*$/.test(id);
    headers.set(name, htmx === 4 ? `div#${encodePart(id)}` : isPlain ? id : encodePart(id));
    if (htmx === 2 && !isPlain) headers.set(`${name}-URI-AutoEncoded`, "true");
  }
  return headers;
}

export function eventsOf(headers: Headers): Record<string, unknown> {
  const events = ["HX-Trigger", "HX-Trigger-After-Swap", "HX-Trigger-After-Settle"].flatMap((name) => [
    ...parseEvents(headers.get(name)),
  ]);
  return Object.fromEntries(events.map(([name, detail]) => [name, detail ?? {}]));
}
