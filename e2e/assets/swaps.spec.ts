import { streamSSE } from "hono/streaming";
import { expect, GREEN, TRACKED, test } from "./site.ts";

const WIDGET = `{% component "widget" / %}`;
const button = (attributes = "", path = "/fragment") =>
  `<button hx-get="${path}" hx-target="#target" ${attributes}>Load</button>`;
const TARGET = `<div id="target">old</div>`;

test.beforeEach(({ site }) => site.delay(/\.css$/, 300));

test("the frame counter sees content whose CSS comes late", async ({ site, page }) => {
  await site.open(TARGET);
  await page.evaluate(`target.innerHTML = '<p class="widget">bare</p>'`);
  await expect.poll(() => page.evaluate("unstyledFrames")).toBeGreaterThan(0);
  await page.evaluate(`target.innerHTML = ""; unstyledFrames = 0`);
});

for (const pageHasIt of [false, true]) {
  test(`a fragment swapped in three times, on a page ${pageHasIt ? "with" : "without"} its component`, async ({
    site,
    page,
  }) => {
    site.fragment("/fragment", WIDGET);
    // With routing on, the browser's own cache is off, so that every load reaches the server.
    await page.route("**/*", (route) => route.continue());
    await site.open(button() + TARGET + (pageHasIt ? WIDGET : ""));
    const log = pageHasIt ? ["start widget"] : [];
    expect(site.requests(/widget_/)).toBe(pageHasIt ? 2 : 0);
    for (let swap = 0; swap < 3; swap++) {
      await page.click("button");
      log.push(...(swap ? ["stop widget"] : []), "start widget");
      await site.expectLog(...log);
      await expect(page.locator("#target > .started")).toHaveCSS("color", GREEN);
    }
    expect([site.requests(/widget_.*\.js$/), site.requests(/widget_.*\.css$/)]).toEqual([1, 1]);
  });
}

test("outerHTML, where the id stays the same", async ({ site, page }) => {
  site.fragment("/fragment", `{% component "widget" attrs:id="target" / %}`);
  await site.open(button('hx-swap="outerHTML"') + TARGET);
  await page.click("button");
  await expect(page.locator("#target.started")).toHaveCSS("color", GREEN);
  await page.click("button");
  await site.expectLog("start widget", "stop widget", "start widget");
  await expect(page.locator("#target")).toHaveClass(/started/);
});

test("beforeend adds instances and nothing else", async ({ site, page }) => {
  site.fragment("/fragment", WIDGET);
  await site.open(button('hx-swap="beforeend"') + TARGET);
  for (let count = 1; count <= 3; count++) {
    await page.click("button");
    await expect(page.locator("#target > .started")).toHaveCount(count);
  }
  await expect(page.locator("#target > *")).toHaveCount(3);
  await site.expectLog("start widget", "start widget", "start widget");
});

test("delete stops the instance", async ({ site, page }) => {
  site.fragment("/fragment", "");
  await site.open(`${button('hx-swap="delete"')}<div id="target">${WIDGET}</div>`);
  await page.click("button");
  await site.expectLog("start widget", "stop widget");
});

test("none still brings the assets of out-of-band content", async ({ site, page }) => {
  site.fragment("/fragment", `{% component "widget" attrs:id="aside" attrs:hx-swap-oob="true" / %}`);
  await site.open(`${button('hx-swap="none"')}${TARGET}<div id="aside"></div>`);
  await page.click("button");
  await expect(page.locator("#aside.started")).toHaveCSS("color", GREEN);
  await expect(page.locator("#target")).toHaveText("old");
});

test("a morph keeps the element and starts it anew", async ({ site, page, htmxVersion }) => {
  site.define("morphing", { template: "", Media: { js: "idiomorph/dist/idiomorph-ext.js" } });
  site.fragment("/fragment", `{% component "widget" attrs:id="target" / %}`);
  const swap = htmxVersion === 2 ? 'hx-ext="morph" hx-swap="morph"' : 'hx-swap="outerMorph"';
  await site.open(button(swap) + TARGET + (htmxVersion === 2 ? `{% component "morphing" / %}` : ""));
  await page.evaluate("self.original = target");
  await page.click("button");
  await site.expectLog("start widget");
  await page.click("button");
  await site.expectLog("start widget", "stop widget", "start widget");
  await expect(page.locator("#target.started")).toHaveCSS("color", GREEN);
  expect(await page.evaluate("original === target")).toBe(true);
});

