import {
  Component,
  ComponentExtension,
  ComponentRegistry,
  ComponentView,
  checkTemplates,
  type RegistrySettings,
} from "hono-components";
import { describe, expect, test } from "vitest";
import { z } from "zod";

type Statics = Partial<
  Record<"template" | "Kwargs" | "Args" | "Slots" | "Defaults" | "View" | "Media" | "cssFile" | "templateFile", unknown>
>;

const define = (statics: Statics): typeof Component =>
  Object.assign(class extends Component {}, { template: "" }, statics) as typeof Component;

class Reads extends ComponentView {
  get() {
    return this.render();
  }
}

class Item extends Reads {
  static override path = "items/:id{[0-9]+}/:tab?";
  delete() {
    return this.render();
  }
}

const COMPONENTS = {
  card: define({
    Kwargs: z.object({ title: z.string(), count: z.number().int().default(0), tags: z.array(z.string()).optional() }),
    template: '{% slot "head" / %}{% slot "body" default / %}',
  }),
  strict: define({
    Kwargs: z.strictObject({ size: z.enum(["s", "m"]).optional(), box: z.object({ width: z.number() }).optional() }),
  }),
  defaulted: define({ Kwargs: z.object({ label: z.string() }), Defaults: { label: () => "x" } }),
  either: define({
    Kwargs: z.union([z.object({ href: z.string() }), z.object({ action: z.string(), id: z.number() })]),
  }),
  refined: define({
    Kwargs: z.object({ user: z.string().refine(async () => false), n: z.coerce.number().optional() }),
  }),
  renamed: define({
    Kwargs: z.preprocess((given) => ({ title: `${Object(given).heading}` }), z.object({ title: z.string() })),
  }),
  pair: define({ Args: z.tuple([z.string(), z.number()]) }),
  nav_bar: define({ template: '{% props label tone="plain" %}{{ slot }}' }),
  dialog: define({
    template: '{% slot "main" default required / %}{% if x %}{% slot "extra" required / %}{% endif %}',
  }),
  typed_slots: define({
    Slots: z.object({ top: z.any().nonoptional(), side: z.any().optional() }),
    template: '{% slot "top" / %}',
  }),
  layout: define({
    template:
      '{% extends "frame.html" %}{% block a %}{% slot "own" / %}{{ block.super }}{% endblock %}{% block b %}{% endblock %}',
  }),
  tabs: define({ template: "{% for name in names %}{% slot name / %}{% endfor %}" }),
  themed: define({ template: "{% include theme %}" }),
  asks: define({ template: "{% if component_vars.is_filled.top_bar %}{{ component_vars.slots.side }}{% endif %}" }),
  forwards: define({ template: "{% for name, fill in component_vars.slots.items %}{{ fill }}{% endfor %}" }),
  wrapper: define({ template: '<c-card title="t"><c-fill name="head">{% slot "inner" / %}</c-fill></c-card>' }),
  tree: define({ template: '{% include "branch.html" %}' }),
  row: define({ template: undefined, templateFile: "parts.html#row" }),
  drawn: class extends Component {
    override onRender = () => "x";
  },
  chosen: class extends Component {
    override getTemplate() {
      return '{% slot "any" / %}';
    }
  },
  reader: class extends Component {
    static override template = "{{ icon }}";
    override getTemplateData() {
      return { icon: this.slots.icon };
    }
  },
  feed: define({ View: Reads }),
  item: define({ View: Item }),
  hidden: define({
    View: class extends Reads {
      static override public = false;
    },
  }),
};

const TEMPLATES = {
  "frame.html":
    '{% block a %}{% slot "kept" / %}{% endblock %}{% block b %}{% slot "lost" required / %}{% endblock %}{% include "foot.html" %}',
  "foot.html": '{% slot "foot" / %}',
  "branch.html": '{% slot "leaf" / %}{% if more %}{% include "branch.html" %}{% endif %}',
  "parts.html": '{% partialdef row %}{% slot "cell" / %}{% endpartialdef %}{% slot "outside" required / %}',
  "fills.html": '{% fill "main" %}x{% endfill %}',
};

