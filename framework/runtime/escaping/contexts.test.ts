import { html } from "hono/html";
import { Component, safe, trusted } from "hono-components";
import { describe, expect, test } from "vitest";
import { bare, failure, setup } from "../../component/fixtures/setup.ts";

const components = {
  button: "{% props %}<button {{ attrs }}></button>",
  merged: '{% props %}<a {% html_attrs attrs class="a" style="top: 0" %}></a>',
  wrapper: "{% props %}<c-button {{ attrs }} />",
  link: '{% props href %}<a href="{{ href }}"></a>',
  loader: "{% props %}<script {{ attrs }}></script>",
  moving: "{% props %}<animate {{ attrs }}/>",
  moved: '{% props to %}<animate values="{{ to }}"/>',
  plain: "{% props text %}{{ text }}",
  code: "<script>{{ slot }}</script>",
  titled: '<b title="{{ slot }}"></b>',
};
const templates = {
  "part.js": `f("{{ v }}", {{ v }}, {{ list|json }})`,
  "loop.js": "for(;i<n;) {% if v %}f(a>1, '{% blocktrans %}Hi {{ v }}{% endblocktrans %}'){% endif %}",
  base: '<a href="{% block url %}/{% endblock %}" {% block attrs %}{% endblock %}></a>',
  open: '<a href="',
};
const QUOTES = `"'`;
const context = { list: [1, "<"], code: "javascript:go()", markup: safe('<i class="a">') };
const render = (source, v) => {
  const { registry, render } = setup(components, { escaping: "context", templates });
  registry.tag("bold", { endTag: "endbold", render: ({ body }) => html`<b id="b">${body}</b>` });
  return render(source, { ...context, v });
};

