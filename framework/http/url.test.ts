import { Component, ComponentRegistry, ComponentView, get_component_url, getComponentUrl } from "hono-components";
import { expect, test } from "vitest";
import { z } from "zod";
import { answering, site, VIEWS } from "./fixtures/site.ts";

const at = (path: string | undefined, statics?: object) => answering(path, (view) => view.render(), statics);

const failure = (code: string, message: RegExp) =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });

test("in a query, true is a bare flag, false and null are left out, and arrays repeat", () => {
  const List = at("list");
  site({ list: List });
  const query = { q: "a b&é", on: true, off: false, none: null, unset: undefined, zero: 0, empty: "", tag: [1, "x"] };
  expect(getComponentUrl(List, { query, fragment: "a b" })).toBe(
    `${VIEWS}/list?q=a+b%26%C3%A9&on&zero=0&empty=&tag=1&tag=x#a%20b`,
  );
  expect(getComponentUrl(List, { query: { off: false } })).toBe(`${VIEWS}/list`);
  expect(get_component_url(List, { query: new URLSearchParams("a=1&a=2") })).toBe(`${VIEWS}/list?a=1&a=2`);
  expect(getComponentUrl(List, { query: { half: "\ud800" } })).toBe(`${VIEWS}/list?half=%EF%BF%BD`);
});

test("a value is spelt out only where Kwargs would read its absence as something else", () => {
  class List extends at("list") {
    static Kwargs = z.object({ a: z.boolean().default(false), b: z.boolean().default(true), n: z.number().optional() });
  }
  site({ list: List });
  expect(getComponentUrl(List, { query: { a: false, b: false, n: null } })).toBe(`${VIEWS}/list?b=false`);
  expect(getComponentUrl(List, { query: { a: true, b: true, n: "5" } })).toBe(`${VIEWS}/list?a&b&n=5`);
});

test("parameters are filled and encoded, and a wrong one is a clear error", () => {
  const Row = at("teams/:team/rows/:id{[0-9]+}/:tab?");
  site({ row: Row });
  const url = (params: Record<string, unknown>) => () => getComponentUrl(Row, { params });
  expect(url({ team: "a/b", id: 0 })()).toBe(`${VIEWS}/teams/a%2Fb/rows/0`);
  expect(url({ team: "a", id: 1, tab: "x" })()).toBe(`${VIEWS}/teams/a/rows/1/x`);
  expect(url({ team: "a" })).toThrow(failure("missing_path_param", /"row".*needs a value for "id"/));
  expect(url({ team: "a", id: 1, tabs: 1 })).toThrow(failure("unknown_path_param", /Did you mean "tab"/));
  expect(url({ team: "a", id: "x" })).toThrow(failure("invalid_path_param", /"id" cannot be "x"/));
  expect(url({ team: "..", id: 1 })).toThrow(failure("invalid_path_param", /"team"/));
});

test("a component without a URL says why", () => {
  class Plain extends Component {}
  class Empty extends Component {
    static View = class extends ComponentView {};
  }
  const { registry } = site({ plain: Plain, empty: Empty, hidden: at("x", { public: false }) });
  const url = (name: string) => () => getComponentUrl(name, { registry });
  expect(url("plain")).toThrow(failure("view_not_public", /no View/));
  expect(url("empty")).toThrow(failure("view_not_public", /no handler/));
  expect(url("hidden")).toThrow(failure("view_not_public", /public = false/));
  expect(url("plian")).toThrow(failure("unknown_component", /Did you mean "plain"/));
  expect(() => getComponentUrl(at("y"))).toThrow(failure("view_not_public", /not registered/));
});

test("in a template, options are keyword arguments and the URL is escaped once", async () => {
  const Row = at("rows/:id");
  const { registry } = site({ row: Row });
  const call = (args: string) => registry.renderString(`{{ get_component_url(${args}) }}`, { Row, q: "<&>" });
  for (const component of ["'row'", "Row"]) {
    expect(await call(`${component}, params={'id': 'a&b'}, query={'q': q, 'r': '&'}, fragment='top'`)).toBe(
      `${VIEWS}/rows/a%26b?q=%3C%26%3E&amp;r=%26#top`,
    );
  }
  await expect(call("")).rejects.toMatchObject({ code: "invalid_url_component", line: 1 });
  await expect(call("'row', qeury={}")).rejects.toThrow(/Did you mean "query"/);
  await expect(call("'row', params=1")).rejects.toMatchObject({ code: "invalid_url_option" });
});

test("with no name it is the component whose template holds the call, also in a fill", async () => {
  class Frame extends at("frame") {
    static template = '{{ get_component_url() }} {% slot "body" default / %}';
  }
  class Page extends at("page") {
    static template = '{% component "frame" %}{{ get_component_url() }}{% endcomponent %}';
  }
  site({ frame: Frame, page: Page });
  expect(await Page.render()).toBe(`${VIEWS}/frame ${VIEWS}/page`);
});

test("a library's template finds the library's own Views", async () => {
  const library = new ComponentRegistry();
  library.register("menu", at(undefined));
  library.register("bar", Object.assign(class extends Component {}, { template: "{{ get_component_url('menu') }}" }));
  const { app, registry } = site({ menu: at("own-menu") });
  registry.include(library, { namespace: "ui" });
  const url = await registry.renderString('{% component "ui.bar" / %}');
  expect(url).toBe(getComponentUrl("ui.menu", { registry }));
  expect((await app.request(url)).status).toBe(200);
});

test("in a handler, a name is looked up in the request's registry", async () => {
  const { app } = site({ here: answering("here", (_, c) => c.text(getComponentUrl("here"))) }, { basePath: "/x" });
  expect(await (await app.request(`${VIEWS}/here`)).text()).toBe(`/x${VIEWS}/here`);
});