function registryWith(
  page: string,
  settings: RegistrySettings = {},
  components: object = COMPONENTS,
): ComponentRegistry {
  const templates = { ...(components === COMPONENTS && TEMPLATES), "page.html": page };
  const registry = new ComponentRegistry({ dirs: [], templateDirs: [], staticDirs: [], templates, ...settings });
  for (const [name, componentClass] of Object.entries(components)) registry.register(name, componentClass);
  return registry;
}

const codesIn = async (registry: ComponentRegistry): Promise<string[]> =>
  (await checkTemplates(registry)).map(({ code }) => code);

/** `»` marks where the one finding must be. */
async function expectFinding(severity: string, code: string, marked: string, hint = ""): Promise<void> {
  const findings = await checkTemplates(registryWith(marked.replace("»", "")));
  expect(findings).toMatchObject([{ severity, code, file: "page.html", line: 1, column: marked.indexOf("»") + 1 }]);
  expect(findings[0]?.message).toContain(hint);
}

describe("errors", () => {
  test.each([
    ["unclosed_tag", "a »{% if x %}"],
    ["unknown_tag", "»{% inclde 'x' %}", '"include"'],
    ["unknown_filter", "{{ x|»uper }}", '"upper"'],
    ["unknown_filter", '<c-card title="a {{ x|»uper }}" />'],
    ["unknown_component", '{% component »"crad" / %}', '"card"'],
    ["unknown_component", "»<c-crad />"],
    ["unknown_component", `{% component "card" title="{% component »'crad' / %}" / %}`],
    ["unknown_component", '{% component "dynamic" is=»"crad" / %}'],
    ["unknown_component", '»<c-chip />{% set_component "chip" %}{% endset_component %}'],
    ["unknown_component", "{{ get_component_url(»'fed') }}", '"feed"'],
    ["invalid_input", '»{% component "dynamic" / %}'],
    ["unknown_template", '{% include »"fot.html" %}', '"foot.html"'],
    ["unknown_template", '{% extends »"nope.html" %}'],
    ["unknown_template", '{% include »["a.html", "b.html"] %}'],
    ["invalid_template_name", '{% include »"../up.html" %}'],
    ["circular_extends", '{% extends »"page.html" %}'],
    ["unknown_partial", '{% include »"parts.html#rwo" %}', '"row"'],
    ["unknown_partial", "»{% partial nope %}"],
    ["static_not_found", '{% static »"logo.svg" %}'],
    ["missing_kwarg", '»{% component "card" titel="x" / %}', 'misspelt as "titel"'],
    ["missing_kwarg", "»<c-nav-bar />", '"label"'],
    ["missing_kwarg", '»<c-dynamic is="card" />'],
    ["missing_kwarg", '»{% component "card" ...{"count": n} / %}'],
    ["missing_kwarg", "»<c-either />", '"href"'],
    ["missing_kwarg", '{% set_component "chip" %}{% props a %}{% endset_component %}»<c-chip />'],
    ["unknown_kwarg", '<c-strict »sise="s" />', '"size"'],
    ["unknown_kwarg", '{% component "strict" ...rest »attrs:id=x / %}'],
    ["invalid_literal", '<c-card title="t" »count="3" />', ':count="..."'],
    ["invalid_literal", '{% component "card" title=t »count=1.5 / %}'],
    ["invalid_literal", '{% component "card" ...rest »title=7 / %}'],
    ["invalid_literal", '{% component "card" title=t »tags=[a, 2] / %}', '"tags.1"'],
    ["invalid_literal", '{% component "card" »title=[a] / %}'],
    ["invalid_literal", '{% component "card" »title=None / %}'],
    ["invalid_literal", '<c-strict »size="xl" />'],
    ["invalid_literal", '<c-strict »box:width="wide" />'],
    ["invalid_args", '{% component "pair" a »"b" / %}'],
    ["invalid_args", '»{% component "pair" a b c / %}'],
    ["missing_slot", "»<c-dialog />", '"main"'],
    ["missing_slot", '»<c-dialog> {# none #} <c-fill name="extra">x</c-fill></c-dialog>'],
    ["missing_slot", "»<c-typed-slots />", '"top"'],
    ["unknown_slot", '<c-card title="t">»<c-fill name="haed">x</c-fill></c-card>', '"head"'],
    ["unknown_slot", '<c-card title="t">{% if x %}»{% fill "foot" / %}{% endif %}</c-card>'],
    ["unknown_slot", "<c-strict> »text</c-strict>", "no default slot"],
    ["unknown_slot", '<c-layout>»{% fill "lost" / %}</c-layout>'],
    ["unknown_slot", '<c-reader>»{% fill "other" / %}</c-reader>'],
    ["unknown_slot", '<c-row>»{% fill "outside" / %}</c-row>'],
    ["unknown_slot", '<c-error-fallback>»{% fill "falback" / %}</c-error-fallback>'],
    ["unknown_slot", '{% set_component "chip" %}{{ slot }}{% endset_component %}<c-chip>»{% fill "x" / %}</c-chip>'],
    ["filled_twice", '<c-tabs>{% fill "a" / %}»{% fill "a" / %}</c-tabs>'],
    ["content_beside_fills", '<c-tabs>{% fill "a" / %} »text</c-tabs>'],
    ["view_not_public", "{{ »get_component_url('card') }}", "no View"],
    ["view_not_public", "{% var url=»get_component_url('hidden') %}", "public = false"],
    ["missing_path_param", "{{ »get_component_url('item', query={'id': 1}) }}", '"id"'],
    ["missing_path_param", "{{ »get_component_url('item', {'params': {'tab': t}}) }}"],
    ["unknown_path_param", "{{ »get_component_url('item', params={'id': n, 'tba': t}) }}", '"tab"'],
    ["invalid_path_param", "{{ »get_component_url('item', params={'id': 'abc'}) }}"],
    ["unknown_url_option", "{{ »get_component_url('feed', qurey=q) }}", '"query"'],
    ["method_not_allowed", `<a hx-post="»{{ get_component_url('feed') }}">`, "It answers GET."],
    ["method_not_allowed", `<a data-hx-put='»{{ get_component_url("item", params=p) }}?a=1'>`],
    ["method_not_allowed", `<a {% if x %}hx-patch="»{{ get_component_url('feed') }}"{% endif %}>`],
    ["method_not_allowed", `{% with url=get_component_url('feed') %}<a hx-delete="»{{ url }}">{% endwith %}`],
    [
      "method_not_allowed",
      `<a hx-post="{% if a %}{{ url|trusted }}{% else %}»{{ get_component_url('feed') }}{% endif %}">`,
    ],
    ["method_not_allowed", `<c-tabs hx-post="{{ »get_component_url('feed') }}" />`],
    ["method_not_allowed", `{% component "tabs" attrs:hx-post=»get_component_url('feed') / %}`],
    ["method_not_allowed", `<a {% html_attrs attrs {"hx-post": »get_component_url('feed')} %}>`],
    ["method_not_allowed", '<a hx-post="»/components/ext/view/items/3">'],
  ])("%s: %s", (code, marked, hint = "") => expectFinding("error", code, marked, hint));
});

