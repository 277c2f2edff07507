import { Suspense } from "hono/jsx";
import { jsx } from "hono/jsx/jsx-runtime";
import { renderToReadableStream, StreamingContext } from "hono/jsx/streaming";
import { Component } from "hono-components";
import { expect, GREEN, type Site, TRACKED, test } from "./site.ts";

function gate() {
  const settle = { open: (_value = "") => {}, fail: (_error: Error) => {} };
  const promise = new Promise<string>((open, fail) => Object.assign(settle, { open, fail }));
  return Object.assign(promise, { open: (value = "yes") => settle.open(value), fail: (error) => settle.fail(error) });
}

/** Goes to a streamed page, and does not wait for its end. */
async function stream(site: Site, page, htmxTag: string, body: string, kwargs: object) {
  const template = `<!doctype html><html><head><title>Test</title>${htmxTag}${site.head}</head><body>${body}<hr id="end"></body></html>`;
  const Page = site.registry.register("page", Object.assign(class extends Component {}, { template }));
  site.app.get("/stream", () => Page.renderToResponse({ kwargs: { ...kwargs }, stream: true }));
  await site.open("");
  await page.evaluate(`void setTimeout(() => location.assign("/stream"))`);
  await expect.poll(() => page.evaluate("location.pathname").catch(() => "")).toBe("/stream");
}

const tagFor = (htmxPackage: string, flags = "") => `{% htmx_script package="${htmxPackage}" ${flags} %}`;
const later = (name: string, content: string, fallback = `wait ${name}`) =>
  `<c-suspense fallback="${fallback}">{% if ${name} %}${content}{% endif %}</c-suspense>`;
const LEFTOVERS = "document.querySelectorAll('body :is(link,style,template,script,hc-arrived)').length";

async function expectText(site: Site, text: string) {
  await site.until(`document.body?.innerText.replace(/\\s+/g, " ").trim() === ${JSON.stringify(text)}`);
}

test("parts arrive out of order and nested, each styled and started once", async ({ site, page, htmxPackage }) => {
  for (const name of ["one", "two", "three"]) site.widget(name);
  site.delay(/\.css$/, 80);
  const [a, b, c] = [gate(), gate(), gate()];
  const body = `<c-widget />${later("a", "<c-one />")}<div>${later("b", `<c-two />${later("c", "<c-three /><c-widget />")}`)}</div>`;
  await stream(site, page, tagFor(htmxPackage), body, { a, b, c });
  await expectText(site, "widget wait a wait b");
  await site.expectLog("start widget");
  b.open();
  await expectText(site, "widget wait a two wait c");
  await site.expectLog("start widget", "start two");
  c.open();
  await site.expectLog("start widget", "start two", "start three", "start widget");
  a.open();
  await site.until(`document.readyState === "complete"`);
  await site.expectLog("start widget", "start two", "start three", "start widget", "start one");
  await expectText(site, "widget one two three widget");
  await site.until(`${LEFTOVERS} === 0`);
  expect(await page.evaluate("document.querySelectorAll('link[rel=stylesheet]').length")).toBe(4);
});

test("text in order arrives styled, with a part ahead of it, and starts at the end @once", async ({
  site,
  page,
  htmxPackage,
}) => {
  for (const name of ["one", "two"]) site.widget(name);
  site.define("tinted", { template: '<p id="tinted">t</p>', css: "#tinted { color: var(--tint) }" }, "css");
  site.delay(/\.css$/, 80);
  const [a, b, c] = [gate(), gate(), gate()];
  const late = '<ul><c-two tag="li" /></ul><c-tinted tint="green" />{% head %}<title>Late</title>{% endhead %}';
  await stream(site, page, tagFor(htmxPackage), `${later("a", "<c-one />")}{% if b %}${late}{% endif %}{{ c }}`, {
    a,
    b,
    c,
  });
  await expectText(site, "wait a");
  a.open();
  await expectText(site, "one");
  b.open();
  await expectText(site, "one two t");
  await site.until(`getComputedStyle(tinted).color === "${GREEN}" && document.title === "Late"`);
  c.open("end");
  await site.expectLog("start one", "start two");
  await site.until(`${LEFTOVERS} === 0 && document.querySelectorAll("title").length === 1`);
});

