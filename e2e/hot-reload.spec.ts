import { serveStatic } from "@hono/node-server/serve-static";
import { Hono, type MiddlewareHandler } from "hono";
import { compress } from "hono/compress";
import { etag } from "hono/etag";
import { NONCE, secureHeaders } from "hono/secure-headers";
import { autodiscover, Component, ComponentRegistry, componentMiddleware, componentRoutes } from "hono-components";
import { test as base, markDocument } from "./harness/editing.ts";
import { expect as baseExpect } from "./harness/test.ts";

// Each check waits for a watcher, a build and a page load.
const expect = baseExpect.configure({ timeout: 15_000 });

const [RED, GREEN, BLUE] = ["rgb(255, 0, 0)", "rgb(0, 128, 0)", "rgb(0, 0, 255)"];

const pageOf = (body: string, head = ""): string =>
  `<!doctype html><html><head><meta name="htmx-config" content='{"includeIndicatorStyles":false}'>
  {% htmx_script package=htmx %}${head}</head><body>${body}</body></html>`;

const cacheForAnHour: MiddlewareHandler = (c, next) => {
  c.header("Cache-Control", "max-age=3600");
  return next();
};

interface Site {
  /** Serves the project under a strict CSP, and opens its page. */
  open(files: Record<string, string>, prepare?: (registry: ComponentRegistry) => void): Promise<string>;
}

const test = base.extend<Site>({
  open: async ({ page, project, listen, htmxPackage }, use) => {
    const violations: string[] = [];
    page.on("console", (message) => /Content Security Policy/.test(message.text()) && violations.push(message.text()));
    await use(async (files, prepare) => {
      project.write({ "components/card.html": "<p>one</p>", "templates/page.html": pageOf("<c-card />"), ...files });
      const registry = new ComponentRegistry({
        dev: true,
        basePath: "/shop",
        dirs: [project.path("components")],
        templateDirs: [project.path("templates")],
        staticDirs: [project.path("public")],
      }).global("htmx", htmxPackage);
      prepare?.(registry);
      await autodiscover(registry);
      const own = ["'self'"];
      // A nonce does not cover what a stylesheet imports.
      const styleSrc = files["public/site.css"] ? [NONCE, ...own] : [NONCE];
      const policy = { defaultSrc: ["'none'"], scriptSrc: [NONCE], styleSrc, connectSrc: own, imgSrc: own };
      const app = new Hono()
        .use(secureHeaders({ contentSecurityPolicy: policy }), compress(), etag(), componentMiddleware(registry))
        .route("/shop", componentRoutes(registry))
        .get("/:name{[a-z]+}", async (c) => {
          const nonce = c.get("secureHeadersNonce");
          return c.html(await registry.renderTemplate(`${c.req.param("name")}.html`, { nonce }));
        })
        .onError((_error, c) => c.text("Failed", 500));
      if (Object.keys(files).some((name) => name.startsWith("public/")))
        app.use(cacheForAnHour, serveStatic({ root: project.path("public") }));
      const url = `${await listen(app)}/page`;
      await page.goto(url);
      return url;
    });
    expect(violations).toEqual([]);
  },
});

test.describe.configure({ timeout: 90_000 });

test("an edited template shows, however the editor saves it", async ({ page, project, open }) => {
  await open({});
  project.write({ "components/card.html": "<p>two</p>" });
  await expect(page.locator("p")).toHaveText("two");
  for (const text of ["three", "four"]) {
    project.saveByRename("components/card.html", `<p>${text}</p>`);
    await expect(page.locator("p")).toHaveText(text);
  }
  project.remove("templates");
  project.write({ "templates/page.html": pageOf("<c-card /><h1>new</h1>") });
  await expect(page.locator("h1")).toHaveText("new");
});

test("a catalogue shows when it appears and when it is edited", async ({ page, project, open }) => {
  await open({ "components/card.html": "<p>{% translate 'one' %}</p>" }, (registry) =>
    registry.configure({ language: "de", localeDirs: [project.path("locale")] }),
  );
  for (const text of ["eins", "Eins!"]) {
    project.write({ "locale/de/LC_MESSAGES/messages.po": `msgid "one"\nmsgstr "${text}"` });
    await expect(page.locator("p")).toHaveText(text);
  }
});