describe("warnings", () => {
  test.each([
    ["unsafe_in_script", '<script>let a = "»{{ a }}"</script>'],
    ["unsafe_in_script", '<script type="module">{% if a %}go(»{{ a|safe }}){% endif %}</script>'],
    ["unsafe_in_script", "<script>go(»{{ a|json }})</script>"],
    ["unsafe_in_attribute", `<a onclick="go('»{{ a }}')">`, "onclick"],
    ["unsafe_in_attribute", `<a onclick="go('»{{ get_component_url('feed', query=q) }}')">`],
    ["unsafe_in_attribute", '<a x-data="{ a: »{{ a }} }">'],
    ["unsafe_in_attribute", `<a @click.prevent="go('»{{ a|escapejs|lower }}')">`],
    ["unsafe_in_attribute", `<a :class="'»{{ a }}'">`],
    ["unsafe_in_attribute", `<a hx-on::after-request="go('»{{ a }}')">`],
    ["unsafe_in_attribute", `<a hx-vals="js:{a: '»{{ a }}'}">`],
    ["unsafe_in_attribute", `<a href="javascript:go('»{{ a }}')">`],
    ["unsafe_in_attribute", `<c-tabs @click="go('»{{ a }}')" />`],
    ["unsafe_in_attribute", `<c-nav-bar label="l"><a onclick="»{{ a }}"></a></c-nav-bar>`],
    ["unquoted_attribute", "<a class=»{{ a }}>", "class"],
    ["unquoted_attribute", "<a id=row-»{{ a|json }}>"],
  ])("%s: %s", (code, marked, hint = "") => expectFinding("warning", code, marked, hint));
});

