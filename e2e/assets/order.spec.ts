import { expect, GREEN, type Site, test } from "./site.ts";

const button = (id: string, attributes = 'hx-target="#target"') =>
  `<button id="${id}" hx-get="/${id}" ${attributes}>${id}</button>`;
const TARGET = `<div id="target">old</div>`;

/** "/a" needs a script, which comes when the returned function is called. Behind CSS, Firefox would queue "/b". */
function slowA(site: Site, source = "<c-widget />"): () => void {
  const release = site.hold(/widget_.*\.js$/);
  site.fragment("/a", source);
  return release;
}

async function send(site: Site, page: { click(selector: string): Promise<void> }, ...ids: string[]): Promise<void> {
  for (const id of ids) {
    await page.click(`#${id}`);
    await site.arrival(`/${id}`);
  }
}

for (const [swap, text] of [
  ["innerHTML", "b"],
  ["beforeend", "oldwidgetb"],
  ["outerHTML", "b"],
] as const) {
  test(`${swap}: a response that waits for its assets goes in ahead of a later one`, async ({ site, page }) => {
    const root = swap === "outerHTML" ? 'id="target"' : "";
    const release = slowA(site, `<div ${root}><c-widget /></div>`);
    site.fragment("/b", `<p ${root}>b</p>`);
    const attributes = `hx-target="#target" hx-swap="${swap}"`;
    await site.open(button("a", attributes) + button("b", attributes) + TARGET);
    await send(site, page, "a", "b");
    release();
    await expect(page.locator(".htmx-request")).toHaveCount(0);
    await expect(page.locator("#target")).toHaveText(text);
  });
}

test("a later request finds the successor of a target that has no id", async ({ site, page }) => {
  const release = slowA(site, `<div class="place"><c-widget /></div>`);
  site.fragment("/b", `<div class="place">b</div>`);
  const attributes = 'hx-target=".place" hx-swap="outerHTML"';
  await site.open(`${button("a", attributes) + button("b", attributes)}<div class="place"></div>`);
  await send(site, page, "a", "b");
  release();
  await expect(page.locator(".htmx-request")).toHaveCount(0);
  await expect(page.locator(".place")).toHaveText("b");
});

test("a later out-of-band item wins too", async ({ site, page }) => {
  const release = slowA(site);
  site.fragment("/b", `b<div id="target" hx-swap-oob="innerHTML">newer</div>`);
  await site.open(button("a") + button("b", "") + TARGET);
  await send(site, page, "a", "b");
  release();
  await expect(page.locator(".htmx-request")).toHaveCount(0);
  await expect(page.locator("#target")).toHaveText("newer");
});

test("URLs are pushed in the order of arrival", async ({ site, page }) => {
  const release = slowA(site);
  site.fragment("/b", "b");
  await site.open(button("a", 'hx-target="#target" hx-push-url="true"') + button("b", 'hx-push-url="true"') + TARGET);
  await send(site, page, "a", "b");
  release();
  await expect(page.locator(".htmx-request")).toHaveCount(0);
  expect(await page.evaluate("location.pathname")).toBe("/b");
});

test("a response for another part of the page does not wait", async ({ site, page }) => {
  const release = slowA(site);
  site.fragment("/b", "done");
  await site.open(button("a") + button("b", "") + TARGET);
  await send(site, page, "a", "b");
  await expect(page.locator("#b")).toHaveText("done");
  await expect(page.locator("#target")).toHaveText("old");
  release();
  await expect(page.locator("#target > .started")).toHaveCSS("color", GREEN);
});

test("a response that waits does not land on the page that Back brings", async ({ site, page }) => {
  const release = slowA(site, `<c-widget /><p id="aside" hx-swap-oob="true">late</p>`);
  site.fragment("/b", "second");
  await site.open(`${button("a") + button("b", 'hx-target="#target" hx-push-url="true"') + TARGET}<p id="aside">x</p>`);
  await send(site, page, "b", "a");
  await page.evaluate("history.back()");
  await expect(page.locator("#target")).toHaveText("old");
  release();
  await page.evaluate(`fetch("/a").then((r) => r.text()).then(HonoComponents.load)`);
  await expect(page.locator("#target, #aside")).toHaveText(["old", "x"]);
});
