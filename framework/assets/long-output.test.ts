// Long output is kept in chunks, and gets its tags without being joined. It must get the same ones as any other text.
import { renderDependencies, safe } from "hono-components";
import { describe, expect, test } from "vitest";
import { setup, withTemplate } from "../component/fixtures/setup.ts";

class Tinted extends withTemplate("<i>t</i>") {
  static css = "i { color: var(--color) }";
  getCssData() {
    return { color: "red" };
  }
}

const { registry } = setup({
  styled: Object.assign(withTemplate("<b>s</b>"), { css: "b { margin: 0 }" }),
  scripted: Object.assign(withTemplate("<u>j</u>"), { js: "$onComponent(() => {})" }),
  tinted: Tinted,
  wrapper: Object.assign(withTemplate("{{ slot }}"), { css: "p { margin: 0 }" }),
  page: Object.assign(withTemplate("<html><head></head><body>{{ slot }}</body></html>"), {
    js: "$onComponent(() => {})",
  }),
  partial: Object.assign(withTemplate('<hx-partial hx-target="#a"><p>p</p></hx-partial>'), {
    js: "$onComponent(() => {})",
  }),
});

const rows = Array.from({ length: 900 }, (_item, n) => `row ${n} é ${"-".repeat(70)}`);
const LONG = "{% for row in rows %}<p>{{ row }}</p>{% endfor %}";
const withoutIds = (html) => html.replace(/'c[\da-z]{11}'/g, "");

const SHELLS = {
  page: "<!doctype html><html><head><title>t</title></head><body class='a>b'>@</body></html>\n",
  "page without a head": "<body>@</body>",
  "page without a body tag": "<!doctype html><title>t</title>@",
  "page with only its end": "<div></div>@</body>{{ later }}</html>",
  "page with a long head": `<html><head><style>${LONG}</style></head><body>@</body></html>`,
  "page behind a long comment": `<!-- ${LONG} --><html><body>@`,
  "page with text after its end": `<html><body>@</body></html>${LONG}`,
  "page that is a component": "<c-wrapper><c-page>@</c-page></c-wrapper>",
  "page with placeholders": "<html><body>@{% component_css_dependencies %}</body></html>",
  fragment: "<section>@</section>",
  text: "words @",
};
const CONTENTS = {
  nothing: "",
  components: "<c-styled /><c-scripted />",
  "CSS variables": "<c-tinted />",
  "an envelope": "<c-partial />",
  "a finished fragment": "{{ fragment }}",
  "a finished page": "{{ finished }}",
  "a marker": "{{ marked }}",
  "async parts": "{% for row in rows %}{% if go %}{{ row }}{% endif %}{% endfor %}<c-styled />",
};

describe.each(Object.entries(SHELLS))("a long %s", (_shell, shell) => {
  test.each(Object.entries(CONTENTS))("with %s in its middle", async (_content, content) => {
    const source = shell.replace("@", LONG + content + LONG);
    const inner = async (template, depsStrategy) => safe(await registry.renderString(template, {}, { depsStrategy }));
    const context = {
      rows,
      later: Promise.resolve(""),
      go: Promise.resolve(true),
      fragment: await inner("<c-wrapper><hr></c-wrapper>", "fragment"),
      finished: await inner("<c-wrapper><hr></c-wrapper>", "document"),
      marked: await inner("<c-wrapper><hr></c-wrapper>", "ignore"),
    };
    const unplaced = await registry.renderString(source, context, { depsStrategy: "ignore" });
    expect(unplaced).toContain(rows.map((row) => `<p>${row}</p>`).join(""));
    for (const depsStrategy of ["auto", "document", "fragment", "simple"]) {
      const placed = await registry.renderString(source, context, { depsStrategy });
      const expected = await renderDependencies(unplaced, { registry, depsStrategy });
      expect(withoutIds(placed) === withoutIds(expected), depsStrategy).toBe(true);
    }
  });
});

test("a tag that rewrites long output sees all of it, in order", async () => {
  const html = await registry.renderString(`{% filter upper %}${LONG}{{ later }}${LONG}{% endfilter %}`, {
    rows,
    later: Promise.resolve("middle"),
  });
  const half = rows.map((row) => `<p>${row}</p>`).join("");
  expect(html === `${half}middle${half}`.toUpperCase()).toBe(true);
});
