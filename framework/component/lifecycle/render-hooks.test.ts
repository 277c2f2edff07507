import { HTTPException } from "hono/http-exception";
import { Component } from "hono-components";
import { describe, expect, test } from "vitest";
import { failure, setup, sleep, withTemplate } from "../fixtures/setup.ts";

class Broken extends Component {
  static template = "";
  async getTemplateData() {
    await sleep(1);
    throw this.kwargs.error ?? new RangeError("<boom>");
  }
}

describe.each([
  ["sync", (value) => value],
  ["async", (value) => sleep(1, value)],
])("%s hooks", (_mode, give) => {
  const renderWith = (methods, template = "[{{ n }}]") => {
    const Class = withTemplate(template);
    Object.assign(Class.prototype, methods);
    return setup({ it: Class, broken: Broken }).render('<c-it :n="1" />.', { outer: "o" });
  };

  test("run in order", async () => {
    const calls = [];
    const names = ["shouldRender", "getTemplateData", "getTemplate", "onRenderBefore", "onRender", "onRenderAfter"];
    const note = (name) => () => give(calls.push(name) && name === "shouldRender" ? true : undefined);
    await renderWith(Object.fromEntries(names.map((name) => [name, note(name)])));
    expect(calls).toEqual(names);
  });

  test("shouldRender stops everything", async () => {
    expect(await renderWith({ shouldRender: () => give(false), getTemplateData: () => expect.unreachable() })).toBe(
      ".",
    );
  });

  test("getTemplate picks the source", async () => {
    expect(await renderWith({ getTemplate: () => give("{% props m=2 %}{{ n }}{{ m }}") })).toBe("12.");
  });

  test("onRenderBefore reads and sets variables", async () => {
    const onRenderBefore = (context) => give(Object.assign(context, { n: context.n + context.outer }));
    expect(await renderWith({ onRenderBefore })).toBe("[1o].");
  });

  test("onRender replaces the template, or renders it as often as it likes", async () => {
    expect(await renderWith({ onRender: () => give("<hr>") })).toBe("<hr>.");
    expect(await renderWith({ onRender: () => give(null) })).toBe(".");
    expect(
      await renderWith({
        onRender: async (context, template) => (await template.render(context)) + (await template.render({ n: 2 })),
      }),
    ).toBe("[1][2].");
  });

  test("onRenderAfter keeps or replaces the result", async () => {
    expect(await renderWith({ onRenderAfter: () => give(undefined) })).toBe("[1].");
    expect(
      await renderWith({ onRenderAfter: (_context, _template, result, error) => give(`<b>${result}${error}</b>`) }),
    ).toBe("<b>[1]null</b>.");
  });

  test("onRenderAfter gets the original error, and recovers or lets it go on", async () => {
    const template = "lost <c-broken />";
    expect(
      await renderWith(
        { onRenderAfter: (_context, _template, result, error) => give(`${result} ${error.name}`) },
        template,
      ),
    ).toBe("null RangeError.");
    expect(await failure(renderWith({ onRenderAfter: () => give(undefined) }, template))).toMatchObject({
      reason: "<boom>",
      template: "it",
      column: 6,
    });
  });
});

test("a method may be a class field", async () => {
  class Field extends Component {
    static template = "{{ n }}";
    base = this.kwargs.n;
    getTemplateData = () => ({ n: this.base + 1 });
  }
  expect(await Field.render({ kwargs: { n: 1 } })).toBe("2");
});

test("tabs whose children declare both header and body", async () => {
  class Tabs extends Component {
    static template = '{% provide "tabs" list=list %}{{ slot }}{% endprovide %}';
    list = [];
    getTemplateData() {
      return { list: this.list };
    }
    onRenderAfter(_context, _template, _result, error) {
      if (error) return undefined;
      return withTemplate(
        "<nav>{% for t in list %}<a>{{ t.header }}</a>{% endfor %}</nav>{% for t in list %}<div>{{ t.body }}</div>{% endfor %}",
      ).element({ kwargs: { list: this.list } });
    }
  }
  class Tab extends Component {
    async onRender() {
      const tab = { header: this.kwargs.header };
      this.inject("tabs").list.push(tab);
      tab.body = await this.slots.default.render();
      return null;
    }
  }
  const { render } = setup({ tabs: Tabs, tab: Tab });
  const source =
    '<c-tabs><c-tab header="A & B"><b>{{ slow }}</b></c-tab>{% for n in "12" %}<c-tab :header="n">{{ n }}</c-tab>{% endfor %}</c-tabs>';
  expect(await render(source, { slow: sleep(5, "<") })).toBe(
    "<nav><a>A &amp; B</a><a>1</a><a>2</a></nav><div><b>&lt;</b></div><div>1</div><div>2</div>",
  );
});

test("a subclass inherits its sources, replaces them, or switches them off", async () => {
  class Base extends Component {
    static template = "<p>base</p>";
    static css = ".base { top: 0 }";
    static js = "console.log('base')";
  }
  class Same extends Base {}
  class Plain extends Base {
    static template = "<p>plain</p>";
    static css = null;
    static jsFile = null;
  }
  class Nothing extends Plain {
    static template = null;
  }
  expect(await Same.render({ depsStrategy: "append" })).toMatch(/^(?=.*>base<\/p>)(?=.*\.base)(?=.*console\.log)/s);
  expect(await Plain.render({ depsStrategy: "append" })).toBe("<p>plain</p>");
  expect(await Nothing.render()).toBe("");
});

test.each([
  [{}, /has no template/],
  [{ template: "a", templateFile: "a.html" }, /has both template and templateFile/],
  [{ template: 5 }, /a number as its template/],
  [{ template: "", Kwargs: { n: 1 } }, /where a zod schema belongs/],
])("the statics %o are a clear error", async (statics, reason) => {
  expect((await failure(Object.assign(class Odd extends Component {}, statics).render())).reason).toMatch(reason);
});

describe("error_fallback", () => {
  const { render } = setup({ broken: Broken });

  test("catches an async failure, and escapes a text fallback", async () => {
    expect(
      await render('a<c-error-fallback :fallback="text">lost<c-broken /></c-error-fallback>b', { text: "<oops>" }),
    ).toBe("a&lt;oops&gt;b");
  });

  test("gives the original error to its fallback slot", async () => {
    const source =
      '<c-error-fallback><c-fill name="content"><c-broken /></c-fill><c-fill name="fallback" data="d">{{ d.error.message }}</c-fill></c-error-fallback>';
    expect(await render(source)).toBe("&lt;boom&gt;");
  });

  test("lets an HTTPException through", async () => {
    const error = new HTTPException(401);
    expect(
      await failure(render('<c-error-fallback fallback="x"><c-broken :error /></c-error-fallback>', { error })),
    ).toBe(error);
  });
});
