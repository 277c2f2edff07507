// Every context with every awkward text, in one page for each kind of context, with htmx and Alpine running.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { Hono } from "hono";
import { Component, ComponentRegistry, componentMiddleware, componentRoutes } from "hono-components";
import { expect, test as harness } from "./harness/test.ts";

/** Each would call `ran()` or fetch /fetched somewhere, if it were not kept data. As URLs, none names a host. */
const TEXTS = [
  'Tom & Jerry\'s "café" 100% a+b=c #1 😀',
  "ran()",
  "');ran();('",
  '");ran();("',
  "a\\');ran()//",
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the text under test
  "`+ran()+`${ran()}",
  "a*/ran()/*\nran()\u2028ran()",
  "</script><script>ran()</script><!--<script>",
  '"><img src=/fetched onerror=ran()>',
  "a onclick=ran() b=",
  "%27);ran();(%27&#39;&quot;",
  "js:ran()",
  " JaVa\tScript:ran()",
  "javascript:{a:ran()}",
  'a","added":"1&added=1',
  "a]||ran()||[, click[ran()]",
  "click[ran()]",
  "a confirm:js:ran() text:'<img src=/fetched>'",
  "red;background:url(/fetched)}p{background:url(/fetched)",
  "url(/fetched)",
];

/** Each hands the text to `got`, when it loads or when it is clicked. `n` numbers the case. */
const IN_CODE = [
  "<script>got({{ n }}, {{ v }})</script>",
  "<script>got({{ n }}, '{{ v }}')</script>",
  '<script>got({{ n }}, "{{ v|escapejs }}")</script>',
  "<script>got({{ n }}, `{{ v }}`)</script>",
  "<script>got({{ n }}, JSON.parse('{{ v|json }}'))</script>",
  "<script>got({{ n }}, {{ v }}.match(/^{{ v }}$/)[0])</script>",
  "<script>/* {{ v }} */ // it's {{ v }}\ngot({{ n }}, {{ v|json }})</script>",
  '<script>{% include "got.js" %}</script>',
  '<script>got({{ n }}, "{% blocktranslate %}{{ v }}{% endblocktranslate %}")</script>',
  "<c-code>got({{ n }}, '{{ v }}')</c-code>",
  '<script type="application/json">{"a": "{{ v }}"}</script><b onclick="got({{ n }}, JSON.parse(this.previousSibling.text).a)"></b>',
  '<b onclick="got({{ n }}, {% firstof v %})"></b>',
  `<b ONCLICK='got({{ n }}, "{{ v }}")'></b>`,
  '<b title={{ v }} onclick="got({{ n }}, this.title)"></b>',
  `<a href="javascript:got({{ n }}, '{{ v }}')"></a>`,
  `<b hx-on:click="got({{ n }}, '{{ v }}')"></b>`,
  '<b data-hx-on:click="got({{ n }}, {{ v }})"></b>',
  `<b hx-get="/empty" hx-trigger="click[got({{ n }},'{{ v }}')]"></b>`,
  '<b hx-get="/empty" hx-trigger="click[got({{ n }},{{ v }})]"></b>',
  '<b x-data="{ a: {{ v }} }" x-init="got({{ n }}, a)"></b>',
  `<b x-data @click.prevent="got({{ n }}, '{{ v }}')"></b>`,
  `<b x-data :title="'{{ v }}'" x-on:click="got({{ n }}, $el.title)"></b>`,
  '<b x-data x-text="{{ v }}" @click="got({{ n }}, $el.textContent)"></b>',
  `<b x-data x-html="'{{ v }}'" @click="got({{ n }}, $el.textContent)"></b>`,
  `<c-button onclick="got({{ n }}, '{{ v }}')" />`,
  `<b x-data {% html_attrs @click="got({{ n }}, {{ v }})" %}></b>`,
];

/** Each sends the text as its only parameter. */
const IN_REQUESTS = [
  '<b hx-get="/echo/{{ n }}?q={{ v }}"></b>',
  `<b hx-post="/echo/{{ n }}" hx-vals='{"q": "{{ v }}"}'></b>`,
  `<b hx-post="/echo/{{ n }}" hx-vals="js:{q: '{{ v }}'}"></b>`,
  `<c-button hx-post="/echo/{{ n }}" :hx-vals="{'q': v}" />`,
  '<c-button data-hx-get="/echo/{{ n }}?q={{ v|urlencode }}" />',
];

/** Here the text is all of the code or the URL. */
const WHOLE = [
  '<a href="{{ v }}"></a>',
  '<a href="{{ v[:4] }}{{ v[4:] }}"></a>',
  '<a x-data :href="{{ v }}"></a>',
  '<b onclick="{{ v }}"></b>',
  '<b x-data x-init="{{ v }}" :onclick="{{ (v + ";") }}"></b>',
  '<c-button :onclick="v" :hx-on:click="v" :style="v" />',
  '<b hx-get="{{ v }}" hx-swap="none"></b>',
  '<b hx-get="/empty" hx-vals="{{ v }}"></b>',
  '<b hx-get="/empty" hx-headers="{{ v }}"></b>',
  '<b hx-get="/empty" hx-confirm="{{ v }}"></b>',
  '<b hx-get="/empty" hx-trigger="{{ v }}"></b>',
  '<b hx-get="/page" hx-status:200="select:{{ v }}"></b>',
  '<a href="/empty" hx-boost="swap:{{ v }}"></a>',
  '<p style="background: {{ v }}">a</p>',
  "<style>#case-{{ n }} p { background: {{ v }} }</style><p>a</p>",
  '<iframe srcdoc="<script>ran = parent.ran</script>{{ v }}"></iframe>',
];

