// Runs the examples of docs/views.md under the settings that `init` writes.
import { transformSync } from "esbuild";
import { Hono } from "hono";
import * as cookies from "hono/cookie";
import * as library from "hono-components";
import * as gallery from "hono-components/gallery";
import { expect, test } from "vitest";
import * as zod from "zod";
import { APP_FILES } from "../framework/cli/starter.ts";
import { read } from "./checkout.ts";
import { codeBlocks } from "./markdown.ts";

const { Component, componentMiddleware, componentRoutes, getComponentUrl, registry } = library;
const HTMX = { "HX-Request": "true" };

/** Runs a module. `declared` has what it only declares, and `result` is an expression in its scope. */
function run<Result>(code: string, declared: object, result: string): Result {
  const modules: Record<string, object> = {
    hono: { Hono },
    "hono/cookie": cookies,
    "hono-components": library,
    "hono-components/gallery": gallery,
    zod,
  };
  const script = transformSync(`${code}\nexport const found = ${result};`, { loader: "ts", format: "cjs" }).code;
  const module = { exports: {} as { found: Result } };
  const load = (name: string) => modules[name];
  new Function("require", "module", ...Object.keys(declared), script)(load, module, ...Object.values(declared));
  return module.exports.found;
}

const showing = (template: string) => Object.assign(class extends Component {}, { template });

function serve(name: string, component: library.ComponentClass) {
  registry.register(name, component);
  const app = new Hono().use(componentMiddleware()).route("/", componentRoutes());
  return (form: Record<string, string>) =>
    app.request(getComponentUrl(name), { method: "POST", headers: HTMX, body: new URLSearchParams(form) });
}

run(APP_FILES["components.config.ts"] as string, {}, "null");

const checks: Record<string, (code: string) => Promise<void>> = {
  async "Views, forms and htmx"(code) {
    const response = await run<Hono>(code, {}, "app").request(getComponentUrl("counter", { query: { count: 4 } }));
    expect(await response.text()).toMatch(/count=5".*>4</);
  },

  async Forms(code) {
    const saved: unknown[] = [];
    const send = serve("contact_form", run(code, { save: (contact: unknown) => saved.push(contact) }, "ContactForm"));
    expect(await registry.renderString("<c-contact_form />")).toContain('<input name="email" value="">');
    const refused = await send({ email: "ann" });
    expect([refused.status, await refused.text()]).toEqual([
      422,
      expect.stringContaining('value="ann"> Enter an email address'),
    ]);
    expect((await send({ email: "ann@example.com", age: "" })).headers.get("HX-Redirect")).toBe("/contacts");
    expect(saved).toEqual([{ email: "ann@example.com", news: false }]);
  },

  async Fields(code) {
    const app = run<Hono>(code.replace("new Hono()", "const app = new Hono()"), {}, "app");
    expect(await (await app.request("/join")).text()).toContain('Your age <input name="age" type="number" min="18"');
    const refused = await app.request("/join", { method: "POST", body: new URLSearchParams({ age: "3" }) });
    expect(await refused.text()).toMatch(/This field is required.*value="3".*Enter 18 or more/);
  },

  async htmx(code) {
    const declared = { ContactList: showing("list"), ContactsPage: showing("page") };
    const app = run<Hono>(code.replace("new Hono()", "const app = new Hono()"), declared, "app");
    expect(await (await app.request("/contacts")).text()).toBe("page");
    expect(await (await app.request("/contacts", { headers: HTMX })).text()).toBe("list");
  },

  async "Out of band"(code) {
    const View = run(code, { Count: showing('<b id="count">2</b>'), Toast: showing("<p>Saved</p>") }, "View");
    const response = await serve("saver", Object.assign(showing("<p>Row</p>"), { View }))({});
    expect(await response.text()).toMatch(/Row.*id="count".*#toasts.*Saved/s);
  },

  async Guards(code) {
    registry.register(
      "secret",
      Object.assign(showing("secret"), {
        View: class extends library.ComponentView {
          override get = () => this.render();
        },
      }),
    );
    const app = run<Hono>(code, { userOf: (token?: string) => token }, "app");
    const url = getComponentUrl("secret");
    expect((await app.request(url)).headers.get("Location")).toBe("/login");
    expect(await (await app.request(url, { headers: { Cookie: "token=ann" } })).text()).toBe("secret");
  },
};

const examples = codeBlocks(read("docs/views.md"));

test("the settings are in force, and each example has a check", () => {
  expect(registry.settings).toMatchObject({ strictVariables: true, contextBehavior: "isolated" });
  expect(examples.map(({ section }) => section)).toEqual(Object.keys(checks));
});

test.each(examples)("the example under $section runs", ({ section, code }) => checks[section]?.(code));
