import type { Page } from "@playwright/test";
import { type Context, Hono } from "hono";
import { NONCE, secureHeaders } from "hono/secure-headers";
import {
  Component,
  type ComponentClass,
  ComponentRegistry,
  ComponentView,
  componentMiddleware,
  componentRoutes,
  htmx,
} from "hono-components";
import { z } from "zod";
import { test as base, expect } from "./harness/test.ts";

type Handler = (view: ComponentView, c: Context) => Response | Promise<Response>;

interface Site {
  body: string;
  components?: Record<string, ComponentClass>;
  dev?: boolean;
}

/** A component whose View answers every method with `handler`. */
function answering(template: string, handler: Handler = (view) => view.render()): ComponentClass {
  return class extends Component {
    static template = template;
    static View = class extends ComponentView {
      get = (c: Context) => handler(this, c);
      post = this.get;
      delete = this.get;
    };
  };
}

const test = base.extend<{ open(site: Site): Promise<string> }>({
  /** Serves `body` at / under a strict CSP, and opens it. */
  open: async ({ page, listen, htmxPackage }, use) => {
    const violations: string[] = [];
    page.on("console", (message) => /Content Security Policy/.test(message.text()) && violations.push(message.text()));
    page.on("pageerror", (error) => violations.push(error.message));
    await use(async ({ body, components = {}, dev = false }) => {
      const registry = new ComponentRegistry({ dev });
      for (const [name, componentClass] of Object.entries(components)) registry.register(name, componentClass);
      const layout = (content: string): string =>
        `<!doctype html><html><head>{% htmx_script package="${htmxPackage}" %}</head><body>${content}</body></html>`;
      const app = new Hono()
        .use(
          secureHeaders({ contentSecurityPolicy: { defaultSrc: ["'self'"], scriptSrc: [NONCE], styleSrc: [NONCE] } }),
        )
        .use(componentMiddleware(registry))
        .route("/", componentRoutes(registry))
        .get("/", (c) => c.html(registry.renderString(layout(body))))
        .get("/login", (c) => c.html(registry.renderString(layout("<h1>Log in</h1>"))))
        .onError((error, c) => ("getResponse" in error ? error.getResponse() : c.html("<h1>Sorry</h1>", 500)));
      const origin = await listen(app);
      await page.goto(origin);
      return origin;
    });
    expect(violations).toEqual([]);
  },
});

