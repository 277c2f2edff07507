import fc from "fast-check";
import { Component, safe } from "hono-components";
import { describe, expect, test } from "vitest";
import { bare, setup, sleep, withTemplate } from "../../component/fixtures/setup.ts";

const scripted = (template) => Object.assign(withTemplate(template), { js: "$onComponent(() => {})" });
/** The HTML with each instance attribute as the names of its components. */
const outline = (html) =>
  bare(html).replace(
    / data-hc-instance="([^"]*)"/g,
    (_all, value) => ` @${[...value.matchAll(/\['(\w+)_/g)].map(([, name]) => name)}`,
  );

test.each([
  ["<p><b></b></p> text <hr/><input disabled>", "<p @it><b></b></p> text <hr @it/><input disabled @it>"],
  ['<a title="a > b" {{ blank }} href=/x/>a</a>', '<a title="a > b"  href=/x/ @it>a</a>'],
  [
    "<!-- <b> --><script>a<b</script><textarea><i></textarea>",
    "<!-- <b> --><script>a<b</script><textarea @it><i></textarea>",
  ],
  ["<p>a<details>b</details>", "<p @it>a<details @it>b</details>"],
  ["<p><b>a<figure></figure>", "<p @it><b>a<figure @it></figure>"],
  ["<p><button><div></div></button></p>", "<p @it><button><div></div></button></p>"],
  ["<li><span>a<li>b", "<li @it><span>a<li @it>b"],
  ["<h1>a<h2>b</h2>", "<h1 @it>a<h2 @it>b</h2>"],
  [
    "<caption>a<colgroup><col><tbody><tr><td><p>b<tfoot>",
    "<caption @it>a<colgroup @it><col><tbody @it><tr><td><p>b<tfoot @it>",
  ],
  ["<div/><b></b></div><path/><path/>", "<div @it/><b></b></div><path @it/><path @it/>"],
  ["<p class={{ blank }}>a</p>", "<p @it class=>a</p>"],
  ["<p class={% if blank %}a{% endif %} {% if blank %}b{% endif %}>a</p>", '<p class= "" @it>a</p>'],
  ["<h{{ 1 }} class={{ blank }}></h{{ 1 }}>", "<h1 @it class=></h1>"],
  ["<p class={{ blank }}>", '<p class="" @it>'],
  ["<li>a<ul><li>b</ul><li>c", "<li @it>a<ul><li>b</ul><li @it>c"],
  ["<tr><td>a<td>b<tr><td>c</tr>", "<tr @it><td>a<td>b<tr @it><td>c</tr>"],
  ['{% for n in "ab" %}<li{% if n == "a" %} id="a"{% endif %}></li>{% endfor %}', '<li id="a" @it></li><li @it></li>'],
  [
    "{% if blank %}<a>{% else %}<span>{% endif %}<b></b>{% if blank %}</a>{% else %}</span>{% endif %}",
    "<span @it><b></b></span>",
  ],
  ["<{{ 'h' }}2><b></b></{{ 'h' }}2>", "<h2 @it><b></b></h2>"],
  ["{{ markup }}{{ later }}", "<p @it><b></b></p><hr @it>"],
  ["{{ slot }}", "<u @it></u>"],
  ["<c-plain /><c-inner />", "<s @it></s><em @inner,it></em>"],
  ["<div><c-inner /></div>", "<div @it><em @inner></em></div>"],
  ["<c-box><c-inner /></c-box>", "<em @inner,box,it></em>"],
  ['<c-dynamic is="inner" /><c-error-fallback><hr></c-error-fallback>', "<em @inner,it></em><hr @it>"],
  ['{% extends "base" %}{% block b %}<b></b>{% endblock %}', "<main @it><b></b></main>"],
  ["{% fragment as f %}<b></b>{% endfragment %}<p>{{ f }}</p>", "<p @it><b></b></p>"],
  ['{% set_component "x" %}<b></b>{% endset_component %}<c-x /><p><c-x /></p>', "<b @it></b><p @it><b></b></p>"],
])("the roots of %s are marked", async (template, expected) => {
  const components = {
    it: scripted(template),
    inner: scripted("<em></em>"),
    box: scripted("{{ slot }}"),
    plain: "<s></s>",
  };
  const { render } = setup(components, { templates: { base: "<main>{% block b %}{% endblock %}</main>" } });
  expect(
    outline(await render("<c-it><u></u></c-it>", { markup: safe("<p><b></b></p>"), later: sleep(1, safe("<hr>")) })),
  ).toBe(expected);
});

