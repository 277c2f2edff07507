// Where the language departs from Django on purpose: JavaScript's values, and one grammar for expressions.
import { Component, safe } from "hono-components";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { failure, render, setup } from "../../component/fixtures/setup.ts";

class Person {
  #first = "Ada";
  get name() {
    return this.#first;
  }
  greet(whom = "all", { loudly } = {}) {
    return `${this.#first} greets ${whom}${loudly ? "!" : ""}`;
  }
}

function* count() {
  yield* [1, 2];
}

async function* stream() {
  yield* ["a", "b"];
}

const context = () => ({
  yes: true,
  no: false,
  nothing: null,
  map: new Map([
    ["a", 1],
    ["size", "XL"],
  ]),
  byId: new Map([[7, "seven"]]),
  set: new Set(["x", "y"]),
  list: [3, 1, 2],
  person: new Person(),
  big: 12345678901234567890n,
  day: new Date("2024-03-05T14:30:00Z"),
  count,
  stream,
  later: Promise.resolve({ text: "<late>" }),
  // biome-ignore lint/suspicious/noThenProperty: query builders are objects like this
  thenable: { then: (resolve) => resolve(["t"]) },
  isOff: () => false,
  Person,
});

test.each([
  ["{{ yes }} {{ no }} [{{ nothing }}{{ absent }}]", "true false []"],
  ["{{ true }} {{ False }} [{{ null }}{{ None }}] {% if nothing is null %}null{% endif %}", "true false [] null"],
  ["{{ map.a }} {{ map.size }} {{ map.length }} {{ byId.7 }} {{ byId[7] }}", "1 XL 2 seven seven"],
  ["{% for k, v in map %}{{ k }}={{ v }};{% endfor %}{% for k in map.keys %}{{ k }}{% endfor %}", "a=1;size=XL;asize"],
  ["{% for x in set %}{{ x }}{% endfor %} {{ set.size }} {% if 'x' in set %}in{% endif %}", "xy 2 in"],
  ["{% for n in count %}{{ n }}{{ forloop.last }}{% endfor %}", "1false2true"],
  ["{% for x in stream %}{{ x }}{% endfor %}{% for x in thenable %}{{ x }}{% endfor %}", "abt"],
  ["{{ list }} {{ list.length }} {{ person.name.length }}", "3,1,2 3 3"],
  ["{{ person.name }}: {{ person.greet }}", "Ada: Ada greets all"],
  ["{{ person.greet('Bo', loudly=True) }} {{ person.name.toUpperCase() }}", "Ada greets Bo! ADA"],
  ["{{ big }} {{ (big + 1) }} {{ (big // 10) }}", "12345678901234567890 12345678901234567891 1234567890123456789"],
  ["{{ day }} {{ day.getUTCFullYear }}", "March 5, 2024, 2:30 p.m. 2024"],
  ["{% if isOff %}on{% else %}off{% endif %}", "off"],
  ["{{ later.text }} {{ later.text|upper }}", "&lt;late&gt; &lt;LATE&gt;"],
  ["{{ [1, 2]|join:'+' }} {{ {'a': list.0}|json }}", "1+2 {&quot;a&quot;:3}"],
  ["{{ (list[0] * 2 + list[-1]) }} {{ ('big' if list|length > 2 else 'small') }}", "8 big"],
  ["{{ (list[::-1]) }} {{ (list[1:]) }} {{ (list[1::-1]) }} {{ (person.name[:2]) }}", "2,1,3 1,2 1,3 Ad"],
  ["{{ (absent or 'none') }} {{ (yes and 'both') }} {{ (2 ** 3) }} {{ (-7 % 3) }}", "none both 8 2"],
  ["{% if (list.0 + 1) > 3 %}more{% endif %}", "more"],
  ["{% load static i18n %}{% csrf_token %}ok", "ok"],
  ["[{{ Person }}{{ Person.name }}]", "[]"],
])("%s", async (source, html) => {
  expect(await render(source, context())).toBe(html);
});

test.each([
  "globalThis",
  "process.env",
  "person.constructor",
  "person.__proto__",
  "person['constructor']",
  "person['__proto__']",
  "person.greet.constructor",
  "list.map.call.name",
  "list.__lookupGetter__",
  "Person.prototype",
  "Person.bind",
  "count.constructor",
  "person.name.constructor",
  "__proto__",
  "constructor",
])("%s is out of reach", async (path) => {
  const seen = [];
  await render(`{{ see(${path}) }}`, {
    ...context(),
    see: (value) => void seen.push(value),
    list: { map: Object.assign(() => ({}), {}) },
  });
  expect(seen).toEqual([undefined]);
});

