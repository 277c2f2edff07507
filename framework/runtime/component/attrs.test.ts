import { Component, checkTemplates } from "hono-components";
import { twMerge } from "tailwind-merge";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { setup } from "../../component/fixtures/setup.ts";

const base = "{% props %}<b {% html_attrs attrs %}></b>";

describe("a wrapper adds to the attributes that it forwards", () => {
  test.each([
    ['class="primary" {{ attrs }}', 'class="wide"', 'class="primary wide"'],
    ['{{ attrs }} class="primary"', 'class="wide"', 'class="wide primary"'],
    ['class="primary" ...attrs', `:class="{'wide': True}"`, 'class="primary wide"'],
    ['class="primary" {{ attrs }}', ':class="word"', 'class="primary wide"'],
    ['class="primary" {{ attrs }}', ':class="nothing"', 'class="primary"'],
    ['style="top: 0" {{ attrs }}', 'style="left: 0"', 'style="top: 0; left: 0;"'],
    ['type="button" {{ attrs }}', 'type="submit"', 'type="submit"'],
    [`class="primary" ...{'class': 'dict'}`, "", 'class="dict"'],
  ])("%s, called with %s", async (own, given, expected) => {
    const { render } = setup({ base, wrapper: `{% props %}<c-base ${own} />` });
    expect(await render(`<c-wrapper ${given} />`, { word: "wide" })).toBe(`<b ${expected}></b>`);
  });

  test("under a class merger the caller's classes win", async () => {
    const { render } = setup(
      { base, wrapper: '{% props %}<c-base {{ attrs }} class="px-4" />' },
      { classMerger: twMerge },
    );
    expect(await render('<c-wrapper class="px-6" />')).toBe('<b class="px-6"></b>');
  });
});

test.each([
  ['<c-use xlink:href="#a" xml:lang="en" />', '<use xlink:href="#a" xml:lang="en"/>#a#a'],
  ['<c-wrapper xlink:href="#a" />', '<use xlink:href="#a"/>#a#a'],
  ['<c-use :xlink:href="word" wire:click.stop="go" />', '<use xlink:href="w" wire:click.stop="go"/>ww'],
  [`<c-use :xlink="{'href': 1}" />`, '<use xlink="{&quot;href&quot;:1}"/>11'],
])("a colon in an attribute's name: %s", async (source, expected) => {
  const use = "{% props %}<use {{ attrs }}/>{{ xlink.href }}{{ attrs.xlink.href }}";
  expect(await setup({ use, wrapper: "{% props %}<c-use {{ attrs }} />" }).render(source, { word: "w" })).toBe(
    expected,
  );
});

test.each([
  ['<c-base :hx-vals="vals" />', "hx-vals"],
  ['<c-base :vals="vals" />', "vals"],
  [`<c-dynamic is="base" :hx-vals="vals" />`, "hx-vals"],
  [`<c-dynamic is="base" :vals="vals" />`, "vals"],
])("a dict that a prefix made is passed on as a dict: %s", async (call, name) => {
  const { render } = setup({ base, wrapper: `{% props vals %}${call}` });
  expect(await render(`<c-wrapper :vals:id="1" />`)).toBe(`<b ${name}="{&quot;id&quot;:1}"></b>`);
});

test.each([
  ["draggable", "true", "false"],
  ["contenteditable", "true", "false"],
  ["spellcheck", "true", "false"],
  ["hx-boost", "true", "false"],
  ["data-hx-push-url", "true", "false"],
  ["translate", "yes", "no"],
  ["autocomplete", "on", "off"],
])("%s says yes and no with a word", async (name, yes, no) => {
  const html = await setup({ base }).render(`<c-base :${name}="True" /><c-base :${name}="off" />`, { off: false });
  expect(html).toBe(`<b ${name}="${yes}"></b><b ${name}="${no}"></b>`);
});

describe("an HTML spelling of a prop", () => {
  class Typed extends Component {
    static Kwargs = z.object({ iconName: z.string() });
    static template = "{{ iconName }}[{{ attrs }}]";
  }
  const components = {
    icon: "{% props icon_name %}{{ icon_name }}[{{ attrs }}]",
    typed: Typed,
    kept: "{% props data_id=0 aria_label=0 hxGet=0 x_show=0 %}{{ data_id }}{{ hxGet }}[{{ attrs }}]",
  };

  test.each([
    ['<c-icon icon-name="star" />', "star[]"],
    ['<c-typed icon-name="star" />', "star[]"],
    [`<c-dynamic is="icon" ...{'icon-name': 'star'} />`, "star[]"],
    ['<c-icon icon-name="a" icon_name="b" />', 'b[icon-name="a"]'],
    [
      '<c-kept data-id="1" aria-label="2" hx-get="3" x-show="4" />',
      '00[data-id="1" aria-label="2" hx-get="3" x-show="4"]',
    ],
  ])("%s", async (source, expected) => expect(await setup(components).render(source)).toBe(expected));

  test("passes check", async () => {
    const { registry } = setup(
      { ...components, page: '<c-icon icon-name="a" /><c-typed icon-name="a" />' },
      { dirs: [] },
    );
    expect(await checkTemplates(registry)).toEqual([]);
  });
});

test("one html_attrs tag follows the names and the roles that each render gives it", async () => {
  const rows = [
    [{ id: "a" }, { class: "d" }],
    [{ class: "a" }, { id: "d" }],
    [{ id: "a" }, { id: "d" }],
    [{}, { id: "d", class: "d" }],
    [{ id: undefined }, { id: "d" }],
    [{ id: "b" }, { class: "e" }],
  ];
  const html = await setup().render('{% for a, d in rows %}{% html_attrs a d class="x" %}|{% endfor %}', { rows });
  expect(html.split("|")).toEqual([
    'id="a" class="d x"',
    'id="d" class="a x"',
    'id="a" class="x"',
    'id="d" class="d x"',
    'id="d" class="x"',
    'id="b" class="e x"',
    "",
  ]);
});
