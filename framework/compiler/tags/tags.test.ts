// The tags that the conformance cases do not reach.
import { Hono } from "hono";
import { html } from "hono/html";
import { Component, safe } from "hono-components";
import { afterEach, describe, expect, test, vi } from "vitest";
import { failure, render, setup, sleep } from "../../component/fixtures/setup.ts";

afterEach(() => vi.useRealTimers());

test("now uses the registry's time zone", async () => {
  vi.useFakeTimers({ now: new Date("2024-12-31T23:30:00Z"), toFake: ["Date"] });
  const source = '{% now "Y-m-d H:i" %} {% now "Y" as year %}[{{ year }}]';
  expect(await render(source)).toBe("2024-12-31 23:30 [2024]");
  expect(await render(source, {}, { timeZone: "Asia/Tokyo" })).toBe("2025-01-01 08:30 [2025]");
});

describe("querystring", () => {
  test.each([
    ["", "?q=a+b&amp;tag=x&amp;tag=y&amp;page=2"],
    ["page=3", "?q=a+b&amp;tag=x&amp;tag=y&amp;page=3"],
    ["page=None tag=None sort=sort", "?q=a+b&amp;sort=%22%3C%26"],
    ["q=None page=None tag=tags", "?tag=1&amp;tag=2"],
    ["q=None page=None tag=None", "?"],
    ["{'a': 1} {'b': 2} a=0", "?a=0&amp;b=2"],
  ])("{%% querystring %s %%}", async (written, expected) => {
    const { render } = setup();
    const app = new Hono().get("/", async (request) =>
      request.text(await render(`{% querystring ${written} %}`, { sort: '"<&', tags: [1, 2] }, { request })),
    );
    expect(await (await app.request("/?q=a+b&tag=x&tag=y&page=2")).text()).toBe(expected);
  });

  test("works without a request, and with as", async () => {
    expect(await render("{% querystring a=1 b=2 as next %}[{{ next }}]")).toBe("[?a=1&amp;b=2]");
  });
});

describe("partials", () => {
  const templates = {
    "base.html": "<main>{% block main %}{% endblock %}</main>",
    "page.html": `{% extends "base.html" %}{% partialdef cell %}<td>{{ n }}</td>{% endpartialdef cell %}
      {% block main %}{% partialdef row inline %}<tr>{% for n in ns %}{% partial cell %}{% endfor %}</tr>{% endpartialdef %}{% endblock %}`,
  };
  const { registry, render } = setup(
    {
      row: class extends Component {
        static templateFile = "page.html#row";
      },
    },
    { templates },
  );
  const row = "<tr><td>1</td><td>2</td></tr>";

  test("render in their page, and by name anywhere that a template is named", async () => {
    expect(await registry.renderTemplate("page.html", { ns: [1, 2] })).toBe(`<main>${row}</main>`);
    expect(await registry.renderTemplate("page.html#row", { ns: [1, 2] })).toBe(row);
    expect(await render('{% include "page.html#cell" with n=5 %}')).toBe("<td>5</td>");
    expect(await render('{% component "row" ns=[1, 2] / %}')).toBe(row);
  });

  test("may be used before their definition, and may recurse", async () => {
    const source =
      "{% partial t %}{% partialdef t %}{{ n }}{% if n %}{% with n=(n - 1) %}{% partial t %}{% endwith %}{% endif %}{% endpartialdef %}";
    expect(await render(source, { n: 3 })).toBe("3210");
  });

  test("an unknown or repeated name is an error", async () => {
    expect((await failure(registry.renderTemplate("page.html#rows"))).message).toContain('Did you mean "row"?');
    expect((await failure(render("{% partial nope %}"))).code).toBe("unknown_partial");
    expect((await failure(render("{% partialdef a %}{% endpartialdef %}".repeat(2)))).code).toBe("duplicate_name");
  });
});

test("block.super goes through 300 levels", async () => {
  const templates = { t0: "{% block b %}0{% endblock %}" };
  for (let n = 1; n <= 300; n++)
    templates[`t${n}`] = `{% extends "t${n - 1}" %}{% block b %}{{ block.super }}.{% endblock %}`;
  expect(await setup({}, { templates }).registry.renderTemplate("t300")).toBe(`0${".".repeat(300)}`);
});