test("CSS and what it imports show without a reload", async ({ page, project, open }) => {
  await open({
    "components/card.css": '@import "../shared/base.css"; p { color: red; font-weight: 700 }',
    "shared/base.css": "p { background: red }",
  });
  const expectSameDocument = await markDocument(page);
  project.saveByRename("components/card.css", '@import "../shared/base.css"; p { color: green }');
  await expect(page.locator("p")).toHaveCSS("color", GREEN);
  await expect(page.locator("p")).toHaveCSS("font-weight", "400");
  project.write({ "shared/base.css": "p { background: blue }" });
  await expect(page.locator("p")).toHaveCSS("background-color", BLUE);
  await expect(page.locator("link[rel=stylesheet]")).toHaveCount(1);
  await expectSameDocument();
});

test("a style block in a template needs no reload, but its markup does", async ({ page, project, open }) => {
  const card = (text: string, rules: string) => `<style component scoped>${rules}</style><p>${text}</p>`;
  await open({ "components/card.html": card("one", "p { color: red }") });
  const expectSameDocument = await markDocument(page);
  project.write({ "components/card.html": card("one", "p {\n  color: green\n}") });
  await expect(page.locator("p")).toHaveCSS("color", GREEN);
  await expectSameDocument();
  project.write({ "components/card.html": card("two", "p { color: green }") });
  await expect(page.locator("p")).toHaveText("two");
});

test("Media, imported and public stylesheets show without a reload", async ({ page, project, open }) => {
  const sheets = { media: "components/media", script: "lib/script", static: "public/static", plain: "public/plain" };
  const files = (color: string) =>
    Object.fromEntries(Object.entries(sheets).map(([id, file]) => [`${file}.css`, `#${id} { color: ${color} }`]));
  const link = (url: string) => `<link rel="stylesheet" href="${url}" nonce="{{ nonce }}">`;
  class Chart extends Component {
    static template = Object.keys(sheets).reduce((html, id) => `${html}<i id="${id}">${id}</i>`, "");
    static Media = { css: ["media.css"] };
    static jsFile = "chart.client.ts";
  }
  await open(
    {
      ...files("red"),
      "components/chart.client.ts": 'import "../lib/script.css";',
      "templates/page.html": pageOf("<c-chart />", link("{% static 'static.css' %}") + link("/plain.css")),
    },
    (registry) => registry.register("chart", Chart),
  );
  const expectSameDocument = await markDocument(page);
  for (const color of [GREEN, BLUE]) {
    project.write(files(color));
    for (const id in sheets) await expect(page.locator(`#${id}`)).toHaveCSS("color", color);
  }
  await expect(page.locator("link[rel=stylesheet]")).toHaveCount(4);
  await expectSameDocument();
});

test("what a public stylesheet imports shows", async ({ page, project, open }) => {
  await open({
    "public/site.css": '@import "colors.css";',
    "public/colors.css": "p { color: red }",
    "templates/page.html": pageOf("<c-card />", '<link rel="stylesheet" href="/site.css" nonce="{{ nonce }}">'),
  });
  await expect(page.locator("p")).toHaveCSS("color", RED);
  project.write({ "public/colors.css": "p { color: green }" });
  await expect(page.locator("p")).toHaveCSS("color", GREEN);
});

test("the CSS of a swapped-in fragment is updated, and not loaded twice", async ({ page, project, open }) => {
  await open({
    "templates/page.html": pageOf('<button hx-get="/more" hx-swap="afterend">More</button>'),
    "templates/more.html": "<c-card />",
    "components/card.css": "p { color: red }",
  });
  await page.click("button");
  await expect(page.locator("p")).toHaveCSS("color", RED);
  project.write({ "components/card.css": "p { color: green }" });
  await expect(page.locator("p")).toHaveCSS("color", GREEN);
  await page.click("button");
  await expect(page.locator("p")).toHaveCount(2);
  await expect(page.locator("link[rel=stylesheet]")).toHaveCount(1);
});

test("a component's first stylesheet comes, and goes", async ({ page, project, open }) => {
  await open({});
  project.write({ "components/card.css": "p { color: green }" });
  await expect(page.locator("p")).toHaveCSS("color", GREEN);
  project.remove("components/card.css");
  await expect(page.locator("p")).toHaveCSS("color", "rgb(0, 0, 0)");
});

