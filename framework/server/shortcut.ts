// Hono makes three promises to pass a request on and take the answer back, and on Node 20 those cost about as much as a
// small View. So where the next handler is ours anyway, the middleware asks it first.
import type { Context, Handler, Next } from "hono";
import { matchedRoutes } from "hono/route";
import { isPlaced } from "../component/registry/request.ts";
import type { Answer } from "../http/response.ts";

/** Gives nothing, and does nothing, for a request that is not its own. */
type Serve = (c: Context) => Answer | undefined;

const SERVE = Symbol("serve");
const OUTCOME = Symbol("outcome");

interface Asked {
  /** Gives, or throws, what the handler did when it was asked early. */
  [OUTCOME]?: () => Answer;
}

/** A handler that tries `serve` before `rest`, and that `serveNext` knows. */
export function withShortcut(serve: Serve, rest: Handler): Handler {
  const handler: Handler = (c, next) => (c as Asked)[OUTCOME]?.() ?? serve(c) ?? rest(c, next);
  return Object.assign(handler, { [SERVE]: serve });
}

/** Like `next()` in `middleware`, but a rendered answer that is ready comes back as it is. All else takes Hono's way. */
export function serveNext(c: Context, middleware: Handler, next: Next): Response | Promise<void> {
  const routes = matchedRoutes(c);
  const index = c.req.routeIndex + 1;
  const serve = (routes[index]?.handler as { [SERVE]?: Serve } | undefined)?.[SERVE];
  // Inside another middleware, such as `every()`, `next` may lead to a guard that is no route.
  if (!serve || routes[index - 1]?.handler !== middleware) return next();
  c.req.routeIndex = index;
  try {
    const answer = serve(c);
    if (answer instanceof Promise || (answer && (c.finalized || !isPlaced(c) || answer.status >= 400)))
      (c as Asked)[OUTCOME] = () => answer;
    else if (answer) return answer;
  } catch (error) {
    (c as Asked)[OUTCOME] = () => {
      throw error;
    };
  }
  return next();
}
