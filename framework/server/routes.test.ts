import { type Context, Hono, type MiddlewareHandler } from "hono";
import { every } from "hono/combine";
import { routePath } from "hono/route";
import {
  Component,
  ComponentExtension,
  ComponentRegistry,
  ComponentView,
  componentMiddleware,
  componentRoutes,
  getComponentUrl,
  htmx,
} from "hono-components";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { answering, HTMX, site, VIEWS } from "../http/fixtures/site.ts";

function counter() {
  class Counter extends Component<typeof Counter.Kwargs> {
    static Kwargs = z.object({ count: z.number().int().default(0) });
    static template = `<button hx-get="{{ get_component_url(query={'count': (count + 1)}) }}">{{ count }}</button>`;
    static View = class extends ComponentView<typeof Counter> {
      get(_c: Context) {
        return this.render({ kwargs: this.query(Counter.Kwargs) });
      }
    };
  }
  return Counter;
}

const params = (path: string) => answering(path, (_, c) => c.json([path, c.req.param()]));

describe("a View", () => {
  test("answers at its URL, with or without the last slash", async () => {
    const Counter = counter();
    const { app } = site({ counter: Counter });
    const url = getComponentUrl(Counter);
    expect(url).toMatch(/^\/components\/ext\/view\/components\/counter_[\da-f]{6}\/$/);
    for (const path of [url, url.slice(0, -1)]) {
      const response = await app.request(`${path}?count=4`);
      expect(response.headers.get("Content-Type")).toBe("text/html; charset=UTF-8");
      expect(await response.text()).toBe(`<button hx-get="${url}?count=5">4</button>`);
    }
  });

  test("gets HEAD and OPTIONS for free, and other methods a 405", async () => {
    const Counter = counter();
    const { app } = site({ counter: Counter });
    const answers = ["HEAD", "OPTIONS", "POST", "RENDER", "QUERY"].map(async (method) => {
      const response = await app.request(getComponentUrl(Counter), { method });
      return [response.status, response.headers.get("Allow")];
    });
    const allow = "GET, HEAD, OPTIONS";
    expect(await Promise.all(answers)).toEqual([
      [200, null],
      [204, allow],
      [405, allow],
      [405, allow],
      [405, allow],
    ]);
  });

  test("can define every method, also as a field", async () => {
    const named = (name: string) => (c: Context) => c.body(null, 200, { "X-Handler": name });
    const methods = ["get", "post", "put", "patch", "delete", "head", "options"];
    class All extends Component {
      static View = class extends ComponentView {
        constructor() {
          super();
          for (const method of methods) Object.assign(this, { [method]: named(method) });
        }
      };
    }
    const { app } = site({ all: All });
    for (const method of methods) {
      const response = await app.request(getComponentUrl(All), { method: method.toUpperCase() });
      expect(response.headers.get("X-Handler")).toBe(method);
    }
  });

  test("is served when registered after the first request, and no longer once unregistered", async () => {
    const { app, registry } = site({});
    const status = async () => (await app.request(`${VIEWS}/late`)).status;
    expect(await status()).toBe(404);
    registry.register("late", params("late"));
    expect(await status()).toBe(200);
    registry.unregister("late");
    expect(await status()).toBe(404);
  });

  test("that is not public is a 404, but asView can mount it", async () => {
    const open = answering(undefined, (view) => view.render());
    const url = getComponentUrl("page", { registry: site({ page: open }).registry });
    const hidden = answering(undefined, (view) => view.render(), { public: false });
    const { app } = site({ page: hidden }, {}, (app) => app.get("/", hidden.asView()));
    expect((await app.request(url)).status).toBe(404);
    expect(await (await app.request("/")).text()).toBe("<p>ok</p>");
  });

  test("is inherited, renders the subclass, and can be extended or switched off", async () => {
    const Counter = counter();
    class Loud extends Counter {
      static template = "{{ count }}!";
    }
    class Writable extends Loud {
      static View = class extends Counter.View {
        post() {
          return this.render({ kwargs: { count: 9 }, status: 201 });
        }
      };
    }
    const Closed = Object.assign(class extends Counter {}, { View: null });
    const { app } = site({ counter: Counter, loud: Loud, writable: Writable, closed: Closed });
    expect(await (await app.request(getComponentUrl(Loud, { query: { count: 2 } }))).text()).toBe("2!");
    expect(await (await app.request(getComponentUrl(Writable), { method: "POST" })).text()).toBe("9!");
    expect(await (await app.request(getComponentUrl(Writable))).text()).toBe("0!");
    expect(() => getComponentUrl(Closed)).toThrow(/has no URL/);
  });

  test("that returns no Response is a clear error", async () => {
    const { app } = site({ lazy: answering("lazy", (async () => "<p>") as never) });
    app.onError((error, c) => c.text(error.message, 500));
    expect(await (await app.request(`${VIEWS}/lazy`)).text()).toMatch(/"lazy" answered GET with a string/);
  });

  test("gives its components the request, also when they are isolated and there is no middleware", async () => {
    class Who extends Component {
      static template = "{{ user }} {{ path }}";
      getTemplateData() {
        return { path: this.request?.req.path };
      }
    }
    class Page extends answering("page", (view) => view.render()) {
      static template = '{% component "who" / %}';
    }
    const registry = new ComponentRegistry({
      contextBehavior: "isolated",
      contextProcessors: [(c: Context) => ({ user: c.req.header("X-User") })],
    });
    registry.register("who", Who);
    registry.register("page", Page);
    const response = await componentRoutes(registry).request(`${VIEWS}/page`, { headers: { "X-User": "ada" } });
    expect(await response.text()).toBe(`ada ${VIEWS}/page`);
  });
});

