import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { type DemoServer, startDemo } from "./server.ts";

export { expect };

interface Fixtures {
  /** Console errors that this test provokes. Chromium logs every 4xx answer, a form's 422 too. Any other fails it. */
  expectedErrors: RegExp[];
  /** Adds a contact through the form's URL, and gives the path of its page. */
  addContact(fields: { name: string } & Record<string, string>): Promise<string>;
}

/** The tests share one running demo, so each changes only contacts that it added. */
export const test = base.extend<Fixtures, { demo: DemoServer }>({
  demo: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern
    async ({}, use) => {
      const folder = mkdtempSync(join(tmpdir(), "demo-"));
      const demo = await startDemo(join(folder, "contacts.db"));
      await use(demo);
      await demo.kill();
      rmSync(folder, { recursive: true });
    },
    { scope: "worker", timeout: 60_000 },
  ],
  baseURL: ({ demo }, use) => use(demo.origin),
  expectedErrors: [
    async ({ context }, use) => {
      const errors: string[] = [];
      const expected: RegExp[] = [];
      context.on("console", (message) => /error|warning/.test(message.type()) && errors.push(message.text()));
      context.on("weberror", (event) => errors.push(String(event.error())));
      await use(expected);
      expect(errors.filter((text) => !expected.some((pattern) => pattern.test(text)))).toEqual([]);
    },
    { auto: true },
  ],
  addContact: ({ request }, use) =>
    use(async (fields) => {
      const form = { email: `${crypto.randomUUID()}@example.com`, ...fields };
      const response = await request.post("/contacts/new", { form, maxRedirects: 0 });
      expect(response.status()).toBe(303);
      return response.headers().location as string;
    }),
});

export const rows = (page: Page): Locator => page.locator("tbody tr[id]");
export const names = (page: Page): Locator => rows(page).locator("b");
export const toasts = (page: Page): Locator => page.locator("#toasts");
export const button = (page: Page, name: string): Locator => page.getByRole("button", { name, exact: true });
export const link = (page: Page, name: string): Locator => page.getByRole("link", { name, exact: true });
export const field = (page: Page, label: string): Locator => page.getByLabel(label, { exact: true });

export async function total(page: Page): Promise<number> {
  return Number((await page.locator("#total").innerText()).replaceAll(",", ""));
}

export async function upload(page: Page, buffer: Buffer): Promise<void> {
  await field(page, "CSV file").setInputFiles({ name: "people.csv", mimeType: "text/csv", buffer });
  await button(page, "Import").click();
}
