import Database from "libsql";
import { startDemo } from "./server.ts";
import { button, expect, field, link, test, toasts, total, upload } from "./test.ts";

const ROWS = 12_000;

test("an edit and a running import both survive kill -9", async ({ page, expectedErrors }, info) => {
  test.slow();
  expectedErrors.push(/net::ERR_|Failed to fetch/);
  const file = info.outputPath("contacts.db");
  let demo = await startDemo(file, { DEMO_SEED: "3" });
  const restart = async (): Promise<void> => {
    await demo.kill();
    demo = await startDemo(file, { DEMO_SEED: "3", PORT: new URL(demo.origin).port });
  };
  try {
    await page.goto(`${demo.origin}/contacts/1`);
    await link(page, "Edit").click();
    await field(page, "Name").fill("Sur Vivor");
    await button(page, "Save").click();
    await expect(toasts(page)).toContainText("Saved Sur Vivor.");
    await restart();
    await page.reload();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Sur Vivor");

    await link(page, "Import").click();
    const lines = Array.from({ length: ROWS }, (_, n) => `Person ${n},p${n}@example.com`);
    await upload(page, Buffer.from(["name,email", ...lines].join("\n")));
    await expect(page.getByRole("progressbar")).toHaveAttribute("max", String(ROWS));
    await restart();
    // The page has kept polling, and every row was added exactly once.
    await expect(link(page, "Added 12,000")).toBeVisible({ timeout: 60_000 });
    expect(await total(page)).toBe(ROWS + 3);
    await link(page, "Next rows").click();
    await expect(page.locator("tbody tr").first()).toContainText("Person 100");
  } finally {
    await demo.kill();
  }
});

// biome-ignore lint/correctness/noEmptyPattern: Playwright reads a test's fixtures from this pattern
test("a database from a newer demo stops the start with a reason", async ({}, info) => {
  const file = info.outputPath("newer.db");
  new Database(file).exec("PRAGMA user_version = 99");
  await expect(startDemo(file)).rejects.toThrow(/code 1: Cannot open the database .*newer\.db: it has version 99/);
});
