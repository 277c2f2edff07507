import { readFile } from "node:fs/promises";
import { expect, field, link, test, total, upload } from "./test.ts";

test("a spreadsheet's file is imported with a report by row", async ({ page, expectedErrors }) => {
  expectedErrors.push(/status of 422/);
  await page.goto("/import");
  await upload(page, Buffer.from("just,some,words"));
  await expect(field(page, "CSV file")).toHaveAccessibleDescription(/"name" and "email"/);

  const text = "Our team\r\n;;\r\nNAME;E-Mail;Age\r\nZoë Csv;zoe.csv@example.com;31\r\n;;\r\nBad Csv;nope;32\r\n";
  await upload(page, Buffer.from(text, "latin1"));
  const report = page.locator("tbody tr");
  await expect(report).toHaveText([/4\s+Zoë Csv.*Added/s, /6\s+Bad Csv.*Skipped.*The email is "nope"/s]);
  await expect(page.getByText(/Read as WINDOWS-1252.*Columns left out: Age/s)).toBeVisible();
  await link(page, "Skipped 1").click();
  await expect(report).toHaveCount(1);
  await page.goBack();
  await page.reload();
  await expect(report).toHaveCount(2);
});

test("an export holds the search, has no formulas, and imports back unchanged", async ({ page, addContact }) => {
  await addContact({ name: "=1+1 Exported", email: "exported@example.com", phone: "+44 20 7946 0400" });
  await page.goto("/?q=exported");
  const [download] = await Promise.all([page.waitForEvent("download"), link(page, "Export CSV").click()]);
  const file = await readFile(await download.path());
  expect(String(file).split("\r\n").slice(1)).toEqual([
    "'=1+1 Exported,exported@example.com,'+44 20 7946 0400,,,,lead",
    "",
  ]);
  await page.goto("/import");
  const before = await total(page);
  await upload(page, file);
  await expect(link(page, "Unchanged 1")).toBeVisible();
  expect(await total(page)).toBe(before);
});

test("a Korean file is read with the chosen code page, and a row with an open quote is reported", async ({ page }) => {
  await page.goto("/import");
  await field(page, "If it is not Unicode, read it as").selectOption({ label: "Korean (CP949, EUC-KR)" });
  const text =
    'Name,First Name,Email\n"Open,Q,q@example.com\n\xb1\xe8,\x8c\x63,kim@example.com\n"Li",Bo,li@example.com';
  await upload(page, Buffer.from(text, "latin1"));
  await expect(page.locator("tbody tr")).toHaveText([/2.*Skipped.*not closed/s, /똠 김.*Added/s, /Bo Li.*Added/s]);
});
