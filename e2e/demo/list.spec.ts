import { button, expect, field, link, names, rows, test, toasts, total } from "./test.ts";

test("search follows the keys, and is one step for Back, Forward and reload", async ({ page, addContact }) => {
  await addContact({ name: "Xénia Quillfeather", status: "active" });
  await addContact({ name: "Xavier Quillfeather" });
  await page.goto("/");
  const search = page.getByRole("searchbox");
  // Deferred htmx starts from a timer, which a key pressed right after loading can overtake.
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
  await page.keyboard.press("/");
  await page.keyboard.type("quillf");
  await expect(names(page)).toHaveText(["Xavier Quillfeather", "Xénia Quillfeather"]);
  await page.keyboard.type(" xen");
  await expect(names(page)).toHaveText(["Xénia Quillfeather"]);
  await expect(page).toHaveURL("/?q=quillf+xen");
  await expect(search).toBeFocused();

  await page.goBack();
  await expect(rows(page)).toHaveCount(40);
  await expect(search).toHaveValue("");
  await page.goForward();
  await expect(search).toHaveValue("quillf xen");
  await page.reload();
  await expect(page.locator("#matches")).toHaveText("1 contact");

  await page.getByRole("radio", { name: "Leads" }).check();
  await expect(page.getByText("Nobody matches")).toBeVisible();
  await page.goBack();
  await expect(page.getByRole("radio", { name: "All" })).toBeChecked();
  await search.fill("quillf xav");
  await expect(names(page)).toHaveText(["Xavier Quillfeather"]);
});

test("sorting goes both ways, and outlasts a search and a reload", async ({ page, addContact }) => {
  await addContact({ name: "Ann Sortwell", company: "Zinc" });
  await addContact({ name: "Bob Sortwell", company: "Ágora" });
  await page.goto("/?q=sortwell");
  await link(page, "Company").click();
  await expect(names(page)).toHaveText(["Bob Sortwell", "Ann Sortwell"]);
  await page.keyboard.press("Enter");
  await expect(names(page)).toHaveText(["Ann Sortwell", "Bob Sortwell"]);
  await page.getByRole("searchbox").fill("sortwel");
  await expect(page).toHaveURL("/?q=sortwel&sort=company&desc=true");
  await page.reload();
  await expect(page.getByRole("columnheader", { name: "Company" })).toHaveAttribute("aria-sort", "descending");
});

test("scrolling brings every contact once", async ({ page }) => {
  await page.goto("/?sort=city");
  await expect(rows(page)).toHaveCount(40);
  await expect(async () => {
    await page.mouse.wheel(0, 10_000);
    await expect(link(page, "More contacts")).toHaveCount(0, { timeout: 100 });
  }).toPass({ intervals: [50] });
  const ids = await rows(page).evaluateAll((all) => all.map(({ id }) => id));
  expect([ids.length, new Set(ids).size]).toEqual([await total(page), await total(page)]);
});

test("a bulk update changes the ticked rows in place", async ({ page, addContact }) => {
  for (const name of ["Ann", "Bob", "Cy"]) await addContact({ name: `${name} Bulkley` });
  await page.goto("/?q=bulkley&status=lead");
  await field(page, "Select all shown").check();
  await field(page, "Select Bob Bulkley").uncheck();
  await expect(page.getByText("2 selected")).toBeVisible();
  await field(page, "New status").selectOption("archived");
  await button(page, "Apply").click();
  await expect(rows(page)).toContainText(["Archived", "Lead", "Archived"]);
  await expect(toasts(page)).toContainText("Marked 2 as archived.");
  await expect(page.locator("#matches")).toHaveText("1 contact");
  await expect(field(page, "Select all shown")).toBeFocused();
  await page.reload();
  await expect(names(page)).toHaveText(["Bob Bulkley"]);
});

test("a delete asks first, then updates the row, the counts and the toasts", async ({ page, addContact }) => {
  await addContact({ name: 'Ann <b>"Gone"</b> Delet' });
  await addContact({ name: "Bob Delet" });
  await page.goto("/?q=delet");
  const before = await total(page);
  const remove = link(page, 'Delete Ann <b>"Gone"</b> Delet');
  await remove.press("Enter");
  await expect(page.getByRole("dialog", { name: 'Delete Ann <b>"Gone"</b> Delet?' })).toBeVisible();
  await expect(link(page, "Cancel")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(remove).toBeFocused();
  await expect(rows(page)).toHaveCount(2);

  await remove.click();
  await button(page, "Delete").click();
  await expect(names(page)).toHaveText(["Bob Delet"]);
  await expect(page.locator("dialog")).toHaveCount(0);
  await expect(page.locator("#matches")).toHaveText("1 contact");
  expect(await total(page)).toBe(before - 1);
  await expect(toasts(page)).toContainText('Deleted Ann <b>"Gone"</b> Delet.');
  await button(page, "Dismiss").click();
  await expect(toasts(page)).not.toContainText("Deleted");
});

test("a lost connection is shown until the server answers again", async ({ page, context, expectedErrors }) => {
  expectedErrors.push(/ERR_INTERNET_DISCONNECTED|Failed to fetch/);
  await page.goto("/");
  await context.setOffline(true);
  await link(page, "City").click();
  await expect(page.getByRole("alert")).toContainText("The server did not answer");
  await context.setOffline(false);
  await link(page, "City").click();
  await expect(page.getByRole("alert")).toHaveCount(0);
});
