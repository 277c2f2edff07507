import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { button, expect, field, link, test, toasts, upload } from "./test.ts";

/** Goes through every kind of screen, and calls `check` on each. */
async function tour(page: Page, path: string, check: () => Promise<void>): Promise<void> {
  await page.goto("/?q=labs+united");
  await page.locator("[name=ids]").first().check();
  await check();
  await link(page, "New contact").click();
  await button(page, "Add contact").click();
  await expect(page.getByText("Enter a name.")).toBeVisible();
  await check();
  await page.goto(path);
  await check();
  await page.getByRole("tab", { name: "Notes" }).click();
  await field(page, "New note").fill("Seen on the tour");
  await button(page, "Add note").click();
  await expect(toasts(page)).toContainText("Note added.");
  await check();
  await page.goto("/insights");
  await check();
  await page.goto("/import");
  await check();
  await upload(page, Buffer.from("name,email\nTour Ist,tourist@example.com\nNo Email,"));
  await expect(link(page, "Skipped 1")).toBeVisible();
  await check();
}

test.beforeEach(({ expectedErrors }) => {
  expectedErrors.push(/status of 422/);
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing serious in ${colorScheme}`, async ({ page, addContact }) => {
    test.slow();
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await tour(page, await addContact({ name: "Axe Tour", country: "France", city: "Paris" }), async () => {
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().options({ preload: false }).analyze();
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect(
        serious.map(({ id, nodes }) => [id, nodes[0]?.html, nodes[0]?.failureSummary]),
        page.url(),
      ).toEqual([]);
    });
  });
}

test("nothing sticks out of a narrow screen", async ({ page, addContact }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await tour(page, await addContact({ name: "W".repeat(100), company: "W".repeat(100) }), async () => {
    expect(await page.evaluate("document.documentElement.scrollWidth"), page.url()).toBe(320);
  });
});

test("the policy stops an inline script", async ({ page, expectedErrors }) => {
  expectedErrors.push(/Content Security Policy/);
  const policy = (await page.goto("/import"))?.headers()["content-security-policy"];
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/unsafe|https?:|\*/);
  await page.evaluate(
    `document.body.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }))`,
  );
  expect(await page.evaluate("window.ran")).toBeUndefined();
});
