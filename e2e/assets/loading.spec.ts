import { Script } from "hono-components";
import { expect, GREEN, type Site, TRACKED, test } from "./site.ts";

const LOADER = `<button hx-get="/fragment" hx-target="#target">Load</button><div id="target"></div>`;
const tags = (...names: string[]) => names.map((name) => `{% component "${name}" / %}`).join("");

for (const way of ["page", "fragment"]) {
  const once = { tag: way === "fragment" ? [] : "@once" };
  const show = async (site: Site, source: string) => {
    site.fragment("/fragment", source);
    await site.open(way === "page" ? source : `<div hx-get="/fragment" hx-trigger="load"></div>`);
  };

  test(`in a ${way}, scripts run in declared order, however slow the first`, once, async ({ site }) => {
    site.delay(/slow/, 300);
    for (const name of ["slow", "quick", "module"]) site.script(`/${name}.js`, `log.push("${name}")`);
    const js = [
      "/slow.js",
      new Script({ content: `log.push("</script>")` }),
      new Script({ url: "/module.js", attrs: { type: "module" } }),
      "/quick.js",
    ];
    site.widget("chart", { Media: { js }, js: `log.push("own"); ${TRACKED}` });
    await show(site, tags("chart"));
    await site.expectLog("slow", "</script>", "module", "quick", "own", "start chart");
  });

  test(`in a ${way}, a module that two components import runs once`, once, async ({ site, page }) => {
    const js = `import { next } from "./fixtures/tally.ts";
      const secret: number = next(); var alsoSecret = await Promise.resolve(secret);
      $onComponent(() => { log.push("got " + alsoSecret) });`;
    site.widget("one", { js });
    site.widget("two", { js });
    await show(site, tags("one", "two"));
    await site.expectLog("tally ran", "got 1", "got 2");
    expect(await page.evaluate("[typeof secret, typeof alsoSecret]")).toEqual(["undefined", "undefined"]);
  });

  test(`in a ${way}, a script can import from npm and from a URL`, once, async ({ site }) => {
    site.script("/remote.js", "export default 'remote'");
    const js = `import { twMerge } from "tailwind-merge"; import remote from "/remote.js";
      $onComponent(() => { log.push(twMerge("p-1 p-2"), remote) });`;
    site.widget("importer", { js });
    await show(site, tags("importer"));
    await site.expectLog("p-2", "remote");
  });

  test(`in a ${way}, a script that fails to load blocks nothing and is tried again`, once, async ({ site, page }) => {
    let broken = true;
    site.intercept(/flaky_.*\.js$/, async (c, next) => (broken ? c.notFound() : next()));
    site.widget("flaky");
    await show(site, tags("flaky", "widget"));
    await site.expectLog("start widget");
    await site.expectError(/hono-components: .*flaky_/);
    broken = false;
    await page.evaluate(`fetch("/fragment").then((r) => r.text()).then(HonoComponents.load)`);
    await site.expectLog("start widget", "start flaky");
  });

  test(`in a ${way}, a script that throws blocks nothing and is tried again`, once, async ({ site, page }) => {
    site.widget("thrower", { js: `if (!self.mended) throw new Error("not yet"); ${TRACKED}` });
    await show(site, tags("thrower", "widget"));
    await site.expectLog("start widget");
    await site.expectError(/thrower_.*not yet/);
    await page.evaluate(`self.mended = true; fetch("/fragment").then((r) => r.text()).then(HonoComponents.load)`);
    await site.expectLog("start widget", "start thrower");
  });

  test(`in a ${way}, an Alpine component is registered before Alpine meets it`, once, async ({ site, page }) => {
    site.strictCsp = false;
    site.delay(/counter_/, 300);
    site.define("alpine", { template: "", Media: { js: new Script({ url: "alpinejs", attrs: { defer: true } }) } });
    site.head = tags("alpine");
    site.define("counter", {
      template: `<button x-data="counter" x-text="n" @click="n++"></button>`,
      js: `document.addEventListener("alpine:init", () => Alpine.data("counter", () => ({ n: 5 })));`,
    });
    await show(site, tags("counter"));
    await page.getByText("5").click();
    await expect(page.locator("button")).toHaveText("6");
  });
}

