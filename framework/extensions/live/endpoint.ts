// The address that pages connect to.
import type { Context } from "hono";
import { limitBody } from "../../http/input/body.ts";
import { LIMITS } from "./broker.ts";
import type { NodeResponse } from "./connection.ts";
import type { Hub } from "./hub.ts";
import { PARAMETER, type Refusal } from "./protocol.ts";
import type { Tokens } from "./tokens.ts";

interface NodeBindings {
  incoming?: { httpVersionMajor?: number };
  outgoing?: NodeResponse;
}

const HEADERS = {
  "Content-Type": "text/event-stream",
  "Cache-Control": "no-store, no-transform",
  "X-Accel-Buffering": "no",
  // Without one, Hono's etag middleware would wait for the end of the stream to make its own.
  ETag: '"live"',
};
/** An idle socket would hold a server that is closing, and bring the page's next try back to it. */
const HTTP1_HEADERS = { ...HEADERS, Connection: "close" };
const UNCACHED = { "Cache-Control": "no-store" };

/** A list that is too long for a URL comes as a body. This is room for the longest tokens. */
const LONGEST_BODY = LIMITS.subscriptions * 900;

export const unavailable = (c: Context): Response =>
  c.text("Live updates are unavailable just now", 503, { ...UNCACHED, "Retry-After": "1" });

export async function serveEvents(c: Context, tokens: Tokens, hub: Hub): Promise<Response> {
  if (c.req.method === "POST") limitBody(c, LONGEST_BODY);
  const query = c.req.method === "POST" ? await c.req.text() : c.req.url.slice(c.req.url.indexOf("?") + 1);
  const listed = new URLSearchParams(query).getAll(PARAMETER);
  if (listed.length > LIMITS.subscriptions)
    return c.text(`One connection takes at most ${LIMITS.subscriptions} topics`, 413, UNCACHED);

  const positions = new Map<string, number>();
  const refused: Refusal["refused"] = [];
  for (const [index, token] of listed.entries()) {
    const { topic, position = 0 } = tokens.read(token) ?? {};
    if (topic === undefined) refused.push(index);
    else positions.set(topic, Math.min(position, positions.get(topic) ?? position));
  }
  if (refused.length > 0 || listed.length === 0) return c.json({ refused }, 403, UNCACHED);
  if (c.req.method === "HEAD") return c.body(null, 200, HEADERS);

  const { incoming, outgoing } = (c.env ?? {}) as NodeBindings;
  const body = await hub.join(positions, outgoing);
  return body ? c.body(body, 200, { ...(incoming?.httpVersionMajor === 1 ? HTTP1_HEADERS : HEADERS) }) : unavailable(c);
}
