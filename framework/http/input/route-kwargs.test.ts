import { Component, ComponentView } from "hono-components";
import { expect, test } from "vitest";
import { z } from "zod";
import { post, site } from "../fixtures/site.ts";

function mounted(Kwargs: z.ZodType<object>, kwargs: object) {
  class List extends Component {
    static Kwargs = Kwargs;
    static template = "{{ component_vars.kwargs.a }}";
    static View = class extends ComponentView {
      get = () => this.render({ kwargs: this.query(Kwargs) });
      post = async () => this.render({ kwargs: (await this.form(Kwargs)).data ?? {} });
      put = () => this.render({ kwargs: { a: undefined } });
    };
  }
  const { app } = site({ list: List });
  app.all("/", List.asView({ kwargs }));
  return async (query: string, init?: RequestInit) => (await app.request(`/?${query}`, init)).text();
}

test.each<[z.ZodType, unknown, string, string]>([
  [z.string().default("open"), "archived", "", "archived"],
  [z.string().default("open"), "archived", "a=new", "new"],
  [z.enum(["open", "archived"]).default("open"), "archived", "a=", "archived"],
  [z.string(), "archived", "", "archived"],
  [z.string().nullable(), "archived", "", "archived"],
  [z.boolean(), true, "", "true"],
  [z.boolean(), true, "a=false", "false"],
  [z.array(z.number()), [7], "", "7"],
  [z.number().catch(1), 7, "", "7"],
])("case %#: a route's kwarg stands in for what the query leaves out", async (a, value, query, printed) => {
  expect(await mounted(z.object({ a }), { a: value })(query)).toBe(printed);
});

test("a route's kwarg chooses the option of a union", async () => {
  const Kwargs = z.discriminatedUnion("by", [
    z.object({ by: z.literal("name"), a: z.string() }),
    z.object({ by: z.literal("age"), a: z.number() }),
  ]);
  expect(await mounted(Kwargs, { by: "age" })("a=07")).toBe("7");
});

test("it beats the default in a form and of an undefined kwarg, but not an unticked box", async () => {
  const send = mounted(z.object({ a: z.string().default("open") }), { a: "archived" });
  expect([await send("", post("")), await send("", { method: "PUT" })]).toEqual(["archived", "archived"]);
  expect(await mounted(z.object({ a: z.boolean().default(true) }), { a: true })("", post(""))).toBe("false");
});

test("a path parameter reaches Kwargs that are a union", async () => {
  class Page extends Component {
    static Kwargs = z.object({ id: z.number() }).or(z.object({ slug: z.string() }));
    static template = "{{ id|add:1 }}";
  }
  const { app } = site({ page: Page });
  expect(await (await app.get("/:id", Page.asView()).request("/6")).text()).toBe("7");
});
