import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { Hono } from "hono";
import { NONCE, secureHeaders } from "hono/secure-headers";
import {
  autodiscover,
  Component,
  ComponentRegistry,
  ComponentView,
  componentMiddleware,
  componentRoutes,
} from "hono-components";
import { Gallery } from "hono-components/gallery";
import { test as base } from "./harness/editing.ts";
import { expect } from "./harness/test.ts";

const badge = (colour: string, previews = ""): string => `{% props text: string, tone: "grey" | "red" = "grey" %}
<b class="{{ tone }}">{{ text }}</b> <a href="/elsewhere">Away</a>
<style component>
  b { color: ${colour} }
  @media (prefers-color-scheme: dark) { b { font-style: italic } }
</style>
<script component>$onComponent((_data, { els }) => els[0].classList.add("started"))</script>

{% preview "Plain" %}<c-badge text="New" />{% endpreview %}
{% preview "Broken" %}<c-bagde />{% endpreview %}
${previews}`;

const dialog = `{% props title: string %}<dialog aria-label="Question"><button>{{ title }}</button></dialog>
<script component>$onComponent((_data, { els }) => els[0].showModal())</script>
{% preview "Open" %}<c-dialog title="Sure" />{% endpreview %}`;

class Counter extends Component {
  static template = `{% props count=0 %}
    <button hx-get="{{ get_component_url() }}" hx-swap="outerHTML">Count {{ count }}</button>
    {% preview "Zero" %}<c-counter />{% endpreview %}`;
  static View = class extends ComponentView {
    get() {
      return this.render({ kwargs: { count: 1 } });
    }
  };
}

/** An app under a base path, whose policy allows no frame and no inline code. Any message in the console fails a test. */
const test = base.extend<{ home: string }>({
  home: async ({ project, listen, page, htmxPackage }, use) => {
    project.write({
      "components/badge.html": badge("light-dark(rgb(0, 0, 200), rgb(200, 200, 255))"),
      "components/dialog.html": dialog,
    });
    const layout = `<!doctype html><html lang="en"><head><title>{{ title }}</title><meta name="color-scheme" content="light dark">
      <meta name="htmx-config" content='{"includeIndicatorStyles": false}'>{% htmx_script "${htmxPackage}" %}</head><body>{{ preview }}</body></html>`;
    const registry = new ComponentRegistry({
      dev: true,
      basePath: "/shop",
      dirs: [project.path("components")],
      templates: { "layout.html": layout },
      extensions: [new Gallery({ layout: "layout.html" })],
    });
    registry.register("counter", Counter);
    await autodiscover(registry);
    const self = ["'self'"];
    const policy = {
      defaultSrc: ["'none'"],
      scriptSrc: [NONCE],
      styleSrc: [...self, NONCE],
      imgSrc: self,
      connectSrc: self,
      frameAncestors: ["'none'"],
    };
    const app = new Hono()
      .use(secureHeaders({ contentSecurityPolicy: policy, xFrameOptions: "DENY" }))
      .use(componentMiddleware(registry))
      // The gallery runs on the htmx that the app has installed, which here is the project's.
      .get("/shop/components/ext/gallery/components/cache/htmx/*", async (c) =>
        c.redirect(/src="([^"]+)"/.exec(await registry.renderString(`{% htmx_script "${htmxPackage}" %}`))?.[1] ?? ""),
      )
      .route("/shop", componentRoutes(registry));
    const messages: string[] = [];
    page
      .on("console", (message) => messages.push(message.text()))
      .on("pageerror", (error) => messages.push(String(error)));
    await use(`${await listen(app)}/shop/components/ext/gallery/`);
    expect(messages).toEqual([]);
  },
});

const frameOf = (page: Page, title: string) => page.frameLocator(`iframe[title="${title}"]`);

test("the keyboard finds a component and changes its preview, which has its styles and scripts", async ({
  page,
  home,
}) => {
  await page.goto(home);
  await page.keyboard.press("/");
  await page.keyboard.type("bad");
  await expect(page.getByRole("navigation").getByRole("link")).toHaveCount(1);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  const shown = frameOf(page, "badge: Plain").locator("b");
  await expect(shown).toHaveClass("grey started");
  await expect(shown).toHaveCSS("color", "rgb(0, 0, 200)");
  await expect(page.getByRole("alert")).toContainText('Did you mean "badge"?');

  await page.locator("#preview-1").getByText("HTML", { exact: true }).press("Enter");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  await expect(page.getByLabel("text", { exact: true })).toBeFocused();
  await page.keyboard.type("<i>{{ 1 }}");
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowDown");
  await expect(shown).toHaveClass("red started");
  await expect(shown).toHaveText("<i>{{ 1 }}");
  await expect(page.getByText('<b class="red"')).toBeVisible();

  await page.getByRole("button", { name: "Reset" }).press("Enter");
  await expect(shown).toHaveText("New");
});

test("htmx works inside a frame, and links do not leave it", async ({ page, home }) => {
  await page.goto(`${home}show/counter`);
  const button = frameOf(page, "counter: Zero").getByRole("button");
  await button.click();
  await expect(button).toHaveText("Count 1");
  await page.goto(`${home}show/badge`);
  await frameOf(page, "badge: Plain").getByRole("link").click();
  await expect(frameOf(page, "badge: Plain").locator("b")).toBeVisible();
});

test("a preview that opens a dialog leaves the focus in its control", { tag: "@once" }, async ({ page, home }) => {
  await page.goto(`${home}show/dialog`);
  await page.getByLabel("title", { exact: true }).fill("Really");
  await frameOf(page, "dialog: Open").getByRole("button", { name: "Really" }).hover();
  await page.keyboard.type("?");
  await expect(frameOf(page, "dialog: Open").getByRole("button")).toHaveText("Really?");
});

test("the switches set the width and the scheme, and outlast an edit", { tag: "@once" }, async ({
  page,
  home,
  project,
}) => {
  await page.emulateMedia({ colorScheme: null });
  await page.goto(`${home}show/badge`);
  await page.getByRole("radio", { name: "Full" }).press("ArrowLeft");
  await page.getByRole("radio", { name: "Dark" }).check();
  const frame = frameOf(page, "badge: Plain");
  await expect(page.locator("iframe")).toHaveCSS("width", "375px");
  await expect(frame.locator("b")).toHaveCSS("color", "rgb(200, 200, 255)");
  await expect(frame.locator("b")).toHaveCSS("font-style", "italic");

  project.write({ "components/badge.html": badge("rgb(0, 128, 0)") });
  await expect(frame.locator("b")).toHaveCSS("color", "rgb(0, 128, 0)");
  project.write({
    "components/badge.html": badge("green", '{% preview "Added" %}<c-badge text="More" />{% endpreview %}'),
  });
  await expect(frameOf(page, "badge: Added").locator("b")).toHaveText("More");
  await expect(frame.locator("html")).toHaveClass("dark");
  await expect(page.locator("iframe").first()).toHaveCSS("width", "375px");
});

test("axe finds nothing, light and wide or dark and narrow", { tag: "@once" }, async ({ page, home }) => {
  for (const [colorScheme, width] of [
    ["light", 1280],
    ["dark", 375],
  ] as const) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    for (const path of ["", "show/badge"]) {
      await page.goto(home + path);
      // What is in the frames is the app's.
      const { violations } = await new AxeBuilder({ page })
        .setLegacyMode()
        .options({ iframes: false, preload: false })
        .analyze();
      expect(violations.map(({ id, nodes }) => `${path} ${id} ${nodes[0]?.html}`)).toEqual([]);
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(width);
    }
  }
});
