// htmx's official extensions that swap HTML in, or that change what happens around a swap.
import type { AddressInfo } from "node:net";
import { streamSSE } from "hono/streaming";
import { WebSocketServer } from "ws";
import { test as base, expect, GREEN, type Site } from "./site.ts";

const [TWO, FOUR] = [{ tag: "@htmx2" }, { tag: "@once" }];
const OUT_OF_BAND = `<c-widget attrs:id="aside" attrs:hx-swap-oob="true" />`;
const NOTE = `<p hx-swap-oob="beforeend:#aside">!</p>`;
const ASIDE = `<div id="aside"></div>`;
const BUTTON = (attributes = "") => `<button hx-get="/answer" hx-target="#aside" ${attributes}>Go</button>`;

const test = base.extend<{ socket(...messages: string[]): Promise<string>; four(name: string): void }>({
  /** Gives the URL of a WebSocket that sends these messages to whoever connects. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern
  socket: async ({}, use) => {
    const server = new WebSocketServer({ port: 0, host: "127.0.0.1" });
    await new Promise((resolve) => server.on("listening", resolve));
    await use(async (...messages) => {
      server.on("connection", (client) => {
        for (const message of messages) client.send(message);
      });
      return `ws://127.0.0.1:${(server.address() as AddressInfo).port}`;
    });
    for (const client of server.clients) client.terminate();
    server.close();
  },
  /** Loads an extension that comes with htmx 4. */
  four: ({ site, htmxPackage }, use) => use((name) => site.extension(`${htmxPackage}/dist/ext/${name}.js`)),
});

const two = (site: Site, name: string) => site.extension(`htmx-ext-${name}/${name}.js`);

function serveEvents(site: Site, sources: string[], event?: string): void {
  site.app.get("/events", (c) =>
    streamSSE(c, async (stream) => {
      for (const source of sources) await stream.writeSSE({ event, data: await site.registry.renderString(source) });
      await new Promise((resolve) => stream.onAbort(() => resolve(undefined)));
    }),
  );
}

test.beforeEach(({ site }) => site.delay(/\.css$/, 200));

test("sse: messages arrive styled, in order and once for each listener", TWO, async ({ site, page }) => {
  two(site, "sse");
  serveEvents(site, [`a${OUT_OF_BAND}`, `b${NOTE}`], "news");
  const listener = `<p class="news" sse-swap="news" hx-swap="beforeend"></p>`;
  await site.open(`<div hx-ext="sse" sse-connect="/events">${listener}${listener}</div>${ASIDE}`);
  await expect(page.locator(".news")).toHaveText(["ab", "ab"]);
  await expect(page.locator("#aside.started")).toHaveText("widget!!");
  await expect(page.locator("#aside")).toHaveCSS("color", GREEN);
});

test("sse: a message that is only out of band brings its assets", TWO, async ({ site, page }) => {
  two(site, "sse");
  serveEvents(site, [OUT_OF_BAND]);
  await site.open(`<div hx-ext="sse" sse-connect="/events"><p sse-swap="message" hx-swap="none"></p></div>${ASIDE}`);
  await expect(page.locator("#aside.started")).toHaveCSS("color", GREEN);
});

for (const format of ["HTML", "JSON"]) {
  test(
    `ws: ${format} messages arrive styled and in order`,
    format === "JSON" ? FOUR : {},
    async ({ site, page, socket, four, htmxVersion }) => {
      if (htmxVersion === 2) two(site, "ws");
      else four("hx-ws");
      const messages = [await site.registry.renderString(OUT_OF_BAND), NOTE];
      const url = await socket(
        ...messages.map((content) => (format === "JSON" ? JSON.stringify({ content }) : content)),
      );
      const connect = htmxVersion === 2 ? `hx-ext="ws" ws-connect="${url}"` : `hx-ws:connect="${url}"`;
      await site.open(`<main ${connect}>kept</main>${ASIDE}`);
      await expect(page.locator("#aside.started")).toHaveText("widget!");
      await expect(page.locator("#aside")).toHaveCSS("color", GREEN);
      await expect(page.locator("main")).toHaveText("kept");
    },
  );
}

test("hx-sse: an out-of-band message leaves the connecting element alone", FOUR, async ({ site, page, four }) => {
  four("hx-sse");
  serveEvents(site, [OUT_OF_BAND, NOTE]);
  await site.open(`<main hx-sse:connect="/events">kept</main>${ASIDE}`);
  await expect(page.locator("#aside.started")).toHaveText("widget!");
  await expect(page.locator("main")).toHaveText("kept");
});

