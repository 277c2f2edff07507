import type { Page } from "@playwright/test";
import { startDemo } from "./server.ts";
import { button, expect, field, link, names, rows, test, total } from "./test.ts";

async function rename(page: Page, name: string): Promise<void> {
  await link(page, "Edit").click();
  await field(page, "Name").fill(name);
  await field(page, "Phone").fill("+1 202 555 0199");
  await button(page, "Save").click();
}

test("an edit in one tab shows in the others, each in its language, and keeps ticks and drafts", async ({
  page,
  context,
  addContact,
}) => {
  const path = await addContact({ name: "Liv Ely", company: "Liveworks" });
  const open = async (url: string): Promise<Page> => {
    const tab = await context.newPage();
    await tab.goto(url);
    return tab;
  };
  await page.goto(path);
  const [list, profile, editing] = [await open("/?q=liveworks"), await open(path), await open(path)];
  await rows(list).getByRole("checkbox").check();
  await link(editing, "Edit").click();
  await field(editing, "Name").fill("A draft");

  await rename(page, "Liv <i> Again");
  await expect(names(list)).toHaveText(["Liv <i> Again"]);
  await expect(rows(list).getByRole("checkbox")).toBeChecked();
  await expect(profile.getByRole("tabpanel")).toContainText("+1 202 555 0199");
  await expect(profile).toHaveTitle("Liv <i> Again · Contacts");
  await expect(editing.getByRole("heading", { level: 1 })).toHaveText("Liv <i> Again");
  await expect(field(editing, "Name")).toHaveValue("A draft");
  await expect(link(page, "Edit")).toBeFocused();

  const german = await open("/?q=liveworks&lang=de");
  await context.clearCookies();
  await list.getByLabel("New status").selectOption("archived");
  await button(list, "Apply").click();
  await expect(rows(german)).toContainText("Archiviert");
  await expect(profile.locator("#contact-header")).toContainText("Archived");

  const before = await total(list);
  await link(page, "Delete").click();
  await button(page, "Delete").click();
  await expect(rows(list)).toHaveCount(0);
  await expect(list.locator("#matches")).toHaveText("0 contacts");
  expect(await total(list)).toBe(before - 1);
});

test("an open list holds up no stop, and fetches what it missed once the demo is back", async ({
  page,
  browser,
  expectedErrors,
}, info) => {
  test.slow();
  expectedErrors.push(/net::ERR_/);
  const file = info.outputPath("contacts.db");
  let demo = await startDemo(file, { DEMO_SEED: "3" });
  try {
    const connected = page.waitForResponse(/live\/events/);
    await page.goto(demo.origin);
    await connected;
    const [{ port }, steps] = [new URL(demo.origin), await page.evaluate("history.length")];
    expect(await demo.stop()).toBe(0);

    demo = await startDemo(file);
    const elsewhere = await browser.newPage();
    await elsewhere.goto(`${demo.origin}/contacts/1`);
    await rename(elsewhere, "Mean While");
    await expect(elsewhere).toHaveTitle(/Mean While/);
    await elsewhere.close();
    await demo.kill();

    demo = await startDemo(file, { PORT: port });
    await expect(names(page).filter({ hasText: "Mean While" })).toBeVisible();
    expect(await page.evaluate("history.length")).toBe(steps);
  } finally {
    await demo.kill();
  }
});
