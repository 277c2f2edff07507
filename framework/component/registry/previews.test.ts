import { join } from "node:path";
import { Hono } from "hono";
import {
  autodiscover,
  Component,
  ComponentExtension,
  type ComponentRegistry,
  checkTemplates,
  componentGraph,
  componentRoutes,
  type RegistrySettings,
} from "hono-components";
import { Gallery } from "hono-components/gallery";
import { Tailwind } from "hono-components/tailwind";
import { createTestRegistry, listPreviews, renderPreview } from "hono-components/testing";
import { describe, expect, test } from "vitest";
import { Scratch } from "../../cli/fixtures/scratch.ts";

const P = '{% preview "a" %}<c-tag class="mt-4">example</c-tag>{% endpreview %}';
const Q = "{% preview 'b' %}\n  <c-tag />\n{% endpreview %}";
const STYLE = "<style component scoped>b { color: red }</style>";

const classWith = (template: string, statics = {}) =>
  Object.assign(class extends Component {}, { template, ...statics });

const withTag = (template: string, settings: RegistrySettings = {}): ComponentRegistry =>
  createTestRegistry({ components: { tag: classWith(template) }, dirs: [], ...settings });

const rendered = async (registry: ComponentRegistry, source = "[<c-tag />]"): Promise<string> =>
  (await registry.renderString(source)).replace(/(?<=data-hc-instance=")[^"]+/g, "");

async function discovered(files: Record<string, string>, settings: RegistrySettings = {}): Promise<ComponentRegistry> {
  const { folder } = new Scratch(files);
  const folders = { dirs: [join(folder, "components")], templateDirs: [join(folder, "templates")] };
  const registry = createTestRegistry({ ...folders, ...settings });
  await autodiscover(registry);
  return registry;
}

describe("a template renders as it would without its previews", () => {
  test.each([
    ["at the end of a file", `<b>x</b>\n\n${P}\n\n${Q}\n`, "<b>x</b>\n"],
    ["at the end of a string", `<b>x</b>\n  ${P}`, "<b>x</b>"],
    ["at the start", `${P}\n\n<b>x</b>\n`, "<b>x</b>\n"],
    ["at the start, indented", `\n  ${P}\n\n  <b>x</b>\n`, "\n  <b>x</b>\n"],
    ["between paragraphs", `<b>x</b>\n\n${Q}\n\n  <i>y</i>`, "<b>x</b>\n\n  <i>y</i>"],
    ["between lines", `<b>x</b>\n  ${P}\n<i>y</i>`, "<b>x</b>\n<i>y</i>"],
    ["within a line", `a ${P} b${Q}c`, "a bc"],
    ["at the end of a line", `a ${P}\nb`, "a\nb"],
    ["with CRLF", `<b>x</b>\r\n\r\n${Q.replaceAll("\n", "\r\n")}\r\n`, "<b>x</b>\r\n"],
    ["after a style block", `<b>x</b>\n\n${STYLE}\n\n${P}\n`, `<b>x</b>\n\n${STYLE}\n`],
    ["before a style block", `<b>x</b>\n\n${Q}\n\n${STYLE}\n`, `<b>x</b>\n\n${STYLE}\n`],
    ["with dashes", 'a \n{%- preview "a" -%} x {%- endpreview -%}\n b', "ab"],
    ["before props", `${P}\n{% props a=1 %}{{ a }}`, "{% props a=1 %}{{ a }}"],
    ["with a style block of its own", `<b>x</b>{% preview "a" %}${STYLE}{% endpreview %}`, "<b>x</b>"],
    ["whose body is broken", 'x{% preview "a" %}{% if %}{{ a|nope }}{% endpreview %}', "x"],
    [
      "with its end in a comment",
      'x{% preview "a" %}{# {% endpreview %} #}{{ "{% endpreview %}" }}{% endpreview %}',
      "x",
    ],
    [
      "on the root of a script's component",
      `<b>x</b>${P}<script component>$onComponent(() => {})</script>`,
      "<b>x</b><script component>$onComponent(() => {})</script>",
    ],
  ])("%s", async (_name, template, bare) => {
    expect(await rendered(withTag(template))).toBe(await rendered(withTag(bare)));
    expect(listPreviews(withTag(template))).not.toEqual([]);
  });

  test("where its file is included, or one of its partials, and with a BOM", async () => {
    const bare = "{% partialdef row inline %}<b>x</b>{% endpartialdef %}\n";
    const page = '{% include "tag.html" %}|{% include "tag.html#row" %}|<c-tag />';
    const registry = await discovered({ "components/tag.html": `\uFEFF${Q}\n\n${bare}`.replaceAll("\n", "\r\n") });
    expect(await rendered(registry, page)).toBe("<b>x</b>\n|<b>x</b>|<b>x</b>\n");
  });

  test("for an extension that changes templates", async () => {
    class Measuring extends ComponentExtension {
      override onTemplateLoaded = ({ content }: { content: string }) => `${content}:${content.length}`;
    }
    const registry = withTag(`x\n${P}`, { extensions: [Measuring] });
    expect(await rendered(registry)).toBe("[x:1]");
    expect((await renderPreview("tag", "a", { registry })).text).toBe("x:1");
  });

  test("with the same keys in a cache, and the same id for a class that is not registered", async () => {
    const traces = async (previews: string): Promise<unknown> => {
      const stored = new Map<string, unknown>();
      const caches = {
        default: {
          get: () => undefined,
          set: (key: string, value: unknown) => stored.set(key, String(value).replace(/^hc1 \d+/, "")),
        },
      };
      const body = `{% cache 60 "part" %}{% block b %}<b>x</b>{% endblock %}{% endcache %}\n${previews}${STYLE}`;
      const registry = await discovered({ "components/note.html": `note\n${previews}` }, { caches });
      const Tag = new Function(
        "Component",
        `return class extends Component { static Cache = { enabled: true }; static template = \`{% include "note.html" %}${body}${previews && `\n${P}`}\` }`,
      )(Component);
      return [await Tag.render({ registry }), [...stored]];
    };
    const bare = await traces("");
    expect(bare).toEqual([expect.stringContaining("data-hc-s-"), [expect.anything(), expect.anything()]]);
    expect(await traces(`${Q}\n`)).toEqual(bare);
  });
});