for (const way of ["htmx", "fetch"]) {
  test(`Alpine.data from a fragment that comes by ${way}`, async ({ site, page }) => {
    site.strictCsp = false;
    site.delay(/counter_/, 300);
    site.define("alpine", { template: "", Media: { js: "alpinejs/dist/cdn.js" } });
    site.define("counter", {
      template: `<p x-data="counter" x-text="n"></p>`,
      js: `Alpine.data("counter", () => ({ n: 5 }));`,
    });
    site.fragment("/fragment", tags("counter"));
    await site.open(LOADER + tags("alpine"));
    if (way === "htmx") await page.click("button");
    else await page.evaluate(`fetch("/fragment").then((r) => r.text()).then((html) => { target.innerHTML = html })`);
    await expect(page.locator("p")).toHaveText("5");
  });
}

test("a callback that throws is reported as hc:error and stops no other", async ({ site, page }) => {
  site.widget("thrower", { js: `$onComponent(() => { throw new Error("oops") }); ${TRACKED}` });
  site.fragment("/fragment", tags("thrower", "widget"));
  await site.open(LOADER);
  await page.evaluate(`document.addEventListener("hc:error", ({ detail }) => self.failure = detail.source)`);
  await page.click("button");
  await site.expectLog("start thrower", "start widget");
  await site.expectError(/oops/);
  expect(await page.evaluate("failure")).toBe("thrower");
});

test("past the time limit the swap goes ahead, and the late component starts when it can", async ({ site, page }) => {
  site.registry.configure({ assetTimeout: 700 });
  const release = site.hold(/library/);
  site.script("/library.js", `log.push("library")`);
  site.widget("chart", { Media: { js: "/library.js" } });
  site.fragment("/fragment", tags("chart", "widget"));
  await site.open(LOADER);
  await page.click("button");
  await site.expectLog("start widget");
  await expect(page.locator(".chart")).toHaveCSS("color", GREEN);
  await site.expectError(/Still loading after 700 ms/);
  release();
  await site.expectLog("start widget", "library", "start chart");
});

test("a manifest cannot load a URL that the server did not declare", async ({ site, page }) => {
  site.script("/upload.js", `log.push("undeclared")`);
  const urls = ["/upload.js", "/components/cache/../../upload.js", "data:text/javascript,log.push('data')"];
  const manifest = JSON.stringify({ js: urls.map((url) => ({ url })), css: [{ url: "/upload.css" }] });
  site.fragment("/fragment", `<script type="application/json" data-hc>${manifest}</script>${tags("widget")}`);
  await site.open(LOADER);
  await page.click("button");
  await site.expectLog("start widget");
  await site.expectError(/did not declare/);
  expect(site.requests(/upload/)).toBe(0);
});

test("a content script that came with the page does not run again for a fragment", async ({ site, page }) => {
  site.widget("chart", { Media: { js: new Script({ content: `log.push("once")` }) } });
  site.fragment("/fragment", tags("chart"));
  await site.open(LOADER + tags("chart"));
  await page.click("button");
  await site.expectLog("once", "start chart", "start chart");
});

test("an island loads when it is idle, visible or matched", async ({ site, page }) => {
  site.widget("idle", { loadJs: "idle" });
  site.widget("seen", { loadJs: "visible", css: ".seen { color: green; margin-top: 300vh }" });
  site.widget("narrow", { loadJs: "(max-width: 500px)" });
  site.fragment("/fragment", tags("narrow", "seen"));
  await site.open(LOADER + tags("idle"));
  await site.expectLog("start idle");
  await page.click("button");
  await expect(page.locator(".seen")).toHaveCSS("color", GREEN);
  expect(site.requests(/(seen|narrow)_.*\.js$/)).toBe(0);
  await page.locator(".seen").scrollIntoViewIfNeeded();
  await site.expectLog("start idle", "start seen");
  await page.setViewportSize({ width: 400, height: 600 });
  await site.expectLog("start idle", "start seen", "start narrow");
});

for (const content of ["text", "<span>nested text</span>"]) {
  test(`an island with no box around its ${content} loads when that is seen`, { tag: "@once" }, async ({
    site,
    page,
  }) => {
    const css = ".boxless, .boxless span { display: contents } hr { margin-bottom: 300vh }";
    site.define("boxless", { template: `<div class="boxless">${content}</div>`, css, js: TRACKED, loadJs: "visible" });
    await site.open(`<hr>${tags("boxless")}`);
    await page.waitForTimeout(600);
    await site.expectLog();
    await page.evaluate("scrollTo(0, 1e6)");
    await site.expectLog("start boxless");
  });
}
