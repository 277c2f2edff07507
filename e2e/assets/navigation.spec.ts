import { expect, GREEN, type Site, TRACKED, test } from "./site.ts";

const link = (path: string) => `<a href="${path}" hx-boost="true">Go</a>`;

/** "/" shows the component "first" and links to "/second", which shows "second". Both show "shared". */
async function openFirst(site: Site): Promise<void> {
  site.delay(/\.css$/, 300);
  site.widget("first");
  site.widget("second");
  site.widget("shared", { js: `self.runs = (self.runs ?? 0) + 1; ${TRACKED}` });
  site.page("/second", `${link("/")}{% component "second" / %}{% component "shared" / %}`);
  await site.open(`${link("/second")}{% component "first" / %}{% component "shared" / %}`);
  await site.expectLog("start first", "start shared");
}

const ROUND = (from: string, to: string) => [`stop ${from}`, "stop shared", `start ${to}`, "start shared"];

test("hx-boost brings the new page's assets, and Back restarts the old page", async ({ site, page }) => {
  await openFirst(site);
  await page.click("a");
  await expect(page.locator(".second.started")).toHaveCSS("color", GREEN);
  await page.goBack();
  await site.expectLog("start first", "start shared", ...ROUND("first", "second"), ...ROUND("second", "first"));
  await expect(page.locator(".first.started")).toHaveCSS("color", GREEN);
  expect(await page.evaluate("runs")).toBe(1);
});

test("a component that is the whole page starts, stops and has its variables across hx-boost and Back", async ({
  site,
  page,
  htmxPackage,
}) => {
  const template = `<!doctype html><html><head>{% htmx_script package="${htmxPackage}" %}</head><body>${link("{{ to }}")}</body></html>`;
  const js = `$onComponent((data, { els, name }) => {
    log.push("start " + name + " " + els[0].tagName);
    return () => log.push("stop " + name);
  });`;
  for (const name of ["first", "second"]) site.define(name, { template, js, css: "a { color: var(--tone) }" }, "css");
  site.fragment("/", `<c-first to="/second" tone="red" />`);
  site.fragment("/second", `<c-second to="/" tone="green" />`);
  await site.open("");
  await expect(page.locator("a")).toHaveCSS("color", "rgb(255, 0, 0)");
  await page.click("a");
  await site.expectLog("start first HTML", "stop first", "start second HTML");
  await expect(page.locator("a")).toHaveCSS("color", GREEN);
  await page.goBack();
  await site.expectLog("start first HTML", "stop first", "start second HTML", "stop second", "start first HTML");
  await expect(page.locator("a")).toHaveCSS("color", "rgb(255, 0, 0)");
});

test("Back after a reload loads what the restored page needs", async ({ site, page }) => {
  await openFirst(site);
  await page.click("a");
  await expect(page.locator(".second.started")).toBeVisible();
  await page.reload();
  await site.expectLog("start second", "start shared");
  await page.goBack();
  await expect(page.locator(".first")).toHaveCSS("color", GREEN);
  await expect
    .poll(() => page.evaluate("HonoComponents.instances().map(({ name }) => name).sort()"))
    .toEqual(["first", "shared"]);
  expect(await page.evaluate("runs")).toBe(1);
});

test("Back after hx-push-url restarts the components, and runs no script again", async ({ site, page }) => {
  site.widget("first", { js: `document.addEventListener("ping", () => log.push("ping")); ${TRACKED}` });
  site.fragment("/next", `{% component "widget" / %}`);
  await site.open(`<button hx-get="/next" hx-target="main" hx-push-url="true">Next</button>
    <main>{% component "first" / %}</main>`);
  await page.click("button");
  await expect(page.locator(".started")).toHaveText("widget");
  await page.goBack();
  const log = ["start first", "stop first", "start widget", "stop widget", "start first"];
  await site.expectLog(...log);
  await page.evaluate(`document.dispatchEvent(new Event("ping"))`);
  await site.expectLog(...log, "ping");
});

test("an hx-preserve element keeps its instance", async ({ site, page }) => {
  const kept = `{% component "widget" attrs:id="kept" attrs:hx-preserve="true" / %}`;
  site.page("/second", `<h1>Second</h1>${kept}`);
  await site.open(link("/second") + kept);
  await page.click("a");
  await expect(page.locator("h1:not(.htmx-added)")).toBeVisible();
  await site.expectLog("start widget");
});
