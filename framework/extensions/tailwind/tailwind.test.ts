import { join } from "node:path";
import { Tailwind } from "hono-components/tailwind";
import { expect, test } from "vitest";
import { linkedUrls, page, project, tags } from "../../assets/fixtures/project.ts";

const THEME =
  '@import "tailwindcss";\n@theme { --color-brand: #123456; --color-spare: #654321; --color-unused: #abcdef; }';

function app(files: Record<string, string>, components: Record<string, object> = {}, dev = false) {
  const { root, write, start } = project({ "styles/app.css": THEME, ...files });
  const open = () =>
    start(components, {
      dev,
      basePath: "/shop",
      templateDirs: [join(root, "templates")],
      extensions: [new Tailwind({ css: join(root, "styles/app.css") })],
    });
  const { registry, text } = open();
  const urls = async (body = "") => linkedUrls(await registry.renderString(page(body, "{% tailwind %}")));
  return { write, open, urls, text, sheet: async () => text((await urls())[0]) };
}

test("the stylesheet has the classes of files and components, and any process serves it", async () => {
  const { urls, open } = app(
    {
      "templates/a.html": `<p class="{% if a %}p-1.5{% else %}md:w-1/2{% endif %} [&_[data-x]]:mt-2 bg-(--tone) before:content-['a']">`,
      "components/b.ts": `const looks = ["w-[3px]","grow"]; const on = { underline: true };`,
      "components/b.css": "p { color: var(--color-spare) }",
      "components/b.test.ts": "italic",
    },
    { card: { template: `<p class="{{ c|default:'bg-brand' }}">` } },
  );
  const [url] = await urls();
  expect(url).toMatch(/^\/shop\/components\/cache\/files\/tailwind\.\w+\.css$/);
  const css = (await open().text(url)).replaceAll("\\", "");
  const used = ["p-1.5", "md:w-1/2", "[&_[data-x]]:mt-2", "bg-(--tone)", "before:content-['a']", "w-[3px]", "grow"];
  for (const name of [...used, "underline", "bg-brand"]) expect(css).toContain(`.${name}`);
  expect(css).toContain("--color-spare");
  expect(css).not.toMatch(/\.italic|--color-unused/);
});

test("@source, @plugin, @import and url() start from their own files", async () => {
  const { sheet, text } = app({
    "styles/app.css": `@import "tailwindcss" source(none); @import "./parts/logo.css"; @plugin "./plugin.mjs";
      @source "../mail/**/*.{txt,eml}"; @source not "../mail/old";`,
    "styles/parts/logo.css": ".logo { background: url(logo.svg) }",
    "styles/parts/logo.svg": "<svg/>",
    "styles/plugin.mjs": 'export default ({ addUtilities }) => addUtilities({ ".tilted": { rotate: "1deg" } });',
    "mail/new/a.txt": "tilted",
    "mail/old/a.txt": "italic",
    "templates/a.html": "grow",
  });
  const css = await sheet();
  expect(css).toContain(".tilted");
  expect(css).not.toMatch(/\.italic|\.grow/);
  expect(await text(/url\("?([^")]*logo[^")]*)/.exec(css)?.[1])).toBe("<svg/>");
});

test("a component's CSS uses the app's theme, and stays scoped and small", async () => {
  const css =
    '@import "./more.css"; p { @apply bg-brand hover:underline; margin: --spacing(2); color: theme(--color-spare) }';
  const { urls, text } = app(
    { "components/card.css": css, "components/more.css": "b { @apply grow }" },
    { card: { cssFile: "card.css", scopedCss: true } },
  );
  const own = await text((await urls(tags("card")))[1]);
  expect(own).toMatch(/p\[data-hc-s-\w+\]\{background-color:var\(--color-brand, ?#123456\)/);
  expect(own).toMatch(/flex-grow:1.*underline/s);
  expect(own).toContain("#654321");
  expect(own).not.toMatch(/@apply|theme\(|box-sizing/);
});

test("in dev, edits and new files show in the next render", async () => {
  const { write, sheet, urls, text } = app({}, { card: { css: "p { color: theme(--color-brand) }" } }, true);
  const own = async () => text((await urls(tags("card")))[1]);
  expect([await sheet(), await own()]).toEqual([
    expect.not.stringContaining(".grow"),
    expect.stringContaining("#123456"),
  ]);
  write("templates/new.html", "grow");
  expect(await sheet()).toContain(".grow");
  write("templates/new.html", "shrink bg-brand");
  write("styles/app.css", THEME.replace("#123456", "#102030"));
  expect(await sheet()).toMatch(/#102030.*\.shrink/s);
  expect(await own()).toContain("#102030");
});

test("a mistake names its file and line", async () => {
  const { urls } = app({ "components/card.css": "p {\n  @apply bg-brnad;\n}" }, { card: { cssFile: "card.css" } });
  await expect(urls(tags("card"))).rejects.toThrow(/css of .*card.*card\.css:2: .*bg-brnad/s);
  const missing = project().start({}, { extensions: [new Tailwind({ css: "missing.css" })] });
  await expect(missing.registry.renderString("{% tailwind %}")).rejects.toThrow(/missing\.css/);
  expect(() => new Tailwind("app.css" as never)).toThrow(/new Tailwind\(\{ css/);
});

test("without a stylesheet of the app's, the defaults apply", async () => {
  const { registry, text } = project({ "components/a.html": "grow" }).start({}, { extensions: [new Tailwind()] });
  expect(await text(linkedUrls(await registry.renderString("{% tailwind %}"))[0])).toContain(".grow");
});