test("rows, cells and options take their places, and leave no fallback behind @once", async ({
  site,
  page,
  htmxPackage,
}) => {
  const a = gate();
  const row = "<c-row />";
  site.define("row", { template: "<tr><td>row</td></tr>", js: TRACKED });
  const tables = [
    `<tbody>${later("a", row)}</tbody>`,
    later("a", row),
    later("a", row, ""),
    later("a", `<tbody>${row}</tbody>`),
    `<c-suspense><c-fill name="content">{% if a %}${row}{% endif %}</c-fill><c-fill name="fallback"><tr><td>wait a</td></tr></c-fill></c-suspense>`,
    `<tr>${later("a", "<td>row</td>")}</tr>`,
  ];
  const body = `${tables.map((inside) => `<table>${inside}</table>`).join("")}<select>${later("a", "<option>row</option>", "")}</select>`;
  await stream(site, page, tagFor(htmxPackage), body, { a });
  await site.until(`self.end && document.querySelectorAll("td").length === 5`);
  a.open();
  await site.expectLog(...Array(5).fill("start row"));
  const cells = await page.evaluate(
    `[...document.querySelectorAll("table > tbody > tr > td, select > option")].map((cell) => cell.textContent)`,
  );
  expect(cells).toEqual(Array(7).fill("row"));
  expect(await page.evaluate("document.body.textContent")).not.toContain("wait");
});

test.describe(() => {
  test.skip(({ htmxPackage }) => htmxPackage === "htmx2-lowest", "It waits for the end of the page");

  for (const flags of ["", "defer"]) {
    test(`htmx works in the shell and in each part before the page ends (${flags || "blocking"})`, async ({
      site,
      page,
      htmxPackage,
    }) => {
      const [a, b] = [gate(), gate()];
      site.fragment("/more", "<c-widget />");
      site.script(
        "/app.js",
        `log.push("app " + typeof htmx); document.addEventListener("DOMContentLoaded", () => log.push("loaded"))`,
      );
      site.head = `<script defer src="/app.js" nonce="{{ nonce }}"></script>`;
      site.registry.configure({ contextProcessors: [(c) => ({ nonce: c.get("secureHeadersNonce") })] });
      const button = (id: string) => `<button id="${id}" hx-get="/more" hx-swap="outerHTML">${id}</button>`;
      const body = `${button("x")}${later("a", button("y"))}${later("b", '<i hx-get="/more" hx-trigger="load"></i>')}`;
      await stream(site, page, tagFor(htmxPackage, flags), body, { a, b });
      await site.expectLog("app object");
      for (const [count, id] of ["x", "y"].entries()) {
        await site.until(`Object.keys(self.${id} ?? {}).some((key) => key.includes("htmx")) && !void ${id}.click()`);
        await site.until(`document.querySelectorAll(".started").length === ${count + 1}`);
        a.open();
      }
      b.open();
      await site.expectLog("app object", "start widget", "start widget", "loaded", "start widget");
      expect(site.requests(/more/)).toBe(3);
    });
  }
});

test("a load trigger fires once, in the shell and in a part", async ({ site, page, htmxPackage }) => {
  const a = gate();
  site.fragment("/more", "<c-widget />");
  site.widget("one");
  const loader = '<i hx-get="/more" hx-trigger="load"></i>';
  await stream(site, page, tagFor(htmxPackage), `<c-one />${loader}${later("a", loader)}`, { a });
  await site.until(`self.log?.includes("start one")`);
  a.open();
  await site.until(`document.readyState === "complete" && document.querySelectorAll(".started").length === 3`);
  expect(site.requests(/more/)).toBe(2);
});

test("a page that ends while htmx is still loading starts htmx", async ({ site, page, htmxPackage }) => {
  const a = gate();
  site.fragment("/more", "<c-widget />");
  let isHeld = false;
  const release = gate();
  site.intercept(/htmx\//, async (c, next) => {
    if (isHeld) await release;
    await next();
    c.header("Cache-Control", "no-store");
  });
  site.intercept(/stream$/, (_c, next) => {
    isHeld = true;
    return next();
  });
  await stream(
    site,
    page,
    tagFor(htmxPackage, "defer"),
    `<i hx-get="/more" hx-trigger="load"></i>${later("a", "done")}`,
    { a },
  );
  await expectText(site, "wait a");
  await page.evaluate("new Promise((resolve) => setTimeout(resolve, 50))");
  a.open();
  await expectText(site, "done");
  release.open();
  await site.expectLog("start widget");
});

