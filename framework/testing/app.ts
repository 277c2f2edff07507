// The app and the request that a component under test runs in, set up as the middleware would.
import { type Context, Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { bindRegistry } from "../component/registry/request.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { componentMiddleware } from "../server/middleware.ts";
import { componentRoutes } from "../server/routes.ts";

/** What every helper takes about the request around the component. */
export interface RequestOptions {
  headers?: Readonly<Record<string, string>> | undefined;
  /** What the app's middleware would have put on the request with `c.set`. */
  variables?: object | undefined;
}

/** An app that is set up as a real one is, but in which an error reaches the test instead of becoming a 500. */
export function createApp({ registry, settings }: RegistryState, variables: object = {}): Hono {
  return new Hono()
    .onError((error, c) => {
      if (!(error instanceof HTTPException)) throw error;
      const response = error.getResponse();
      return c.newResponse(response.body, response);
    })
    .use((c, next) => {
      for (const [name, value] of Object.entries(variables)) c.set(name as never, value as never);
      return next();
    })
    .use(componentMiddleware(registry))
    .route(settings.basePath || "/", componentRoutes(registry));
}

/** The request that a render takes place in. */
export interface PageRequest extends RequestOptions {
  /** The URL of the request that the component sees. */
  url?: string | undefined;
}

/** A request as the middleware would have left it: the test's `own`, or else a new one. */
export async function requestFor(state: RegistryState, options: PageRequest, own?: Context): Promise<Context> {
  const request = own ?? (await contextOf(options));
  for (const [name, value] of Object.entries(options.variables ?? {})) request.set(name, value);
  bindRegistry(request, state.registry);
  return request;
}

/** Only an app can make a whole `Context`. */
function contextOf({ url = "/", headers }: PageRequest): Promise<Context> {
  return new Promise((resolve) => {
    const app = new Hono().all("*", (c) => {
      resolve(c);
      return new Response();
    });
    app.request(url, { headers });
  });
}