test("inside verbatim, a comment or a script block, it is no preview", async () => {
  const script = `<script component>console.log('${P}')</script>`;
  const registry = withTag(
    `{% verbatim v %}${P}{% endverbatim v %}{% comment %}${P}{% endcomment %}{# ${P} #}${script}`,
  );
  expect(listPreviews(registry)).toEqual([]);
  expect(await rendered(registry)).toMatch(/^\[{% preview "a" %}<c-tag.*{% endpreview %}\]/);
});

test("errors keep their places, in a preview and after one", async () => {
  const text = `{% preview "a" %}\n  <c-tag />\n{% endpreview %}\n{% preview "b" %}\n  <p>{{ 1|nope }}\n{% endpreview %}\n\n<b>{{ oops }}</b>`;
  const registry = await discovered({ "components/tag.html": text }, { strictVariables: true });
  const file = expect.stringMatching(/components.tag\.html$/);
  await expect(renderPreview("tag", "a", { registry })).rejects.toMatchObject({ file, line: 8, column: 4 });
  await expect(renderPreview("tag", "b", { registry })).rejects.toMatchObject({ file, line: 5, column: 11 });
  expect(await checkTemplates(registry)).toMatchObject([{ code: "unknown_filter", file, line: 5, column: 11 }]);
});

test.each([
  [`${P}\n${P}`, 'The preview "a" is defined twice', 2],
  [`${P}\n{% preview %}{% endpreview %}`, "needs a name in quotes", 2],
  ['{% preview " " %}{% endpreview %}', "needs a name in quotes", 1],
  ["{% preview basic %}{% endpreview %}", "needs a name in quotes", 1],
  ['{% preview "a" wide %}{% endpreview %}', 'does not expect "wide"', 1],
  ['x\n{% preview "a" %}', "is never closed. Add {% endpreview %}", 2],
  [`{% preview "b" %}\n${P}{% endpreview %}`, "cannot stand inside another preview", 2],
])("%j is refused", async (template, message, line) => {
  const registry = withTag(template);
  await expect(rendered(registry)).rejects.toMatchObject({ reason: expect.stringContaining(message), line });
  expect(await checkTemplates(registry)).toMatchObject([{ message: expect.stringContaining(message), line }]);
  expect(() => listPreviews(registry)).toThrow(message);
});

