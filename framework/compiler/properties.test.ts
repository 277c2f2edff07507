import fc from "fast-check";
import { TemplateError } from "hono-components";
import { expect, test } from "vitest";
import { setup } from "../component/fixtures/setup.ts";

const seeded = { seed: 20, numRuns: 1500 };
const pieces = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 12 });
const { render } = setup(
  { box: "<p {{ attrs }}>{{ t }}{% slot 'x' default v=t / %}</p>" },
  { templates: { part: "{{ t }}" } },
);

const TAGS =
  `if elif else endif for empty endfor with endwith block endblock include extends cycle resetcycle filter endfilter firstof
  ifchanged endifchanged now regroup spaceless endspaceless verbatim endverbatim comment endcomment widthratio partialdef partial
  endpartialdef component endcomponent slot endslot fill endfill provide endprovide html_attrs props var fragment endfragment
  set_component endset_component autoescape endautoescape querystring templatetag`.split(/\s+/);
const inside = pieces(
  ...` "'()[]{}|:,.=/*-+\\<`,
  " ",
  " ",
  "x",
  "t",
  "1",
  " in ",
  " as ",
  " by ",
  " not ",
  " if ",
  " else ",
  '"box"',
  '"part"',
  "...",
  "|upper",
  "a=",
  "only",
  "on",
  "{{",
  "}}",
  "{#",
  "#}",
  "__proto__",
);
const token = fc.oneof(
  fc.tuple(fc.constantFrom(...TAGS), inside).map(([name, rest]) => `{% ${name} ${rest} %}`),
  fc.constantFrom(...TAGS).map((name) => `{% ${name} %}`),
  inside.map((rest) => `{{ ${rest} }}`),
  inside.map((rest) => `<c-box ${rest}/>`),
  fc.constantFrom(
    "<c-box>",
    "</c-box>",
    "<c-fill name='x'>",
    "</c-fill>",
    "{% if x %}",
    "{% for y in x %}",
    "{%",
    "{{",
    "<!--",
  ),
  fc.string({ unit: "binary", maxLength: 4 }),
);

test("any text renders, or fails with one of our errors and a place", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(token, { maxLength: 4 }), async (tokens) => {
      const outcome = await render(tokens.join(""), { x: [1], t: "t" }).catch((error) => error);
      if (typeof outcome === "string") return;
      expect(outcome).toBeInstanceOf(TemplateError);
      expect(outcome.code).not.toBe("render_failed");
      expect(outcome.line).toBeGreaterThan(0);
    }),
    { ...seeded, numRuns: 6000 },
  );
});

const CALL = "globalThis.injected=1";
const code = pieces(..."\"'`\\\n\r\u2028;,+)]}$", "${", "*/", "/*", "//", CALL, `;${CALL};`, `+(${CALL})+`);
const quoted = (text) => `"${text.replace(/["\\]/g, "\\$&")}"`;

test("no text in a template becomes code", async () => {
  await fc.assert(
    fc.asyncProperty(code, async (text) => {
      const word = text.replace(/\s/g, "");
      expect(await render(`{% verbatim %}${text} {% endverbatim %}{{ ${quoted(text)} }}`)).toBe(`${text} ${text}`);
      const elsewhere = [
        text,
        `{{ ${text} }}`,
        `{{ a.${word} }}{{ ${word} }}`,
        `{{ {${quoted(text)}: 1}[${quoted(text)}] }}{{ ${quoted(text)}() }}`,
        `{% block a${word} %}{{ block.super }}{% endblock %}{% partialdef a${word} inline %}{% endpartialdef %}`,
        `{% component "box" a${word}=1 b:${word}=${quoted(text)} %}{% fill ${quoted(text)} / %}{% endcomponent %}`,
        `{% set_component ${quoted(text)} %}{% props a${word}=1 %}{% slot ${quoted(text)} / %}{% endset_component %}<c-box a${word} />`,
      ];
      for (const source of elsewhere) {
        const outcome = await render(source, { a: text, t: text }).catch((error) => error);
        if (typeof outcome !== "string") expect(outcome).toBeInstanceOf(TemplateError);
      }
      expect(globalThis.injected).toBeUndefined();
    }),
    { ...seeded, numRuns: 400 },
  );
});

const hostile = pieces(..."<>\"'& =/", "<script>", "&lt;", "{{ t }}", "{% now 'Y' %}", "-->");
const shapes = (text) => [
  text,
  [text],
  { [text]: text },
  new Map([[text, text]]),
  new Set([text]),
  Promise.resolve(text),
  () => text,
  { isEscaped: true, toString: () => text },
];
const markupOf = (html) => html.replace(/[^<>"']/g, "");

test.each([
  "{{ t }}",
  "{{ t|default:t }}{{ t|json }}{{ t|join:t }}{{ [t, t] }}",
  "{% firstof t %}{% cycle t t as c %}{{ c }}{% ifchanged %}{{ t }}{% endifchanged %}",
  '{% with u=t %}{% include "part" %}{% endwith %}{% var v="a {{ t }}" %}{{ v }}',
  "{% filter lower %}{{ t }}{% endfilter %}{% fragment as f %}{{ t }}{% endfragment %}{{ f }}",
  '<c-box :t="t" attrs:title="a {{ t }}" attrs:data-x="{{ t }}" />',
  '<c-box t="<b>{{ t }}</b>"><c-fill name="x" data="d">{{ d.v }}</c-fill></c-box>',
  '{% component "box" t="{% if 1 %}{{ t }}{% endif %}" %}{% fill "x" body=t / %}{% endcomponent %}',
  '{% component "error_fallback" fallback=t %}{{ boom() }}{% endcomponent %}{% querystring q=t %}',
])("data adds no markup to %s", async (source) => {
  const expected = await Promise.all(shapes("text").map(async (t) => markupOf(await render(source, { t }))));
  await fc.assert(
    fc.asyncProperty(hostile, async (text) => {
      const actual = await Promise.all(shapes(`a${text}`).map(async (t) => markupOf(await render(source, { t }))));
      expect(actual).toEqual(expected);
    }),
    { ...seeded, numRuns: 100 },
  );
});
