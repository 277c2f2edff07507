// The demo's list page as a browser would get it, with its middleware, routing and queries.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Hono } from "hono";
import { register } from "tsx/esm/api";
import type { Render } from "./timing.ts";

const CONTACTS = 250;

/** The demo is loaded as `npm start` loads it. Bundled, it would not share its modules with those that it discovers. */
const fromApp = (path: string) => import(new URL(`../../app/${path}`, import.meta.url).href);

async function listPageOf(app: Hono): Promise<string> {
  const response = await app.fetch(new Request("http://localhost/"));
  if (!response.ok) throw new Error(`The list page answered with ${response.status}.`);
  return response.text();
}

register();
const folder = mkdtempSync(join(tmpdir(), "hono-components-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
(await fromApp("data/database.ts")).openDatabase(join(folder, "contacts.db"));
(await fromApp("data/seed.ts")).seedOnce(CONTACTS);
const app: Hono = await (await fromApp("app.ts")).createApp();

// Fetched on first use, so that a process which times the demo's first render has not rendered it before.
let page: string | undefined;
const bare = new Hono().get("/", async (c) => {
  page ??= await listPageOf(app);
  return c.html(page);
});

export function demo(): Record<string, Render> {
  return {
    "the same bytes from a bare Hono route": () => listPageOf(bare),
    "hono-components": () => listPageOf(app),
  };
}