test("a preview outside a component's template is refused", async () => {
  const registry = await discovered({
    "components/_part.html": P,
    "components/tag.html": "",
    "templates/page.html": P,
  });
  const message = "belongs in a component's own template";
  await expect(registry.renderString(P)).rejects.toThrow(message);
  await expect(registry.renderTemplate("page.html")).rejects.toThrow(message);
  await expect(registry.renderTemplate("_part.html")).rejects.toThrow(message);
});

test("an app's own tag or component named preview keeps the name", async () => {
  const own = withTag('{% preview "a" %}').tag("preview", ({ args }) => `own ${args[0]}`);
  expect(await rendered(own)).toBe("[own a]");

  const shorthand = withTag('{% preview "a" %}x{% endpreview %}', { tagFormatter: "shorthand" });
  expect(await rendered(shorthand)).toBe("[]");
  shorthand.register("preview", classWith("<u>{{ slot }}</u>"));
  expect([await rendered(shorthand), listPreviews(shorthand)]).toEqual(["[<u>x</u>]", []]);

  const element = withTag(`<c-preview />${P}`);
  element.register("preview", classWith("mine"));
  expect([await rendered(element), listPreviews(element)]).toEqual(["[mine]", [{ component: "tag", name: "a" }]]);
});

test("check reads previews, and the graph does not", async () => {
  const registry = await discovered({
    "components/tag.html": '{% props size %}\n{% preview "a" %}\n<c-card><c-tag /><c-crad /></c-card>{% endpreview %}',
    "components/card.html": '{{ slot }}{% preview "a" %}<c-card />{% endpreview %}',
    "templates/page.html": '{% include "card.html" %}',
  });
  expect(await checkTemplates(registry)).toMatchObject([
    { code: "missing_kwarg", line: 3, column: 9 },
    { code: "unknown_component", line: 3, column: 18 },
  ]);
  expect(componentGraph("card", registry)).toMatchObject({ usedBy: [], uses: [], isComplete: true });
  expect(componentGraph("card.html", registry).usedBy).toEqual(["card", "page.html"]);
});

test("Tailwind has the classes of previews only while the gallery is open", async () => {
  const sheetOf = async (dev: boolean): Promise<string> => {
    const extensions = [new Tailwind(), new Gallery()];
    const registry = await discovered(
      { "components/tag.html": `<b class="underline"></b>\n${P}` },
      { dev, extensions },
    );
    const [, url = ""] = /href="([^"]+)"/.exec(await registry.renderString("{% tailwind %}")) ?? [];
    return (await new Hono().route("/", componentRoutes(registry)).request(url)).text();
  };
  expect((await sheetOf(false)).match(/\.(?:underline|mt-4)\b/g)).toEqual([".underline"]);
  expect(await sheetOf(true)).toContain(".mt-4");
});

describe("the testing helpers", () => {
  test("list a preview under the class that wrote it, and not under those that inherit it", () => {
    const Tag = classWith(`x${Q}${P}`);
    const registry = createTestRegistry({ components: { wide: class extends Tag {}, tag: Tag } });
    expect(listPreviews(registry)).toEqual([
      { component: "tag", name: "b" },
      { component: "tag", name: "a" },
    ]);
  });

  test("render the same HTML each time, in a request, with the assets", async () => {
    const template = `<b id="{{ id }}">{{ user }}</b><script component>$onComponent(() => {})</script>${Q}`;
    class Tag extends classWith(template) {
      override getTemplateData = () => ({ id: this.id });
    }
    const contextProcessors = [(c: { get(name: string): unknown }) => ({ user: c.get("user") })];
    const options = {
      registry: createTestRegistry({ components: { tag: Tag }, contextProcessors }),
      variables: { user: "Ada" },
    };
    const first = await renderPreview(Tag, "b", options);
    expect(first).toMatchObject({ text: "Ada", assets: { components: ["tag"] } });
    expect(first.html).toContain('id="c00000000001"');
    expect(await renderPreview("tag", "b", options)).toEqual(first);
  });

  test("name the previews that there are", async () => {
    const registry = withTag('{% preview "Primary" %}{% endpreview %}');
    await expect(renderPreview("tag", "Primry", { registry })).rejects.toThrow('Did you mean "Primary"?');
  });
});
