import { Hono } from "hono";
import {
  Component,
  ComponentRegistry,
  ComponentView,
  checkTemplates,
  componentGraph,
  componentRoutes,
  getComponentUrl,
  getUrl,
} from "hono-components";
import { describe, expect, test } from "vitest";
import { answering, site, VIEWS } from "./fixtures/site.ts";

const echo = (route: string, statics: object = {}) =>
  answering(undefined, (_, c) => c.json({ route, ...c.req.param() }), { route, ...statics });

const page = (route: string, template = "<p>{{ id }}</p>") =>
  class extends Component {
    static template = template;
    static View = class extends ComponentView {
      static route = route;
    };
  };

const statusOf = async (app: Hono, path: string, method = "GET") => (await app.request(path, { method })).status;

describe("a View's route", () => {
  test("is its only address, and the most specific one wins", async () => {
    const one = echo("/contacts/:id", { path: "contacts/:id" });
    const { app, registry } = site({ one, fresh: echo("/contacts/new"), home: echo("/"), dir: echo("/dir/") });
    const url = getComponentUrl(one, { params: { id: "å/b c%" } });
    expect(url).toBe("/contacts/%C3%A5%2Fb%20c%25");
    expect(await (await app.request(url)).json()).toEqual({ route: "/contacts/:id", id: "å/b c%" });
    for (const [name, route] of Object.entries({ fresh: "/contacts/new", home: "/", dir: "/dir/" }))
      expect(await (await app.request(getUrl(name, { registry }))).json()).toEqual({ route });
    for (const path of [`${VIEWS}/contacts/1`, "/contacts/1/", "/contacts", "/dir", "/x/contacts/1", "//"])
      expect([path, await statusOf(app, path)]).toEqual([path, 404]);
  });

  test("leaves other paths and methods to the app, and is a 405 where that has none", async () => {
    const { app, registry } = site({});
    app.get("/about", (c) => c.text("about"));
    app.post("/pages/:key", (c) => c.text(`app ${c.req.param("key")}`));
    app.put("/pages/:key", (c) => c.notFound());
    app.use((_c, next) => next());
    expect(await statusOf(app, "/pages/7")).toBe(404);
    registry.register("late", page("/pages/:id"));
    expect(await (await app.request("/pages/7")).text()).toBe("<p>7</p>");
    expect(await (await app.request("/about")).text()).toBe("about");
    expect(await (await app.request("/pages/7", { method: "POST" })).text()).toBe("app 7");
    expect(await statusOf(app, "/pages/7", "PUT")).toBe(404);
    expect(await statusOf(app, "/pages/7", "OPTIONS")).toBe(204);
    const refused = await app.request("/pages/7", { method: "DELETE" });
    expect([refused.status, refused.headers.get("Allow")]).toEqual([405, "GET, HEAD, OPTIONS"]);
  });

  test("works under a prefix", async () => {
    const { app, registry } = site({ home: echo("/"), one: echo("/c/:id?") }, { basePath: "/shop/en" });
    const outer = new Hono().route("/shop/:language", app);
    expect(getUrl("home", { registry })).toBe("/shop/en");
    expect(await (await outer.request("/shop/en")).json()).toEqual({ route: "/", language: "en" });
    const url = getUrl("one", { registry, params: { id: 3 } });
    expect(await (await outer.request(url)).json()).toMatchObject({ id: "3" });
    expect([await statusOf(outer, "/shop/en/c"), await statusOf(outer, "/c/3")]).toEqual([200, 404]);
  });

  test("is behind the app's guards, and refuses cross-site writes", async () => {
    const { app } = site({ admin: echo("/admin"), open: echo("/open") }, {}, (before) =>
      before.use("/admin", async (c) => c.text("No", 401)),
    );
    expect(await Promise.all(["/admin", "/%61dmin", "/admin/"].map((path) => statusOf(app, path)))).toEqual([
      401, 401, 404,
    ]);
    const headers = { "Sec-Fetch-Site": "cross-site" };
    expect((await app.request("/open", { method: "POST", headers })).status).toBe(403);
  });

  test("gives way to a subclass's path", () => {
    const Base = page("/base");
    class Sub extends Base {
      static View = class extends Base.View {
        static path = "sub";
        get = () => this.render();
      };
    }
    site({ base: Base, sub: Sub });
    expect(getComponentUrl(Sub)).toBe(`${VIEWS}/sub`);
  });

  test("is refused when it is malformed or taken", () => {
    expect(() => site({ a: echo("contacts") })).toThrow(/route "contacts" in the View of "a" must be/);
    expect(() => site({ a: echo("/c/:id"), b: echo("/c/:key") })).toThrow(/"a" and "b" both answer.*static route/);
    expect(() => new ComponentRegistry({ urls: { a: "login" } })).toThrow(/urls\.a/);
    expect(() => componentRoutes(new ComponentRegistry({ urls: { a: "/files/*" } }))).toThrow(
      /"a" in the setting urls/,
    );
  });
});

