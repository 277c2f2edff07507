import { expect, test } from "./site.ts";

const js = "$onComponent((_, { els }) => { log.push(els.map((el) => el.localName).join()) })";
const IDS = "new Set(HonoComponents.instances().map(({ id }) => id)).size";

for (const [roots, template] of [
  ["p", "<p></p>"],
  ["li,li", "<li></li><li></li>"],
] as const) {
  test(`each clone of a <template> with the roots ${roots} is an instance`, { tag: "@once" }, async ({
    site,
    page,
  }) => {
    site.define("item", { template, js });
    await site.open(`<template id="mould"><c-item /></template><div id="list"></div>`);
    await page.evaluate("list.append(...[1, 2, 3].map(() => mould.content.cloneNode(true)))");
    await site.expectLog(roots, roots, roots);
    await page.evaluate("list.append(mould.content.cloneNode(true))");
    await expect.poll(() => page.evaluate(IDS)).toBe(4);
  });

  test(`an out-of-band item with the roots ${roots} is an instance in each target`, async ({ site }) => {
    site.define("item", { template, js });
    site.fragment("/fragment", `<hx-partial hx-target=".old" hx-swap="outerHTML"><c-item /></hx-partial>`);
    await site.open(`<b hx-get="/fragment" hx-trigger="load"></b><div><i class="old"></i><i class="old"></i></div>`);
    await site.expectLog(roots, roots);
  });
}

test("clones of a running instance are instances, also after Back", async ({ site, page }) => {
  site.fragment("/next", "next");
  await site.open(`<button hx-get="/next" hx-push-url="true" hx-target="main">Go</button><main><c-widget /></main>`);
  await site.expectLog("start widget");
  await page.evaluate(
    `{ const one = document.querySelector(".widget"); one.after(one.cloneNode(true), one.cloneNode(true)) }`,
  );
  await expect.poll(() => page.evaluate(IDS)).toBe(3);
  await page.click("button");
  await expect.poll(() => page.evaluate(IDS)).toBe(0);
  await page.evaluate("history.back()");
  await expect(page.locator(".widget").first()).toBeVisible();
  await expect.poll(() => page.evaluate(`${IDS} - document.querySelectorAll(".widget").length`)).toBe(0);
});

test("roots that go to different places stay one instance", async ({ site }) => {
  site.define("pair", { template: `<p></p><u id="aside" hx-swap-oob="true"></u>`, js });
  site.fragment("/fragment", "<c-pair />");
  await site.open(`<div hx-get="/fragment" hx-trigger="load" hx-swap="innerHTML settle:0ms"></div><b id="aside"></b>`);
  await site.expectLog("p,u");
});
