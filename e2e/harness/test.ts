import type { Server } from "node:http";
import { serve } from "@hono/node-server";
import { test as base, type Page, expect as playwrightExpect } from "@playwright/test";
import type { Hono } from "hono";
import type { Browser } from "puppeteer-core";
import { asPlaywrightPage, FirefoxLocator, launchFirefox } from "./firefox.ts";

export const expect = new Proxy(playwrightExpect, {
  apply: (target, self, args) =>
    args[0] instanceof FirefoxLocator ? args[0].assertions() : Reflect.apply(target, self, args),
});

export interface HarnessOptions {
  /** Each spec runs twice, in the projects "htmx2" and "htmx4". */
  htmxVersion: 2 | 4;
  /** Whether to use the lowest release of that version which package.json allows, and not the latest. */
  lowestHtmx: boolean;
}

interface Harness {
  /** The package that holds this project's htmx, for `{% htmx_script package=... %}`. */
  htmxPackage: string;
  /** Serves an app on a free loopback port until the test ends, and resolves to its origin. */
  listen(app: Pick<Hono, "fetch">): Promise<string>;
}

const inFirefox = base.extend<object, { firefox: Browser }>({
  firefox: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern
    async ({}, use) => {
      const browser = await launchFirefox();
      await use(browser);
      await browser.close();
    },
    { scope: "worker" },
  ],
  page: async ({ firefox }, use) => {
    const context = await firefox.createBrowserContext();
    await use(asPlaywrightPage(await context.newPage()) as Page);
    await context.close();
  },
});

export const test = (process.env.E2E_BROWSER === "firefox" ? (inFirefox as typeof base) : base).extend<
  HarnessOptions & Harness
>({
  htmxVersion: [4, { option: true }],
  lowestHtmx: [false, { option: true }],
  htmxPackage: ({ htmxVersion, lowestHtmx }, use) =>
    use(lowestHtmx ? `htmx${htmxVersion}-lowest` : htmxVersion === 2 ? "htmx2" : "htmx.org"),
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern
  listen: async ({}, use) => {
    const servers: Server[] = [];
    await use(
      (app) =>
        new Promise((resolve) => {
          const options = { fetch: app.fetch, port: 0, hostname: "127.0.0.1" };
          servers.push(serve(options, ({ port }) => resolve(`http://127.0.0.1:${port}`)) as Server);
        }),
    );
    for (const server of servers) server.close().closeAllConnections();
  },
});