const CASES = [
  ["<p>{{ v }}</p>", "<'>", "<p>&lt;&#x27;&gt;</p>"],
  ['<p title="{{ markup }}">', "", '<p title="<i class=&quot;a&quot;>">'],
  ["<p title={{ v }} id=a>", "", '<p title="" id=a>'],
  ["<p title={{ v }}>", "a b=c", "<p title=a&#32;b&#61;c>"],
  ['<a href="{{ v }}">', " JaVa\tScript:go()", '<a href="about:invalid">'],
  ['<a DATA-HX-GET="{{ v }}">', "js:go()", '<a DATA-HX-GET="about:invalid">'],
  ['<a href="{{ v }}">', "https://a.example/?b=c&d", '<a href="https://a.example/?b=c&amp;d">'],
  ['<a href="{{ v }}">', trusted("javascript:go('a')"), '<a href="javascript:go(&#x27;a&#x27;)">'],
  ['<a href="{{ v|trusted }}">', "javascript:go()", '<a href="javascript:go()">'],
  ['<a href="{{ v.0 }}{{ v.1 }}">', ["java", "script:go()"], '<a href="javascript%3Ago()">'],
  ['<a href="java{{ v }}">', "script:go()", '<a href="javaabout:invalid">'],
  ['<a href="{{ v }}://a">', "javascript", '<a href="about:invalid://a">'],
  ['<img src="{{ v }}">', "data:image/png;base64,AA", '<img src="data:image/png;base64,AA">'],
  ['<a href="/a?q={{ v }}&r={{ v|urlencode }}#{{ v }}">', "a&b c", '<a href="/a?q=a%26b%20c&r=a%26b%20c#a%26b%20c">'],
  ['<a href="/a{% if v %}?q={{ v }}{% endif %}">', "&", '<a href="/a?q=%26">'],
  [`<a href="javascript:f('{{ v }}')">`, "%27", `<a href="javascript:f('\\u002527')">`],
  [`<a href="javascript&colon;f('{{ v }}')">`, "%27", `<a href="javascript&colon;f('\\u002527')">`],
  ['<!-- a --!><a href="{{ v }}">', "javascript:go()", '<!-- a --!><a href="about:invalid">'],
  ['<script src="{{ v }}"></script>', "//b.example/a.js", '<script src="about:invalid"></script>'],
  ['<script src="{{ v }}"></script>', "/a.js", '<script src="/a.js"></script>'],
  ['<script src="/{{ v }}"></script>', "/b.example", '<script src="/about:invalid"></script>'],
  ['<script src="https://a.example{{ v }}"></script>', ".b", '<script src="https://a.exampleabout:invalid"></script>'],
  ['<script src="https://a.example/{{ v }}.js"></script>', "1", '<script src="https://a.example/1.js"></script>'],
  [
    "<script>f({{ v }}, {{ list }})</script>",
    "</script>",
    '<script>f("\\u003C/script\\u003E", [1,"\\u003C"])</script>',
  ],
  [
    `<script>f('{{ v }}', "{{ v|escapejs }}")</script>`,
    QUOTES,
    `<script>f('\\u0022\\u0027', "\\u0022\\u0027")</script>`,
  ],
  ["<script>f({{ v|json }}, {{ v|json|safe }})</script>", "a", '<script>f("a", "a")</script>'],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the script that has the substitution
  ["<script>`a${ {{ v }} }{{ v }}`</script>", "${", '<script>`a${ "${" }\\u0024\\u007b`</script>'],
  ["<script>/['{{ v }}]/.test(a / {{ v }})</script>", ".", `<script>/['\\u002e]/.test(a / ".")</script>`],
  ["<script>// it's {{ v }}\nf({{ v }})</script>", "\n", `<script>// it's \\u000a\nf("\\n")</script>`],
  ["<script>/* {{ v }} */</script>", "*/", "<script>/* \\u002a\\u002f */</script>"],
  ['<script>f({{ v|yesno:"true,false" }})</script>', false, "<script>f(false)</script>"],
  ['<script type="text/template"><b>{{ v }}</b></script>', "<", '<script type="text/template"><b>&lt;</b></script>'],
  ['<a onclick="f({% firstof v %})">', "a", '<a onclick="f(&quot;a&quot;)">'],
  ['<a onclick="f(&quot;{{ v }}&quot;)">', '"', '<a onclick="f(&quot;\\u0022&quot;)">'],
  [`<a hx-vals='{"q":"{{ v }}"}'>`, '","a":"', `<a hx-vals='{"q":"\\u0022,\\u0022a\\u0022:\\u0022"}'>`],
  ['<a hx-vals="{{ v }}">', { a: 1 }, '<a hx-vals="{&quot;a&quot;:1}">'],
  [
    '<a hx-trigger="keyup[key=={{ v }}] {{ v }}">',
    "[a]",
    '<a hx-trigger="keyup[key==&quot;\\u005ba\\u005d&quot;] %5Ba%5D">',
  ],
  ['<a hx-confirm="{{ v }}">', "js:go()", '<a hx-confirm="\u2060js:go()">'],
  ['<a hx-confirm="{{ v }}">', "Note: sure?", '<a hx-confirm="Note: sure?">'],
  ['<a x-html="{{ v }}">', "<", '<a x-html="&quot;\\u0026lt;&quot;">'],
  ['<a style="color: {{ v }}">', "rgb(0 0 0)", '<a style="color: rgb(0 0 0)">'],
  ['<a style="color: {{ v }}">', "red;top:0", '<a style="color: &quot;red\\3b top:0&quot;">'],
  ["<style>a { background: {{ v }} }</style>", "url(/a)", '<style>a { background: "url\\28 /a\\29 " }</style>'],
  ["<style>.{{ v }} { top: 0 }</style>", "a,b", "<style>.a\\2c b { top: 0 }</style>"],
  ['<iframe srcdoc="<p>{{ v }}</p>">', "<", '<iframe srcdoc="<p>&amp;lt;</p>">'],
  ['<h{{ v }} data-{{ v }}="{{ code }}">', 2, '<h2 data-2="javascript:go()">'],
  ["<input {{ v }}>", "checked disabled", "<input checked disabled>"],
  ['<p{% if v %} hidden{% endif %} id="{{ v }}">', "a", '<p hidden id="a">'],
  [`<script>"</{{ v }}>"</script>`, "script", `<script>"</\\u0073cript>"</script>`],
  ["<title><{{ v }}</title>", "/title <", "<title><&#47;title &lt;</title>"],
  ["<script>a_{{ v }} = b.{{ v }}; return{{ v }}</script>", "c", '<script>a_c = b.c; return"c"</script>'],
  ["<script>{% if v %}if (a) { {% endif %}f({{ v }})</script>", "a", '<script>if (a) { f("a")</script>'],
  ["<script>[{% for n in list %}{{ n }},{% endfor %}]</script>", "", '<script>[1,"\\u003C",]</script>'],
  [`<script>a.innerHTML = "{{ v|escape }}"</script>`, "<", '<script>a.innerHTML = "\\u0026lt;"</script>'],
  ["<script>'{% blocktrans %}& {{ v }}{% endblocktrans %}'</script>", "'", "<script>'\\u0026 \\u0027'</script>"],
  [`<a onclick="f('&{{ v }}')">`, "#39;", `<a onclick="f('&&#35;39;')">`],
  ['<a href="/a{% querystring a=1 %}&b={{ v }}">', "&", '<a href="/a?a=1&b=%26">'],
  ['{% with q=v|urlencode %}<a href="?q={{ q }}">{% endwith %}', "&", '<a href="?q=%26">'],
  ["{% var q=v|escapejs %}<script>f('{{ q }}')</script>", "'", "<script>f('\\u0027')</script>"],
  ['<script>{% include "loop.js" %}</script>', "'", "<script>for(;i<n;) f(a>1, 'Hi \\u0027')</script>"],
  ['<script>f({{ v|default:"a" }})</script>', "", '<script>f("a")</script>'],
  [`<a onclick="{{ ('a()' if v else 'b()') }}">`, "", '<a onclick="b()">'],
  [`<a style="{% cycle 'top: 0' 'top: 1px' %}">`, "", '<a style="top: 0">'],
  [`<a href="{{ v|default:'javascript:void(0)' }}">`, "", '<a href="javascript:void(0)">'],
  ['<a href="{% if v %}{{ v }}{% else %}javascript:void(0){% endif %}">', "js:a", '<a href="about:invalid">'],
  ['<a href="/a{% if v %}?a=1&{% else %}?{% endif %}b={{ v }}">', "&", '<a href="/a?a=1&b=%26">'],
  ['<a href="/a{% if v %}?a=1{% endif %}{% if v %}&b={{ v }}{% endif %}">', "&", '<a href="/a?a=1&b=%26">'],
  ['<a href="/a?{{ v }}&c=3">', new URLSearchParams("a=1&b=2"), '<a href="/a?a=1&amp;b=2&c=3">'],
  [
    '<meta http-equiv="refresh" content="0; url={{ v }}">',
    "js:a",
    '<meta http-equiv="refresh" content="0; url=about:invalid">',
  ],
  [`<meta name="htmx-config" content='{"a":"{{ v }}"}'>`, '"', `<meta name="htmx-config" content='{"a":"\\u0022"}'>`],
  ['<animate values="{{ v }}">', "a;javascript:b", '<animate values="about:invalid">'],
  ['<animate values="{{ v }}">', "/a;javascript:b", '<animate values="about:invalid">'],
  ["<animate {% html_attrs values=v %}>", "https://a;javascript:b", '<animate values="about:invalid">'],
  ['<animate values="/a;{{ v }}">', "javascript:b", '<animate values="/a;about:invalid">'],
  ['<animate values="/a;{{ v.0 }}{{ v.1 }}">', ["java", "script:b"], '<animate values="/a;javaabout:invalid">'],
  ['<animate values="/a;{{ v }}">', "https://b;1", '<animate values="/a;https://b;1">'],
  ['<c-moving values="/a;{{ v }}" />', "javascript:b", '<animate values="about:invalid"/>'],
  ['<c-moved to="/a;{{ v }}" />', "javascript:b", '<animate values="about:invalid"/>'],
  ['<a href="{{ v }}">', "/a;javascript:b", '<a href="/a;javascript:b">'],
  ['<c-merged href="mailto:{{ v }}" />', "a@b", '<a href="mailto:a@b" class="a" style="top: 0;"></a>'],
  [`<c-merged :style="{'left': v}" />`, "1px", '<a class="a" style="left: 1px; top: 0;"></a>'],
  [`<c-button :hx-vals="{'a': v}" />`, "<", '<button hx-vals="{&quot;a&quot;:&quot;&lt;&quot;}"></button>'],
  [`<a hx-trigger="a[b=='{{ v }}']">`, "],", `<a hx-trigger="a[b=='\\u005d\\u002c']">`],
  ['<a hx-status:404="target:#{{ v }}">', "a text:b", '<a hx-status:404="target:#a%20text%3Ab">'],
  ['<a :onclick="{{ v }}">', "f()", '<a :onclick="&quot;f\\\\u0028\\\\u0029&quot;">'],
  ['<a style="top: {{ v.0 }}{{ v.1 }}">', ["ur", "l(a)"], '<a style="top: ur l(a)">'],
  ["<style>@keyframes a { {{ v }}% {} }</style>", 1.5, "<style>@keyframes a { 1.5% {} }</style>"],
  ['<p data-item-{{ v }}-{{ v }}="a">', "b", '<p data-item-b-b="a">'],
  ['{% blocktrans %}<a href="{{ code }}">{{ v }}</a>{% endblocktrans %}', "<", '<a href="about:invalid">&lt;</a>'],
  ["<script>f('{% blocktrans %}Hi {{ v }}{% endblocktrans %}')</script>", "'", "<script>f('Hi \\u0027')</script>"],
  [`<script>f('{% trans "It's" %}', {{ _("a") }})</script>`, "", `<script>f('It\\u0027s', "a")</script>`],
  ['<a href="?q={% blocktrans %}a {{ v }}{% endblocktrans %}">', "&", '<a href="?q=a%20%26">'],
  [`<c-plain text="<a href='{{ code }}'>a</a>" />`, "", "<a href='about:invalid'>a</a>"],

  ['<c-button @click="open = !open" />', "", '<button @click="open = !open"></button>'],
  ['<c-wrapper @click="open = !open" />', "", '<button @click="open = !open"></button>'],
  [`<c-wrapper @click="pick('{{ v }}')" />`, "'", '<button @click="pick(&#x27;\\u0027&#x27;)"></button>'],
  ['<c-button :onclick="v" />', "go()", '<button onclick="&quot;go()&quot;"></button>'],
  ['<c-button :onclick="v" />', trusted("go()"), '<button onclick="go()"></button>'],
  [
    '<c-button @click="go()" /><c-button :@click="v" />',
    "go()",
    '<button @click="go()"></button><button @click="&quot;go()&quot;"></button>',
  ],
  ['<c-button :hx-vals="list|json" />', "", '<button hx-vals="[1,&quot;\\u003C&quot;]"></button>'],
  ['<c-merged :href="code" />', "", '<a href="about:invalid" class="a" style="top: 0;"></a>'],
  [
    `<c-merged style="left: 0" :attrs:style="{'color': v}" />`,
    "url(a)",
    '<a class="a" style="left: 0; color: &quot;url\\28 a\\29 &quot;; top: 0;"></a>',
  ],
  ['<c-link href="/a?q={{ v }}" />', "&", '<a href="/a?q=%26"></a>'],
  ['<c-link href="{{ v }}/a" />', "javascript:", '<a href="about:invalid/a"></a>'],
  ['<c-link href="javascript:back()" />', "", '<a href="javascript:back()"></a>'],
  ['<c-loader src="https://a.example/{{ v }}.js" />', "1", '<script src="https://a.example/1.js"></script>'],
  ['<c-loader :src="v" />', "https://b.example/", '<script src="about:invalid"></script>'],
  [
    `<a {% html_attrs onclick="f({{ v }})" @a="b()" @c=v %}>`,
    "a",
    '<a onclick="f(&quot;a&quot;)" @a="b()" @c="&quot;a&quot;">',
  ],
  ["<c-code>f('{{ v }}', a<b)</c-code>", "'", "<script>f('\\u0027', a<b)</script>"],
  ['<c-titled><i id="{{ v }}"></i></c-titled>', "&", '<b title="<i id=&quot;&amp;&quot;></i>"></b>'],
  ['<script>{% include "part.js" %}</script>', '"', '<script>f("\\u0022", "\\u0022", [1,"\\u003C"])</script>'],
  [
    '{% extends "base" %}{% block url %}{{ code }}?q={{ v }}{% endblock %}{% block attrs %}onclick="f({{ v }})"{% endblock %}',
    "&",
    '<a href="about:invalid?q=%26" onclick="f(&quot;\\u0026&quot;)"></a>',
  ],
  ['<a title="{% bold %}{{ v }}{% endbold %}">', "&", '<a title="<b id=&quot;b&quot;>&amp;</b>">'],
  ["{% autoescape off %}<script>f({{ v }})</script>{% endautoescape %}", "a", '<script>f("a")</script>'],
];

