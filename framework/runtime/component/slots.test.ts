import { html } from "hono/html";
import { Component, Slot, safe } from "hono-components";
import { describe, expect, test } from "vitest";
import { failure, setup, sleep, withTemplate } from "../../component/fixtures/setup.ts";

const Box = withTemplate('<div>{% slot "body" default n=2 %}<i>{{ later }}none</i>{% endslot %}</div>');
const Badge = withTemplate("<b>{{ text }}</b>");

describe("from TypeScript", () => {
  test.each([
    ["text", "<a> {{ n }}", "&lt;a&gt; {{ n }}"],
    ["an empty string", "", ""],
    ["a number", 0, "0"],
    ["null", null, "<i>none</i>"],
    ["safe HTML", safe("<hr>"), "<hr>"],
    ["hono/html", html`<p>${"<"}</p>`, "<p>&lt;</p>"],
    ["an element", Badge.element({ kwargs: { text: "<" } }), "<b>&lt;</b>"],
    ["a list", [safe("<hr>"), "<", Badge.element()], "<hr>&lt;<b></b>"],
    ["a Slot", new Slot("<"), "&lt;"],
    ["a function of the data", ({ data }) => `<${data.n}`, "&lt;2"],
    ["an async function", async ({ data }) => Badge.element({ kwargs: { text: data.n } }), "<b>2</b>"],
    ["a function that returns the fallback", ({ fallback }) => fallback, "<i>none</i>"],
    ["a function that wraps the fallback", ({ fallback }) => html`[${fallback}]`, "[<i>none</i>]"],
    [
      "a function that awaits the fallback",
      async ({ fallback }) => safe((await fallback.render()).toUpperCase()),
      "<I>NONE</I>",
    ],
  ])("a slot can be %s", async (_kind, body, expected) => {
    expect(await Box.render({ slots: { body } })).toBe(`<div>${expected}</div>`);
    expect(await Box.render({ slots: { default: body } })).toBe(`<div>${expected}</div>`);
  });

  test("an async fallback works in hono/html, and is a clear error in a plain string", async () => {
    const context = { later: sleep(1, "so ") };
    expect(await Box.render({ context, slots: { body: ({ fallback }) => html`[${fallback}]` } })).toBe(
      "<div>[<i>so none</i>]</div>",
    );
    expect((await failure(Box.render({ context, slots: { body: ({ fallback }) => `${fallback}` } }))).code).toBe(
      "async_content",
    );
  });
});

describe.each(["django", "isolated"])("%s", (contextBehavior) => {
  class Relay extends Component {
    onRender() {
      return Box.element({ slots: this.slots });
    }
  }
  class Upper extends Component {
    static template = "{{ names }}:{{ text }}";
    async getTemplateData() {
      return { names: Object.keys(this.slots), text: (await this.slots.body.render({ n: 7 })).toUpperCase() };
    }
  }
  const components = {
    box: Box,
    relay: Relay,
    upper: Upper,
    list: "{% for key in keys %}{% slot key %}-{% endslot %}{% endfor %}",
    pass: "<c-show :content='slot' />",
    show: "({{ content }})",
  };
  const { render } = setup(components, { contextBehavior });
  const fill = '{% fill "body" data="d" fallback="f" %}{{ t }}{{ d.n }}{{ f }}{% endfill %}';

  test("this.slots can be passed on, or rendered with data", async () => {
    expect(await render(`<c-relay>${fill}</c-relay>`, { t: "a" })).toBe("<div>a2<i>none</i></div>");
    expect(await render(`<c-upper>${fill}</c-upper>`, { t: "a" })).toBe("body:A7");
  });

  test("a slot can be another component's kwarg", async () => {
    expect(await render("<c-pass><b>{{ t }}</b></c-pass>", { t: "<" })).toBe("(<b>&lt;</b>)");
  });

  test("a slot in a loop takes its name on each pass", async () => {
    expect(await render(`<c-list :keys="['a', 'b', 'a']"><c-fill name="a">A</c-fill></c-list>`)).toBe("A-A");
  });

  test("a body with an include is evaluated once", async () => {
    let calls = 0;
    const { render } = setup({ box: Box }, { contextBehavior, templates: { part: "{{ next }}" } });
    expect(
      await render('<c-box>{% include "part" %}{% block b %}{{ next }}{% endblock %}</c-box>', { next: () => ++calls }),
    ).toBe("<div>12</div>");
  });
});

test("under only, a django fill still sees its caller and the component", async () => {
  const { render } = setup({ frame: "[{{ page }}]{% with near=3 %}{% slot 'a' / %}{% endwith %}" });
  const source =
    '{% component "frame" own=2 only %}{% with around=4 own=0 %}{% fill "a" %}{{ page }}{{ own }}{{ near }}{{ around }}{% endfill %}{% endwith %}{% endcomponent %}';
  expect(await render(source, { page: 1 })).toBe("[]1234");
});

test("a flag may touch the closing slash", async () => {
  expect(
    await setup({ box: '{% slot "a" default/%}{{ n }}' }).render(
      '{% component "box" only%}x{% endcomponent %}{% component "box" only/%}',
      { n: 1 },
    ),
  ).toBe("x");
});

test("an HTML comment may stand between fills", async () => {
  expect(
    await setup({ box: "{{ slot }}" }).render('<c-box><!-- a\nnote --> <c-fill name="default">x</c-fill></c-box>'),
  ).toBe("x");
});

test("a missing required slot points out a misspelt fill", async () => {
  const { render } = setup({ card: '{% slot "title" required / %}' });
  expect((await failure(render('<c-card><c-fill name="titel" /></c-card>'))).reason).toContain('misspelt as "titel"');
});

test("is_filled is false for any slot without a fill", async () => {
  const it = "{% with has=component_vars.is_filled %}{{ has.a }} {{ has.b }} {{ has.items }}{% endwith %}";
  const { render } = setup({ it }, { strictVariables: true });
  expect(await render('<c-it><c-fill name="a" /></c-it>')).toBe("true false false");
});
