// This folder is hot reload. While the `dev` setting is on, each page gets a script that listens for edits, and then
// reloads the page or only its stylesheets. This file adds that script and serves its routes. Restarting the server is
// up to the `dev` command, in cli/.

import type { Context } from "hono";
import { clientScript } from "../assets/own-scripts.ts";
import { CACHE_PATH } from "../assets/store.ts";
import { setDevTag } from "../component/registry/request.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { rediscover } from "../discovery/rediscover.ts";
import { formatAttributes } from "../html/attributes.ts";
import { nonceOf } from "../runtime/render/render.ts";
import { channelOf } from "./channel.ts";
import { streamEvents } from "./events.ts";
import { ROUTES } from "./protocol.ts";
import { currentStyle } from "./styles.ts";

const UNCACHED = { "Cache-Control": "no-store" };

async function serveScript(c: Context): Promise<Response> {
  const { body } = await clientScript("reload");
  return c.body(body, 200, { ...UNCACHED, "Content-Type": "text/javascript; charset=utf-8" });
}

/** Runs ahead of a request's handlers. */
export async function prepareReload(state: RegistryState, c: Context): Promise<void> {
  if (c.req.path.includes(CACHE_PATH)) return;
  // A page that is older than the channel reloads, as after a restart. So the channel must come before the first page.
  channelOf(state);
  const since = Date.now();
  setDevTag(c, (rendering) => reloadTag(rendering, c, since));
  await rediscover(state);
}

/** The script's tag. `since` is when the request began: the page may lack any later edit. */
function reloadTag(state: RegistryState, c: Context, since: number): string {
  // Notes the files as this page saw them, to compare an edit with.
  channelOf(state).edits.usedFiles();
  const src = state.settings.basePath + CACHE_PATH + ROUTES.script;
  return `<script ${formatAttributes({ src, defer: true, "data-hc-since": since, nonce: nonceOf(c) })}></script>`;
}

/** Answers if `c` asks for one of hot reload's routes. */
export function serveReload(state: RegistryState, c: Context): Response | Promise<Response> | undefined {
  const route = c.req.path.split(CACHE_PATH)[1];
  if (route === ROUTES.events) return streamEvents(channelOf(state), c);
  if (route === ROUTES.script) return serveScript(c);
  if (route !== ROUTES.style) return undefined;
  return currentStyle(state, c.req.query("path") ?? "").then((answer) => c.json(answer, 200, UNCACHED));
}
