// This folder is what an app mounts on Hono: `componentRoutes()` here, and `componentMiddleware()` beside it. They pass
// each request to the code for Views, assets or hot reload, and in dev they show errors.
import { type Context, Hono, type Next } from "hono";
import type { ComponentRegistry } from "../api/classes.ts";
import { registry as defaultRegistry } from "../api/classes.ts";
import { serveAsset } from "../assets/serve.ts";
import { CACHE_PATH } from "../assets/store.ts";
import { bindRegistry, withRequest } from "../component/registry/request.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { stateOf } from "../component/registry/state.ts";
import { serveReload } from "../dev/hot-reload.ts";
import { addressOf } from "../http/addresses.ts";
import { addParams } from "../http/chain.ts";
import { isWrite, refuseCrossSite } from "../http/cross-site.ts";
import type { Answer } from "../http/response.ts";
import { routeTableOf } from "../http/route-table.ts";
import { EXTENSIONS_PATH } from "../http/view-route.ts";
import { DEV_ERROR_ASSETS } from "./dev-error-assets.ts";
import { serveOwnRoute } from "./own-routes.ts";
import { withShortcut } from "./shortcut.ts";

/**
 * The routes of a registry's Views, extensions and assets. All are under `/components/`, but for the Views that have a
 * `route`. Components that are registered later are served too.
 *
 * @example
 * app.route("/", componentRoutes());
 */
export function componentRoutes(registry: ComponentRegistry = defaultRegistry): Hono {
  const state = stateOf(registry);
  // A wrong path or named URL stops the app as it starts, and not at some later request.
  for (const problem of routeTableOf(state).problems.values()) throw problem;
  for (const name of Object.keys(state.settings.urls)) addressOf(state.library, name);
  return new Hono()
    .all(
      `${EXTENSIONS_PATH}*`,
      withShortcut(
        (c) => serveView(state, c),
        (c, next) => serveExtension(state, c, next),
      ),
    )
    .get(`${CACHE_PATH}*`, (c, next) => serveDevAsset(state, c) ?? serveAsset(state, c, next))
    .all("*", (c, next) => {
      const table = routeTableOf(state);
      return (table.hasOwnRoutes ? serveOwnRoute(table, c, next) : next()) as Answer;
    });
}

/** The extension that a path names, and the rest of the path. */
function extensionIn(path: string): [name: string, rest: string] {
  const mount = path.indexOf(EXTENSIONS_PATH);
  if (mount < 0) return ["", ""];
  const start = mount + EXTENSIONS_PATH.length;
  const slash = path.indexOf("/", start);
  return slash < 0 ? [path.slice(start), ""] : [path.slice(start, slash), path.slice(slash)];
}

function serveView(state: RegistryState, c: Context): Answer | undefined {
  // The same decoded path that the app's own guards were matched against.
  const { path } = c.req;
  const table = routeTableOf(state);
  const endpoint = table.atOwnUrl(path);
  if (endpoint) return endpoint.serve(c);
  const [name, rest] = extensionIn(path);
  const match = name === "view" ? table.match(rest) : undefined;
  if (match?.params) addParams(c, match.params);
  return match?.endpoint.serve(c);
}

function serveExtension(state: RegistryState, c: Context, next: Next): Answer | Promise<void> {
  const [name, rest] = extensionIn(c.req.path);
  const routes = routeTableOf(state).extensions.get(name);
  if (!routes) return next();
  if (isWrite(c.req.method)) refuseCrossSite(c, state.settings.trustedOrigins);
  bindRegistry(c, state.registry);
  return withRequest(c, () => routes.serve(c, rest, next));
}

function serveDevAsset(state: RegistryState, c: Context): Answer | undefined {
  if (!state.settings.dev) return undefined;
  const asset = DEV_ERROR_ASSETS.get(c.req.path.split(CACHE_PATH)[1] ?? "");
  if (!asset) return serveReload(state, c);
  return c.body(asset.text, 200, { "Content-Type": asset.type, "Cache-Control": "no-cache" });
}