test("a row, with an out-of-band companion", async ({ site, page }) => {
  site.widget("row", { template: `<tr class="widget row"><td>cell</td></tr>` });
  const companion = `{% component "widget" attrs:id="aside" attrs:hx-swap-oob="true" / %}`;
  site.fragment("/fragment", `{% component "row" / %}${companion}`);
  await site.open(`${button()}<table><tbody id="target"></tbody></table><div id="aside"></div>`);
  await page.click("button");
  await expect(page.locator("#target > tr.started:first-child > td")).toHaveCSS("color", GREEN);
  await expect(page.locator("#aside.started")).toHaveCSS("color", GREEN);
});

test("options", async ({ site, page }) => {
  site.fragment("/fragment", `{% for n in "ab" %}{% component "widget" tag="option" / %}{% endfor %}`);
  await site.open(`${button()}<select id="target" size="3"></select>`);
  await page.click("button");
  await expect(page.locator("#target > option.started")).toHaveCount(2);
  await expect(page.locator("#target > :last-child")).toHaveCSS("color", GREEN);
});

test("a response that is only out of band", async ({ site, page, htmxVersion }) => {
  // htmx 2 empties the target for such a response unless it is told not to.
  const headers: Record<string, string> = htmxVersion === 2 ? { "HX-Reswap": "none" } : {};
  site.fragment("/fragment", `{% component "widget" attrs:id="aside" attrs:hx-swap-oob="true" / %}`, { headers });
  await site.open(`${button()}${TARGET}<div id="aside"></div>`);
  await page.click("button");
  await expect(page.locator("#aside.started")).toHaveCSS("color", GREEN);
  await expect(page.locator("#target")).toHaveText("old");
});

test("a response that is only an hx-partial", async ({ site, page }) => {
  site.fragment("/fragment", `<hx-partial hx-target="#aside">${WIDGET}</hx-partial>`);
  await site.open(`${button()}${TARGET}<div id="aside"></div>`);
  await page.click("button");
  await expect(page.locator("#aside > .started")).toHaveCSS("color", GREEN);
  await expect(page.locator("#target")).toHaveText("old");
});

test("a component whose root is an element that htmx unwraps", async ({ site, page }) => {
  site.widget("toast", { template: `<div hx-swap-oob="beforeend:#aside"><p class="widget toast">a</p></div>` });
  site.widget("note", { template: `<hx-partial hx-target="#note"><p class="widget note">b</p></hx-partial>` });
  site.fragment("/fragment", `new {% component "toast" / %}{% component "note" / %}`);
  await site.open(`${button()}${TARGET}<div id="aside"></div><div id="note"></div>`);
  await page.click("button");
  for (const id of ["#aside", "#note"]) await expect(page.locator(`${id} > .started`)).toHaveCSS("color", GREEN);
});

test("hx-select, from a whole page", async ({ site, page }) => {
  site.page("/other", `<h1>Other</h1><main>${WIDGET}</main>`);
  await site.open(button('hx-select="main"', "/other") + TARGET);
  await page.click("button");
  await expect(page.locator("#target > main > .started")).toHaveCSS("color", GREEN);
  await site.expectLog("start widget");
});

test("textContent shows no manifest", async ({ site, page }) => {
  site.define("words", { template: "just words", css: "p { margin: 0 }" });
  site.fragment("/fragment", `{% component "words" / %}`);
  await site.open(button('hx-swap="textContent"') + TARGET);
  await page.click("button");
  await expect(page.locator("#target")).toHaveText("just words");
});

test("plain fetch and innerHTML", async ({ site, page }) => {
  site.fragment("/fragment", WIDGET);
  await site.open(TARGET);
  await page.evaluate(`fetch("/fragment").then((r) => r.text()).then((html) => { target.innerHTML = html })`);
  await expect(page.locator("#target > .started")).toHaveCSS("opacity", "1");
  await expect(page.locator("#target > *")).toHaveCSS("color", GREEN);
  await site.expectLog("start widget");
});

test("plain fetch of a whole page", async ({ site, page }) => {
  site.page("/other", WIDGET);
  await site.open(TARGET);
  await page.evaluate(`fetch("/other").then((r) => r.text()).then((html) => { target.innerHTML = html })`);
  await expect(page.locator(".started")).toHaveCSS("color", GREEN);
  await site.expectLog("start widget");
  // A page's own stylesheets carry the nonce of another response.
  site.errors.length = 0;
});

