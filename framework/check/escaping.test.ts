import { ComponentRegistry, checkTemplates } from "hono-components";
import { expect, test } from "vitest";
import { withTemplate } from "../component/fixtures/setup.ts";

const templates = {
  "part.js": "f({{ a }})",
  "plain.js": "f(1)",
  "child.html":
    '{% extends "page.html" %}{% block filled %}{{ a }}{% endblock %}{% block own %}id="{{ a }}"{% endblock %}',
};

function check(page, escaping = "html") {
  const settings = { dirs: [], templateDirs: [], staticDirs: [], urls: { post: "/posts/:id", home: "/" }, escaping };
  const registry = new ComponentRegistry({ ...settings, templates: { ...templates, "page.html": page } });
  registry.register("button", withTemplate("{% props action=None %}<button {{ attrs }}></button>"));
  return checkTemplates(registry);
}

/** `»` marks where the finding must be. */
const WARNINGS = [
  ["unsafe_in_url", '<a href="»{{ a }}">'],
  ["unsafe_in_url", '<a DATA-HX-GET="/a?q=»{{ a }}">'],
  ["unsafe_in_url", '<script src="»{{ a }}"></script>'],
  ["unsafe_in_url", '<script src="https://»{{ a|slugify }}/a.js"></script>'],
  ["unsafe_in_url", `{% url 'home' as u %}{% if a %}{% var u=a %}{% endif %}<a href="»{{ u }}">`],
  ["unsafe_in_url", `<a href="/?next=»{% url 'post' a %}">`],
  ["unsafe_in_url", '<a href="»{% block filled %}/{% endblock %}">'],
  ["unsafe_in_url", '<c-button :formaction="»a" />'],
  ["unsafe_in_url", '<c-button action="/a?q=»{{ a }}" />'],
  ["unsafe_in_url", "<a {% html_attrs attrs defaults:href=»a %}>"],
  ["unsafe_in_url", `<c-button :attrs="{'href': »a}" />`],
  ["unsafe_in_attribute", '<a hx-confirm="»{{ a }}">'],
  ["unsafe_in_attribute", '<a hx-vals="»{{ a }}">'],
  ["unsafe_in_attribute", `<a hx-vals='{"q": "»{{ a }}"}'>`],
  ["unsafe_in_attribute", `<a hx-trigger="keyup[key=='»{{ a }}']">`],
  ["unsafe_in_attribute", '<a onclick="f(»{% firstof a b %})">'],
  ["unsafe_in_attribute", '<a onclick="f(»{{ a|escapejs }})">'],
  ["unsafe_in_attribute", '<c-button :onclick="»a" />'],
  ["unsafe_in_attribute", `<c-button x-on:click="f('»{{ a }}')" />`],
  ["unsafe_in_script", "<script>`»{{ a|escapejs }}`</script>"],
  ["unsafe_in_script", '<script>»{% include "part.js" %}</script>'],
  ["unsafe_in_style", '<a style="color: »{{ a }}">'],
  ["unsafe_in_style", "<style>a { color: »{{ a }} }</style>"],
  ["unsafe_in_markup", '<iframe srcdoc="»{{ a }}"></iframe>'],
  ["unsafe_in_markup", '<a title="»{{ a|safe }}">'],
  ["unsafe_in_name", "<»{{ a }}>"],
  ["unsafe_in_name", '<a »{{ a }}="b">'],
];
const REFUSED = [
  ["branches_differ", "<script>»{% if a %}'{% endif %}</script>"],
  ["unknown_context", '<a href="data:text/html,»{{ a }}">'],
];

test.each([...WARNINGS, ...REFUSED])("by default, warns of %s: %s", async (code, marked) => {
  const column = marked.indexOf("»") + 1;
  expect(await check(marked.replace("»", ""))).toMatchObject([
    { severity: "warning", code, file: "page.html", column },
  ]);
});

test.each([
  `<a href="{% url 'post' a %}{% querystring page=a %}"></a><a href="/?next={% url 'home' %}"></a>`,
  `{% url 'post' a as u %}<a href="{{ u }}" hx-get="{{ (u if a else '/') }}"></a>`,
  '<a href="/a/{{ a }}?q={{ a|urlencode }}#n{{ forloop.parentloop.counter }}" hx-target="#a-{{ a }}"></a>',
  `<a style="width: {% widthratio a 9 100 %}%; top: {{ a|floatformat }}px; left: {% cycle '0' '1px' %}"></a>`,
  `<script>f("{% url 'home' %}", {{ a|length }}); {% include "plain.js" %}</script><script src="{% static a %}"></script>`,
  '<a {% block own %}{% endblock %} {{ field.attrs }} title="{% block filled %}{% endblock %}"></a>',
  `<c-button :action="a" @click="open = !open" :hx-vals="{'href': a}" :x-data="a|json" href="/a/{{ a }}" />`,
  '<a href="{{ a|trusted }}" {% html_attrs attrs title=a onclick="f()" %}></a>',
])("by default, no warning: %s", async (page) => expect(await check(page)).toEqual([]));

test("under the setting there is nothing to warn of", async () => {
  const pages = WARNINGS.map(([, marked]) => marked.replace("»", ""));
  for (const page of pages) expect(await check(page, "context")).toEqual([]);
});

test.each(REFUSED)("under the setting, %s is an error", async (code, marked) => {
  const column = marked.indexOf("»") + 1;
  expect(await check(marked.replace("»", ""), "context")).toMatchObject([{ severity: "error", code, column }]);
});
