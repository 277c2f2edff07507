// What `htmx(c)` and `oob` send, under the latest htmx and under the first of its major version.
import { Component, htmx, safe } from "hono-components";
import { expect, GREEN, test } from "./site.ts";

test("location() gets the page from a route that can also give a fragment", async ({ site, page }) => {
  site.app.get("/go/:way", (c) => {
    const options = { body: undefined, select: { target: "main", select: "h1" }, part: { target: "main" } };
    return htmx(c).location("/list", options[c.req.param("way") as "body"]);
  });
  site.app.get("/list", (c) => {
    const { wantsFragment, version } = htmx(c);
    return c.html(wantsFragment ? "fragment" : `<!doctype html><html><body><h1>page ${version}</h1></body></html>`);
  });
  await site.open("<main></main>");
  const version = await page.evaluate("htmx.version[0]");
  for (const [way, selector, text] of [
    ["part", "main", "fragment"],
    ["select", "main", `page ${version}`],
    ["body", "body > h1", `page ${version}`],
  ] as const) {
    await page.evaluate(`htmx.ajax("GET", "/go/${way}", "main")`);
    await expect(page.locator(selector)).toHaveText(text);
  }
});

test("an event that is sent to an element takes no other event with it", async ({
  site,
  page,
  lowestHtmx,
  htmxVersion,
}) => {
  site.app.get("/go", (c) => {
    htmx(c).trigger("aimed", { target: "#other" }).trigger("plain", { n: 1 });
    return c.html("done");
  });
  await site.open(`<button id="own" hx-get="/go">Go</button><p id="other"></p>`);
  await page.evaluate(
    `for (const type of ["aimed", "plain"]) addEventListener(type, (e) => log.push(type + " " + e.target.id))`,
  );
  await page.click("button");
  // htmx 2.0.0 reads no target.
  const aimed = lowestHtmx && htmxVersion === 2 ? "aimed own" : "aimed other";
  await expect.poll(() => page.evaluate("log.toSorted()")).toEqual([aimed, "plain own"]);
});

test.describe("the first release", () => {
  test.use({ lowestHtmx: true });

  for (const main of ["<tr><td>new</td></tr>", ""]) {
    test(`oob items go to their places beside ${main || "no content"}`, async ({ site, page }) => {
      class Main extends Component {
        static template = main || " ";
      }
      site.app.get("/go", async (request) => {
        const widget = await site.registry.renderString(`<c-widget attrs:id="1:a" />`, {}, { depsStrategy: "ignore" });
        const oob = [
          safe(widget),
          { content: safe("<tr><td>logged</td></tr>"), target: "#rows", swap: "beforeend scroll:bottom" },
          { content: "near", target: "next span" },
          { content: "", target: ".gone", swap: "delete" },
        ];
        return Main.renderToResponse({ request, registry: site.registry, oob });
      });
      await site.open(`<button hx-get="/go" hx-target="#main">Go</button><span></span><p id="1:a"></p><hr class="gone">
        <hr class="gone"><table><tbody id="main"><tr><td>old</td></tr></tbody><tbody id="rows"></tbody></table>`);
      await page.click("button");
      await expect(page.locator("[id='1:a'].started")).toHaveCSS("color", GREEN);
      await expect(page.locator("span, #main > *, #rows > tr")).toHaveText(["near", main ? "new" : "old", "logged"]);
      await expect(page.locator("hr, template, hx-partial")).toHaveCount(0);
    });
  }

  for (const cacheSize of [10, 0]) {
    test(`Back after a reload, with room for ${cacheSize} snapshots`, { tag: "@htmx2" }, async ({ site, page }) => {
      site.delay(/\.css$/, 200);
      site.head = `<meta name="htmx-config" content='{"historyCacheSize": ${cacheSize}}'>`;
      site.page("/second", "<h1>Second</h1>");
      await site.open(`<a href="/second" hx-boost="true">Go</a><c-widget />`);
      await page.click("a");
      await expect(page.locator("h1")).toBeVisible();
      await page.reload();
      await page.goBack();
      await site.expectLog("start widget");
      await expect(page.locator(".widget")).toHaveCSS("color", GREEN);
    });
  }
});
