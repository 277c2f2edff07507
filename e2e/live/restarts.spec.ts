// Real processes and a real Redis, killed and started again.
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { freePort } from "../../framework/extensions/fixtures/ports.ts";
import { canUseRedis, type Running, startRedis, whenReady } from "../../framework/extensions/fixtures/processes.ts";
import { test as base, expect } from "../harness/test.ts";
import { EVENTS, expectHeard, LISTEN } from "./test.ts";

const APP = fileURLToPath(new URL("fixtures/app.mjs", import.meta.url));

interface Processes {
  app(port: number, redisPort?: number): Promise<Running>;
  redis(port: number): Promise<Running>;
}

const test = base.extend<{ start: Processes }>({
  start: async ({ htmxPackage, context }, use) => {
    await context.addInitScript(LISTEN);
    const all: Promise<Running>[] = [];
    const kept = (running: Promise<Running>) => all[all.push(running) - 1] as Promise<Running>;
    await use({
      redis: (port) => kept(startRedis(port)),
      app(port, redisPort) {
        const words = [APP, `${port}`, htmxPackage, redisPort ? `redis://127.0.0.1:${redisPort}` : ""];
        return kept(whenReady(spawn(process.execPath, words), "Listening"));
      },
    });
    await Promise.allSettled(all.map(async (running) => (await running).kill()));
  },
});

test.slow();

const pageAt = (port: number): string => `http://127.0.0.1:${port}/app/page`;

const note = async (port: number, text: string): Promise<string> =>
  (await fetch(`http://127.0.0.1:${port}/app/note/${text}`, { method: "POST" })).text();

test("a process with its messages in memory is killed: the page gets what the new one has, and hc:resync", async ({
  page,
  start,
}) => {
  const port = await freePort();
  const app = await start.app(port);
  await page.goto(pageAt(port));
  await note(port, "1");
  await expectHeard(page, "1");
  await page.route(EVENTS, (route) => route.abort());
  await app.kill();
  await start.app(port);
  await note(port, "2");
  await page.unroute(EVENTS);
  await expectHeard(page, "1", "2", "resync a");
  await note(port, "3");
  await expect(page.locator("p")).toHaveText("123");
});

test("processes share a Redis, and a page outlives its process and then Redis", async ({ page, browser, start }) => {
  test.skip(!canUseRedis(), "redis-server is not installed");
  const [redisPort, a, b] = await Promise.all([freePort(), freePort(), freePort()]);
  const redis = await start.redis(redisPort);
  const [first] = await Promise.all([start.app(a, redisPort), start.app(b, redisPort)]);
  await note(b, "before");
  await page.goto(pageAt(a));
  await note(b, "1");
  await note(a, "2");
  await expectHeard(page, "1", "2");

  await first.kill();
  await note(b, "3");
  await note(b, "4");
  await start.app(a, redisPort);
  await expectHeard(page, ..."1234");

  await redis.kill();
  expect(await note(b, "refused")).toContain(`Live updates cannot use Redis at 127.0.0.1:${redisPort}`);
  const visitor = await browser.newPage();
  await visitor.addInitScript(LISTEN);
  expect((await visitor.goto(pageAt(b)))?.status()).toBe(200);

  await start.redis(redisPort);
  await expectHeard(page, ..."1234", "resync a");
  await expectHeard(visitor, "resync a");
  expect(await note(b, "5")).toBe("sent");
  await expect(page.locator("p")).toHaveText("12345");
  await expect(visitor.locator("p")).toHaveText("5");
  await visitor.close();
});
