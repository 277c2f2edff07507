import { expect, GREEN, type Site, test } from "./site.ts";

const TEXT = `"'</script></style><!-- &amp; \\ $& ; } { /* é \u2028`;
const BLACK = "rgb(0, 0, 0)";

for (const way of ["page", "fragment", "simple"]) {
  const once = { tag: way === "fragment" ? [] : "@once" };
  const show = async (site: Site, source: string) => {
    site.registry.global("text", TEXT);
    site.fragment("/fragment", source);
    if (way === "simple") {
      site.intercept(/^\/$/, async (request) =>
        request.html(await site.registry.renderString(`<!doctype html>${source}`, {}, { request, depsStrategy: way })),
      );
    }
    await site.open(way === "page" ? source : `<div hx-get="/fragment" hx-trigger="load"></div>`);
  };

  test(`${way}: each instance gets its own JS data, with any text intact`, once, async ({ site }) => {
    site.define("echo", { template: "<p></p>", js: "$onComponent(({ value }) => { log.push(value) })" }, "js");
    await show(site, `{% component "echo" value=text / %}{% component "echo" value="plain" / %}`);
    await site.expectLog(TEXT, "plain");
  });

  test(`${way}: several roots, and a root that is another component`, once, async ({ site, page }) => {
    const js = "$onComponent((_, { els, name }) => { log.push(name + ' ' + els.map((el) => el.localName)) })";
    site.define("inner", { template: "<b><i></i></b><u></u>", js });
    site.define("outer", { template: `<p></p>{% component "inner" / %}`, js });
    await show(site, `{% component "outer" / %}`);
    await expect.poll(() => page.evaluate("log.toSorted()")).toEqual(["inner b,u", "outer p,b,u"]);
  });

  test(`${way}: each instance gets its own CSS variables, from its first frame`, once, async ({ site, page }) => {
    site.delay(/slow/, 300);
    site.script("/slow.js", "");
    const statics = {
      template: `<p class="{{ class }}">x</p>`,
      css: "p { color: var(--tone) } p.other { --tone: red }",
    };
    site.define("toned", { ...statics, Media: { js: "/slow.js" } }, "css");
    await show(
      site,
      `{% component "toned" note=text tone="green" class="widget" / %}
       {% component "toned" tone="rgb(1, 2, 3)" class="other" / %}
       {% component "toned" note="0;--tone:red}p{color:red" class="plain" / %}`,
    );
    await expect(page.locator(".widget")).toHaveCSS("color", GREEN);
    await expect(page.locator(".other")).toHaveCSS("color", "rgb(1, 2, 3)");
    await expect(page.locator(".plain")).toHaveCSS("color", BLACK);
  });

  test(`${way}: a CSS variable can be a data: URL`, once, async ({ site, page }) => {
    const urls = ["data:image/gif;base64,R0lGODlh", "data:image/svg+xml;utf8,<svg xmlns='a'/>"];
    site.registry.global("images", `url(${urls[0]}), url("${urls[1]}")`);
    site.define("tile", { template: "<p>x</p>", css: "p { background-image: var(--images) }" }, "css");
    await show(site, `{% component "tile" images=images / %}`);
    await expect(page.locator("p")).toHaveCSS("background-image", urls.map((url) => `url("${url}")`).join(", "));
  });

  test(`${way}: scoped CSS styles a component's own markup only`, once, async ({ site, page }) => {
    site.define("child", { template: `<section><p id="child">x</p></section>` });
    site.define("card", {
      template: `<div><p id="own">x</p>{% component "child" / %}{% slot "body" default / %}</div>`,
      css: "p { color: green }",
      scopedCss: true,
    });
    await show(site, `<p id="page">x</p>{% component "card" %}<p id="fill">x</p>{% endcomponent %}`);
    await expect(page.locator("#own")).toHaveCSS("color", GREEN);
    for (const id of ["#page", "#child", "#fill"]) await expect(page.locator(id)).toHaveCSS("color", BLACK);
  });
}

test("an instance that leaves gets its signal aborted and its cleanup called", async ({ site, page }) => {
  const js = `$onComponent(async (_, { signal }) => {
    signal.addEventListener("abort", () => log.push("aborted"));
    return () => log.push("cleaned");
  });`;
  site.widget("leaver", { js });
  await site.open(`<main>{% component "leaver" / %}</main><aside></aside>`);
  await page.evaluate(`document.querySelector("aside").append(document.querySelector(".leaver"))`);
  await site.expectLog();
  await page.evaluate(`document.querySelector("aside").remove()`);
  await site.expectLog("aborted", "cleaned");
});

test("an instance of the page starts after htmx has processed it", async ({ site }) => {
  site.define("asker", {
    template: `<p hx-get="/fragment" hx-trigger="ask"></p>`,
    js: `$onComponent((_, { els }) => htmx.trigger(els[0], "ask"));`,
  });
  site.fragment("/fragment", `{% component "widget" / %}`);
  await site.open(`{% component "asker" / %}`);
  await site.expectLog("start widget");
});

test("a new instance hears an event that its response fires after settling", async ({ site, htmxVersion }) => {
  site.widget("hearer", { js: `$onComponent(() => addEventListener("saved", () => log.push("heard")));` });
  const headers = { [htmxVersion === 2 ? "HX-Trigger-After-Settle" : "HX-Trigger"]: "saved" };
  site.fragment("/fragment", `{% component "hearer" / %}`, { headers });
  await site.open(`<div hx-get="/fragment" hx-trigger="load"></div>`);
  await site.expectLog("heard");
});
