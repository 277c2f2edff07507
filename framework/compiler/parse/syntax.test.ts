import { checkTemplates } from "hono-components";
import { describe, expect, test } from "vitest";
import { bare, failure, render, setup, withTemplate } from "../../component/fixtures/setup.ts";

describe("an if among a component's attributes", () => {
  const components = {
    it: '{% props size="m" %}{{ size }}[{{ attrs }}]',
    wrapper: '{% props on %}<c-it class="own" {% if on %}{{ attrs }}{% endif %} />',
  };

  test.each([
    ["{% if n %}disabled{% endif %}", "m[disabled]"],
    ["{% if not n %}disabled{% endif %}", "m[]"],
    ['id="a" {% if n > 1 %}size="l" :title="n"{% endif %} lang=en', 'l[id="a" title="2" lang="en"]'],
    ['{% if n == 1 %}size="s"{% elif later %}size=l{% else %}size="xl"{% endif %}', "l[]"],
    ['{% if nothing %}id="a"{% else %}{% if n %}attrs:id="{{ n }}!"{% endif %}{% endif %}', 'm[id="2!"]'],
    ['id="a" {%- if nothing -%} id="b" {%- endif %}', 'm[id="a"]'],
    ['{% if nothing %}:id="(1 / 0)"{% endif %}', "m[]"],
  ])("%s", async (attributes, expected) => {
    const { render, registry } = setup({ ...components, page: `<c-it ${attributes} />` }, { dirs: [] });
    expect(await render("<c-page />", { n: 2, later: Promise.resolve(true) })).toBe(expected);
    expect(await checkTemplates(registry)).toEqual([]);
  });

  test("passes attrs on, with their classes merged", async () => {
    expect(await setup(components).render('<c-wrapper on class="a" /><c-wrapper :on="0" class="a" />')).toBe(
      'm[class="own a"]m[class="own"]',
    );
  });

  test.each([
    ["{% if n %}a", "is never closed"],
    ["{% for a in b %}{% endfor %}", "only {% if %}"],
    ["{% if n %}{% else %}{% else %}{% endif %}", "expected {% endif %}"],
  ])("%s is an error", async (attributes, reason) => {
    expect((await failure(setup(components).render(`<c-it ${attributes} />`))).reason).toContain(reason);
  });
});

test.each([
  ["a \n {{- 1 -}} \n b", "a1b"],
  ["a {{- 1 }} b {{ 2 -}} c", "a1 b 2c"],
  ["<ul>\n  {%- for n in 'ab' -%}\n  <li>{{ n }}</li>\n  {%- endfor -%}\n</ul>", "<ul><li>a</li><li>b</li></ul>"],
  ["a {# note #} {%- if 0 -%} b {%- else -%} {# note #} c {%- endif %} d", "ac d"],
  ["a {%- verbatim -%} {{ b }} {%- endverbatim -%} c", "a{{ b }}c"],
  ["a {%- comment %} it's {% endcomment -%} b", "ab"],
  ["a {{-1}} {{-.5}} {{-n}}", "a -1 -0.52"],
  ["{% block a-%} b{% endblock %}", " b"],
  ['{% var t="a {{- n -}} b" -%} {{ t }} c', "a2b c"],
])("a dash removes the white space on its side: %j", async (source, expected) => {
  expect(await render(source, { n: 2 })).toBe(expected);
});

test.each([
  [true, " [<b> a </b>|c|d] "],
  [false, " [\n\n<b> a </b>\n| c | d ] "],
])("trimTemplates: %s", async (trimTemplates, expected) => {
  const it = "\n{% props %}\n<b> a </b>\n<style component>b { top: 0 }</style>\n";
  const chosen = withTemplate("");
  chosen.prototype.getTemplate = () => " d ";
  const source = ' {% set_component "own" %} c {% endset_component %}[<c-it />|<c-own />|<c-chosen />] ';
  expect(bare(await setup({ it, chosen }, { trimTemplates }).render(source))).toBe(expected);
});

describe("range()", () => {
  test.each([
    ["3", "0,1,2"],
    ["1, n", "1"],
    ["5, 0, -2", "5,3,1"],
    ["'2'", "0,1"],
    ["-1", ""],
  ])("of %s", async (args, expected) => expect(await render(`{{ range(${args}) }}`, { n: 2 })).toBe(expected));

  test.each(["", "1.5", "None", "1, 2, 0", "10000000"])("of %j is an error", async (args) => {
    expect(await failure(render(`{{ range(${args}) }}`))).toMatchObject({ code: "invalid_argument", line: 1 });
  });

  test("takes no name from the app", async () => {
    const { registry, render } = setup({ it: '{% props range="all" %}{{ range }}' });
    expect(await render('{% if range %}yes{% endif %}<c-it :range /><c-it range="week" />')).toBe("allweek");
    expect(await registry.global("range", () => "own").renderString("{{ range(1) }}")).toBe("own");
  });
});