test("the roots are those of what a hook gives", async () => {
  class Wrapped extends scripted("<b></b>") {
    onRenderAfter(_context, _template, result) {
      return `<div>${result}</div>`;
    }
  }
  expect(outline(await setup({ it: Wrapped }).render("<c-it />"))).toBe("<div @it><b></b></div>");
});

test("a component without JS or CSS adds nothing", async () => {
  expect(await setup({ it: "<p></p>" }).render("<c-it />", {}, { depsStrategy: "auto" })).toBe("<p></p>");
});

describe("instance data", () => {
  const entriesIn = (html) =>
    [...html.matchAll(/data-hc-instance="([^"]*)"/g)].map(([, value]) => JSON.parse(value.replaceAll("'", '"')));

  test("survives any text", async () => {
    const data = { "a'\"": `\\"'<>&amp;\\\\'\n\u2028</script>`, list: [1, null, "\\"] };
    class It extends scripted("<p></p>") {
      getJsData = () => data;
    }
    const html = bare(await setup({ it: It }).render("<c-it />"));
    expect(html).toMatch(/^<p data-hc-instance="[^"<>&]*"><\/p>$/);
    expect(entriesIn(html)[0][2]).toEqual(data);
  });

  test("is its JSON, whether or not it is like the data before it", async () => {
    const key = fc.constantFrom("a", "b", "0", "it's", "constructor", "toJSON", "__proto__");
    const value = fc.oneof(
      fc.boolean(),
      fc.double(),
      fc.string({ unit: "binary" }),
      fc.constantFrom("x", "'<", null, undefined, [1]),
    );
    const dict = fc.array(fc.tuple(key, value), { maxLength: 3 }).map(Object.fromEntries);
    class It extends scripted("<p></p>") {
      getJsData() {
        return this.kwargs.data;
      }
    }
    const property = fc.asyncProperty(fc.array(dict, { minLength: 1 }), async (some) => {
      const all = [...some, ...some, ...some.map((base) => Object.create(base)), new Date(0)];
      const html = await setup({ it: It }).render("{% for data in all %}<c-it :data />{% endfor %}", { all });
      expect(html).not.toMatch(/instance="[^"]*[<>&]/);
      expect(entriesIn(html).map((entry) => JSON.stringify(entry[2]))).toEqual(all.map((each) => JSON.stringify(each)));
    });
    await fc.assert(property, { seed: 9, numRuns: 300 });
  });

  test("kept output that is printed twice is two instances", async () => {
    const html = await setup({ it: scripted("<dt></dt><dd></dd>") }).render(
      '{% component "it" as kept / %}{{ kept }}{{ kept }}',
    );
    const [a, b, c, d] = entriesIn(html).map(([, id]) => id);
    expect([a === b, b === c, c === d]).toEqual([true, false, true]);
  });

  test("a CSS value that could end its declaration becomes a string", async () => {
    class It extends Component {
      static template = "<p></p>";
      getCssData = () => ({ ok: "rgb(0 0 0)", n: 0, none: null, bad: 'red;}"<', open: "url(" });
    }
    expect(bare(await setup({ it: It }).render("<c-it />"))).toBe(
      '<p data-hc-vars="--ok:rgb(0 0 0);--n:0;--none;--bad:&quot;red\\3b \\7d \\22 \\3c &quot;;--open:&quot;url(&quot;"></p>',
    );
  });
});

test("scoped CSS marks the elements written in the component, its fills and its includes", async () => {
  const It = Object.assign(withTemplate('<p><c-box><b></b></c-box>{{ slot }}{% include "part" %}</p>'), {
    css: "p { top: 0 }",
    scopedCss: true,
  });
  const { render } = setup({ it: It, box: "<div>{{ slot }}</div>" }, { templates: { part: "<hr>" } });
  const html = bare(await render('<c-it><u></u></c-it>{% include "part" %}')).replace(/data-hc-s-\w+/g, "S");
  expect(html).toBe("<p S><div><b S></b></div><u></u><hr S></p><hr>");
});

test("a partial of a scoped component's file has its scope and its assets", async () => {
  const templates = { "list.html": "<ul>{% partialdef row inline %}<li></li>{% endpartialdef %}</ul>" };
  const List = Object.assign(class extends Component {}, {
    templateFile: "list.html",
    css: "li { top: 0 }",
    scopedCss: true,
  });
  const { registry, render } = setup({ list: List }, { templates });
  const whole = await render("<c-list />");
  const row = whole.replace(/<\/?ul[^>]*>/g, "");
  expect(row).toMatch(/^<li data-hc-s-\w+><\/li><!--hc:list_/);
  expect(await registry.renderTemplate("list.html#row", {}, { depsStrategy: "ignore" })).toBe(row);
  expect(await render('{% include "list.html#row" %}')).toBe(row);
});