describe("no false alarm", () => {
  test.each([
    "{% component name a=1 %}{% fill 'x' / %}{% endcomponent %}<c-dynamic :is='name' /><c-dynamic is='crad' ...rest />",
    '{% include name %}{% include ["nope.html", "foot.html"] %}{% include "./parts.html#row" %}{% static name %}',
    "{% partial later %}{% partialdef later %}x{% endpartialdef %}",
    "{# <c-crad /> #}{% verbatim %}{{ x|uper }}<c-crad />{% endverbatim %}<!-- <c-crad /> -->",
    '<c-card :title="t" :count="n" :tags="[a, b]" class="extra" /><c-card title="a {{ b }}" count="{{ n }}" />',
    '<c-card ...rest /><c-card {{ attrs }} />{% component "card" count="x" ...rest / %}{% component "pair" ...both / %}',
    '{% component "card" ...{"title": "t"} / %}<c-dynamic is="strict" size="s" /><c-strict :box:width="w" />',
    '<c-defaulted />{% component "defaulted" label=None / %}',
    '<c-either :href="h" /><c-either action="a" :id="n" /><c-either ...rest />',
    '<c-refined user="ann" n="3" /><c-refined :user="u" :n="n" /><c-renamed :heading="h" /><c-renamed heading="h" />',
    '<c-nav-bar label="l">text</c-nav-bar><c-nav-bar :label="l"><c-fill name="default">x</c-fill></c-nav-bar>',
    '{% set_component "card" %}{% slot "own" / %}{% endset_component %}<c-card>{% fill "own" / %}</c-card>',
    '<c-dialog>text</c-dialog><c-dialog>{% fill "main" / %}</c-dialog><c-dialog>{% fill "default" / %}</c-dialog>',
    '<c-dialog>{% fill name / %}</c-dialog><c-dialog>{% include "fills.html" %}</c-dialog><c-dialog><c-tabs /></c-dialog>',
    '<c-dialog>{% if a %}{% fill "extra" / %}{% else %}text{% endif %}</c-dialog>',
    '<c-typed-slots>{% block fills %}{% endblock %}</c-typed-slots><c-typed-slots>{% fill "top" / %}{% fill "side" / %}</c-typed-slots>',
    '<c-layout>{% fill "own" / %}{% fill "kept" / %}{% fill "foot" / %}</c-layout>',
    '<c-tabs>{% fill "any" / %}</c-tabs><c-themed>{% fill "any" / %}</c-themed><c-forwards>{% fill "any" / %}</c-forwards>',
    '<c-drawn>{% fill "any" / %}</c-drawn><c-chosen>{% fill "any" / %}</c-chosen><c-reader>{% fill "icon" / %}</c-reader>',
    '<c-asks>{% fill "top-bar" / %}{% fill "side" / %}</c-asks><c-wrapper>{% fill "inner" / %}</c-wrapper>',
    '<c-tree>{% fill "leaf" / %}</c-tree><c-row>{% fill "cell" / %}</c-row><c-strict> {% comment %}x{% endcomment %} </c-strict>',
    '<c-card title="t"><c-tabs>{% fill "inner" / %}</c-tabs></c-card><c-error-fallback fallback="f">x</c-error-fallback>',
    "{{ get_component_url(name) }}{{ get_component_url() }}{{ get_component_url('item', params=p) }}",
    "{{ get_component_url('item', params={'id': n}) }}{{ get_component_url('item', **options) }}",
    `<a hx-get="{{ get_component_url('feed') }}" hx-delete="{{ get_component_url('item', params={'id': 1}) }}">`,
    `<a hx-post="{{ get_component_url('feed') }}more/" hx-put="/go?next={{ get_component_url('feed') }}" hx-patch="/own">`,
    `{% var url=get_component_url('feed') %}{% if a %}{% var url="/other" %}{% endif %}<a hx-post="{{ url }}">`,
    '<code> hx-post="/components/ext/view/items/3"</code><!-- <a hx-post="/components/ext/view/items/3"> -->',
    `<a {{ attrs }} title="{{ a }}" data-on='{{ a }}' x-ref="{{ a }}" only="{{ a }}" hx-vals="{{ a|json }}">{{ a }}</a>`,
    `<a x-data="{{ a|json }}" onclick="go('{{ a|escapejs }}', {{ forloop.counter }}, {{ a|yesno:'1,0' }})" size={{ a|length }}>`,
    '<script>go({{ a|json|safe }}, "{{ a|escapejs }}")</script>{{ a }}{{ a|json_script:"id" }}<script src="/js/{{ a }}"></script>',
    '<script type="text/template">{{ a }}</script><textarea>{{ a }}</textarea><!-- <a id={{ a }}> -->',
    '<a class=plain{% if a %} {{ attrs }}{% endif %}><c-tabs title={{ a }} onSave="Saved {{ a }}" x-data="{{ a }}" />',
  ])("%s", async (page) => expect(await checkTemplates(registryWith(page))).toEqual([]));
});