describe("custom paths", () => {
  test("the most specific one answers, whatever the order", async () => {
    const paths = ["c/:rest{.+}", "c/:name", "c/:id{[0-9]{1,3}}", "c/new", "d/:page?", "/é.x/"];
    const { app } = site(Object.fromEntries(paths.map((path, index) => [`c${index}`, params(path)])));
    const answer = async (path: string) => (await app.request(`${VIEWS}/${path}`)).json();
    expect(await answer("c/new/")).toEqual(["c/new", {}]);
    expect(await answer("c/12")).toEqual(["c/:id{[0-9]{1,3}}", { id: "12" }]);
    expect(await answer("c/1234")).toEqual(["c/:name", { name: "1234" }]);
    expect(await answer("c/a/b")).toEqual(["c/:rest{.+}", { rest: "a/b" }]);
    expect(await answer("d")).toEqual(["d/:page?", {}]);
    expect(await answer("d/2/")).toEqual(["d/:page?", { page: "2" }]);
    expect(await answer("%C3%A9.x")).toEqual(["/é.x/", {}]);
  });

  test.each(["a/b", "a b+c", "100%", "%2F", "%252F", "?#&", "é😀", "a\nb", "...", "\\"])("%j survives", async (id) => {
    const Row = answering("rows/:id/edit", (_, c) => c.json(c.req.param("id")));
    const { app } = site({ row: Row });
    expect(await (await app.request(getComponentUrl(Row, { params: { id } }))).json()).toBe(id);
  });

  test("no other spelling reaches a View past the middleware that guards its path", async () => {
    const plain = getComponentUrl("admin", {
      registry: site({ admin: answering(undefined, (v) => v.render()) }).registry,
    });
    const { app } = site({ admin: params("admin/users") }, {}, (app) =>
      app.use(`${VIEWS}/admin/*`, async (c) => c.text("Log in", 401)),
    );
    const spellings = ["admin/users", "admin/users/", "%61dmin/users", "/admin/users", "admin%2Fusers", "ADMIN/users"];
    const urls = [...spellings.map((path) => `${VIEWS}/${path}`), `/components/ext/x${VIEWS}/admin/users`, plain];
    const statuses = await Promise.all(urls.map(async (url) => (await app.request(url)).status));
    expect(statuses).toEqual([401, 401, 401, 404, 404, 404, 404, 404]);
  });

  test("two components on one path are a clear error that leaves the others working", async () => {
    const clash = /"first" and .*"second" both answer at "c\/:key"/;
    expect(() => site({ first: params("c/:id"), second: params("c/:key") })).toThrow(clash);

    const { app, registry } = site({ first: params("c/:id"), other: params("other") });
    app.onError((error, c) => c.text(error.message, 500));
    registry.register("second", params("c/:key"));
    expect(await (await app.request(`${VIEWS}/c/1`)).text()).toMatch(clash);
    expect(() => getComponentUrl("first", { registry, params: { id: 1 } })).toThrow(clash);
    expect((await app.request(`${VIEWS}/other`)).status).toBe(200);
  });

  test.each(["", "a/*", "a/:id?/b", ":id/:id", "a/../b", "a?b", ":id{(}", "a/<id>"])("%j is refused", (path) => {
    expect(() => site({ bad: params(path) })).toThrow(expect.objectContaining({ code: "invalid_view_path" }));
  });
});

