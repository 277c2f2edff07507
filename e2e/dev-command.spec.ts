// Runs the built command on a scratch project.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { freePort } from "../framework/extensions/fixtures/ports.ts";
import { test as base, markDocument } from "./harness/editing.ts";
import { expect } from "./harness/test.ts";

const checkout = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

const SERVER = `
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { autodiscover, componentMiddleware, componentRoutes, registry } from "hono-components";
import { title } from "./title.ts";

await autodiscover();
const app = new Hono().use(componentMiddleware()).route("/", componentRoutes());
app.get("/", async (c) => c.html(await registry.renderTemplate("page.html", { title })));
app.get("/pid", (c) => c.text(String(process.pid)));
const server = serve({ fetch: app.fetch, port: Number(process.argv[2]), hostname: "127.0.0.1" });
process.on("SIGTERM", () => server.close());
`;

const cardOf = (word: string): string => `
import { Component } from "hono-components";
export class Card extends Component {
  getTemplateData() { return { word: "${word}" }; }
}`;

interface Dev {
  command: ChildProcess;
  /** The process id of the app, or undefined while it is down. */
  pid(): Promise<string | undefined>;
}

const test = base.extend<{ dev: Dev }>({
  dev: async ({ project, page }, use) => {
    project.write({
      "package.json": '{ "type": "module" }',
      "app/server.ts": SERVER,
      "app/title.ts": 'export const title: string = "one";',
      "templates/page.html": "<!doctype html><h1>{{ title }}</h1><c-card />",
      "components/card.html": "<p>{{ word|default:'plain' }}</p>",
    });
    mkdirSync(project.path("node_modules"));
    symlinkSync(checkout(""), project.path("node_modules/hono-components"), "junction");
    for (const name of ["hono", "@hono"])
      symlinkSync(checkout(`node_modules/${name}`), project.path(`node_modules/${name}`), "junction");
    const port = await freePort();
    const origin = `http://127.0.0.1:${port}`;
    const args = [checkout("dist/cli/bin.js"), "dev", "app/server.ts", String(port)];
    const command = spawn(process.execPath, args, { cwd: project.root, stdio: "ignore" });
    const exited = once(command, "exit");
    const pid = () =>
      fetch(`${origin}/pid`).then(
        (response) => (response.ok ? response.text() : undefined),
        () => undefined,
      );
    try {
      await expect.poll(pid, RESTART).toBeDefined();
      await page.goto(origin);
      await use({ command, pid });
    } finally {
      command.kill();
      await exited;
    }
  },
});

const RESTART = { timeout: 30_000 };
test.describe.configure({ timeout: 240_000 });
test.skip(({ htmxVersion }) => htmxVersion === 2, "These pages have no htmx.");

test("server code restarts and reloads, and other edits do not restart", async ({ page, project, dev }) => {
  project.saveByRename("app/title.ts", 'export const title = "two";');
  await expect(page.locator("h1")).toHaveText("two", RESTART);

  const pid = await dev.pid();
  project.write({
    "components/card.client.ts": 'import { word } from "../app/word.ts"; document.title = word;',
    "app/word.ts": 'export const word = "a";',
  });
  await expect(page).toHaveTitle("a", RESTART);
  project.write({ "app/word.ts": 'export const word = "b";' });
  await expect(page).toHaveTitle("b", RESTART);
  expect(await dev.pid()).toBe(pid);

  project.write({ "components/card.ts": cardOf("classy") });
  await expect(page.locator("p")).toHaveText("classy", RESTART);
  project.write({ "components/card.ts": cardOf("edited") });
  await expect(page.locator("p")).toHaveText("edited", RESTART);
  project.remove("components/card.ts");
  await expect(page.locator("p")).toHaveText("plain", RESTART);
});

test("broken server code shows its error, and recovers", async ({ page, context, project, dev }) => {
  const expectSameDocument = await markDocument(page);
  project.write({ "app/title.ts": "export const title = ;" });
  await expect(page.getByRole("dialog")).toContainText("title.ts:1:21", RESTART);
  await expectSameDocument();
  project.write({ "app/title.ts": 'export { title } from "./missing.ts";' });
  await expect(page.getByRole("dialog")).toContainText("missing.ts", RESTART);
  const late = await context.newPage();
  expect((await late.goto(page.url()))?.status()).toBe(503);

  project.write({ "app/missing.ts": 'export const title = "mended";' });
  await expect(page.locator("h1")).toHaveText("mended", RESTART);
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(late.locator("h1")).toHaveText("mended", RESTART);

  project.write({ "components/card.ts": "export class {" });
  await expect(page.locator("h1")).toContainText("Cannot import", RESTART);
  project.write({ "components/card.ts": cardOf("whole") });
  await expect(page.locator("p")).toHaveText("whole", RESTART);
  expect(dev.command.exitCode).toBeNull();
});

for (const signal of ["SIGINT", "SIGKILL"] as const) {
  test(`the app ends when the command gets ${signal}`, async ({ dev }) => {
    dev.command.kill(signal);
    await expect.poll(dev.pid, RESTART).toBeUndefined();
  });
}
