import { type Context, Hono } from "hono";
import { csrf } from "hono/csrf";
import { HTTPException } from "hono/http-exception";
import { Component, ComponentRegistry, ComponentView, componentRoutes, htmx, registry } from "hono-components";
import { callView, createTestRegistry, renderComponent } from "hono-components/testing";
import { describe, expect, test } from "vitest";
import { z } from "zod";

class Badge extends Component {
  static template = "<b>{{ label }}</b>";
  static css = "b { color: red }";
  static js = "console.log('badge');";
  static Media = { js: ["/vendor/chart.js"] };
}

const Details = z.object({
  name: z.string().min(1),
  tags: z.array(z.string()).default([]),
  active: z.boolean().default(false),
  phones: z.array(z.object({ number: z.string() })).default([]),
  photo: z.instanceof(File).optional(),
});

class Contact extends Component {
  static template = "<p>{{ id }}: {{ note }}</p>";
  static css = "p { margin: 0 }";
  static View = class extends ComponentView {
    static path = "contacts/:id";
    get() {
      return this.render({ kwargs: this.query(z.object({ id: z.number(), note: z.string() })) });
    }
    async post(c: Context) {
      const form = await this.form(Details);
      if (!form.ok) return this.render({ kwargs: { note: Object.keys(form.errors) }, status: 422 });
      htmx(c).trigger("saved", { id: 7 }).trigger("closed", undefined, { after: "settle" });
      return c.json({ ...form.data, photo: await form.data.photo?.text() });
    }
    put(c: Context) {
      const { version, target, source, wantsFragment } = htmx(c);
      return c.json({ version, target, source, wantsFragment, user: c.get("user") });
    }
    patch(c: Context): never {
      throw c.req.query("locked") === undefined ? new RangeError("No such contact") : new HTTPException(423);
    }
    delete(c: Context) {
      return htmx(c).redirect(`/contacts?why=${c.req.query("why")}`);
    }
  };
}

const params = { id: 7 };

describe("createTestRegistry", () => {
  test("replaces a nested component, and leaves other registries alone", async () => {
    class Card extends Component {
      static template = '<c-badge label="real" />';
    }
    class Fake extends Component {
      static template = "fake";
    }
    const app = new ComponentRegistry();
    app.register("card", Card);
    app.register("badge", class extends Badge {});
    const isolated = createTestRegistry({ components: { card: Card, badge: Fake } });
    expect((await renderComponent("card", { registry: isolated })).text).toBe("fake");
    expect((await renderComponent(Card)).text).toBe("real");
    expect(await Card.render()).toContain("real");
    expect(registry.all()).toEqual({});
  });
});

describe("renderComponent", () => {
  test("takes kwargs, slots and provided values", async () => {
    class Panel extends Component {
      static template = '<div>\n  {{ title }} {% slot "body" / %} <i>{{ theme }}</i><script>1</script></div>';
      getTemplateData() {
        return { ...this.kwargs, theme: this.inject("theme") };
      }
    }
    const result = await renderComponent(Panel, {
      kwargs: { title: "A & B" },
      slots: { body: "<Body>" },
      provide: { theme: "dark" },
    });
    expect(result.html).toContain("A &amp; B &lt;Body&gt; <i>dark</i>");
    expect(result.text).toBe("A & B <Body> dark");
    expect(result.assets).toEqual({ components: [], css: [], js: [] });
    await expect(renderComponent(Panel)).rejects.toMatchObject({ code: "not_provided" });
  });

  test.each(["<c-badge />", "<!doctype html><body><c-badge /></body>"])("gives the assets of %s", async (source) => {
    class Outer extends Component {
      static template = source;
    }
    const { html, assets } = await renderComponent(Outer, {
      registry: createTestRegistry({ components: { badge: Badge }, basePath: "/shop" }),
    });
    expect(html).not.toContain("application/json");
    expect(assets).toEqual({
      components: ["badge"],
      css: [{ url: expect.stringMatching(/^\/shop\/.*\.css$/), content: "b{color:red}" }],
      js: [
        { url: "/vendor/chart.js", content: undefined },
        { url: expect.stringMatching(/\.js$/), content: expect.stringContaining('console.log("badge")') },
      ],
    });
  });

  test("gives context processors a request", async () => {
    class Greeting extends Component {
      static template = "{{ who }}";
    }
    const who = (c: Context) => ({ who: `${c.get("user")} ${c.req.query("q")} ${c.req.header("Accept-Language")}` });
    const { text } = await renderComponent(Greeting, {
      registry: createTestRegistry({ contextProcessors: [who] }),
      url: "/?q=tea",
      headers: { "Accept-Language": "nb" },
      variables: { user: "Ada" },
    });
    expect(text).toBe("Ada tea nb");
  });
});