const urls = {
  login: "/login",
  post: "/posts/:year{[0-9]+}/:slug",
  find: "/find/:query",
  docs: "https://docs.example/:page",
  both: "/named",
};

describe("{% url %}", () => {
  const { registry } = site({ contact: page("/contacts/:id"), both: page("/view") }, { urls, basePath: "/app" });
  const render = (source: string) => registry.renderString(source, { odd: "a&'/?", later: Promise.resolve(2) });

  test.each([
    ['"login"', "/app/login"],
    ['"both"', "/app/named"],
    ['"contact" id=later', "/app/contacts/2"],
    ['"post" 2024 odd', "/app/posts/2024/a%26&#x27;%2F%3F"],
    ['"post" 2024 slug="x" query={"a": later, "b": "&"} fragment="top"', "/app/posts/2024/x?a=2&amp;b=%26#top"],
    ['"post" ...{"year": 1, "slug": "x"}', "/app/posts/1/x"],
    ['"find" query="x"', "/app/find/x"],
    ['"docs" "intro"', "https://docs.example/intro"],
  ])("%s", async (args, url) => expect(await render(`{% url ${args} %}`)).toBe(url));

  test.each([
    ['"logn"', "unknown_url"],
    ['"constructor"', "unknown_url"],
    ['"post" 1', "missing_path_param"],
    ['"post" "x" "y"', "invalid_path_param"],
    ['"login" 1', "extra_url_arguments"],
    ['"contact" 1 id=2', "repeated_path_param"],
    ['"contact" 1 di=2', "unknown_path_param"],
  ])("%s is an error that check finds, and empty with as", async (args, code) => {
    await expect(render(`\n{% url ${args} %}`)).rejects.toMatchObject({ code, line: 2 });
    expect(await render(`{% url ${args} as link %}[{{ link }}]`)).toBe("[]");
    const checked = site({ contact: page("/contacts/:id", `{% url ${args} %}`) }, { urls, dirs: [], templateDirs: [] });
    expect((await checkTemplates(checked.registry)).map((finding) => finding.code)).toEqual([code]);
  });

  test("is known to the check of methods, and to the graph", async () => {
    const list = page("/", `<a href="{% url 'post' y s %}" hx-post="{% url 'contact' 1 %}">{% url "no" as x %}</a>`);
    const checked = site({ list, contact: page("/contacts/:id") }, { urls, dirs: [], templateDirs: [] }).registry;
    expect((await checkTemplates(checked)).map(({ code }) => code)).toEqual(["method_not_allowed"]);
    expect(componentGraph("list", checked).links).toEqual(["contact"]);
  });

  test("leaves its name to an app's tag or component", async () => {
    const own = new ComponentRegistry();
    own.tag("url", { render: () => "tag" });
    expect(await own.renderString("{% url %}")).toBe("tag");
    const shorthand = site({ url: page("/", "component") }, { tagFormatter: "shorthand" }).registry;
    expect(await shorthand.renderString("{% url / %}")).toBe("component");
  });
});