describe.each([
  ["at once", (value) => value],
  ["from a promise", (value) => Promise.resolve(value)],
])("a value is data, %s", (_name, given) => {
  test.each(CASES)("%s with %j", async (source, value, expected) => {
    expect(await render(source, given(value))).toBe(expected);
  });
});

test.each([
  ["<script>{% if v %}'{% endif %}{{ v }}</script>", "a", "branches_differ"],
  ["{% if v %}<a {% endif %}>", "a", "branches_differ"],
  ["<script>{% for n in list %}'{% endfor %}</script>", "a", "branches_differ"],
  ['<a href="/a{% if v %}?{% endif %}{{ v }}">', "a", "unknown_context"],
  ['<a {% if v %}href{% else %}title{% endif %}="{{ v }}">', "a", "unknown_context"],
  ["<a title={{ v }}{{ v }}>", "a", "unknown_context"],
  ["<script>'\\{{ v }}'</script>", "a", "unknown_context"],
  ['<a href="data:text/html,{{ v }}">', "a", "unknown_context"],
  [`<iframe srcdoc="<a href='{{ v }}'>">`, "a", "unknown_context"],
  ["<script>{% bold %}{% endbold %}</script>", "a", "unknown_context"],
  ['{% include "open" %}{{ v }}">', "a", "unfinished_context"],
  ["<c-code>'</c-code>", "a", "unfinished_context"],
  ['<a {% filter lower %}href="{{ v }}"{% endfilter %}>', "a", "unknown_context"],
  ['<a href="{% if v %}javascript:{% endif %}{{ v }}">', "a", "unknown_context"],
  ["<script>a.{{ v }}</script>", "b()", "unsafe_script_name"],
  ["<{{ v }}>", "script", "unsafe_name"],
  ["<{{ v }}>", "a hidden", "unsafe_name"],
  ["<{{ v.0 }}{{ v.1 }}>", ["scr", "ipt"], "unsafe_name"],
  ['<a on{{ v }}="a">', "click", "unsafe_name"],
  ['<a {{ v }}="a">', "href", "unsafe_name"],
  ["<a {{ v }}>", "a=b", "unsafe_name"],
  ["<a {{ v }}>", safe("><b"), "unsafe_name"],
])("%s with %j is an error with its place", async (source, value, code) => {
  expect(await failure(render(source, value))).toMatchObject({ code, line: 1 });
});

test("getCssData fetches only what is trusted", async () => {
  class It extends Component {
    static template = "<p></p>";
    getCssData = () => ({ a: "url(/a)", b: trusted("url(/b)") });
  }
  expect(bare(await setup({ it: It }, { escaping: "context" }).render("<c-it />"))).toBe(
    '<p data-hc-vars="--a:&quot;url\\28 /a\\29 &quot;;--b:url(/b)"></p>',
  );
});

test("without the setting, values print as they always do", async () => {
  expect(await setup().render('<a href="{{ v }}">', { v: "javascript:go()" })).toBe('<a href="javascript:go()">');
});