describe("middleware", () => {
  type Env = { Variables: { user: string } };

  const requireUser: MiddlewareHandler<Env> = async (c, next) => {
    const user = c.req.header("X-User");
    if (!user) return htmx(c).redirect("/login");
    c.set("user", user);
    await next();
  };

  test("of the app guards a View like any route", async () => {
    const secret = answering("secret", (_, c) => c.text(c.get("user")));
    const { app } = site({ secret }, {}, (app) => app.use(`${VIEWS}/*`, requireUser));
    const get = (headers: Record<string, string>) => app.request(`${VIEWS}/secret`, { headers });
    expect((await get({})).headers.get("Location")).toBe("/login");
    expect((await get(HTMX)).headers.get("HX-Redirect")).toBe("/login");
    expect(await (await get({ "X-User": "ada" })).text()).toBe("ada");
  });

  test("of a View runs in order around its handlers, also under asView and in a subclass", async () => {
    const stamp: MiddlewareHandler = async (c, next) => {
      await next();
      c.header("X-Seen", `${c.res.status} ${c.req.param("id")}`);
    };
    class Guarded extends ComponentView<typeof Component, Env> {
      static middleware = [stamp, requireUser];
    }
    class Secret extends Component {
      static View = class extends Guarded {
        static path = "secret/:id";
        get(c: Context<Env>) {
          return c.text(`${c.var.user} ${this.request.var.user}`);
        }
      };
    }
    const { app } = site({ secret: Secret }, {}, (app) => app.get("/own/:id", Secret.asView()));
    for (const url of [`${VIEWS}/secret/7`, "/own/7"]) {
      expect((await app.request(url)).headers.get("X-Seen")).toBe("303 7");
      const response = await app.request(url, { headers: { "X-User": "ada" } });
      expect([response.headers.get("X-Seen"), await response.text()]).toEqual(["200 7", "ada ada"]);
    }
  });
});