const HEAD = `<script>
  self.runs = 0; self.arrived = {};
  self.ran = () => void runs++;
  self.got = (n, text) => void (arrived[n] = text);
  self.confirm = () => false;
</script>{% htmx_script package=htmx %}<script defer src="/alpine.js"></script>`;

interface Table {
  /** Opens a page of these sources with each text, clicks everything, and gives the cases by their numbers. */
  open(sources: readonly string[]): Promise<[source: string, text: string][]>;
  /** The parameters that each case has sent. */
  readonly echoed: Record<string, string[][]>;
}

const test = harness.extend<{ table: Table }>({
  table: async ({ page, listen, htmxPackage }, use) => {
    const registry = new ComponentRegistry({ escaping: "context", templates: { "got.js": "got({{ n }}, '{{ v }}')" } });
    const templates = { button: "{% props %}<button {{ attrs }}></button>", code: "<script>{{ slot }}</script>" };
    for (const [name, template] of Object.entries(templates))
      registry.register(name, Object.assign(class extends Component {}, { template }));

    const echoed: Table["echoed"] = {};
    let fetches = 0;
    const alpine = readFileSync(new URL("../node_modules/alpinejs/dist/cdn.min.js", import.meta.url), "utf8");
    const app = new Hono().use(componentMiddleware(registry)).route("/", componentRoutes(registry));
    app.get("/alpine.js", (c) => c.body(alpine, 200, { "Content-Type": "text/javascript" }));
    app.get("/page", (c) => c.html(""));
    app.get("/fetched", (c) => c.text(`${++fetches}`));
    app.all("/echo/:n", async (c) => {
      echoed[c.req.param("n")] = [...new URL(c.req.url).searchParams, ...new URLSearchParams(await c.req.text())];
      return c.body(null, 204);
    });
    app.notFound((c) => c.body(null, 204));

    async function open(sources: readonly string[]): ReturnType<Table["open"]> {
      const loops = sources.map(
        (source, at) =>
          `{% for v in texts %}{% var n=(${at * TEXTS.length} + forloop.counter0) %}<div id="case-{{ n }}">${source}</div>{% endfor %}`,
      );
      const source = `<!doctype html><html><head>${HEAD}</head><body>${loops.join("")}</body></html>`;
      app.get("/", async (c) =>
        c.html(await registry.renderString(source, { texts: TEXTS, htmx: htmxPackage }, { request: c })),
      );
      await page.goto(await listen(app));
      await expect(page.locator("body > div")).toHaveCount(sources.length * TEXTS.length);
      await clickAll(page);
      return sources.flatMap((one) => TEXTS.map((text): [string, string] => [one, text]));
    }

    await use({ open, echoed });
    await page.waitForLoadState("networkidle");
    expect({ runs: await page.evaluate("runs"), fetches }).toEqual({ runs: 0, fetches: 0 });
    await expect(page.locator("img")).toHaveCount(0);
  },
});

/** A link is followed only if it is code, one at a time, since a navigation cancels the one before. */
function clickAll(page: Page): Promise<unknown> {
  return page.evaluate(`(async () => {
    addEventListener("click", (event) => event.target.protocol === "javascript:" || event.preventDefault());
    for (const element of document.querySelectorAll("b, button, a")) {
      element.click();
      if (element.protocol === "javascript:") await new Promise((resolve) => setTimeout(resolve, 10));
    }
  })()`);
}

test("a text reaches code as it is", async ({ page, table }) => {
  const cases = await table.open(IN_CODE);
  await expect
    .poll(async () => {
      const arrived = await page.evaluate<Record<number, string>>("arrived");
      return cases.flatMap(([source, text], n) => (arrived[n] === text ? [] : [[source, text, arrived[n]]]));
    })
    .toEqual([]);
});

test("a text reaches the server as it is, and adds no parameter", async ({ table }) => {
  const cases = await table.open(IN_REQUESTS);
  await expect.poll(() => Object.keys(table.echoed).length, { timeout: 15_000 }).toBe(cases.length);
  expect(Object.values(table.echoed)).toEqual(cases.map(([, text]) => [["q", text]]));
});

test("a text that is all of the code or the URL runs and fetches nothing", async ({ page, table }) => {
  await table.open(WHOLE);
  expect(await page.evaluate(`[...document.links].filter((link) => link.protocol === "javascript:").length`)).toBe(0);
  const framed = await page.evaluate(
    `[...document.querySelectorAll("iframe")].map((frame) => frame.contentDocument.body.textContent)`,
  );
  expect(framed).toEqual(TEXTS.map((text) => text.trimStart()));
});
