import { Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import type { RegistryState } from "../component/registry/state.ts";
import { componentMiddleware } from "../server/middleware.ts";
import { componentRoutes } from "../server/routes.ts";

/** What both helpers take about the request around the component. */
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