test("a wrong filter hides nothing in its template, and a syntax error nothing in the others", async () => {
  const broken = define({ template: "{% slot 'a' %}" });
  const registry = registryWith(
    "{{ a|one }}{{ b|two }}<c-nope /><c-broken>{% fill 'a' / %}</c-broken>",
    {},
    { broken },
  );
  expect((await codesIn(registry)).sort()).toEqual([
    "unclosed_tag",
    "unknown_component",
    "unknown_filter",
    "unknown_filter",
  ]);
});

test("a URL without a name is that of the component that renders it", async () => {
  const template = '<a hx-post="{{ get_component_url() }}">';
  const codesFor = (components: object): Promise<string[]> => codesIn(registryWith(template, {}, components));
  const Base = define({ template });
  class Writes extends Reads {
    post = this.get;
  }
  expect(await codesFor({ a: Base })).toEqual(["view_not_public"]);
  expect(await codesFor({ a: define({ template: '{% include "page.html" %}', View: Reads }) })).toEqual([
    "method_not_allowed",
  ]);
  expect(
    await codesFor({
      a: Base,
      b: class extends Base {
        static override View = Writes;
      },
    }),
  ).toEqual([]);
});

test("it reads the tags of any formatter", async () => {
  const tagFormatter = { startTag: (name: string) => `x-${name}`, endTag: (name: string) => `/x-${name}` };
  const { card } = COMPONENTS;
  expect(await codesIn(registryWith("{% card %}{% endcard %}", { tagFormatter: "shorthand" }, { card }))).toEqual([
    "missing_kwarg",
  ]);
  expect(await codesIn(registryWith("{% x-card title=1 %}{% /x-card %}", { tagFormatter }, { card }))).toEqual([
    "invalid_literal",
  ]);
});

test("an included library keeps its own names, filters and templates", async () => {
  const button = define({ template: '{% icon label=a|shout / %}{% include "page.html" %}' });
  const library = registryWith("{% icon / %}", { tagFormatter: "shorthand" }, { button, icon: COMPONENTS.nav_bar });
  library.filter("shout", String);
  const app = registryWith("<c-ui.button /><c-button />{{ a|shout }}", {}, {}).include(library, { namespace: "ui" });
  expect((await codesIn(app)).sort()).toEqual(["missing_kwarg", "unknown_component", "unknown_filter"]);
});

test("an extension that may change the inputs turns their checks off where it applies", async () => {
  class Supplies extends ComponentExtension {
    override appliesTo = ({ name }: { name: string }) => name === "card";
    override onComponentInput = () => undefined;
  }
  const findings = await checkTemplates(registryWith("<c-card /><c-nav-bar />", { extensions: [Supplies] }));
  expect(findings).toMatchObject([{ code: "missing_kwarg", column: 11 }]);
});

test.each([
  ["file_not_found", { cssFile: "gone.css" }],
  ["media_not_found", { Media: { js: ["gone.js"] } }],
  ["unknown_partial", { template: undefined, templateFile: "page.html#gone" }],
  ["invalid_component", { template: undefined }],
  [
    "invalid_view_path",
    {
      View: class extends Reads {
        static override path = "a/*";
      },
    },
  ],
])("a class with %s", async (code, statics) => {
  expect(await codesIn(registryWith("<c-a />", {}, { a: define(statics) }))).toEqual([code]);
});
