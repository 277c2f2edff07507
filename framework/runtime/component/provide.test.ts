import { Hono } from "hono";
import { Component, injectionKey } from "hono-components";
import { describe, expect, test } from "vitest";
import { failure, setup, sleep } from "../../component/fixtures/setup.ts";

const Theme = injectionKey("theme");

class Themed extends Component {
  static template = "{{ color }}";
  async getTemplateData() {
    await sleep(this.kwargs.wait ?? 0);
    return this.inject(Theme);
  }
}

test("a typed key is the provider's name, and the provide option stands for a provider", async () => {
  const { render } = setup({ themed: Themed });
  expect(await render('{% provide "theme" color="red" %}<c-themed />{% endprovide %}')).toBe("red");
  expect(
    await render('{% provide key color="tan" %}{{ element }}{% endprovide %}', {
      key: Theme,
      element: Themed.element(),
    }),
  ).toBe("tan");
  expect(await Themed.render({ provide: { [Theme]: { color: "blue" } } })).toBe("blue");
  expect((await failure(render('{% provide "them" %}<c-themed />{% endprovide %}'))).reason).toContain(
    'Did you mean "them"?',
  );
});

test("parent, root and ancestors follow the rendered tree", async () => {
  class Where extends Component {
    onRender() {
      return `${this.parent?.name}|${this.root.name}|${this.ancestors.map(({ name }) => name)}|${this.parent?.kwargs.n}`;
    }
  }
  const { render } = setup(
    { where: Where, page: '<c-box n="1">{% include "part" %}</c-box>', box: "{{ slot }}" },
    { templates: { part: "<c-where />" } },
  );
  expect(await render("<c-page /> <c-where />")).toBe("box|page|box,page|1 undefined|where||undefined");
});

test("every instance has an id of its own", async () => {
  class Id extends Component {
    onRender() {
      return `${this.id},${this.id} `;
    }
  }
  const pairs = (await setup({ id: Id }).render("<c-id />".repeat(100))).trim().split(" ");
  expect(new Set(pairs).size).toBe(100);
  for (const pair of pairs) expect(pair).toMatch(/^([a-z]\w+),\1$/);
});

describe("the request", () => {
  class Deep extends Component {
    static template = "{{ path }} {{ user }} {{ own }} {{ request.req.method }}";
    getTemplateData() {
      return { path: this.request.req.path, own: this.contextProcessorsData.user };
    }
  }

  function serve(source, contextProcessors) {
    const { render } = setup(
      { deep: Deep, mid: "<c-deep only />", themed: Themed },
      { contextBehavior: "isolated", contextProcessors },
    );
    const app = new Hono().get("/*", async (request) =>
      request.text(`${await render(source, {}, { request })}|${await render("{{ user }}", {}, { request })}`),
    );
    return async (path) => (await app.request(path)).text();
  }

  test("and the processors reach isolated components, and each processor runs once a request", async () => {
    let runs = 0;
    const get = serve("<c-mid />", [
      () => ({ user: "first" }),
      async (c) => ({ user: `${c.req.query("u")}${++runs}` }),
      () => {},
    ]);
    expect(await get("/a?u=ann")).toBe("/a ann1 ann1 GET|ann1");
    expect(await get("/b?u=bo")).toBe("/b bo2 bo2 GET|bo2");
  });

  test("overlapping requests never see each other's values", async () => {
    const get = serve('{% provide "theme" color=user %}<c-themed :wait="wait" />{% endprovide %}', [
      (c) => ({ user: c.req.path, wait: Number(c.req.query("wait")) }),
    ]);
    const numbers = Array.from({ length: 30 }, (_item, n) => n);
    expect(await Promise.all(numbers.map((n) => get(`/${n}?wait=${(n * 7) % 10}`)))).toEqual(
      numbers.map((n) => `/${n}|/${n}`),
    );
  });
});
