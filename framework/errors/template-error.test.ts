import { HTTPException } from "hono/http-exception";
import { Component, TemplateError } from "hono-components";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { failure, render, setup } from "../component/fixtures/setup.ts";

test("a render error has a code, a place, a frame, a chain and its cause", async () => {
  const cause = new Error("no database");
  const templates = {
    "page.html": '{% include "ok.html" %}\n{% if true %}{% include "side.html" %}{% endif %}',
    "ok.html": "\n\n\nfine",
    "side.html": "<aside>\n  <c-card />\n</aside>",
  };
  const { registry } = setup({ card: "<p>\n\t{{ load() }}\n</p>" }, { templates });
  const load = () => {
    throw cause;
  };
  const error = await failure(registry.renderTemplate("page.html", { load }));
  expect(error).toBeInstanceOf(TemplateError);
  expect(error).toMatchObject({ code: "render_failed", template: "card", line: 2, column: 2 });
  expect(error.cause).toBe(cause);
  expect(error.message).toBe(
    [
      "no database",
      "  at card:2:2",
      "",
      "  1 | <p>",
      "> 2 | \t{{ load() }}",
      "    | \t^^^^^^^^^^^^",
      "  3 | </p>",
      "",
      "While rendering side.html > card:",
      '  include "side.html" at page.html:2:14',
      '  component "card" at side.html:2:3',
    ].join("\n"),
  );
});

test("an error after an include, or in a fill, names the template that holds it", async () => {
  const { render } = setup({ box: "\n\n{{ slot }}" }, { templates: { ok: "\n\n\n" } });
  expect(await failure(render('{% include "ok" %}\n{{ (1 / 0) }}'))).toMatchObject({
    code: "division_by_zero",
    template: "<string>",
    line: 2,
    chain: [],
  });
  expect(await failure(render("<c-box>\n{{ x() }}</c-box>"))).toMatchObject({
    template: "<string>",
    line: 2,
    chain: [{ name: "box" }],
  });
});

test("a syntax error in an included template or a component shows how it was reached", async () => {
  const { render } = setup({ bad: "\n{% if %}" }, { templates: { bad: "a\r\nb {{ x| }}" } });
  expect(await failure(render('{% include "bad" %}'))).toMatchObject({
    template: "bad",
    line: 2,
    chain: [{ kind: "include", name: "bad" }],
  });
  expect(await failure(render("<c-bad />"))).toMatchObject({
    template: "bad",
    line: 2,
    chain: [{ kind: "component", name: "bad" }],
  });
});

test.each([
  ["{% fi x %}", "unknown_tag", "if"],
  ["{% compnent 'card' / %}", "unknown_tag", "component"],
  ["{% if x %}{% endfi %}", "unexpected_tag", "endif"],
  ["{{ x|uper }}", "unknown_filter", "upper"],
  ["<c-crad />", "unknown_component", "card"],
  ['{% include "sidbar.html" %}', "unknown_template", "sidebar.html"],
  ["{{ formt(1) }}", "not_callable", "format"],
  ["{{ user.gret() }}", "not_callable", "greet"],
  ["{{ usr }}", "unknown_variable", "user"],
  ["{{ user.nmae }}", "unknown_member", "name"],
])("%s suggests the right name", async (source, code, name) => {
  const { render } = setup({ card: "" }, { templates: { "sidebar.html": "" }, strictVariables: true });
  const error = await failure(render(source, { format: String, user: { name: "Ada", greet() {} } }));
  expect(error.code).toBe(code);
  expect(error.reason).toContain(`Did you mean "${name}"?`);
});

test.each([
  ["{% set a = 1 %}", "unknown_tag", "{% var name=value %}"],
  ["<c-slot name='a' />", "unknown_component", "<c-fill"],
  ["<c-card :a='{{ x }}' />", "braces_in_expression", "bare name"],
  ["{% component 'card' a={{ x }} / %}", "braces_in_expression", "bare name"],
  ["<c-card :class='{active: true}' />", "undefined_key", "in quotes"],
])("%s shows our spelling", async (source, code, hint) => {
  expect(await failure(setup({ card: "" }).render(source))).toMatchObject({
    code,
    reason: expect.stringContaining(hint),
  });
});

test("an HTTPException passes unwrapped", async () => {
  const thrown = new HTTPException(404);
  expect(await failure(render("{{ find() }}", { find: () => Promise.reject(thrown) }))).toBe(thrown);
});

describe("strictVariables", () => {
  class Card extends Component {
    static Kwargs = z.object({ note: z.string().optional() });
    static template = "[{{ note }}]";
  }
  const { render } = setup({ card: Card }, { strictVariables: true, templates: { part: "" } });

  test.each([
    "{{ nope }}",
    "{{ nope|upper }}",
    "{{ 1|add:nope }}",
    "{{ (nope + 1) }}",
    "{{ row.nope }}",
    "{% for x in nope %}{% endfor %}",
    "{% with x=nope %}{% endwith %}",
    '{% include "part" with x=nope %}',
    "<c-card :note='nope' />",
    '<c-card note="a {{ nope }}" />',
    "<c-card :note='[nope]' />",
    "{% html_attrs id=nope %}",
  ])("%s is an error", async (source) => {
    expect((await failure(render(source, { row: {} }))).reason).toMatch(/^Unknown (variable|member) "nope"/);
  });

  test.each([
    ["{% if nope or nope.deep == 1 or nope|length %}{% else %}no{% endif %}", "no"],
    ["{{ nope|default:'d' }}{{ row.nope.deep|default:'d' }}{% firstof nope 'f' %}", "ddf"],
    ["{{ nothing|default_if_none:'n' }}[{{ nope|default_if_none:'n' }}]", "n[]"],
    ["{{ (nope or 'o') }}{{ (nope if nope else 'e') }}", "oe"],
    ["[{{ blank }}{{ nothing }}]<c-card />", "[][]"],
  ])("%s is allowed", async (source, html) => {
    expect(await render(source, { row: {}, blank: undefined, nothing: null })).toBe(html);
  });
});