test("an instance with a root in a part starts once, with all its roots @once", async ({ site, page, htmxPackage }) => {
  const a = gate();
  site.define("pair", {
    template: `<h2>a</h2>${later("a", "<p>b</p>")}`,
    js: "$onComponent((_, { els }) => void log.push(els.length))",
  });
  await stream(site, page, tagFor(htmxPackage), "<c-pair /><c-widget />", { a });
  await site.expectLog("start widget");
  a.open();
  await expect.poll(() => page.evaluate("log")).toEqual(["start widget", 2]);
});

test("a late error replaces its boundary, and stops what was in it @once", async ({ site, page, htmxPackage }) => {
  const [a, b] = [gate(), gate()];
  const body = `<c-error_fallback fallback="Sorry"><c-widget />${later("a", "x")}</c-error_fallback> ${later("b", "fine")}`;
  await stream(site, page, tagFor(htmxPackage), body, { a, b });
  await site.expectLog("start widget");
  a.fail(new Error("No"));
  b.open();
  await expectText(site, "Sorry fine");
  await site.expectLog("start widget", "stop widget");
});

test("a late error with no boundary shows that the page is broken @once @devtools", async ({
  site,
  page,
  htmxPackage,
}) => {
  const a = gate();
  const [log, logged] = [console.error, [] as unknown[]];
  console.error = (error) => logged.push(error);
  await stream(site, page, tagFor(htmxPackage), later("a", "x"), { a });
  await expectText(site, "wait a");
  a.fail(new Error("No"));
  await expect(page.getByRole("alert")).toBeInViewport();
  await site.expectError(/INCOMPLETE_CHUNKED/);
  console.error = log;
  expect(logged[0]).toMatchObject({ reason: "No" });
});

test("rows show as they come, and a visitor who leaves aborts the signal and closes the loop @once @devtools", async ({
  site,
  page,
  htmxPackage,
}) => {
  const next = gate();
  let signal: AbortSignal | undefined;
  let isClosed = false;
  class Watcher extends Component {
    static template = "";
    getTemplateData() {
      signal = this.signal;
      return {};
    }
  }
  site.registry.register("watcher", Watcher);
  async function* rows() {
    try {
      yield "first";
      yield await next;
      await new Promise((resolve) => signal?.addEventListener("abort", resolve));
      yield "unread";
      await gate();
    } finally {
      isClosed = true;
    }
  }
  const body = "<c-watcher />{% for row in rows %}<p>{{ row }}</p>{% endfor %}";
  await stream(site, page, tagFor(htmxPackage), body, { rows: rows() });
  await expectText(site, "first");
  next.open("second");
  await expectText(site, "first second");
  expect([signal?.aborted, isClosed]).toEqual([false, false]);
  await page.goto("about:blank");
  await expect.poll(() => [signal?.aborted, isClosed]).toEqual([true, true]);
});

test("a boosted link gets a streamed page whole", async ({ site, page }) => {
  const template = `<!doctype html><html><body>${later("a", "<c-widget />")}</body></html>`;
  const Page = Object.assign(class extends Component {}, { template });
  const a = () => new Promise((resolve) => setTimeout(resolve, 20, true));
  site.app.get("/next", () => Page.renderToResponse({ kwargs: { a: a() }, stream: true }));
  await site.open('<a id="go" href="/next" hx-boost="true">Go</a>');
  await page.click("#go");
  await site.expectLog("start widget");
  await expectText(site, "widget");
});

test("components in Hono's streamed JSX arrive styled and start once @once", async ({ site, page }) => {
  site.widget("late");
  site.delay(/\.css$/, 80);
  const a = gate();
  const element = (name: string) => (site.registry.get(name) as typeof Component).element();
  const Waiting = async () => jsx("div", { children: (await a) && element("late") });
  site.app.get("/jsx", (c) => {
    const body = jsx("body", {
      children: [element("widget"), jsx(Suspense, { fallback: "wait", children: jsx(Waiting, {}) })],
    });
    const value = { scriptNonce: c.get("secureHeadersNonce") };
    const tree = jsx(StreamingContext.Provider, {
      value,
      children: jsx("html", { children: [jsx("head", {}), body] }),
    });
    return c.body(renderToReadableStream(tree), 200, { "Content-Type": "text/html; charset=UTF-8" });
  });
  await site.open("");
  await page.evaluate(`void setTimeout(() => location.assign("/jsx"))`);
  await expect.poll(() => page.evaluate("document.body.innerText").catch(() => "")).toMatch(/widget\s+wait/);
  a.open();
  await site.expectLog("start widget", "start late");
  await expectText(site, "widget late");
});
