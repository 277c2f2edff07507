import { startDemo } from "./server.ts";
import { expect, test } from "./test.ts";

const BUTTON = "/components/ext/gallery/show/ui.button";

test("the gallery is not there in production", async ({ request }) => {
  expect((await request.get(BUTTON)).status()).toBe(404);
});

test("in dev, previews have the demo's theme under its policy", async ({ page, demo }) => {
  test.skip(Boolean(process.env.DEMO_BUILD), "A build has no gallery.");
  const inDev = await startDemo(`${demo.database}.dev`, { NODE_ENV: "development", DEMO_SEED: "0" });
  try {
    await page.goto(inDev.origin + BUTTON);
    const button = page.frameLocator('iframe[title="ui.button: Primary"]').getByRole("button");
    await expect(button).toHaveCSS("font-family", /Inter/);
    await page.getByLabel("variant").first().selectOption("danger");
    await expect(button).toHaveCSS("background-color", "rgb(201, 36, 58)");
    // The page would report the end of its connection for hot reload.
    await page.close();
  } finally {
    await inDev.kill();
  }
});