test("a client script, what it imports and a public script show", async ({ page, project, open }) => {
  const script = (mark: string) =>
    `import { word } from "../lib/word.ts"; $onComponent((_, { els }) => { els[0].textContent = word + "${mark}"; });`;
  await open({
    "components/card.client.ts": script("!"),
    "lib/word.ts": 'export const word: string = "a";',
    "public/site.js": 'document.title = "first";',
    "templates/page.html": pageOf("<c-card />", '<script src="/site.js" nonce="{{ nonce }}"></script>'),
  });
  await expect(page.locator("p")).toHaveText("a!");
  project.write({ "components/card.client.ts": script("?") });
  await expect(page.locator("p")).toHaveText("a?");
  project.write({ "lib/word.ts": "export const word = ;" });
  await expect(page.locator("h1")).toContainText("word.ts:1:21");
  project.write({ "lib/word.ts": 'export const word = "b";' });
  await expect(page.locator("p")).toHaveText("b?");
  project.write({ "public/site.js": 'document.title = "second";' });
  await expect(page).toHaveTitle("second");
});

test("a new template-only component appears, and a deleted one goes", async ({ page, project, open }) => {
  await open({ "templates/page.html": pageOf("<c-ui.badge />") });
  await expect(page.locator("h1")).toContainText('Unknown component "ui.badge"');
  project.write({ "components/ui/badge.html": "<b>new</b>" });
  await expect(page.locator("b")).toHaveText("new");
  project.remove("components/ui");
  await expect(page.locator("h1")).toContainText('Unknown component "ui.badge"');
});

test("a broken template shows its error, and recovers", async ({ page, project, open }) => {
  await open({});
  project.write({ "components/card.html": "<p>{% iff x %}</p>" });
  await expect(page.locator("main")).toContainText("card.html:1:");
  project.write({ "components/card.html": "<p>mended</p>" });
  await expect(page.locator("body")).toHaveText("mended");
});

test("broken CSS shows its error over the page, and recovers", async ({ page, project, open }) => {
  await open({ "components/card.css": "p { color: red }" });
  const expectSameDocument = await markDocument(page);
  project.write({ "components/card.css": '@import "./missing.css";' });
  await expect(page.getByRole("dialog")).toContainText("missing.css");
  project.write({ "components/card.css": "p { color: green }" });
  await expect(page.locator("p")).toHaveCSS("color", GREEN);
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expectSameDocument();
});

test("an upload or an editor's swap file reloads nothing", async ({ page, project, open }) => {
  await open({ "components/card.css": "p { color: red }", "public/robots.txt": "" });
  const expectSameDocument = await markDocument(page);
  // A change that has shown proves that the watcher is running, and that it has seen what came before.
  for (const color of [GREEN, BLUE, RED]) {
    if (color === BLUE) project.write({ "public/uploads/a.png": "", "templates/page.html~": "", "public/app.log": "" });
    project.write({ "components/card.css": `p { color: ${color} }` });
    await expect(page.locator("p")).toHaveCSS("color", color);
  }
  await expectSameDocument();
});

test("an edit between the render and the connection is not missed", async ({ page, project, open }) => {
  await page.route(
    "**/dev/reload.js",
    (route) => {
      project.write({ "components/card.html": "<p>two</p>" });
      return route.continue();
    },
    { times: 1 },
  );
  await open({});
  await expect(page.locator("p")).toHaveText("two");
});

test("more tabs than a browser has connections all follow", async ({ page, context, project, open }) => {
  test.slow();
  const url = await open({});
  for (let count = 0; count < 7; count++) await (await context.newPage()).goto(url);
  await page.close();
  project.write({ "components/card.html": "<p>two</p>" });
  for (const tab of context.pages()) await expect(tab.locator("p")).toHaveText("two");
});

test("a page that a boosted link led to follows", async ({ page, project, open }) => {
  await open({
    "templates/page.html": pageOf('<a href="/other" hx-boost="true">Other</a>'),
    "templates/other.html": pageOf("<c-card />"),
  });
  await page.click("a");
  await expect(page.locator("p")).toHaveText("one");
  project.write({ "components/card.html": "<p>two</p>" });
  await expect(page.locator("p")).toHaveText("two");
});

test("cached output does not hide an edit", async ({ page, project, open }) => {
  class Cached extends Component {
    static template = "<c-card />";
    static Cache = { enabled: true };
  }
  await open({ "templates/page.html": pageOf("<c-cached />") }, (registry) => registry.register("cached", Cached));
  project.write({ "components/card.html": "<p>two</p>" });
  await expect(page.locator("p")).toHaveText("two");
});
