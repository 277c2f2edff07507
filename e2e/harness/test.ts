import type { Server } from "node:http";
import { serve } from "@hono/node-server";
import { test as base } from "@playwright/test";
import type { Hono } from "hono";

export { expect } from "@playwright/test";

export interface HarnessOptions {
  /** Each spec runs twice, in the projects "htmx2" and "htmx4". */
  htmxVersion: 2 | 4;
}

interface Harness {
  /** The package that holds this project's htmx, for `{% htmx_script package=... %}`. */
  htmxPackage: string;
  /** Serves an app on a free loopback port until the test ends, and resolves to its origin. */
  listen(app: Pick<Hono, "fetch">): Promise<string>;
}

export const test = base.extend<HarnessOptions & Harness>({
  htmxVersion: [4, { option: true }],
  htmxPackage: ({ htmxVersion }, use) => use(htmxVersion === 2 ? "htmx2" : "htmx.org"),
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
