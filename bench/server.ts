// Serves one side of an HTTP comparison on a free loopback port, and prints the URL to load.
import { AsyncLocalStorage } from "node:async_hooks";
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import {
  Component,
  ComponentView,
  componentMiddleware,
  componentRoutes,
  getComponentUrl,
  register,
} from "hono-components";
import { catalogOf } from "./catalog/data.ts";
import { honoJsx } from "./catalog/hono-jsx.tsx";
import { isolated } from "./catalog/ours.ts";

class Counter extends Component {
  static override template = '<button class="counter">Clicked {{ count }} time{{ count|pluralize }}</button>';
  static override css = ".counter { font-weight: 600 }";
  static override View = class extends ComponentView<typeof Counter> {
    get(): Response | Promise<Response> {
      return this.render({ kwargs: { count: 3 } });
    }
  };
}
register("counter", Counter);

const data = catalogOf(100);
const ours = (): Hono => new Hono().use(componentMiddleware()).route("/", componentRoutes());
const path = getComponentUrl(Counter);
const storage = new AsyncLocalStorage();

async function withFixedRoute(app: Hono): Promise<Hono> {
  // Rendered without a request, so that this process pays for nothing of ours.
  const html = await Counter.render({ kwargs: { count: 3 } });
  return app.get(path, (c) => c.html(html));
}

const apps: Record<string, () => Hono | Promise<Hono>> = {
  view: ours,
  bare: () => withFixedRoute(new Hono()),
  ambient: () => withFixedRoute(new Hono().use((c, next) => storage.run(c, next))),
  page: () => new Hono().use(componentMiddleware()).get(path, async (c) => c.html(await isolated(data))),
  jsx: () => new Hono().get(path, (c) => c.html(honoJsx(data) as string)),
};

const app = await apps[process.argv[2] as string]();
serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" }, ({ port }) =>
  console.log(`http://127.0.0.1:${port}${path}`),
);
// The benchmark holds this pipe, so the server ends with it.
process.stdin.resume().on("end", () => process.exit());
