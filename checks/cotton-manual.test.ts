// Tries what docs/from-django-components.md says about django-cotton's spellings.
import { rmSync } from "node:fs";
import { Hono } from "hono";
import { autodiscover, ComponentRegistry, checkTemplates } from "hono-components";
import { expect, onTestFinished, test } from "vitest";
import { type Files, read, temporaryFolder, writeFiles } from "./checkout.ts";
import { codeBlocks } from "./markdown.ts";

const page = read("docs/from-django-components.md");
const VARIABLES = { name: "x", extra: { count: 4, id: "a" }, tones: { red: "#f00" }, tone: "red" };

async function registryOf(files: Files): Promise<ComponentRegistry> {
  const folder = temporaryFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFiles(folder, files);
  const registry = new ComponentRegistry({ dirs: [folder] });
  await autodiscover(registry);
  return registry;
}

test("the example renders", async () => {
  const [button, call] = codeBlocks(page).filter(({ section }) => section === "From django-cotton");
  const html = await (await registryOf({ "button.html": button?.code ?? "" })).renderString(call?.code ?? "");
  expect(html.trim()).toBe('<button disabled class="wide red"><svg></svg>Delete</button>');
});

const COUNT = "{% props count=0 %}{{ count|json|safe }}[{{ attrs }}]";
const ICON = '<c-fill name="icon">i</c-fill>';

test.each([
  // The page's spelling, the component x, a call, and its output.
  ["{{ slot }}", "<b>{{ slot }}</b>", "<c-x>a</c-x>", "<b>a</b>"],
  ['title="Hi {{ name }}"', "{{ attrs }}", '<c-x title="Hi {{ name }}" />', 'title="Hi x"'],
  [':sizes="[1, 2]"', "{{ sizes.1 }} {{ disabled }}", '<c-x :sizes="[1, 2]" disabled />', "2 true"],
  ['::class="open"', "{{ attrs }}", '<c-x ::class="open" />', ':class="open"'],
  ["only", "[{{ name }}]", "<c-x /><c-x only />", "[x][]"],
  ["{% props icon=None %}", "{% props icon=None %}[{{ attrs }}]", '<c-x /><c-x icon="i" />', "[][]"],
  [
    "{% if component_vars.is_filled.icon %}",
    "[{% if component_vars.is_filled.icon %}yes{% endif %}]",
    `<c-x /><c-x>${ICON}</c-x>`,
    "[][yes]",
  ],
  ['<c-dynamic :is="name" />', "X", '<c-dynamic :is="name" />', "X"],
  [':count="42"', COUNT, '<c-x :count="42" /><c-x count=42 />', '42[]"42"[]'],
  ["{% props icon_name %}", "{% props icon_name %}{{ icon_name }}", '<c-x icon-name="i" />', "i"],
  ['icon-name="x"', "[{{ icon_name }}]", '<c-x icon-name="x" />', "[]"],
  ["...extra", COUNT, "<c-x ...extra />", '4[id="a"]'],
  [':attrs="extra"', COUNT, '<c-x :attrs="extra" />', '0[count="4" id="a"]'],
  ['{% html_attrs attrs class="wide" %}', '{% html_attrs attrs class="wide" %}', '<c-x class="a" />', 'class="a wide"'],
  ["{{ tones[tone] }}", "{{ tones[tone] }}", '{% component "x" / %}', "#f00"],
  ["{% verbatim %}", "X", "{% verbatim %}<c-x />{% endverbatim %}", "<c-x />"],
])("%s", async (spelling, template, call, output) => {
  expect(page).toContain(`\`${spelling}\``);
  expect(await (await registryOf({ "x.html": template })).renderString(call, VARIABLES)).toBe(output);
});

test.each([
  ["ui/nav_bar.html", "<c-ui.nav-bar />"],
  ["ui/nav-bar.html", "<c-ui.nav-bar />"],
  ["card/index.html", "<c-card />"],
])("%s is %s", async (file, call) => {
  expect(await (await registryOf({ [file]: "found" })).renderString(call)).toBe("found");
});

test("a route renders a component by its name", async () => {
  const registry = await registryOf({ "note.html": "{{ text }}" });
  const app = new Hono().get("/", (c) => registry.get("note").renderToResponse({ request: c, kwargs: { text: "Hi" } }));
  expect(await (await app.request("/")).text()).toBe("Hi");
});

test.each([
  ['<c-vars tone="grey" />', "{% props %}"],
  ['<c-x><c-slot name="icon">i</c-slot></c-x>', "<c-fill"],
  ['<c-component :is="name" />', "<c-dynamic"],
  [`<c-x>Text ${ICON}</c-x>`, 'fill "default"'],
  ["<c-needs-icon />", 'needs the kwarg "icon"'],
])("check reports %s", async (source, advice) => {
  const files = {
    "old.html": source,
    "x.html": '{% slot "icon" / %}{{ slot }}',
    "needs_icon.html": "{% props icon %}",
  };
  const findings = await checkTemplates(await registryOf(files));
  expect(findings.map(({ message }) => message)).toEqual([expect.stringContaining(advice)]);
});
