import Database from "libsql";
import { expect, test } from "./test.ts";

function runSql(file: string, sql: string): void {
  const database = new Database(file);
  database.exec(sql);
  database.close();
}

test("the rankings are cached, with their CSS, until a contact changes", async ({ page, demo, addContact }) => {
  const top = page.locator("section", { hasText: "Top countries" }).getByRole("listitem").first();
  await page.goto("/insights");
  const [, country = "", count] = /(.*\S)\s+(\d+)/.exec(await top.innerText()) ?? [];

  // A write that hides from the cache's key shows that the query is not run again.
  await addContact({ name: "Un Counted", country });
  runSql(demo.database, "UPDATE state SET revision = revision - 1");
  await page.reload();
  await expect(top).toHaveText(`${country} ${count}`);
  await expect(top).toHaveCSS("background-image", /100%/);

  await addContact({ name: "Now Counted", country });
  await page.reload();
  await expect(top).toHaveText(`${country} ${Number(count) + 2}`);
});

test("the page streams ahead of rankings that are not cached, and is offered whole", async ({ page, addContact }) => {
  await addContact({ name: "Stream One" });
  const streamed = await (await page.goto("/insights"))?.allHeaders();
  await expect(page.locator("section", { hasText: "Top companies" }).getByRole("listitem")).toHaveCount(7);
  await expect(page.getByText("Loading…")).toHaveCount(0);
  expect(streamed).not.toHaveProperty("content-length");

  await addContact({ name: "Stream Two" });
  expect(await (await page.request.get("/insights?whole")).text()).not.toContain("Loading…");
});

test("a panel that fails leaves the others standing, and is logged", async ({ page, demo }) => {
  runSql(demo.database, "ALTER TABLE notes RENAME TO mislaid");
  try {
    await page.goto("/insights");
  } finally {
    runSql(demo.database, "ALTER TABLE mislaid RENAME TO notes");
  }
  await expect(page.locator("section", { hasText: "Latest notes" })).toContainText("This could not be loaded");
  await expect(page.locator("section", { hasText: "Top companies" }).getByRole("listitem")).toHaveCount(7);
  await expect.poll(demo.log).toContain("no such table: notes");
});
