import { type Context, Hono, type Next } from "hono";
import { addParams, runChain, type Step } from "./chain.ts";
import { decodePart } from "./input/encoding.ts";

/** An extension's Hono app, run on the app's own `Context` so that it sees what earlier middleware set. */
export class ExtensionRoutes {
  readonly #app: Hono;

  constructor(routes: Pick<Hono, "routes">) {
    // Mounting wraps each handler in the extension's own onError, if it has one.
    this.#app = new Hono().route("/", routes as Hono);
  }

  /** `path` is what follows the extension's name. Where no handler answers, `next` does. */
  serve(c: Context, path: string, next: Next): Promise<void> {
    const method = c.req.method === "HEAD" ? "GET" : c.req.method;
    const [matches, stash] = this.#app.router.match(method, path || "/");
    const steps = matches.map(([[handler], found]): Step => {
      const values = Object.entries(found).map(([name, at]) => [name, stash ? stash[at as number] : at] as const);
      const params = values.flatMap(([name, value]) => (typeof value === "string" ? [[name, decodePart(value)]] : []));
      return (context, following) => {
        addParams(context, Object.fromEntries(params));
        return handler(context, following);
      };
    });
    return runChain(c, steps, () => {
      Reflect.deleteProperty(c.req, "param");
      return next();
    });
  }
}
