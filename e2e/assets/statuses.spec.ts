import { expect, GREEN, test } from "./site.ts";

const body = (attributes = "") =>
  `<button hx-get="/answer" hx-target="#target" ${attributes}>Send</button><div id="target">old</div>`;

test.afterEach(({ site }) => site.expectError(/status of [45]/));

for (const [name, answer] of [
  ["422", { status: 422 }],
  ["an error with HC-Swap", { status: 409, headers: { "HC-Swap": "true" } }],
] as const) {
  test(`${name} is swapped in, with its assets`, async ({ site, page }) => {
    site.fragment("/answer", `{% component "widget" / %}`, answer);
    await site.open(body());
    await page.click("button");
    await expect(page.locator("#target > .started")).toHaveCSS("color", GREEN);
  });
}

for (const status of [404, 500] as const) {
  test(`a ${status} page leaves the target and the URL alone`, async ({ site, page }) => {
    site.fragment("/answer", "<h1>Sorry</h1>", { status, headers: { "HX-Trigger": "answered" } });
    await site.open(body('hx-push-url="true"'));
    await page.evaluate(`document.addEventListener("answered", () => log.push("answered"))`);
    await page.click("button");
    await site.expectLog("answered");
    await expect(page.locator("button")).not.toHaveClass(/htmx-request/);
    await expect(page.locator("#target")).toHaveText("old");
    expect(page.url()).not.toContain("answer");
  });
}

test("a page can still ask htmx to swap errors", async ({ site, page, htmxVersion }) => {
  site.fragment("/answer", "Sorry", { status: 503 });
  await site.open(body('hx-status:5xx="swap:innerHTML"'));
  if (htmxVersion === 2) await page.evaluate(`htmx.config.responseHandling = [{ code: "...", swap: true }]`);
  await page.click("button");
  await expect(page.locator("#target")).toHaveText("Sorry");
});