test("hx-multipart: each part brings its assets", FOUR, async ({ site, page, four }) => {
  four("hx-multipart");
  site.app.get("/answer", async (c) => {
    const parts = [await site.registry.renderString(OUT_OF_BAND), NOTE];
    const body = `${parts.map((part) => `--x\r\nContent-Type: text/html\r\n\r\n${part}\r\n`).join("")}--x--\r\n`;
    return c.body(body, 200, { "Content-Type": "multipart/mixed; boundary=x" });
  });
  await site.open(`<main hx-get="/answer" hx-trigger="load">kept</main>${ASIDE}`);
  await expect(page.locator("#aside.started")).toHaveText("widget!");
  await expect(page.locator("main")).toHaveText("kept");
});

for (const [name, only, attributes, count, status] of [
  ["hx-targets", FOUR, 'hx-targets="div"', 2, 200],
  ["hx-upsert", FOUR, 'hx-swap="upsert"', 1, 200],
  ["hx-preload", FOUR, 'hx-preload="mousedown"', 1, 200],
  ["htmx-2-compat", FOUR, "", 1, 422],
  ["multi-swap", TWO, 'hx-swap="multi:#new:outerHTML"', 1, 200],
  ["preload", TWO, 'preload="mousedown"', 1, 200],
  ["response-targets", TWO, 'hx-target-404="#new"', 1, 404],
] as const) {
  test(`${name}: what it swaps is styled and starts`, only, async ({ site, page, four }) => {
    if (only === TWO) two(site, name);
    else four(name);
    site.fragment("/answer", `<c-widget ${name === "hx-targets" ? "" : 'attrs:id="new"'} />`, { status });
    await site.open(`<main hx-ext="${name}">${BUTTON(attributes)}${ASIDE}<div id="new"></div></main>`);
    await page.click("button");
    await site.expectLog(...Array(count).fill("start widget"));
    await expect(page.locator(".widget").last()).toHaveCSS("color", GREEN);
    if (status !== 200) await site.expectError(/status of 4/);
  });
}

for (const status of [422, 500] as const) {
  test(`with a metaCharacter, a ${status} is treated as without`, FOUR, async ({ site, page }) => {
    site.strictCsp = false;
    site.head = `<script>htmx.config.metaCharacter = "-"</script>`;
    site.fragment("/answer", "<c-widget />", { status });
    await site.open(BUTTON() + ASIDE);
    await page.click("button");
    await site.arrival("/answer");
    await expect(page.locator(".htmx-request")).toHaveCount(0);
    await expect(page.locator("#aside > *")).toHaveClass(status === 422 ? [/started/] : []);
    await site.expectError(/status of/);
  });
}

const LINK = `<a href="/second" hx-boost="true">Go</a>`;

test("a merged head keeps the CSS of a preserved component, and loads nothing twice", async ({
  site,
  page,
  four,
  htmxVersion,
}) => {
  if (htmxVersion === 2) two(site, "head-support");
  else four("hx-head");
  site.widget("second");
  site.page("/second", `<div id="kept" hx-preserve="true"></div><c-second />`);
  await site.open(`<main hx-ext="head-support">${LINK}</main><c-widget attrs:id="kept" attrs:hx-preserve="true" />`);
  await page.click("a");
  await site.expectLog("start widget", "start second");
  await expect(page.locator("#kept")).toHaveCSS("color", GREEN);
  await expect(page.locator("link[rel=stylesheet]")).toHaveCount(2);
});

for (const names of [["hx-history-cache"], ["hx-history-cache", "hx-head"]]) {
  test(
    `${names.join(" with ")}: Back after a reload loads what the snapshot needs`,
    FOUR,
    async ({ site, page, four }) => {
      for (const name of names) four(name);
      site.page("/second", "<h1>Second</h1>");
      await site.open(`${LINK}<c-widget />`);
      await page.click("a");
      await expect(page.locator("h1")).toBeVisible();
      await page.reload();
      await page.evaluate("history.back()");
      await site.expectLog("start widget");
      await expect(page.locator(".widget")).toHaveCSS("color", GREEN);
      expect(site.requests(/^\/$/)).toBe(1);
    },
  );
}
