import { expect, GREEN, test } from "./site.ts";

const link = (path: string) => `<a href="${path}" hx-boost="true">Go</a>`;

test("a boosted link brings the new page's head, and Back the old one", async ({ site, page }) => {
  site.registry.configure({ contextProcessors: [(c) => ({ nonce: c.get("secureHeadersNonce") })] });
  site.head = '<meta name="description" content="site">';
  const head = `<title>Second</title><meta name="description" content="second"><link rel="canonical" href="/second">
    <link rel="stylesheet" href="/a.css" nonce="{{ nonce }}"><script nonce="{{ nonce }}">log.push("ran")</script>`;
  site.page("/second", `${link("/")}{% head %}${head}{% endhead %}`);
  site.app.get("/a.css", (c) => c.body("a { color: green }", 200, { "Content-Type": "text/css" }));
  const described = page.locator("meta[name=description]");
  async function expectHead(title: string, description: string, canonicals: number): Promise<void> {
    await expect(page).toHaveTitle(title);
    await expect(described).toHaveAttribute("content", description);
    await expect(page.locator("link[rel=canonical]")).toHaveCount(canonicals);
  }

  await site.open(link("/second"));
  expect(site.requests(/-head\./)).toBe(0);
  await page.click("a");
  await expectHead("Second", "second", 1);
  await expect(page.locator("a")).toHaveCSS("color", GREEN);
  await page.click("a");
  await expectHead("Test", "site", 0);
  await page.goBack();
  await expectHead("Second", "second", 1);
  await site.expectLog("ran");
});

for (const [html, target] of [
  ["<p><svg><title>Icon</title></svg></p>", "main"],
  ["<tr><td>Cell</td></tr>", "tbody"],
] as const) {
  test(`a fragment sets the title, and adds nothing else to ${target}`, async ({ site, page }) => {
    site.fragment("/part", `${html}{% head %}<title>Part</title><meta name="description" content="x">{% endhead %}`);
    await site.open(
      `<button hx-get="/part" hx-target="${target}">Go</button><main></main><table><tbody></tbody></table>`,
    );
    await page.click("button");
    await expect(page).toHaveTitle("Part");
    await expect.poll(async () => (await page.locator(target).innerHTML()).replace(' class=""', "")).toBe(html);
  });
}