/** Clicks, and waits until htmx has done all that it will with the answer. */
async function clickAndSettle(page: Page, selector: string): Promise<void> {
  await Promise.all([page.waitForResponse(/\/ext\/view\//), page.click(selector)]);
  await expect(page.locator(".htmx-request")).toHaveCount(0);
}

const Signup = z.object({
  name: z.string().min(3, "Too short"),
  age: z.number().min(18, "Too young").optional(),
  born: z.date().optional(),
  news: z.boolean(),
  tags: z.array(z.string()),
  address: z.object({ zip: z.string() }),
  photo: z.file().optional(),
});

function signup(attributes: string, saved: unknown[]): ComponentClass {
  const template = `<form ${attributes}>
    <input name="name" value="{{ values.name }}"><input name="age" type="number" value="{{ values.age }}">
    <input name="born" type="date" value="{{ values.born }}"><input name="address.zip" value="{{ values.address.zip }}">
    <input name="news" type="checkbox" {% if values.news %}checked{% endif %}>
    {% for tag in "abc" %}<input name="tags" type="checkbox" value="{{ tag }}" {% if tag in values.tags %}checked{% endif %}>{% endfor %}
    {% if upload %}<input name="photo" type="file">{% endif %}
    <p role="alert">{{ errors.name|join:" " }} {{ errors.age|join:" " }}</p><button>Save</button></form>`;
  return answering(template, async (view, c) => {
    const { ok, data, errors, values } = await view.form(Signup);
    if (!ok) return view.render({ kwargs: { errors, values }, status: 422 });
    saved.push({ ...data, photo: await data.photo?.text() });
    return c.html("<p>Saved</p>");
  });
}

const HX_POST = 'hx-post="{{ get_component_url() }}" hx-swap="outerHTML"';

for (const [name, attributes] of Object.entries({
  "with htmx": HX_POST,
  "as multipart": `${HX_POST} hx-encoding="multipart/form-data"`,
  "without htmx": 'method="post" action="{{ get_component_url() }}"',
})) {
  test(`a form sent ${name} shows its errors, keeps what was typed, and saves`, async ({ page, open }) => {
    const saved: unknown[] = [];
    await open({ body: '{% component "signup" / %}', components: { signup: signup(attributes, saved) } });
    await page.fill("[name=name]", '"<');
    await page.fill("[name=age]", "7");
    await page.fill("[name=born]", "2001-02-03");
    await page.fill("[name='address.zip']", "007");
    await page.check("[value=b]");
    await page.click("button");
    await expect(page.getByRole("alert")).toHaveText("Too short Too young");
    await expect(page.locator("[name=name]")).toHaveValue('"<');
    await expect(page.locator(".htmx-added, .htmx-settling")).toHaveCount(0);

    await page.fill("[name=name]", "Zoë 😀");
    await page.fill("[name=age]", "");
    await page.click("button");
    await expect(page.getByText("Saved")).toBeVisible();
    expect(saved).toEqual([
      { name: "Zoë 😀", born: new Date("2001-02-03"), news: false, tags: ["b"], address: { zip: "007" } },
    ]);
  });
}

test("a file input gives its file, or nothing when it is left empty", async ({ page, open }) => {
  const saved: unknown[] = [];
  const components = { signup: signup(`${HX_POST} hx-encoding="multipart/form-data"`, saved) };
  await open({ body: '{% component "signup" upload=True / %}', components });
  for (const files of [[], [{ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("hello") }]]) {
    await page.reload();
    await page.fill("[name=name]", "Ada");
    await page.setInputFiles("[name=photo]", files);
    await page.click("button");
    await expect(page.getByText("Saved")).toBeVisible();
  }
  expect(saved).toMatchObject([{ photo: undefined }, { photo: "hello" }]);
});

test("hx-delete and hx-get carry values beside those of the URL", async ({ page, open }) => {
  const Values = z.object({ id: z.number(), hard: z.boolean(), page: z.number() });
  const echo = answering("", async (view, c) =>
    c.text(JSON.stringify(c.req.method === "GET" ? view.query(Values) : (await view.form(Values)).data)),
  );
  const body = `{% for verb in ["get", "delete"] %}<button id="{{ verb }}" hx-vals='{"id": 7, "page": 2}'
    hx-{{ verb }}="{{ get_component_url('echo', query={'hard': True, 'page': 1}) }}">Go</button>{% endfor %}`;
  await open({ body, components: { echo } });
  for (const button of ["#get", "#delete"]) {
    await page.click(button);
    await expect(page.locator(button)).toHaveText('{"id":7,"hard":true,"page":2}');
  }
});

const BUTTON = `<button id="gö" hx-post="{{ get_component_url('action') }}" hx-target="#out">Go</button><div id="out">Before</div>`;

test("the request's facts and the response's events are alike", async ({ page, open }) => {
  const action = answering("", (_, c) => {
    const { wantsFragment, source, target } = htmx(c).trigger("plain").trigger("saved", { name: "日本 😀" });
    htmx(c).trigger("ids", [1], { after: "settle" }).retarget("#gö").pushUrl("/é");
    return c.html(`${wantsFragment} ${source} ${target}`);
  });
  const origin = await open({ body: BUTTON, components: { action } });
  await page.evaluate(() => {
    for (const name of ["plain", "saved", "ids"]) {
      document.addEventListener(name, (event) => {
        const { detail } = event as CustomEvent;
        document.body.dataset[name] = JSON.stringify(detail.name ?? detail.value ?? null);
      });
    }
  });
  await page.click("button");
  await expect(page.locator("button")).toHaveText("true gö out");
  await expect(page).toHaveURL(`${origin}/%C3%A9`);
  await expect
    .poll(() => page.evaluate(() => ({ ...document.body.dataset })))
    .toMatchObject({ plain: "null", saved: '"日本 😀"', ids: "[1]" });
});

for (const method of ["redirect", "location"] as const) {
  test(`${method} moves the whole page`, async ({ page, open }) => {
    const origin = await open({
      body: BUTTON,
      components: { action: answering("", (_, c) => htmx(c)[method]("/login")) },
    });
    await page.click("button");
    await expect(page).toHaveURL(`${origin}/login`);
    await expect(page.locator("body")).toHaveText("Log in");
  });
}

test("a row and its out-of-band companions all arrive, styled", async ({ page, open }) => {
  class Count extends Component {
    static template = '<div id="1:count" class="count">{{ n }}</div>';
    static css = ".count { color: rgb(1, 2, 3) }";
  }
  class Log extends Component {
    static template = "<tr><td>Logged</td></tr>";
  }
  const row = answering("<tr><td>New</td></tr>", (view) =>
    view.render({
      oob: [Count.element({ kwargs: { n: 1 } }), { content: Log.element(), target: "#log", swap: "beforeend" }],
    }),
  );
  const body = `<button hx-post="{{ get_component_url('row') }}" hx-target="#rows" hx-swap="beforeend">Add</button>
    <div id="1:count">0</div><table><tbody id="rows"></tbody><tbody id="log"></tbody></table>`;
  await open({ body, components: { row, count: Count, log: Log } });
  await page.click("button");
  await expect(page.locator("#rows > *")).toHaveText(["New"]);
  await expect(page.locator("#log > tr")).toHaveText(["Logged"]);
  await expect(page.locator("[id='1:count']")).toHaveText("1");
  await expect(page.locator(".count")).toHaveCSS("color", "rgb(1, 2, 3)");
});

test("a form on another site is refused", async ({ page, open, listen }) => {
  let writes = 0;
  const action = answering("", (_, c) => c.text(`Write ${++writes}`));
  const origin = await open({ body: BUTTON, components: { action } });
  const url = origin + (await page.getAttribute("button", "hx-post"));
  await page.goto(await listen(new Hono().get("/", (c) => c.html(`<form method="post" action="${url}"><button>Go`))));
  await page.click("button");
  await expect(page.locator("body")).toHaveText("Cross-site request refused.");
  expect(writes).toBe(0);
});

test.describe("errors", () => {
  const failing = () => ({
    action: answering('{% component "inner" / %}', (view, c) => {
      htmx(c).retarget("#out");
      return view.render();
    }),
    inner: answering("<p>\n{{ 1|uper }}</p>"),
  });

  for (const [name, components] of Object.entries({
    "an error page": failing(),
    "a bad query": {
      action: answering("", (view) => view.render({ kwargs: view.query(z.object({ n: z.number() })) })),
    },
    "a 404": { action: answering("", (_, c) => c.notFound()) },
  })) {
    test(`${name} never replaces the target`, async ({ page, open }) => {
      await open({ body: BUTTON, components });
      await clickAndSettle(page, "button");
      await expect(page.locator("body")).toHaveText("GoBefore");
    });
  }

  test("a View's own rendering is shown whatever its status", async ({ page, open }) => {
    await open({ body: BUTTON, components: { action: answering("Taken", (view) => view.render({ status: 409 })) } });
    await page.click("button");
    await expect(page.locator("#out")).toHaveText("Taken");
  });

  test("in dev a failed request opens one overlay, and leaves the page as it was", async ({ page, open }) => {
    const body = BUTTON.replace("hx-target", 'hx-select="p" hx-push-url="true" hx-target');
    const origin = await open({ body, components: failing(), dev: true });
    const dialog = page.getByRole("dialog");
    await page.click("#gö");
    await expect(dialog).toContainText("{{ 1|uper }}");
    await expect(dialog.getByRole("listitem")).toContainText(["action", "inner"]);
    await expect(dialog).toHaveCSS("background-color", "rgb(27, 29, 35)");

    const first = await dialog.elementHandle();
    await page.dispatchEvent("#gö", "click");
    await expect.poll(() => first?.evaluate((element) => element.isConnected)).toBe(false);
    await dialog.getByRole("button", { name: "Close" }).click();
    await expect(page.locator("body")).toHaveText("GoBefore");
    await expect(page).toHaveURL(`${origin}/`);
  });

  test("in dev a failed page shows the code frame", async ({ page, open }) => {
    await open({ body: '{% component "action" / %}', components: failing(), dev: true });
    await expect(page.locator("pre").first()).toContainText("{{ 1|uper }}");
    await expect(page.locator("body")).toHaveCSS("background-color", "rgb(27, 29, 35)");
  });
});
