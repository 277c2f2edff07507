// One page and its subscriptions.
import { html } from "hono/html";
import { safe } from "hono-components";
import { GREEN } from "../assets/site.ts";
import { EVENTS, expect, expectHeard, test } from "./test.ts";

test("broadcast components arrive in order, styled and started once, though their assets are slow", async ({
  site,
  server,
  page,
}) => {
  const Widget = site.registry.get("widget");
  const release = site.hold(/widget.*\.css/);
  await site.open('{% subscribe "a" %}{% subscribe "a" "b" %}<table><tbody></tbody></table><p id="total">0</p>');
  await server.expectConnections("a b");
  site.widget("row", { template: '<tr class="widget row"><td>row</td></tr>' });
  const row = { content: site.registry.get("row").element(), target: "tbody", swap: "beforeend" };
  await server.live.broadcast("a", {
    oob: [row, safe('<p id="total">1</p>'), { content: Widget.element(), target: "#absent" }],
  });
  await server.live.broadcast("b", { oob: [{ content: "<b>2</b>", target: "#total" }], trigger: { note: 2 } });
  await expect.poll(() => site.requests(/widget.*\.css/)).toBeGreaterThan(0);
  await expect(page.locator("#total")).toHaveText("0");
  release();
  await expectHeard(page, 2);
  await expect(page.locator("#total")).toHaveText("<b>2</b>");
  await expect(page.locator("tbody > tr.started")).toHaveCSS("color", GREEN);
  await site.expectLog("start row");
  expect(site.requests(EVENTS)).toBe(1);
});

test("an event has the page ask its own View, also from an element that came with it", async ({
  site,
  server,
  page,
}) => {
  site.app.get("/mine", (c) => c.html(html`for ${c.req.query("who")}`));
  const asking = (who: string) => `<p id="${who}" hx-get="/mine?who=${who}" hx-trigger="changed from:body"></p>`;
  await site.open(`{% subscribe "a" %}${asking("ada")}<p id="bob"></p>`);
  await server.live.broadcast("a", { oob: [safe(asking("bob"))], trigger: { changed: {} } });
  await expect(page.locator("p")).toHaveText(["for ada", "for bob"]);
  expect(site.requests(/mine/)).toBe(2);
});

test("what is sent before the page connects, or while it reconnects, arrives once and in order", async ({
  site,
  server,
  page,
}) => {
  let mend = server.cut();
  await server.note("a", "before the render");
  await site.open('{% subscribe "a" "b" %}');
  await server.note("b", 1);
  await server.note("a", 2);
  mend();
  await expectHeard(page, 1, 2);
  mend = server.cut();
  await server.note("a", 3);
  await server.note("b", 4);
  mend();
  await server.note("a", 5);
  await expectHeard(page, 1, 2, 3, 4, 5);
});

test("a page that is too far behind gets hc:resync once, and goes on", async ({ site, server, page }) => {
  site.fragment("/fresh", "fresh");
  const mend = server.cut();
  await site.open('{% subscribe "busy" "quiet" %}<p hx-get="/fresh" hx-trigger="hc:resync from:body"></p>');
  await server.note("quiet", "kept");
  await server.note("busy", ...Array(51).fill("lost"));
  mend();
  await expect(page.locator("p")).toHaveText("fresh");
  server.cut()();
  await server.note("busy", "next");
  await expectHeard(page, "kept", "resync busy", "next");
});

test("a page from the cache gets the script, and nothing from before its own render", { tag: "@once" }, async ({
  site,
  server,
  page,
}) => {
  await site.open('{% cache 60 part %}{% subscribe "a" %}{% endcache %}');
  await server.note("a", ...Array(51).fill("old"));
  await page.reload();
  await server.note("a", "new");
  await expectHeard(page, "new");
});

test("an altered subscription is reported and given up, and the others go on", { tag: "@once" }, async ({
  site,
  server,
  page,
}) => {
  site.intercept(/^\/$/, async (c, next) => {
    await next();
    c.res = new Response((await c.res.text()).replace(`live="${btoa("own")}`, `live="${btoa("any")}`), c.res);
  });
  await site.open('{% subscribe "own" "good" %}');
  await site.expectError(/403.*refused the subscription to "any"/s);
  await server.expectConnections("good");
  await server.note("any", "secret");
  await server.note("good", 1);
  await expectHeard(page, 1);
});

test("hundreds of subscriptions share one connection", { tag: "@once" }, async ({ site, server, page }) => {
  await site.open('{% for n in range(500) %}{% subscribe "ü {{ n }}" %}{% endfor %}');
  await server.note("ü 499", 1);
  await expectHeard(page, 1);
  await server.note("ü 0", 2);
  await expectHeard(page, 1, 2);
  expect(site.requests(EVENTS)).toBe(1);
});

test("a connection that falls silent is made again", { tag: "@once" }, async ({ site, server, page }) => {
  await page.clock.install();
  let silence = (): void => {};
  site.intercept(EVENTS, (c, next) => {
    silence = () => c.env.outgoing.socket.cork();
    return next();
  });
  await site.open('{% subscribe "a" %}');
  await server.note("a", 1);
  await expectHeard(page, 1);
  silence();
  await server.note("a", 2);
  await page.clock.fastForward(10_000);
  await expectHeard(page, 1, 2);
  expect(site.requests(EVENTS)).toBe(2);
});

test("a broadcast can set the title, also in a hidden tab", async ({ site, server, page }) => {
  site.define("named", { template: '{% head %}<title>{{ n }}</title>{% endhead %}<p id="name">{{ n }}</p>' });
  await site.open('{% subscribe "a" %}<p id="name"></p>');
  for (const n of ["shown", "hidden"]) {
    await server.live.broadcast("a", { oob: [site.registry.get("named").element({ kwargs: { n } })] });
    await expect(page.locator("p")).toHaveText(n);
    await expect(page).toHaveTitle(n);
    await page.evaluate('Object.defineProperty(document, "hidden", { value: true }).hidden');
  }
});
