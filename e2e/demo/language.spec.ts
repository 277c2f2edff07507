import { writeFileSync } from "node:fs";
import { button, expect, field, link, test } from "./test.ts";

test("the chosen language stays, also in fragments and a form's messages", async ({ page, expectedErrors }) => {
  expectedErrors.push(/422/);
  await page.goto("/");
  await link(page, "Deutsch").click();
  await expect(page.locator("html")).toHaveAttribute("lang", "de");
  await expect(page.locator("#matches")).toContainText("Kontakte");
  await link(page, "Neuer Kontakt").click();
  await expect(field(page, "Name")).toHaveAttribute("required");
  await button(page, "Kontakt anlegen").click();
  await expect(page.locator("#name-error")).toHaveText("Geben Sie einen Namen ein.");
  await expect(field(page, "Status").locator("option:checked")).toHaveText("Interessent");
});

test("the browser's language is the first choice", async ({ request }) => {
  const response = await request.get("/insights", { headers: { "Accept-Language": "de-AT,de;q=0.9" } });
  expect(await response.text()).toContain("Häufigste Länder");
});

test("a file that is too large is refused in the form", async ({ page, expectedErrors }, info) => {
  expectedErrors.push(/413/);
  // The browser reads a file from the disk many times faster than it takes one from the test.
  const file = info.outputPath("large.csv");
  writeFileSync(file, Buffer.alloc(33 * 1024 * 1024, "a"));
  await page.goto("/import");
  await field(page, "CSV file").setInputFiles(file);
  await button(page, "Import").click();
  await expect(page.locator("#file-error")).toContainText("too large");
});
