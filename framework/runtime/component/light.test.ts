// Template-only components, props, attrs, HTML-like tags and inline components.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { autodiscover, Component } from "hono-components";
import { twMerge } from "tailwind-merge";
import { afterAll, describe, expect, test } from "vitest";
import { z } from "zod";
import { bare, failure, setup } from "../../component/fixtures/setup.ts";

const scratch = mkdtempSync(join(tmpdir(), "hc-light-"));
afterAll(() => rmSync(scratch, { recursive: true }));

async function discover(files, components, settings) {
  const folder = mkdtempSync(join(scratch, "components-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const made = setup(components, { dirs: [folder], ...settings });
  await autodiscover(made.registry);
  return made;
}

const MARKUP = '<button class="{{ variant }}" {{ attrs }}>{% slot "icon" / %}{{ slot }} {{ count }}</button>';
const BUTTON = `{% props count variant="primary" %}${MARKUP}`;

describe.each(["django", "isolated"])("equivalent spellings in %s scope", (contextBehavior) => {
  class Checked extends Component {
    static Kwargs = z.object({ count: z.number(), variant: z.string().default("primary") });
    static template = MARKUP;
  }
  const definitions = [
    ["a lone template", { "ui/big_button.html": BUTTON }, {}, ""],
    ["a lone template with a dash", { "ui/big-button.html": BUTTON }, {}, ""],
    ["a class with props", {}, { "ui.big_button": BUTTON }, ""],
    ["a class with a schema", {}, { "ui.big_button": Checked }, ""],
    ["an inline component", {}, {}, `{% set_component "ui.big_button" %}${BUTTON}{% endset_component %}`],
  ];
  const fills = '{% fill "icon" %}<i></i>{% endfill %}{% fill "default" %}{{ t }}{% endfill %}';
  const elementFills = '<c-fill name="icon"><i></i></c-fill>\n<c-fill name="default">{{ t }}</c-fill>';
  const calls = [
    `{% component "ui.big_button" variant="ghost" count=n disabled=True hx-get="/a?n={{ n }}" :class="on" %}${fills}{% endcomponent %}`,
    `{% component "ui.big_button" variant="ghost" count=2 attrs:disabled=True attrs:hx-get=url attrs::class="on" %}${elementFills}{% endcomponent %}`,
    `<c-ui.big-button variant="ghost" :count="n" disabled hx-get="/a?n={{ n }}" ::class="on">${elementFills}</c-ui.big-button>`,
    `<c-ui.big_button\n  variant=ghost count='{{ n }}'\n  :disabled="n > 1" :hx-get="url" ::class="on"\n>${fills}</c-ui.big_button>`,
    `<c-ui.big-button ...all>${fills}</c-ui.big-button>`,
    `<c-dynamic is="ui.big_button" {{ all }}>${fills}</c-dynamic>`,
    `{% component "ui.big_button" ...all as kept %}${fills}{% endcomponent %}{{ kept }}`,
    `{% var v="ghost" %}{% fragment as kept %}<c-ui.big-button ...all :variant="v">${fills}</c-ui.big-button>{% endfragment %}{{ kept }}`,
  ];
  const url = "/a?n=2";
  const context = {
    n: 2,
    t: "<Hi>",
    url,
    all: { variant: "ghost", count: 2, disabled: true, "hx-get": url, ":class": "on" },
  };

  test.each(definitions)("%s", async (_kind, files, components, preamble) => {
    const { render } = await discover(files, components, { contextBehavior, strictVariables: true });
    for (const call of calls) {
      expect(await render(preamble + call, context), call).toBe(
        '<button class="ghost" disabled hx-get="/a?n=2" :class="on"><i></i>&lt;Hi&gt; 2</button>',
      );
    }
  });
});

describe("a lone template", () => {
  test("has the files beside it as its assets", async () => {
    const { render } = await discover({
      "a/a.html": "<p></p>",
      "a/a.css": ".beside { top: 0 }",
      "a/a.client.ts": "const n: number = 1; console.log('beside', n)",
    });
    expect(await render("<c-a />", {}, { depsStrategy: "append" })).toMatch(
      /^(?=<p data-hc-instance)(?=.*\.beside)(?=.*console\.log\("beside")/s,
    );
  });

  test("has its component blocks as its assets, and keeps other blocks", async () => {
    const { render } = await discover({
      "a.html": `<style component scoped>\np{#id{top:0}}\n</style>\n<p>{{ n }}</p><style>b{}</style>{% verbatim %}<script component>x</script>{% endverbatim %}<script lang="ts" component>const n: string = "{{ raw }}"; console.log(n)</script>\n`,
    });
    expect(bare(await render('<c-a n="1" />'))).toMatch(
      /^<p data-hc-s-\w+ data-hc-instance="[^"]+">1<\/p><style>b\{\}<\/style><script component>x<\/script>$/,
    );
    expect(await render("<c-a />", {}, { depsStrategy: "append" })).toMatch(
      /^(?=.*p\[data-hc-s-\w+\])(?=.*"\{\{ raw \}\}")/s,
    );
  });

  test("reports errors at their line in the file", async () => {
    const { render } = await discover({
      "ui/a.html": "<style component>\np { top: 0 }\n</style>\n<p>\n  <c-b\n    :n='1 +' />",
    });
    expect(await failure(render("<c-ui.a />"))).toMatchObject({ template: "ui/a.html", line: 6 });
  });

  test("without props has every kwarg as both a variable and an attribute", async () => {
    const { render } = await discover({ "a.html": "<a {{ attrs }}>{{ href }}</a>" });
    expect(await render('<c-a href="/x" />')).toBe('<a href="/x">/x</a>');
  });
});

describe("props", () => {
  const { render } = setup(
    { card: '{% props title, size=2 label="{{ title }}!" %}{{ label }}{{ size }}' },
    { templates: { part: '{% props a b="B" %}{{ a }}{{ b }}' } },
  );

  test("have defaults, which may use earlier props but are not overridden by outer variables", async () => {
    expect(await render('<c-card title="a" :size="absent" />', { size: 9 })).toBe("a!2");
  });

  test("a missing one is an error at the call", async () => {
    const error = await failure(render('\n<c-card titel="a" />', { title: "outer" }));
    expect(error).toMatchObject({ code: "missing_prop", template: "<string>", line: 2 });
    expect(error.reason).toMatch(/"card" needs the prop "title".*"titel"/);
  });

  test("work in an included template", async () => {
    expect(await render('{% include "part" with a=1 %}')).toBe("1B");
    expect((await failure(render('{% include "part" %}'))).code).toBe("missing_prop");
  });
});

describe("attrs and slot", () => {
  const schema = (Kwargs, template) => Object.assign(class extends Component {}, { Kwargs, template });
  const { render } = setup({
    tag: "{% props %}<a {{ attrs }}></a>",
    read: "{% props a=1 %}{{ attrs.id }}|{{ attrs['hx-get'] }}|{{ attrs.a }}|{{ attrs|length }}|{% if attrs %}some{% endif %}",
    spread: '{% props %}<c-tag ...attrs rel="x" /><c-tag :attrs="attrs" class="b" />',
    merge: '{% props %}<a {% html_attrs attrs defaults:type="button" class="btn" %}></a>',
    wrap: '{% props %}<c-box id="inner">{{ attrs.id }}{{ slot }}</c-box>',
    box: "{% props %}{% if slot %}[{{ slot }}]{% else %}empty{% endif %}",
    nest: "{% props %}<c-tag /><c-box />",
    own: "{% props attrs slot %}{{ attrs }}{{ slot }}",
    strict: schema(z.strictObject({}), ""),
    loose: schema(
      z.object({ a: z.string() }).transform(({ a }) => ({ b: a })),
      "{{ b }} {{ attrs }}",
    ),
    data: class extends schema(z.object({}), "{{ attrs }}{{ slot }}") {
      getTemplateData = () => ({ attrs: "A", slot: "S" });
    },
  });

  test.each([
    [
      `<c-tag hx-on::after-request="a()" @click.stop="b" x-bind:id="c" data-n=1 hidden :no="False" :nil="None" />`,
      `<a hx-on::after-request="a()" @click.stop="b" x-bind:id="c" data-n="1" hidden></a>`,
    ],
    [
      `<c-tag hx-vals='{"a": "it&apos;s {{ t }}"}' x-data="{ a: { b: 1 } }" />`,
      `<a hx-vals="{&quot;a&quot;: &quot;it&#x27;s &lt;&quot;}" x-data="{ a: { b: 1 } }"></a>`,
    ],
    ['<c-tag class="a" attrs:class="b" slot="web" />', '<a class="a b" slot="web"></a>'],
    ['<c-read a="2" id="i" hx-get="/" /> <c-read />', "i|/||2|some |||0|"],
    ['<c-spread class="a" />', '<a class="a" rel="x"></a><a class="a b"></a>'],
    [
      '<c-merge type="submit" class="wide" /><c-merge />',
      '<a type="submit" class="wide btn"></a><a type="button" class="btn"></a>',
    ],
    ['<c-wrap id="outer">!</c-wrap>', "[outer!]"],
    ['<c-box> </c-box><c-box slot="web" /><c-box>{{ t }}</c-box>', "emptyempty[&lt;]"],
    ['<c-nest id="not inherited">nor this</c-nest>', "<a ></a>empty"],
    ['<c-own attrs="A" slot="S" id="x">body</c-own><c-data id="x">body</c-data>', "ASAS"],
    ['<c-loose a="1" id="x" />', '1 id="x"'],
    ['<c-tag title="&copy; &#169; &rarr; &nope; ?a&copy=1" />', '<a title="© © → &amp;nope; ?a&amp;copy=1"></a>'],
    [
      '<c-tag a="&lt;b&gt;{{ t }}" b="1 < {{ t }} &amp; 2" c="{% if t %}&amp;{% endif %}" d="i<n && {{ t }}" />',
      '<a a="&lt;b&gt;&lt;" b="1 &lt; &lt; &amp; 2" c="&amp;" d="i&lt;n &amp;&amp; &lt;"></a>',
    ],
  ])("%s", async (source, html) => {
    expect(await render(source, { t: "<" })).toBe(html);
  });

  test("a slot as a value is escaped once, even an async one", async () => {
    const { render } = setup({
      tag: "{% props %}{{ attrs }}",
      label: '<c-tag title="{{ slot }}" /> {% html_attrs title=slot %}',
    });
    const title = 'title="&quot;A&quot; &amp; &lt;"';
    for (const t of ["<", Promise.resolve("<")])
      expect(await render('<c-label>"A" &amp; {{ t }}</c-label>', { t })).toBe(`${title} ${title}`);
  });

  test("a method is called when they print, and a callback is left out", async () => {
    const post = {
      id: 7,
      async url() {
        return `/${this.id}`;
      },
      format: (value) => value.toFixed(),
    };
    expect(
      await render('<c-tag href="{{ post.url }}" :format="post.format" /><c-merge :href="post.url" />', { post }),
    ).toBe('<a href="/7"></a><a type="button" href="/7" class="btn"></a>');
  });

  test("a strict schema refuses them", async () => {
    for (const written of ['id="x"', 'attrs:id="x"'])
      expect((await failure(render(`<c-strict ${written} />`))).code).toBe("invalid_input");
  });

  test.each(['class="px-4 py-2"', 'defaults:class="px-4 py-2"'])(
    "a class merger lets the caller win over %s",
    async (written) => {
      const { render } = setup({ b: `{% props %}{% html_attrs attrs ${written} %}` }, { classMerger: twMerge });
      expect(await render('<c-b class="px-6" />|<c-b />')).toBe('class="py-2 px-6"|class="px-4 py-2"');
    },
  );
});

describe("HTML-like tags", () => {
  const { render } = setup({ a: "A" });

  test.each([
    ["{% verbatim %}<c-a />{% endverbatim %}", "<c-a />"],
    ["{# <c-nope> #}{% comment %}<c-nope>{% endcomment %}<!-- <c-nope> -->", "<!-- <c-nope> -->"],
    ["<script>if (a<c-b) {}</script><c-a/>", "<script>if (a<c-b) {}</script>A"],
    ['{{ "<c-a />" }}{{ t }}', "<c-a />&lt;c-a /&gt;"],
  ])("%s stays text", async (source, html) => {
    expect(await render(source, { t: "<c-a />" })).toBe(html);
  });

  test.each([
    ["\n<c-a>", "unclosed_tag"],
    ["<c-a>\n</c-b>", "unexpected_tag"],
    ["<c-a\n  :n='x|nope' />", "unknown_filter"],
    ["<c-a\n  n='open />", "syntax"],
  ])("%j fails at its second line", async (source, code) => {
    expect(await failure(render(source))).toMatchObject({ code, line: 2 });
  });
});

describe("inline components", () => {
  const chip = '{% set_component "chip" %}({{ slot }}){% endset_component %}';
  const { render } = setup(
    { other: "<c-chip />", shadowed: "registered" },
    { templates: { part: "<c-chip />", base: "{% block b %}{% endblock %}" } },
  );

  test("are visible in the rest of their template only", async () => {
    expect(await render(`${chip}<c-chip><c-chip>a</c-chip></c-chip>`)).toBe("((a))");
    expect(await render(`{% extends "base" %}${chip}{% block b %}<c-chip>a</c-chip>{% endblock %}`)).toBe("(a)");
    for (const source of [`<c-chip />${chip}`, `${chip}<c-other />`, `${chip}{% include "part" %}`, "<c-chip />"]) {
      expect((await failure(render(source))).code).toBe("unknown_component");
    }
  });

  test("hide a registered name from there on, and may recurse", async () => {
    const source =
      '<c-shadowed />{% set_component "shadowed" %}{{ n }}{% if n %}<c-shadowed :n="n - 1" />{% endif %}{% endset_component %}<c-shadowed :n="2" />';
    expect(await render(source)).toBe("registered210");
  });

  test("work with the shorthand formatter", async () => {
    expect(await setup({}, { tagFormatter: "shorthand" }).render(`${chip}{% chip %}a{% endchip %}`)).toBe("(a)");
  });
});

test.each(['{% component "a" as kept / %}', "{% fragment as kept %}<c-a />{% endfragment %}"])(
  "%s keeps the assets with the output",
  async (source) => {
    const { render } = setup({
      a: Object.assign(class extends Component {}, { template: "<P></P>", css: ".kept { top: 0 }" }),
      show: "{{ v }}",
    });
    const options = { depsStrategy: "append" };
    expect(await render(source, {}, options)).toBe("");
    for (const use of [
      "{{ kept }}",
      "{{ kept|lower }}",
      "{{ kept|safe }}",
      "<c-show :v='kept' />",
      "<c-show v='a {{ kept }}' />",
    ]) {
      expect(await render(source + use, {}, options), use).toContain(".kept");
    }
  },
);

test("an HTML-like tag's name may start with a digit", async () => {
  expect(await setup({ 404: "gone" }).render("<c-404 />")).toBe("gone");
});
