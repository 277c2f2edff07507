// Vitest fails the run on an unhandled rejection. These tests also listen, so that the right one fails.
import { Hono } from "hono";
import { Component, componentMiddleware } from "hono-components";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { failure, setup, sleep, withTemplate } from "../../component/fixtures/setup.ts";

const fails = () => Promise.reject(new Error("no orders"));
const slow = () => sleep(5, true);

let unhandled = [];
const note = (error) => unhandled.push(error);
beforeEach(() => {
  unhandled = [];
  process.on("unhandledRejection", note);
});
afterEach(async () => {
  await sleep(1);
  process.off("unhandledRejection", note);
  expect(unhandled).toEqual([]);
});

const rows = () => Array.from({ length: 20 }, (_item, at) => ({ orders: at === 19 ? fails() : [] }));
const classWith = (template, methods) => {
  const Class = withTemplate(template);
  Object.assign(Class.prototype, methods);
  return Class;
};

const WAYS = {
  "a context": (source, data) => setup().render(source, data()),
  "a Map as a context": (source, data) => setup().render(source, new Map(Object.entries(data()))),
  kwargs: (source, data) => withTemplate(source).render({ kwargs: data() }),
  "a component's context": (source, data) => withTemplate(source).render({ context: data() }),
  "an element": (source, data) =>
    setup().render("{% if first %}{{ it }}{% endif %}", {
      first: slow(),
      it: withTemplate(source).element({ kwargs: data() }),
    }),
  getTemplateData: (source, data) => classWith(source, { getTemplateData: data }).render(),
  "async getTemplateData": (source, data) => classWith(source, { getTemplateData: async () => data() }).render(),
  onRenderBefore: (source, data) =>
    classWith(source, { onRenderBefore: (context) => void Object.assign(context, data()) }).render(),
  "template.render()": (source, data) =>
    classWith(source, { onRender: (_context, template) => template.render(data()) }).render(),
  "a function's result": (source, data) => setup({ it: source }).render('{% component "it" ...data() / %}', { data }),
  "a global": (source, data) => {
    const { registry, render } = setup();
    for (const [name, value] of Object.entries(data())) registry.global(name, value);
    return render(source);
  },
  "a tag's variables": (source, data) => {
    const { registry, render } = setup();
    registry.tag("given", { endTag: "endgiven", lazy: true, render: ({ renderBody }) => renderBody(data()) });
    return render(`{% given %}${source}{% endgiven %}`);
  },
  "a context processor": async (source, data) => {
    const { registry } = setup({}, { contextProcessors: [data, () => sleep(2, {})] });
    const app = new Hono().use(componentMiddleware(registry)).onError((error) => Promise.reject(error));
    return (await app.get("/", async (c) => c.html(await registry.renderString(source))).request("/")).text();
  },
};

describe.each(Object.entries(WAYS))("a promise from %s", (_name, run) => {
  const data = () => ({ user: slow(), orders: fails(), shop: { lists: [1, fails()] } });

  test("that rejects before it is read fails the render", async () => {
    expect((await failure(run("{% if user %}{{ orders }}{% endif %}", data))).reason).toBe("no orders");
  });

  test("is caught by a boundary", async () => {
    const source = '<c-error-fallback fallback="sorry">{% if user %}{{ shop.lists.1 }}{% endif %}</c-error-fallback>';
    expect(await run(source, data)).toBe("sorry");
  });

  test("does nothing if it is never read", async () => expect(await run("fine", data)).toBe("fine"));
});

test("a promise far down a list is found once the render waits", async () => {
  const source = "{% if user %}{% for row in rows %}{{ row.orders }}{% endfor %}{% endif %}";
  expect((await failure(setup().render(source, { user: slow(), rows: rows() }))).reason).toBe("no orders");
});

test("the search for promises runs no getter", async () => {
  let reads = 0;
  const lazy = () => ({
    get unused() {
      return reads++;
    },
  });
  class It extends Component {
    static template = "";
    getTemplateData = () => Object.assign(lazy(), { inner: lazy() });
  }
  await setup({ it: It }).render(
    "<c-it /><c-it />{{ later }}",
    Object.assign(lazy(), { list: [lazy()], later: slow() }),
  );
  expect(reads).toBe(0);
});

test("a render that fails before it reads its inputs leaves none of them to reject unhandled", async () => {
  const broken = () => JSON.parse("{");
  const { registry } = setup({}, { contextProcessors: [broken] });
  const options = { registry, kwargs: { a: fails() }, context: { b: fails() }, args: [fails()], slots: { c: fails() } };
  const app = new Hono().onError((error, c) => c.text(error.name));
  app.get("/", (request) => withTemplate("text").renderToResponse({ ...options, request }));
  expect(await (await app.request("/")).text()).toBe("SyntaxError");
});
