// A small app that each test fills in, under a strict CSP, with a record of what the browser asked for and did.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { Hono, type MiddlewareHandler } from "hono";
import { NONCE, secureHeaders } from "hono/secure-headers";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { Component, ComponentRegistry, componentMiddleware, componentRoutes } from "hono-components";
import { expect, test as harness } from "../harness/test.ts";

export const GREEN = "rgb(0, 128, 0)";

const fixtures = new URL("fixtures", import.meta.url).pathname;

/** A script that logs each start and stop, and marks its roots. */
export const TRACKED = `$onComponent((data, { els, name }) => {
  log.push("start " + name);
  for (const el of els) el.classList.add("started");
  return () => log.push("stop " + name);
});`;

/** Counts the frames in which a .widget can be seen and is not green. */
const WATCH_FRAMES = `self.log = []; self.unstyledFrames = 0;
(function sample() {
  const seen = [...document.querySelectorAll(".widget")].filter((el) => el.checkVisibility({ opacityProperty: true }));
  if (seen.some((el) => getComputedStyle(el).color !== "${GREEN}")) unstyledFrames++;
  requestAnimationFrame(sample);
})();`;

type Statics = Partial<Pick<typeof Component, "template" | "css" | "js" | "scopedCss" | "Media" | "loadJs">>;

interface Answer {
  status?: ContentfulStatusCode;
  headers?: Record<string, string>;
}

export class Site {
  readonly registry = new ComponentRegistry({ dirs: [fixtures], staticDirs: [`${fixtures}/public`] });
  /** What the browser logged as an error. A test that expects some takes them out. */
  readonly errors: string[] = [];
  readonly app = new Hono();
  strictCsp = true;
  /** Markup for the head of every page, after htmx. */
  head = "";
  readonly #requests: string[] = [];
  readonly #page: Page;
  readonly #htmxPackage: string;
  readonly #listen: (app: Hono) => Promise<string>;

  constructor(page: Page, htmxPackage: string, listen: (app: Hono) => Promise<string>) {
    this.#page = page;
    this.#htmxPackage = htmxPackage;
    this.#listen = listen;
    const csp = secureHeaders({ contentSecurityPolicy: { scriptSrc: [NONCE], styleSrc: [NONCE] } });
    this.app.use((c, next) => {
      this.#requests.push(c.req.path);
      return this.strictCsp ? csp(c, next) : next();
    });
    this.app.use(componentMiddleware(this.registry));
    this.app.get("/favicon.ico", (c) => c.body(null, 204));
    this.widget("widget");
  }

  /** A component whose kwargs `js` and `css`, if it is given any, are its JS and CSS data. */
  define(name: string, statics: Statics, data?: "js" | "css"): void {
    class Plain extends Component {}
    class WithJsData extends Component {
      override getJsData() {
        return { ...this.kwargs };
      }
    }
    class WithCssData extends Component {
      override getCssData() {
        return { ...this.kwargs } as Record<string, string>;
      }
    }
    this.registry.register(name, Object.assign(data === "js" ? WithJsData : data ? WithCssData : Plain, statics));
  }

  /** A green component that logs its starts and stops. */
  widget(name: string, statics: Statics = {}): void {
    const template = `<{{ tag|default:"div" }} class="widget ${name}" {% html_attrs attrs %}>${name}</{{ tag|default:"div" }}>`;
    this.define(name, { template, css: `.${name} { color: green }`, js: TRACKED, ...statics });
  }

  fragment(path: string, source: string, { status, headers }: Answer = {}): void {
    this.app.get(path, async (c) =>
      c.html(await this.registry.renderString(source, {}, { request: c }), status, headers),
    );
  }

  page(path: string, body: string): void {
    const head = `<title>Test</title>{% htmx_script package="${this.#htmxPackage}" %}${this.head}`;
    this.fragment(path, `<!doctype html><html><head>${head}</head><body>${body}</body></html>`);
  }

  script(path: string, code: string): void {
    this.app.get(path, (c) => c.body(code, 200, { "Content-Type": "text/javascript" }));
  }

  /** Runs ahead of the routes that are added later, for the paths that match. */
  intercept(path: RegExp, handler: MiddlewareHandler): void {
    this.app.use((c, next) => (path.test(c.req.path) ? handler(c, next) : next()));
  }

  delay(path: RegExp, milliseconds: number): void {
    this.intercept(path, async (_c, next) => {
      await new Promise((resolve) => setTimeout(resolve, milliseconds));
      await next();
    });
  }

  /** Holds the matching requests until the returned function is called. */
  hold(path: RegExp): () => void {
    let release = () => {};
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    this.intercept(path, (_c, next) => released.then(next));
    return release;
  }

  /** Serves `body` as the page at "/", and opens it. */
  async open(body: string): Promise<void> {
    this.page("/", body);
    this.app.route("/", componentRoutes(this.registry));
    await this.#page.addInitScript(WATCH_FRAMES);
    await this.#page.goto(await this.#listen(this.app));
  }

  /** Loads a script of an installed package in every page, after htmx. */
  extension(path: string): void {
    const code = readFileSync(new URL(`../../node_modules/${path}`, import.meta.url), "utf8");
    this.script(`/${path}`, code);
    this.strictCsp = false;
    this.head += `<script src="/${path}"></script>`;
  }

  /** Waits until an expression is truthy in the page. Playwright's own way needs `unsafe-eval`. */
  until(expression: string): Promise<void> {
    return expect.poll(() => this.#page.evaluate(expression), { intervals: [20], timeout: 15_000 }).toBeTruthy();
  }

  /** Waits until the browser has the whole response for `path`, and has had time to swap it in. */
  async arrival(path: string): Promise<void> {
    await this.until(`performance.getEntriesByName(location.origin + "${path}").length`);
    await this.#page.evaluate("new Promise((resolve) => setTimeout(resolve, 50))");
  }

  requests(path: RegExp): number {
    return this.#requests.filter((one) => path.test(one)).length;
  }

  expectLog(...lines: string[]): Promise<void> {
    return expect.poll(() => this.#page.evaluate("log")).toEqual(lines);
  }

  /** Waits for an error to be logged, and takes it and all others out. */
  async expectError(message: RegExp): Promise<void> {
    await expect.poll(() => this.errors.join("\n")).toMatch(message);
    await this.#page.evaluate("new Promise((resolve) => setTimeout(resolve, 50))");
    this.errors.length = 0;
  }
}

/** Every test also shows that nothing was logged as an error, no frame was unstyled and no manifest stayed. */
export const test = harness.extend<{ site: Site }>({
  site: async ({ page, htmxPackage, listen }, use) => {
    const site = new Site(page, htmxPackage, listen);
    page.on("console", (message) => message.type() === "error" && site.errors.push(message.text()));
    page.on("pageerror", (error) => site.errors.push(error.message));
    await use(site);
    expect(site.errors).toEqual([]);
    expect(await page.evaluate("unstyledFrames")).toBe(0);
    await expect(page.locator("script[data-hc]")).toHaveCount(0);
  },
});

export { expect };