test.each([
  ["{% if a && b %}{% endif %}", "a and b"],
  ["{% if a || b %}{% endif %}", "a or b"],
  ["{% if !a %}{% endif %}", "not a"],
  ["{{ a ? 1 : 2 }}", "(a if test else b)"],
  ["{% if a === 1 %}{% endif %}", "a == b"],
])("%s shows our spelling", async (source, ours) => {
  const error = await failure(render(source));
  expect(error.code).toBe("javascript_operator");
  expect(error.reason).toContain(ours);
});

describe("arguments of a component", () => {
  async function kwargsOf(written, context) {
    let kwargs = {};
    class Spy extends Component {
      onRender() {
        kwargs = this.kwargs;
        return null;
      }
    }
    await setup({ spy: Spy, icon: "<i></i>" }).render(`{% component "spy" ${written} / %}`, context);
    return kwargs;
  }

  test("a function arrives bound and uncalled", async () => {
    const { greet } = await kwargsOf("greet=person.greet", { person: new Person() });
    expect(greet("Cy")).toBe("Ada greets Cy");
  });

  test("a missing variable is undefined", async () => {
    expect(await kwargsOf("a=absent b=absent.key")).toStrictEqual({ a: undefined, b: undefined });
  });

  test("strings are plain text", async () => {
    const written = `a="<b> & 'c'" b="Tom's {{ n }} & {{ t }}" c="{% if n %}a < {{ t }}{% endif %}" d=t|default:"-" e=["<"]`;
    expect(await kwargsOf(written, { n: 2, t: "<i>" })).toStrictEqual({
      a: "<b> & 'c'",
      b: "Tom's 2 & <i>",
      c: "a < <i>",
      d: "<i>",
      e: ["<"],
    });
  });

  test("a literal that passed through with is plain text too", async () => {
    class Label extends Component {
      static Kwargs = z.object({ text: z.string() });
      static template = "{{ text }}";
    }
    expect(
      await setup({ label: Label }).render('{% with t="a & b" %}{% component "label" text=t / %}{% endwith %}'),
    ).toBe("a &amp; b");
  });

  test("a string with markup or safe output in it is safe HTML", async () => {
    const written = `a="<b>{{ t }}</b>" b="{{ hr }} {{ t }}" c="{% component 'icon' / %}!"`;
    const kwargs = await kwargsOf(written, { t: "<i>", hr: safe("<hr>") });
    expect(Object.values(kwargs).map(String)).toEqual(["<b>&lt;i&gt;</b>", "<hr> &lt;i&gt;", "<i></i>!"]);
    expect(Object.values(kwargs).every((value) => value.isEscaped)).toBe(true);
  });

  test("only a prefix without a dash builds a dict", async () => {
    expect(await kwargsOf('hx-on:click="a" x-bind:class="b" hx-target:inherited="c" :class="d" row:id=1')).toEqual({
      "hx-on:click": "a",
      "x-bind:class": "b",
      "hx-target:inherited": "c",
      ":class": "d",
      row: { id: 1 },
    });
  });

  test("__proto__ is only a key", async () => {
    const hostile = JSON.parse('{"__proto__": {"admin": true}}');
    for (const written of ["...hostile", "__proto__=value", "__proto__:admin=True"]) {
      const kwargs = await kwargsOf(written, { hostile, value: { admin: true } });
      expect(kwargs.admin).toBeUndefined();
      expect(Object.keys(kwargs)).toEqual(["__proto__"]);
    }
  });

  test("its name may be any expression, or a class", async () => {
    const { render, registry } = setup({ "ui.a": "A" });
    const source = `{% component name / %}{% component ("ui." + last) / %}{% component "ui.{{ last }}" / %}{% component A / %}`;
    expect(await render(source, { name: "ui.a", last: "a", A: registry.get("ui.a") })).toBe("AAAA");
  });

  test("a fill for a slot that never renders is no error", async () => {
    expect(
      await setup({ hr: "<hr>" }).render('{% component "hr" %}{% fill "x" %}y{% endfill %}{% endcomponent %}'),
    ).toBe("<hr>");
  });
});

test("split without a separator splits at space", async () => {
  expect(await render("{{ ' s  m l'.split }}|{{ text.split('-') }}|{{ ''.split|length }}", { text: "a b-c" })).toBe(
    "s,m,l|a b,c|0",
  );
});
