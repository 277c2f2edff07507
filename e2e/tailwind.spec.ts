import { Hono } from "hono";
import { autodiscover, ComponentRegistry, componentMiddleware, componentRoutes } from "hono-components";
import { Tailwind } from "hono-components/tailwind";
import { markDocument, test } from "./harness/editing.ts";
import { expect as baseExpect } from "./harness/test.ts";

// Each check waits for a watcher and a build.
const expect = baseExpect.configure({ timeout: 15_000 });

const theme = (color: string): string => `@import "tailwindcss"; @theme { --color-brand: ${color}; }`;
const card = (classes: string): string =>
  `<p class="${classes}">Text <b>bold</b></p><style component scoped>b { @apply bg-brand md:p-2 }</style>`;

test("a new class reloads the page, and a new theme restyles it", async ({ page, project, listen }) => {
  project.write({ "public/app.css": theme("red"), "components/card.html": card("text-brand") });
  const registry = new ComponentRegistry({
    dev: true,
    dirs: [project.path("components")],
    staticDirs: [project.path("public")],
    extensions: [new Tailwind({ css: "app.css" })],
  });
  await autodiscover(registry);
  const app = new Hono().use(componentMiddleware(registry)).route("/", componentRoutes(registry));
  app.get("/", (c) => c.html(registry.renderString("<html><head>{% tailwind %}</head><body><c-card /></body></html>")));
  await page.goto(await listen(app));
  await expect(page.locator("p")).toHaveCSS("color", "rgb(255, 0, 0)");
  await expect(page.locator("b")).toHaveCSS("padding-top", "8px");

  project.write({ "components/card.html": card("text-brand mt-4") });
  await expect(page.locator("p")).toHaveCSS("margin-top", "16px");

  const expectNoReload = await markDocument(page);
  project.write({ "public/app.css": theme("blue") });
  await expect(page.locator("p")).toHaveCSS("color", "rgb(0, 0, 255)");
  await expect(page.locator("b")).toHaveCSS("background-color", "rgb(0, 0, 255)");
  await expectNoReload();
});
