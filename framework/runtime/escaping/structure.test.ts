import fc from "fast-check";
import { parseFragment } from "parse5";
import { expect, test } from "vitest";
import { setup } from "../../component/fixtures/setup.ts";

const oneOf = (...choices) => fc.constantFrom(...choices);
const text = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values));
const joined = (arbitrary, maxLength, minLength = 0) =>
  fc.array(arbitrary, { minLength, maxLength }).map((parts) => parts.join(""));

const data = joined(
  oneOf(
    ...`"'\`<>/\\&=;:,#?%*-![](){}$ \t\n\r\f\0\u2028\ud800`,
    ..."</script> </style> </title> </textarea> script /script <!-- --> <b> ${ */ // &quot; &#39; %27".split(" "),
    ..."javascript: java script: js: data:text/html, url( onclick= a".split(" "),
  ),
  5,
);

const value = oneOf(
  "{{ a }}",
  "{{ b }}",
  "{{ later }}",
  "{{ a|upper }}",
  "{{ a|escape }}",
  "{{ a|linebreaksbr }}",
  "{% firstof a b %}",
  "{% if yes %}{{ b }}{% else %}{{ a }}{% endif %}",
  '{% include "value" %}',
  '{% component "echo" %}{{ a }}{% endcomponent %}',
  "{% blocktranslate %}{{ b }}{% endblocktranslate %}",
);
/** Only a value that is not HTML can stand in text without making elements of its own. */
const plain = value.filter((source) => !source.includes("linebreaks"));
const simple = oneOf("{{ a }}", "{{ b }}", "{{ later }}", "{% firstof a b %}");
const values = joined(simple, 2, 1);

const codeWith = (inner, quote) =>
  joined(
    fc.oneof(
      text`f(${inner});`,
      text`f(${fc.constant(quote)}${inner}${inner}${fc.constant(quote)});`,
      text`f(${fc.constant(quote)}</${inner}>${fc.constant(quote)});`,
      text`f(${oneOf("`")}${inner}${oneOf("`")});`,
      text`f(/${inner}/);`,
      text`/* ${inner} */`,
      text`// ${inner}${oneOf("\n")}`,
    ),
    3,
    1,
  );

const attribute = fc.oneof(
  text`title="${value}${value}"`,
  text`lang='${value}'`,
  text`id=${simple}`,
  text`class=a${simple}b`,
  text`href="${values}"`,
  text`formaction="${simple}:${simple}"`,
  text`action="/a?q=${value}&r=${value}#${value}"`,
  text`style="color: ${value}; content: '${value}'"`,
  text`onclick="${codeWith(simple, "'")}"`,
  text`hx-vals='{"q": "${value}", "r": ${value}}'`,
  text`srcdoc="<i>${simple}</i>"`,
  oneOf("{% html_attrs data-a=a src=b onblur=a %}"),
);
const attributes = fc.uniqueArray(attribute, { maxLength: 3, selector: (one) => one.slice(0, 3) });

const element = fc.oneof(
  plain,
  text`<p ${attributes.map((all) => all.join(" "))}>${plain}</p>`,
  text`<c-button :href="a" title="${simple}" action="/a?q=${simple}&r=${simple}#" onclick="f('${simple}');" />`,
  text`<script>${codeWith(value, '"')}</script>`,
  text`<c-code>${codeWith(simple, "'")}</c-code>`,
  text`<style>.a${value} { color: ${value}; background: url(${value}) }</style>`,
  text`<svg><style>a { color: ${simple} }</style><a href="${simple}"></a></svg>`,
  text`<${oneOf("textarea")}>${oneOf("", "<", "</")}${values}</textarea>`,
  text`<title>${oneOf("", "<")}${values}</title>`,
  text`<!-- ${plain} -->`,
);
const page = joined(fc.oneof(element, text`{% for n in range(2) %}${element}{% endfor %}`), 3, 1);

/** How many times the code calls `f`. It throws if the code does not parse, or reaches for anything else. */
function callsIn(code) {
  let calls = 0;
  const scope = new Proxy(
    { f: () => calls++ },
    {
      has: () => true,
      get: (own, name) => (name === Symbol.unscopables ? undefined : (own[name] ?? expect.unreachable(code))),
    },
  );
  new Function("scope", `with (scope) {${code}\n}`)(scope);
  return calls;
}

const punctuationOf = (css) => css.replace(/[^;{}]/g, "");

/** What the attribute's value does, apart from the data in it. */
function meaningOf({ name, value }) {
  if (name === "onclick" || name === "onblur") return callsIn(value);
  if (name === "hx-vals") return Object.keys(JSON.parse(value));
  if (name === "style") return punctuationOf(value);
  if (name === "srcdoc") return structureOf(parseFragment(value));
  if (name === "action") return [...new URL(value, "http://localhost").searchParams.keys()];
  if (!/^(?:href|src|formaction)$/.test(name) || !URL.canParse(value)) return false;
  return /^(?:javascript|data):/.test(new URL(value).protocol);
}

function structureOf({ nodeName, attrs = [], childNodes = [] }) {
  const content = childNodes.map((child) => child.value ?? "").join("");
  return [
    nodeName,
    attrs.map((one) => [one.name, meaningOf(one)]),
    nodeName === "script" ? callsIn(content) : nodeName === "style" ? punctuationOf(content) : null,
    childNodes.filter((child) => child.nodeName !== "#text").map(structureOf),
  ];
}

test("data never changes a page's structure", async () => {
  const components = {
    echo: "{{ slot }}",
    code: "<script>{{ slot }}</script>",
    button: "{% props %}<button {{ attrs }}></button>",
  };
  const { render } = setup(components, { escaping: "context", templates: { value: "{{ a }}" } });
  const structure = async (source, [a, b]) =>
    structureOf(parseFragment(await render(source, { a, b, later: Promise.resolve(b), yes: true })));
  const pairs = fc.array(fc.tuple(data, data), { minLength: 8, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(page, pairs, async (source, samples) => {
      const expected = await structure(source, ["a", "b"]);
      for (const sample of samples) expect(await structure(source, sample)).toEqual(expected);
    }),
    { seed: 18, numRuns: 300 },
  );
}, 60_000);
