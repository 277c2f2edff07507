import { Component, ComponentView } from "hono-components";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { multipart, post, site } from "../fixtures/site.ts";

const TEMPLATE = "<button {{ attrs }}>{{ label }} {{ user.name }}{{ user.admin }}{{ onfocus }}</button>";
const SENT = "label=Go&onfocus=run()&user.admin=1&attrs.onblur=run()";
const SAFE = "<button >Go Ann</button>";
const Label = z.object({ label: z.string() });

type Handler = (view: ComponentView) => Response | Promise<Response>;

function button(Kwargs: z.ZodType | undefined, handler: Handler, route?: object) {
  class Button extends Component {
    static Kwargs = Kwargs ?? null;
    static template = (Kwargs ? "" : "{% props label %}") + TEMPLATE;
    static View = class extends ComponentView {
      get = () => handler(this);
      post = () => handler(this);
    };
  }
  const { app } = site({ button: Button }, { contextProcessors: [() => ({ user: { name: "Ann" } })] });
  app.all("/:onclick", Button.asView(route));
  return async (query: string, init?: RequestInit) => (await app.request(`/run?${query}`, init)).text();
}

describe.each<[string, z.ZodType<object>]>([
  ["a loose object", Label.loose()],
  ["a catchall", Label.catchall(z.any())],
  ["a union", z.union([z.object({ sku: z.number(), user: z.string() }), Label.loose()])],
  ["an object and a record", Label.and(z.record(z.string(), z.any()))],
  ["a transform", Label.loose().transform((kwargs) => ({ ...kwargs }))],
  ["a preprocessor", z.preprocess((sent) => sent, Label.loose())],
])("the names that %s lets through", (_name, schema) => {
  describe.each([
    ["as Kwargs", schema],
    ["for a component with props", undefined],
  ])("%s", (_role, Kwargs) => {
    test("are not taken from a query", async () => {
      expect(await button(Kwargs, (view) => view.render({ kwargs: view.query(schema) }))(SENT)).toBe(SAFE);
    });

    test("are not taken from a body", async () => {
      const send = button(Kwargs, async (view) => view.render({ kwargs: { ...(await view.form(schema)).data } }));
      const json = JSON.stringify({ label: "Go", onfocus: "run()", user: { admin: 1 }, attrs: { onblur: "run()" } });
      for (const init of [post(SENT), post(multipart(new URLSearchParams(SENT))), post(json, "application/json")])
        expect(await send("", init)).toBe(SAFE);
    });

    test("leave the handler's and the route's own kwargs alone", async () => {
      const handler: Handler = (view) => view.render({ kwargs: { ...view.query(schema), id: "own" } });
      const send = button(Kwargs, handler, { kwargs: { title: "route" } });
      expect(await send(`${SENT}&id=sent&title=sent`)).toBe('<button title="route" id="own">Go Ann</button>');
    });
  });
});

test("a sender cannot take a kwarg away by guessing it", async () => {
  const Kwargs = Label.loose();
  const send = button(Kwargs, (view) => view.render({ kwargs: { ...view.query(Kwargs), disabled: true } }));
  expect(await send("label=Go&disabled")).toBe("<button disabled>Go Ann</button>");
});

test("a record names nothing, but the handler can name what it holds", async () => {
  const Any = z.record(z.string(), z.string());
  const whole = button(Any, (view) => view.render({ kwargs: view.query(Any) }));
  expect(await whole(SENT)).toBe("<button > Ann</button>");
  const picked = button(undefined, (view) => view.render({ kwargs: { label: view.query(Any).label } }));
  expect(await picked(SENT)).toBe(SAFE);
  const context = button(undefined, (view) => view.render({ kwargs: { label: "Go" }, context: view.query(Any) }));
  expect(await context(SENT)).toBe(SAFE);
});

test("a form's values bring no names, even with a schema that is not loose", async () => {
  const spread = button(undefined, async (view) => view.render({ kwargs: { ...(await view.form(Label)).values } }));
  expect(await spread("", post("label=Go&onfocus=run()&user=x"))).toBe(SAFE);
  const picked = button(undefined, async (view) => {
    const values: Record<string, unknown> = (await view.form(z.object({ name: z.string() }))).values;
    return view.render({ kwargs: { label: Object.keys(values).length, id: values.id } });
  });
  expect(await picked("", post("name=x&id=7"))).toBe('<button id="7">2 Ann</button>');
});

test("a name that the schema's transform adds is a kwarg", async () => {
  const schema = Label.loose().transform((kwargs) => ({ ...kwargs, id: "made" }));
  const send = button(undefined, (view) => view.render({ kwargs: view.query(schema) }));
  expect(await send(SENT)).toBe('<button id="made">Go Ann</button>');
});