describe("mounting", () => {
  test("under a prefix, every URL carries basePath and is served", async () => {
    class Card extends answering("cards/:id", (view) => view.render()) {
      static template =
        `<html><head></head><body><a href="{{ get_component_url(params={'id': 2}) }}"></a></body></html>`;
      static css = "a { top: 0 }";
    }
    const root = new Hono().route("/shop", site({ card: Card }, { basePath: "/shop" }).app);
    const html = await (await root.request(`/shop${VIEWS}/cards/1`)).text();
    const urls = Array.from(html.matchAll(/(?:href|src)="([^"]+)"/g), (match) => match[1] as string);
    expect(urls).toEqual(Array(3).fill(expect.stringMatching(/^\/shop\/components\//)));
    for (const url of urls) expect((await root.request(url)).status).toBe(200);
  });

  test("the prefix's own parameters stay readable", async () => {
    const root = new Hono().route("/:team", site({ row: params("rows/:id") }).app);
    expect(await (await root.request(`/red${VIEWS}/rows/1`)).json()).toEqual(["rows/:id", { team: "red", id: "1" }]);
  });

  test("what is not ours goes on to the app", async () => {
    const { app } = site({});
    app.get("/components/*", (c) => c.text("the app's"));
    for (const path of ["about", "ext/view/nothing", "ext/nothing/x", "ext"]) {
      expect(await (await app.request(`/components/${path}`)).text()).toBe("the app's");
    }
  });

  test("an extension's routes are served on the app's context", async () => {
    const routes = new Hono()
      .use(async (c, next) => {
        await next();
        c.header("X-Extension", "1");
      })
      .get("/", (c) => c.text("root"))
      .post("/items/:id", (c: Context) => c.text(`${c.req.param("id")} ${c.get("user")}`))
      .get("/broken", () => Promise.reject(new Error("broken")))
      .onError((error, c) => c.text(error.message, 503));
    const { app } = site(
      {},
      { extensions: [Object.assign(new (class extends ComponentExtension {})(), { name: "stats", routes })] },
      (app) =>
        app.use((c: Context, next) => {
          c.set("user", "ada");
          return next();
        }),
    );
    const send = (path: string, init?: RequestInit) => app.request(`/components/ext/stats${path}`, init);
    for (const path of ["", "/"]) expect(await (await send(path)).text()).toBe("root");
    const item = await send("/items/a%2Fb", { method: "POST" });
    expect([await item.text(), item.headers.get("X-Extension")]).toEqual(["a/b ada", "1"]);
    expect((await send("/items/1", { method: "POST", headers: { "Sec-Fetch-Site": "cross-site" } })).status).toBe(403);
    expect([(await send("/broken")).status, (await send("/nothing")).status]).toEqual([503, 404]);
  });
});

test.each([
  ["a render", (view) => view.render(), 200],
  ["a late render", async (view) => view.render(), 200],
  ["a render with an error's status", (view) => view.render({ status: 422 }), 422],
  ["text", (view) => view.request.text("plain"), 200],
  ["a throw", () => JSON.parse("{"), 599],
])("a View that answers with %s runs once, with or without middleware ahead of its route", async (_, get, status) => {
  const logs = [[], []];
  for (const [isBetween, log] of logs.entries()) {
    class Probe extends Component {
      static template = "<i></i>";
      static View = class extends ComponentView {
        static path = "probe";
        get(c) {
          log.push(routePath(c));
          return get(this);
        }
      };
    }
    const registry = new ComponentRegistry();
    registry.register("probe", Probe);
    const app = new Hono().onError((_error, c) => c.text("caught", 599));
    app.use(async (c, next) => {
      await next();
      log.push(c.res.status, routePath(c));
    });
    app.use(componentMiddleware(registry));
    if (isBetween) app.use((_c, next) => log.push("guard") && next());
    const response = await app.route("/", componentRoutes(registry)).request("/components/ext/view/probe");
    expect(response.status).toBe(status);
  }
  // Which route an outer middleware sees afterwards differs between Hono 4 and 5.
  expect(logs[0]).toEqual(["/components/ext/*", status, expect.any(String)]);
  expect(logs[1]).toEqual(["guard", ...logs[0]]);
});

test.each([
  ["every()", (ours, guard) => every(ours, guard)],
  [
    "a function of the app's",
    (ours, guard) => (c, next) => ours(c, async () => Object.assign(c, { res: guard(c, next) })),
  ],
])("a guard that %s puts after the middleware is not passed over", async (_, combine) => {
  class Secret extends Component {
    static template = "secret";
    static View = class extends ComponentView {
      static path = "secret";
      get() {
        return this.render();
      }
    };
  }
  const registry = new ComponentRegistry();
  registry.register("secret", Secret);
  const app = new Hono().use(combine(componentMiddleware(registry), (c) => c.text("no", 401)));
  const response = await app.route("/", componentRoutes(registry)).request("/components/ext/view/secret");
  expect([response.status, await response.text()]).toEqual([401, "no"]);
});