describe("callView", () => {
  test("sends params and a query, and gives HTML and assets", async () => {
    const result = await callView(Contact, { params, query: { note: "a&b" } });
    expect(result).toMatchObject({ status: 200, html: "<p>7: a&amp;b</p>", events: {}, redirect: undefined });
    expect(result.assets.css[0]?.content).toBe("p{margin:0}");
    expect((await callView(Contact, { params })).status).toBe(400);
  });

  test.each([2, 4] as const)("posts a form as htmx %i, and gives its events", async (version) => {
    const form = { name: "Åse", tags: ["a", "b"], active: true, phones: [{ number: "1" }, { number: "2" }] };
    const { response, events } = await callView(Contact, { params, form, htmx: version });
    expect(await response.json()).toEqual(form);
    expect(events).toEqual({ saved: { id: 7 }, closed: {} });
  });

  test("sends files, JSON and invalid forms", async () => {
    const upload = await callView(Contact, { params, form: { name: "A", photo: new File(["pixels"], "a.png") } });
    expect(await upload.response.json()).toMatchObject({ photo: "pixels" });
    expect(await (await callView(Contact, { params, json: { name: "B" } })).response.json()).toMatchObject({
      name: "B",
    });
    expect(await callView(Contact, { params, form: { name: "" } })).toMatchObject({ status: 422, text: ": name" });
  });

  test.each([2, 4] as const)("is taken for htmx %i", async (version) => {
    const call = { method: "put", params, htmx: version, target: "行-1", source: "save", variables: { user: "Ada" } };
    const facts = { version, target: "行-1", source: "save", wantsFragment: true, user: "Ada" };
    expect(await (await callView(Contact, call)).response.json()).toEqual(facts);
    const boosted = await callView(Contact, { ...call, boosted: true });
    expect(await boosted.response.json()).toMatchObject({ wantsFragment: false });
  });

  test("gives a redirect with and without htmx, and puts the form of a DELETE in the URL", async () => {
    const call = { method: "delete", params, query: { soft: true }, form: { why: "old" } };
    expect(await callView(Contact, call)).toMatchObject({ status: 200, redirect: "/contacts?why=old" });
    expect(await callView(Contact, { ...call, htmx: false })).toMatchObject({
      status: 303,
      redirect: "/contacts?why=old",
    });
  });

  test("rejects with an error, but answers with an HTTPException", async () => {
    await expect(callView(Contact, { method: "patch", params })).rejects.toThrow(RangeError);
    expect((await callView(Contact, { method: "patch", params, query: { locked: true } })).status).toBe(423);
  });

  test("calls a component that has no URL", async () => {
    class Page extends Component {
      static Kwargs = z.object({ id: z.number() });
      static template = "Page {{ id }}";
    }
    class Hidden extends Contact {
      static View = class extends Contact.View {
        static public = false;
      };
    }
    expect((await callView(Page, { params })).text).toBe("Page 7");
    expect((await callView(Hidden, { params, query: { note: "x" } })).text).toBe("7: x");
  });

  test("goes through the app's own middleware", async () => {
    const isolated = createTestRegistry({ components: { contact: Contact } });
    const app = new Hono()
      .use(csrf(), async (c, next) => (c.req.header("Cookie") ? next() : c.text("Log in", 401)))
      .route("/", componentRoutes(isolated));
    const call = { app, registry: isolated, params, form: { name: "Ada" } };
    expect(await callView("contact", call)).toMatchObject({ status: 401, text: "Log in" });
    expect((await callView("contact", { ...call, headers: { Cookie: "user=ada" } })).status).toBe(200);
  });
});
