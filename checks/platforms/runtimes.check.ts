import { chmodSync } from "node:fs";
import { join } from "node:path";
import { expect as expectPage } from "@playwright/test";
import { expect, test } from "vitest";
import { outputOf, ship, unbuiltShop } from "../../framework/build/fixtures/shipping.ts";
import { SHOP, visitShop } from "../../framework/build/fixtures/shop.ts";
import { Scratch } from "../../framework/cli/fixtures/scratch.ts";
import { freePort } from "../../framework/extensions/fixtures/ports.ts";
import { INSTALLED, openPage, programOf, start, startWorker } from "./servers.ts";

const visit = (origin: string) => visitShop((path, init) => fetch(origin + path, init));

test.each([
  ["bun", "import { version } from 'bun'", "Bun.serve({ ...options, fetch: app.fetch })", "@oven", "bin/bun", []],
  [
    "deno",
    "const { version } = Deno",
    "Deno.serve(options, app.fetch)",
    "@deno",
    "deno",
    ["run", "--allow-net=127.0.0.1"],
  ],
])("the shop runs on %s", async (target, native, serve, scope, path, flags) => {
  const port = await freePort();
  const project = new Scratch({
    ...SHOP,
    "server.ts": `import app from "./app.ts"; const options = { hostname: "127.0.0.1", port: ${port} }; ${serve};`,
  });
  const expected = unbuiltShop(project);
  project.write("components/native.ts", `${native}; export const shown = version;`);
  outputOf(project.run("build", "server.ts", "--target", target));
  const origin = await start(ship(project), port, programOf(scope, path), ...flags, "server.js");
  expect(await visit(origin)).toEqual(expected);
});

test("the shop runs in workerd from one file, for requests that overlap, and in a browser", async () => {
  const project = new Scratch(SHOP);
  const expected = unbuiltShop(project);
  project.write(
    "components.config.ts",
    `import { DurableObject, env } from "cloudflare:workers";
    export class Room extends DurableObject {}
    export const setting = env.SETTING;
    ${SHOP["components.config.ts"]}`,
  );
  outputOf(project.run("build", "app.ts", "--target", "workers"));
  const folder = ship(project);
  const run = (): Promise<string> => startWorker(folder);
  expect(await visit(await run())).toEqual(expected);

  // All of these miss the cache together, and none may wait for another.
  const origin = await run();
  const statuses = Array.from({ length: 20 }, async () => (await fetch(origin)).status);
  expect(new Set(await Promise.all(statuses))).toEqual(new Set([200]));

  const page = await openPage(origin);
  await expectPage(page.locator("h1")).toHaveCSS("color", "rgb(0, 128, 0)");
  await page.locator("input").fill("0");
  await page.getByRole("button").click();
  await expectPage(page.locator("output")).toHaveText("Too few");
  await expectPage(page.locator("form")).toHaveAttribute("data-state", "ready");
});

test("wrangler runs the app that init writes", async () => {
  const project = new Scratch();
  outputOf(project.run("init", "--target", "workers"));
  expect(JSON.parse(project.read("package.json")).scripts.dev).toBe("wrangler dev");
  // As an install would, so that npx finds the command here.
  project.write(
    "node_modules/.bin/hono-components",
    `#!/bin/sh\nexec node node_modules/hono-components/dist/cli/bin.js "$@"`,
  );
  chmodSync(join(project.folder, "node_modules/.bin/hono-components"), 0o755);
  const port = await freePort();
  const wrangler = [join(INSTALLED, "wrangler/bin/wrangler.js"), "dev", "--local", "--ip=127.0.0.1", `--port=${port}`];
  const origin = await start(
    project.folder,
    port,
    process.execPath,
    ...wrangler,
    `--inspector-port=${await freePort()}`,
  );
  const page = await openPage(origin);
  await page.getByRole("button").click();
  await expectPage(page.getByRole("button")).toHaveText("Clicked 1 time");

  project.write("components/home.ts", project.read("components/home.ts").replace("It works", "Edited"));
  const text = () => fetch(origin).then((response) => response.text(), String);
  await expect.poll(text, { timeout: 90_000, interval: 500 }).toContain("Edited");
});
