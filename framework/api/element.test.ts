// Components inside hono/html and hono/jsx, and the other way round.
import { Hono } from "hono";
import { html } from "hono/html";
import { jsx } from "hono/jsx";
import { Component, componentMiddleware, escape as escapeValue } from "hono-components";
import { describe, expect, test } from "vitest";
import { bare, setup, sleep } from "../component/fixtures/setup.ts";

class Badge extends Component {
  static template = "<b>{{ text }}{{ path }}</b>";
  static css = "b { top: 0 }";
  getTemplateData() {
    const data = { text: this.kwargs.text, path: this.inject("at", null)?.path ?? this.request?.req.path };
    return this.kwargs.isSlow ? sleep(1, data) : data;
  }
}

const hosts = [
  ["hono/html", (child) => html`<p>${"<"}${child}</p>`],
  ["hono/jsx", (child) => jsx("p", {}, "<", child)],
  ["an async JSX component", (child) => jsx(async () => jsx("p", {}, await sleep(1, "<"), child), {})],
];

describe.each(hosts)("%s", (_name, wrap) => {
  test.each([false, true])(
    "holds a component, which brings its assets and sees the request (async: %s)",
    async (isSlow) => {
      const { registry } = setup({ badge: Badge });
      const app = new Hono().use(componentMiddleware(registry));
      app.get("/here", (c) => c.html(wrap(Badge.element({ kwargs: { text: "&", isSlow } }))));
      expect(await (await app.request("/here")).text()).toMatch(
        /^<p>&lt;<b>&amp;\/here<\/b><\/p><script type="application\/json" data-hc>.*badge_\w+\.\w+\.css.*<\/script>$/,
      );
    },
  );

  test.each([false, true])(
    "may come from onRender, where a component in it sees the providers (async: %s)",
    async (isSlow) => {
      class Host extends Component {
        async onRender() {
          await sleep(1);
          return wrap(Badge.element({ kwargs: { text: "&", isSlow } }));
        }
      }
      const { render } = setup({ host: Host, badge: Badge });
      const page = await render(
        '{% provide "at" path="!" %}<c-host />{% endprovide %}',
        {},
        { depsStrategy: "fragment" },
      );
      expect(page).toMatch(
        /^<p>&lt;<b>&amp;!<\/b><\/p><script type="application\/json" data-hc>.*badge_\w+\.\w+\.css.*<\/script>$/,
      );
    },
  );

  test("is safe as a variable, also through a filter", async () => {
    expect(await setup().render("{{ v }}{{ v|lower }}", { v: wrap("A") })).toBe("<p>&lt;A</p><p>&lt;a</p>");
  });
});

test("escape leaves JSX as it is", () => {
  expect(String(escapeValue(jsx("p", {}, "<")))).toBe("<p>&lt;</p>");
});

test("an element renders afresh wherever it is printed", async () => {
  const source = '{% for path in "ab" %}{% provide "at" path=path %}{{ badge }}{% endprovide %}{% endfor %}';
  expect(bare(await setup().render(source, { badge: Badge.element() }))).toBe("<b>a</b><b>b</b>");
});
