// Serves the Views that have a `route`. Every request that the app has not yet answered comes by here.
import type { Context, Next } from "hono";
import { matchedRoutes, routePath } from "hono/route";
import { CACHE_PATH } from "../assets/store.ts";
import { addParams } from "../http/chain.ts";
import type { Answer } from "../http/response.ts";
import type { Match, RouteTable } from "../http/route-table.ts";
import { EXTENSIONS_PATH } from "../http/view-route.ts";

export function serveOwnRoute(table: RouteTable, c: Context, next: Next): Answer | Promise<void> {
  const path = pathBelowMount(c);
  // Those are for a registry that is mounted later, however wide a route's pattern is.
  const match = path.startsWith(CACHE_PATH) || path.startsWith(EXTENSIONS_PATH) ? undefined : table.matchOwn(path);
  if (!match) return next();
  return match.endpoint.hasHandler(c.req.method) ? serve(c, match) : offerToApp(c, match, next);
}

function serve(c: Context, { endpoint, params }: Match): Answer {
  if (params) addParams(c, params);
  return endpoint.serve(c);
}

/** Our own route is "/*" after the prefix that the app mounted us under, which may have parameters. */
function pathBelowMount(c: Context): string {
  const [own, { path }] = [routePath(c), c.req];
  if (own === "/*") return path;
  const depth = own.replace(/\{.*?\}(?=\/)/g, "").split("/").length - 1;
  return ["", ...path.split("/").slice(depth)].join("/");
}

/** The app may have a handler for a method that the View lacks. If not, the View says which it allows. */
async function offerToApp(c: Context, match: Match, next: Next): Promise<void> {
  const { routeIndex } = c.req;
  await next();
  const later = matchedRoutes(c).slice(routeIndex + 1);
  // Middleware takes `next`, and is there for all methods.
  const appHasHandler = later.some(({ method, handler }) => method !== "ALL" || handler.length < 2);
  if (c.res.status !== 404 || appHasHandler) return;
  c.req.routeIndex = routeIndex;
  // Otherwise Hono would keep the headers of the answer that this replaces.
  c.res = undefined;
  c.finalized = false;
  c.res = await serve(c, match);
}