test("HonoComponents.load has the assets ready before the HTML goes in", async ({ site, page }) => {
  site.fragment("/fragment", WIDGET);
  await site.open(TARGET);
  const color = await page.evaluate(`(async () => {
    target.innerHTML = await HonoComponents.load(await (await fetch("/fragment")).text());
    return getComputedStyle(target.lastChild).color;
  })()`);
  expect(color).toBe(GREEN);
  await site.expectLog("start widget");
});

test("two fragments race for one script", async ({ site, page }) => {
  const release = site.hold(/widget_.*\.js$/);
  site.fragment("/fragment", WIDGET);
  await site.open([1, 2].map((n) => `<div hx-get="/fragment?${n}" hx-trigger="load"></div>`).join(""));
  await expect.poll(() => site.requests(/fragment/)).toBe(2);
  release();
  await expect(page.locator(".started")).toHaveCount(2);
  await site.expectLog("start widget", "start widget");
  expect(site.requests(/widget_.*\.js$/)).toBe(1);
});

test("a held response that hx-sync replaces does not overwrite the newer one", async ({ site, page }) => {
  const release = site.hold(/widget_.*\.js$/);
  site.fragment("/fragment", WIDGET);
  site.fragment("/newer", "newer");
  const sync = 'hx-sync="body:replace"';
  await site.open(button(`id="a" ${sync}`) + button(`id="b" ${sync}`, "/newer") + TARGET);
  await page.click("#a");
  await expect.poll(() => site.requests(/widget_.*\.js$/)).toBe(1);
  await page.click("#b");
  release();
  await page.evaluate(`fetch("/fragment").then((r) => r.text()).then(HonoComponents.load)`);
  await expect(page.locator("#target")).toHaveText("newer");
  await site.expectLog();
  // htmx 2 logs every abort.
  site.errors.length = 0;
});

test("1,000 swaps leave no instance, listener or tag behind", { tag: "@devtools" }, async ({ site, page }) => {
  test.slow();
  const js = `${TRACKED} $onComponent((_, { signal }) => addEventListener("ping", () => self.pings++, { signal }));`;
  site.define("busy", { template: "<p>busy</p>", css: "p { order: var(--n) }", js }, "css");
  let count = 0;
  site.registry.global("next", () => ++count);
  site.fragment("/fragment", `{% component "busy" n=next() / %}`);
  await site.open(TARGET);
  const swap = (times: number) =>
    page.evaluate(`(async () => {
      for (let n = 0; n < ${times}; n++) {
        const starts = log.length;
        await htmx.ajax("GET", "/fragment", { target: "#target", swap: "innerHTML settle:0ms" });
        while (log.length === starts || log.at(-1) !== "start busy") await new Promise((go) => setTimeout(go));
      }
    })()`);
  const devtools = await page.context().newCDPSession(page);
  const leftovers = async () => {
    await devtools.send("HeapProfiler.collectGarbage");
    const { nodes, jsEventListeners } = await devtools.send("Memory.getDOMCounters");
    const rules = await page.evaluate("document.adoptedStyleSheets.flatMap((sheet) => [...sheet.cssRules]).length");
    return { nodes, jsEventListeners, rules };
  };
  await swap(5);
  const before = await leftovers();
  await swap(995);
  const after = await leftovers();
  expect(after.rules).toBe(before.rules);
  expect(after.nodes).toBeLessThan(before.nodes + 20);
  expect(after.jsEventListeners).toBeLessThan(before.jsEventListeners + 20);
  expect(await page.evaluate("log.length")).toBe(1999);
  expect(await page.evaluate("HonoComponents.instances().length")).toBe(1);
  expect(await page.evaluate(`self.pings = 0, dispatchEvent(new Event("ping")), pings`)).toBe(1);
});

test("a server-sent event, through the extension of htmx 4", { tag: "@once" }, async ({ site, page }) => {
  site.define("events", { template: "", Media: { js: "htmx.org/dist/ext/hx-sse.js" } });
  site.app.get("/events", (c) =>
    streamSSE(c, async (stream) => stream.writeSSE({ data: await site.registry.renderString(WIDGET) })),
  );
  await site.open(`${button("", "/events")}${TARGET}{% component "events" / %}`);
  await page.click("button");
  await expect(page.locator("#target > .started")).toHaveCSS("color", GREEN);
});