describe("var and fragment", () => {
  test("var lasts to the end of its scope", async () => {
    const source =
      '{% var a=1 b=(a + 1) c="n{{ b }}" %}{{ c }}{% for x in "xy" %}{% var a=x %}{% endfor %}{{ a }}{% if a %}{% var d=4 %}{% endif %}{{ d }}';
    expect(await render(source)).toBe("n214");
  });

  test("fragment keeps safe output, and prints nothing itself", async () => {
    expect(
      await render("{% fragment as f %}<b>{{ t }}</b>{% endfragment %}[{{ f }}{{ f|length }}]", { t: sleep(1, "<") }),
    ).toBe("[<b>&lt;</b>11]");
  });
});

describe("the user's own", () => {
  test("filters get plain values, may be async, and are escaped unless safe", async () => {
    const { registry, render } = setup();
    registry.filter("kinds", (value, argument) => `<${typeof value} ${typeof argument}>`);
    registry.filter("bold", async (value) => html`<b>${value}</b>`);
    expect(await render('{{ "a"|kinds:"b" }} {{ t|bold|lower }}', { t: "<I>" })).toBe(
      "&lt;string string&gt; <b>&lt;i&gt;</b>",
    );
  });

  test("a filter added later replaces one in a template that is already compiled", async () => {
    const { registry, render } = setup();
    expect(await render("{{ 'a'|upper }}")).toBe("A");
    registry.filter("upper", () => "mine");
    expect(await render("{{ 'a'|upper }}")).toBe("mine");
  });

  test("globals reach isolated components, under any variable of that name", async () => {
    const { registry, render } = setup({ foot: "{{ site }} {{ twice(2) }}" }, { contextBehavior: "isolated" });
    registry.global("site", "Shop").global("twice", async (n) => n * 2);
    expect(await render("{{ site }} <c-foot />", { site: "Mine" })).toBe("Mine Shop 4");
  });

  test("tags get parsed arguments, flags and the context", async () => {
    const { registry, render } = setup();
    registry.tag("show", {
      flags: ["loud", "quiet"],
      render: ({ args, kwargs, flags, context }) => safe(JSON.stringify([args, kwargs, flags, context.n])),
    });
    expect(await render('{% show 1 "a" loud row:id=n ...more %}', { n: Promise.resolve(2), more: { z: 3 } })).toBe(
      '[[1,"a"],{"row":{"id":2},"z":3},{"loud":true,"quiet":false},{}]',
    );
  });

  test("a tag with an end tag gets its finished body", async () => {
    const { registry, render } = setup();
    registry.tag("box", { endTag: "endbox", render: async ({ body }) => html`<div>${body}</div>` });
    registry.tag("text", () => "<");
    const source = "{% box %}{{ t }}{% box / %}{% endbox %}{% box as b %}{% text %}{% endbox %}[{{ b }}]";
    expect(await render(source, { t: sleep(1, "&") })).toBe("<div>&amp;<div></div></div>[<div>&lt;</div>]");
  });

  test("a lazy tag renders its body as often as it likes", async () => {
    const { registry, render } = setup();
    registry.tag("times", {
      endTag: "endtimes",
      lazy: true,
      render: ({ args: [length], renderBody }) => Promise.all(Array.from({ length }, (_item, i) => renderBody({ i }))),
    });
    expect(await render("{% times 3 %}<i>{{ i }}</i>{% endtimes %}{% times 0 %}{{ boom() }}{% endtimes %}")).toBe(
      "<i>0</i><i>1</i><i>2</i>",
    );
  });

  test("a bad definition is refused", () => {
    const { registry } = setup();
    expect(() => registry.filter("my filter", () => 1)).toThrow(/Cannot add the filter "my filter"/);
    expect(() => registry.tag("x", {})).toThrow(/render function/);
  });
});

test("assignments after extends reach the blocks", async () => {
  const { render } = setup({}, { templates: { base: "{{ a }}{% block main %}{% endblock %}" } });
  const source =
    "{% extends 'base' %}{% props a=1 %}{% var b=2 %}{% fragment as c %}3{% endfragment %}" +
    "{{ ignored() }}{% block main %}{{ b }}{{ c }}{% endblock %}";
  expect(await render(source)).toBe("123");
});
