import type { Context } from "hono";
import { SWAP_ERROR_HEADER, steeringOf } from "./htmx.ts";
import { obeysHtmxHeaders } from "./htmx-request.ts";

/** The browser script keeps an error response out of the page, unless its author said where or how to swap it. */
export function markAimedError(c: Context): void {
  if (!obeysHtmxHeaders(c)) return;
  const { headers } = c.res;
  try {
    if (c.error) {
      // These were meant for the answer that the handler never gave.
      for (const [name, value] of steeringOf(c)) if (headers.get(name) === value.trim()) headers.delete(name);
    }
    if (headers.has("HX-Retarget") || headers.has("HX-Reswap")) headers.set(SWAP_ERROR_HEADER, "true");
  } catch {
    // The headers of a response from fetch() cannot be changed.
  }
}
