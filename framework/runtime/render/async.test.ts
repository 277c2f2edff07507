import { Component } from "hono-components";
import { expect, test } from "vitest";
import { failure, setup, sleep } from "../../component/fixtures/setup.ts";

class Slow extends Component {
  static template = "({{ ms }}{{ slot }})";
  async getTemplateData() {
    return sleep(this.kwargs.ms, this.kwargs);
  }
}

const { registry, render } = setup({ slow: Slow }, { templates: { part: '<c-slow :ms="ms" />{{ ms|late }}' } });
registry.filter("late", (ms) => sleep(ms, ms));
const times = [9, 1, 5];

test.each([
  ['{% for ms in times %}{% if ms %}{% include "part" %}{% endif %}{% endfor %}', "(9)9(1)1(5)5"],
  ["{% for ms in times %}{% if ms|late > 4 %}A{% elif ms|late == 1 %}B{% endif %}{% endfor %}", "ABA"],
  [
    "{% filter upper %}a{{ 5|late }}b{% endfilter %}{% spaceless %}<i> </i> {{ 1|late }}{% endspaceless %}",
    "A5B<i></i> 1",
  ],
  ["{% if 5|late %}{% var x='set' %}{% endif %}{% if 0|late %}{% var x='wrong' %}{% endif %}{{ x }}", "set"],
  ["{% firstof 0|late 3|late as x %}{% with y=x %}{{ (y + 1) }}{% endwith %}", "4"],
  ["{% for ms in times %}<c-slow :ms>{% cycle 'a' 'b' 'c' %}</c-slow>{% endfor %}", "(9a)(1b)(5c)"],
  ["{% for ms in times %}{% if ms|late %}{% cycle 'a' 'b' 'c' as x %}{{ x }}{% endif %}{% endfor %}", "aabbcc"],
  ["{% for ms in times %}{% if ms == 5 or ms|late %}{% cycle 'a' 'b' 'c' %}{% endif %}{% endfor %}", "abc"],
  [
    "{% for ms in times %}{% for _ in (ms == 5 and 'x' or ms|late|make_list) %}{% cycle 1 2 3 %}{% endfor %}{% endfor %}",
    "123",
  ],
  ["{% for ms in [9, 9, 1, 1] %}{% ifchanged %}<c-slow :ms />{% else %}-{% endifchanged %}{% endfor %}", "(9)-(1)-"],
  ['<c-slow :ms="1|late">{% for n in [2|late, 1] %}{{ n }}{% endfor %}</c-slow>', "(121)"],
  ['{% component "slow" ms=1 %}{% if 3|late %}{% fill "default" %}x{% endfill %}{% endif %}{% endcomponent %}', "(1x)"],
])("%s keeps source order", async (source, html) => {
  expect(await render(source, { times })).toBe(html);
});

test("a rejection names the place that waited for it", async () => {
  const error = await failure(
    render("a\n{% if x %}{{ broken.name }}{% endif %}", {
      x: sleep(1, 1),
      broken: () => Promise.reject(new Error("down")),
    }),
  );
  expect(error).toMatchObject({ reason: "down", line: 2, column: 11 });
});

test("no rejection goes unhandled, however many parts fail or go unused", async () => {
  const unhandled = [];
  const note = (reason) => unhandled.push(reason);
  process.on("unhandledRejection", note);
  const fail = (ms) => sleep(ms).then(() => Promise.reject(new Error("late")));
  await failure(render("{{ fail(1) }}{% filter upper %}{{ fail(2) }}{% endfilter %}{{ boom() }}", { fail }));
  await failure(render("<c-slow :ms='fail(1)' :other='boom()' />", { fail }));
  expect(await render("{% with x=fail(1)|upper y=fail(1) z=fail %}ok{% endwith %}", { fail })).toBe("ok");
  await sleep(20);
  process.off("unhandledRejection", note);
  expect(unhandled).toEqual([]);
});

test.each([
  "{% for n in times|late %}{% cycle 1 2 as x silent %}<c-busy :x />{% endfor %}",
  "<c-slow :ms='1'>{% for n in times %}{% ifchanged n %}<c-busy />{% endifchanged %}{% endfor %}</c-slow>",
])("siblings overlap in %s", async (source) => {
  let [running, most] = [0, 0];
  class Busy extends Component {
    async onRender() {
      most = Math.max(most, ++running);
      await sleep(1);
      running--;
      return null;
    }
  }
  const { registry, render } = setup({ slow: Slow, busy: Busy });
  registry.filter("late", async (value) => value);
  await render(source, { times });
  expect(most).toBe(times.length);
});

test("a filter that prints a list's items renders them first", async () => {
  const items = [sleep(1, "<"), Slow.element({ kwargs: { ms: 1 }, slots: { default: "&" } })];
  expect(await render("{{ items|join:'/' }}{{ items|unordered_list }}", { items })).toBe(
    "&lt;/(1&amp;)\t<li>&lt;</li>\n\t<li>(1&amp;)</li>",
  );
});

test("the text around an if keeps its place while the condition is awaited", async () => {
  const source = "{% for n in ns %}<td>{% if n == 1 %}one{% elif n %}{{ n }}!{% endif %}{# #}</td>{% endfor %}";
  const ns = [sleep(5, 1), sleep(1, 0), 2, sleep(0, 3)];
  expect(await render(source, { ns })).toBe("<td>one</td><td></td><td>2!</td><td>3!</td>");
});
