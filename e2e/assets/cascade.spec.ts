import { expect, GREEN, type Site, test } from "./site.ts";

const BLACK = "rgb(0, 0, 0)";

/** On a page with promo alone, its button is green: the inner component's CSS comes later, and Media comes first. */
function defineAll(site: Site): void {
  site.app.get("/reset.css", (c) => c.body(".btn { color: blue }", 200, { "Content-Type": "text/css" }));
  site.define("btn", { template: `<b class="btn">btn</b>`, css: ".btn { color: green }" });
  const css = ".btn { color: red }";
  site.define("promo", { template: `<p>{% if not empty %}<c-btn />{% endif %}</p>`, css });
  site.define("bare", { template: "<c-btn />" });
  site.define("hero", { template: "<p><c-bare /></p>", css });
  site.define("chosen", { template: `<p>{% component which / %}</p>`, css });
  site.define("reset", { template: "<p></p>", Media: { css: "/reset.css" } });
}

for (const [onPage, ...fragments] of [
  ["<c-promo />"],
  ["<c-btn /><c-promo />"],
  ["<c-btn /><c-hero />"],
  ["<c-btn />", "<c-promo />"],
  ["", "<c-btn />", "<c-hero />"],
  ["", "<c-btn /><c-promo />"],
  ["<c-btn />", "<c-promo empty />", "<c-promo />"],
  ["<c-btn />", '<c-chosen which="btn" />'],
  ["<c-btn />", "<c-reset />"],
]) {
  const tag = fragments.length > 0 ? [] : "@once";
  test(`the cascade with ${[onPage || "nothing", ...fragments].join(", then ")}`, { tag }, async ({ site, page }) => {
    defineAll(site);
    for (const [index, source] of fragments.entries()) site.fragment(`/${index}`, source);
    await site.open(`${onPage}<main></main>`);
    for (const index of fragments.keys()) {
      await page.evaluate(`htmx.ajax("GET", "/${index}", { target: "main", swap: "beforeend" })`);
    }
    await expect(page.locator(".btn").last()).toHaveCSS("color", GREEN);
    const links = await page.evaluate<string[]>("[...document.styleSheets].flatMap(({ href }) => href ?? [])");
    expect(links).toEqual([...new Set(links)]);
  });
}

for (const way of ["page", "fragment", "fetch"]) {
  test(`${way}: an unset CSS variable is not inherited from an outer instance`, { tag: "@once" }, async ({
    site,
    page,
  }) => {
    const css = ":root { --themed: green } .leaf { color: var(--tone, green) } .own { --tone: rgb(0, 0, 9) }";
    const template = `<p id="{{ id }}" class="leaf {{ id }}">x</p>`;
    site.define("leaf", { template, css: `${css} #theme { color: var(--themed) }` }, "css");
    site.define("box", { template: "<div>{{ slot }}</div>" }, "css");
    site.define("same", { template: `<c-leaf id="shared" :tone="None" />` }, "css");
    const source = `<c-box tone="black"><c-leaf id="unset" :tone="None" /><c-leaf id="own" :tone="None" />
      <c-leaf id="silent" /></c-box><c-same tone="red" /><c-leaf id="theme" :themed="None" />`;
    site.fragment("/fragment", source);
    await site.open(
      { page: source, fragment: `<div hx-get="/fragment" hx-trigger="load"></div>` }[way] ?? "<main></main>",
    );
    if (way === "fetch") {
      await page.evaluate(
        `fetch("/fragment").then((r) => r.text()).then((html) => { document.body.innerHTML = html })`,
      );
    }
    const colors = { unset: GREEN, shared: GREEN, theme: GREEN, own: "rgb(0, 0, 9)", silent: BLACK };
    for (const [id, color] of Object.entries(colors)) await expect(page.locator(`#${id}`)).toHaveCSS("color", color);
  });
}

test("scoped CSS reaches out from :where(), and styles a view transition", { tag: "@once" }, async ({ site, page }) => {
  const css = `:where(:global(.far)) { color: green } :is(.near, :global(.other)) { color: green }
    ::view-transition-old(root) { animation-duration: 7s }`;
  site.define("card", { template: `<p id="own" class="near">x</p>`, css, scopedCss: true });
  await site.open(`<c-card /><p class="far">x</p><p class="other">x</p><p id="page" class="near">x</p>`);
  for (const selector of [".far", ".other", "#own"]) await expect(page.locator(selector)).toHaveCSS("color", GREEN);
  await expect(page.locator("#page")).toHaveCSS("color", BLACK);
  const duration = await page.evaluate(`document.startViewTransition().ready.then(() =>
    getComputedStyle(document.documentElement, "::view-transition-old(root)").animationDuration)`);
  expect(duration).toBe("7s");
});
