import { Component, ComponentView, safe } from "hono-components";
import { describe, expect, test } from "vitest";
import { failure, render, setup, withTemplate } from "../../component/fixtures/setup.ts";

describe("JavaScript's methods are not data", () => {
  test.each([
    ["text", "link anchor big bold sub search at repeat replace match concat slice"],
    [safe("text"), "link search small"],
    [[3, 1], "shift pop push sort reverse fill splice map filter find includes with entries keys values"],
    [new Set([1]), "clear add delete has"],
    [new Map([["a", 1]]), "clear set get"],
    [new Date(0), "setTime setHours"],
    [new URLSearchParams("b=1&a=2"), "sort append getAll"],
  ])("%o has none of: %s", async (owner, names) => {
    const before = structuredClone(Array.from(Symbol.iterator in Object(owner) ? owner : [Number(owner)]));
    for (const name of names.split(" ")) {
      const source = `{% if it.${name} %}yes{% endif %}{{ it.${name} }}{{ it["${name}"] }}{{ it.${name}.length }}`;
      expect(await render(source, { it: owner })).toBe("");
    }
    expect(Array.from(Symbol.iterator in Object(owner) ? owner : [Number(owner)])).toEqual(before);
  });

  test("nor as a component's argument", async () => {
    const list = [1, 2];
    expect(await setup({ it: "[{{ a }}]" }).render('<c-it :a="list.shift" />', { list })).toBe("[]");
    expect(list).toEqual([1, 2]);
  });

  test("those that only read still work, as do written calls, a loop over entries and data of those names", async () => {
    const context = { name: " a ", list: ["x"], day: new Date(0), row: { link: "/a", shift: () => "late" } };
    const source =
      "{{ name.trim }} {{ day.getUTCFullYear }} {{ list.includes('x') }} {{ name.repeat(2) }} " +
      "{% for at, item in list.entries %}{{ at }}{{ item }}{% endfor %} {{ row.link }} {{ row.shift }}";
    expect(await render(source, context)).toBe("a 1970 true  a  a  0x /a late");
  });
});

describe("Python's string methods", () => {
  test.each([
    ["upper", "aß", "ASS"],
    ["lower", "AB", "ab"],
    ["strip", " \n a b ", "a b"],
    ["lstrip", " a ", "a "],
    ["rstrip", " a ", " a"],
    ["strip('/')", "/a/b/", "a/b"],
    ["title", "hello wORLD-x", "Hello World-X"],
    ["capitalize", "hello WORLD", "Hello world"],
    ["swapcase", "aB", "Ab"],
    ["splitlines", "a\r\nb\n", "a,b"],
    ["isdigit", "12", "true"],
    ["isalpha", "a1", "false"],
    ["isupper", "A1", "true"],
    ["isspace", "", "false"],
    ["strip.upper", " <a> ", "&lt;A&gt;"],
  ])("%s of %j", async (method, text, expected) => {
    expect(await render(`{{ text.${method} }}`, { text })).toBe(expected);
  });

  test("a slot has those of its text", async () => {
    const { render } = setup({ it: "{% if slot.strip %}[{{ slot.strip }}]{% else %}blank{% endif %}" });
    const source = "<c-it> <b>{{ text }}</b> </c-it><c-it> {{ nothing }} </c-it><c-it />";
    expect(await render(source, { text: Promise.resolve("<") })).toBe("[<b>&lt;</b>]blankblank");
  });
});

describe("a method among a built-in's options stands for its result", () => {
  const page = { next: () => 2, later: async () => 3, name: () => "plain", off: () => false };
  class List extends Component {
    static template = "";
    static View = class extends ComponentView {
      static path = "list/:id?";
      get = () => this.render();
    };
  }

  test.each([
    ['{{ get_component_url("list", query={"page": page.next}) }}', "/components/ext/view/list?page=2"],
    ['{{ get_component_url("list", query={"p": [page.later]}) }}', "/components/ext/view/list?p=3"],
    ['{{ get_component_url("list", params={"id": page.next}, fragment=page.next) }}', "/components/ext/view/list/2#2"],
    ['{% var q={"page": page.next} %}{% querystring q %}', "?page=2"],
    [`<c-plain :class="{'a': page.off, 'b': page.next}" />`, 'class="b"'],
    [`<c-plain :hx-vals="{'n': page.next}" />`, 'hx-vals="{&quot;n&quot;:2}"'],
    ['<c-dynamic :is="page.name" id="a" />', 'id="a"'],
    ['{% component page.name id="a" / %}', 'id="a"'],
    ['<c-error-fallback :fallback="page.name">{{ (1 / 0) }}</c-error-fallback>', "plain"],
  ])("%s", async (source, expected) => {
    expect(await setup({ list: List, plain: "{% props %}{{ attrs }}" }).render(source, { page })).toBe(expected);
  });
});

test.each([
  ['t="on {{ d|date:"Y" }}"', "on 1970"],
  ["t='on {{ d|date:'Y' }}!'", "on 1970!"],
  ['t="{{ nothing|default:"" }}{{ list|join:", " }}."', "a, b."],
  ['t="{% if word == "a" %}yes{% endif %}"', "yes"],
  ['t="x{{ "y" }}"', "xy"],
  ['t="{{" u="}}"', "{{}}"],
])("quotes inside a value inside a string: %s", async (args, expected) => {
  const context = { d: new Date(0), list: ["a", "b"], word: "a" };
  expect(await setup({ say: "{{ t }}{{ u }}" }).render(`{% component "say" ${args} / %}`, context)).toBe(expected);
});

test.each(["café", "école", "按钮", "ui.größe"])("<c-%s> is the component of that name", async (name) => {
  const { render } = setup({ [name]: "[{{ slot }}]", caf: withTemplate("wrong") });
  expect(await render(`<c-${name} /><c-${name}>a</c-${name}>`)).toBe("[][a]");
});

test.each([
  ['{% provide "k" %}{% var a=1 %}{% endprovide %}{{ a }}', "1"],
  ['{% provide "k" v=later %}{% var a=1 %}{% endprovide %}{{ a }}', "1"],
  ["{% spaceless %}{% var a=1 %}{% endspaceless %}{{ a }}", "1"],
  ["{% filter upper %}{% var a=1 %}{% endfilter %}{{ a }}", ""],
])("a variable that is set in a body: %s", async (source, expected) => {
  expect(await render(source, { later: Promise.resolve(0) })).toBe(expected);
});

test.each([
  ['<c-vars size="m">', "{% props %}"],
  ['<c-vars size="m" />', "{% props %}"],
  ['<c-card><c-slot name="a">x</c-slot></c-card>', "<c-fill"],
  ['<c-component is="card" />', "<c-dynamic"],
])("django-cotton's %s gives our spelling", async (source, spelling) => {
  for (const card of ["{{ slot }}", '{% slot "a" / %}'])
    expect((await failure(setup({ card }).render(source))).reason).toContain(spelling);
});

test("the methods of data inside an attribute stay uncalled", async () => {
  const row = { id: 1, remove: () => expect.unreachable() };
  expect(await render('{% html_attrs hx-vals={"row": row} %}', { row })).toBe(
    'hx-vals="{&quot;row&quot;:{&quot;id&quot;:1}}"',
  );
});
