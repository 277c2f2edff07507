// A call's literal kwargs become part of its component's code. Nothing but its speed may change.
import { Component } from "hono-components";
import { expect, test } from "vitest";
import { z } from "zod";
import { bare, failure, MANY_CALLS, setup, withTemplate } from "../../component/fixtures/setup.ts";

const rounds = Array.from({ length: MANY_CALLS }, (_item, n) => n);
const looped = (source) => `{% for n in rounds %}${source}|{% endfor %}`;
const withoutIds = (html) => html.replace(/_[\da-f]{6}','c[\da-z]{11}'/g, "'").replace(/-s-[\da-f]+/g, "-s");

/** The different outputs of `source` over several calls. */
async function outputs(components, source, context, settings) {
  const html = await setup(components, settings).render(looped(source), { rounds, ...context });
  return [...new Set(withoutIds(bare(html)).split("|").slice(0, -1))];
}

const classWith = (template, statics, methods) => {
  const Class = Object.assign(withTemplate(template), statics);
  Object.assign(Class.prototype, methods);
  return Class;
};

test.each([
  ["text and numbers", "<b>{{ a }} {{ b }}</b>", 'a="x" b=1.50', "<b>x 1.5</b>"],
  ["text that needs escaping", "{{ a }}", `a="it's <"`, "it&#x27;s &lt;"],
  ["text that looks like code", "{{ a }}", 'a="`); throw 1; (\\\\"', "`); throw 1; (\\"],
  ["a repeated key", "{{ a }}", 'a="first" ...spread', "spread"],
  ["branches", "{% if b %}<i>{{ a }}</i>{% else %}{{ a }}{% endif %}", 'a="x" b=1', "<i>x</i>"],
  ["a name that is bound again", '{{ a }}{% firstof "y" as a %}{{ a }}', 'a="x"', "xy"],
  ["a name that a with hides", '{% with a="y" %}{{ a }}{% endwith %}{{ a }}', 'a="x"', "yx"],
  ["a filter", "{{ a|upper }}{{ a }}", 'a="x"', "Xx"],
  ["a reserved name", "{% props a %}{{ a }}{{ slot }}{{ attrs }}", 'a="x" slot="s"', 'xslot="s"'],
  ["an async neighbour", "{{ a }}{% if b %}{{ a }}{{ b }}{% endif %}{{ a }}", 'a="x" b=later', "xxyx"],
])("literal kwargs: %s", async (_name, template, args, expected) => {
  const context = { spread: { a: "spread" }, later: Promise.resolve("y") };
  expect(await outputs({ it: template }, `{% component "it" ${args} / %}`, context)).toEqual([expected]);
});

test("each call keeps its own literals, however many there are", async () => {
  const texts = Array.from({ length: 40 }, (_item, n) => `t${n}`);
  const source = texts.map((text) => `<c-it a="${text}" />`).join("");
  expect(await outputs({ it: "({{ a }})" }, source)).toEqual([texts.map((text) => `(${text})`).join("")]);
});

test("what a schema, a hook or the template makes of a literal is what prints", async () => {
  function change() {
    this.a = "<";
  }
  const components = {
    schema: classWith("{{ a }}", { Kwargs: z.object({ a: z.string().toUpperCase() }) }),
    hook: classWith("{{ a }}", {}, { onRenderBefore: (context) => Object.assign(context, { a: "hook" }) }),
    changed: "{{ a }}{{ change }}{{ a }}",
  };
  const source = '<c-schema a="x" /> <c-hook a="x" /> <c-changed a="x" ...methods />';
  expect(await outputs(components, source, { methods: { change } })).toEqual(["X hook x&lt;"]);
});

test("a getter in the data runs once for each print", async () => {
  let reads = 0;
  const getTemplateData = () => ({
    get a() {
      return reads++;
    },
  });
  await outputs({ it: classWith("{{ a }}", {}, { getTemplateData }) }, '<c-it a="x" />');
  expect(reads).toBe(rounds.length);
});

test("calls with different literals share what ifchanged remembers", async () => {
  const components = { it: "{% ifchanged group %}[{{ group }}]{% endifchanged %}{{ a }}" };
  expect(await outputs(components, '<c-it a="x" group="g" /><c-it a="y" group="g" />')).toEqual(["[g]xy", "xy"]);
});

test("marks, JS data and scoped CSS stay as they are", async () => {
  function getJsData() {
    return { ...this.kwargs, b: this.kwargs.b.toUpperCase() };
  }
  const statics = { js: "$onComponent(() => {})", css: "b { margin: 0 }", scopedCss: true };
  const components = {
    it: classWith('<b class="{{ a }}">{{ b }}</b>', statics, { getJsData }),
    outer: classWith('<c-it a="p" b="q" />', { js: statics.js }),
  };
  expect(await outputs(components, '<c-it a="x" b="y" /><c-outer />')).toEqual([
    `<b class="x" data-hc-s data-hc-instance="['it',{'a':'x','b':'Y'}]">y</b>` +
      `<b class="p" data-hc-s data-hc-instance="['it',{'a':'p','b':'Q'}],['outer']">q</b>`,
  ]);
});

test("a call follows its name to another component", async () => {
  const { registry, render } = setup({ first: "1{{ a }}", second: "2{{ a }}" });
  const run = async (name) =>
    new Set((await render(looped('{% component name a="x" / %}'), { rounds, name })).split("|"));
  expect(await run("first")).toEqual(new Set(["1x", ""]));
  expect(await run("second")).toEqual(new Set(["2x", ""]));
  registry.unregister("second");
  registry.register("second", withTemplate("3{{ a }}"));
  expect(await run("second")).toEqual(new Set(["3x", ""]));
});

test("an error in a call names its place", async () => {
  const { render } = setup({ it: "{{ a }}\n{{ (1 // left) }}" });
  const error = await failure(render(looped('<c-it a="x" :left="forloop.revcounter0" />'), { rounds }));
  expect(error).toMatchObject({ code: "division_by_zero", template: "it", line: 2, chain: [{ name: "it" }] });
});

const KEY = Symbol("key");

function Legacy() {
  const instance = Reflect.construct(Component, [], new.target);
  Object.defineProperty(instance, "hidden", { value: "made" });
  return instance;
}
Object.setPrototypeOf(Legacy, Component);
Object.setPrototypeOf(Legacy.prototype, Component.prototype);

test.each([
  [
    "a private field",
    class extends Component {
      #text = "made";
      read() {
        return this.#text;
      }
    },
  ],
  [
    "a private method",
    class extends Component {
      #text() {
        return "made";
      }
      read() {
        return this.#text();
      }
    },
  ],
  [
    "a field under a symbol",
    class extends Component {
      [KEY] = "made";
      read() {
        return this[KEY];
      }
    },
  ],
  [
    "a base that is a function",
    class extends Legacy {
      read() {
        return this.hidden;
      }
    },
  ],
  [
    "nothing of its own",
    class extends Component {
      read() {
        return this instanceof Component && this.name === "it" ? "made" : "";
      }
    },
  ],
])("every instance of a class with %s is whole", async (_name, Base) => {
  class It extends Base {
    static template = "{{ text }}";
    getTemplateData() {
      return { text: this.read() };
    }
  }
  expect(await outputs({ it: It }, "<c-it />")).toEqual(["made"]);
});
