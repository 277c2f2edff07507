import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { expect as expectPage } from "@playwright/test";
import { expect, onTestFinished, test } from "vitest";
import { outputOf, ship } from "../../framework/build/fixtures/shipping.ts";
import { Scratch } from "../../framework/cli/fixtures/scratch.ts";
import { freePort } from "../../framework/extensions/fixtures/ports.ts";
import { startRedis } from "../../framework/extensions/fixtures/processes.ts";
import { liveProject } from "../../framework/extensions/live/fixtures/project.ts";
import { openPage, PLATFORMS, programOf, start } from "./servers.ts";

async function note(origin: string, body: string): Promise<void> {
  expect((await fetch(`${origin}/note`, { method: "POST", body })).status).toBe(204);
}

/** Gives the page's token. */
async function expectUpdates(origin: string): Promise<string | null> {
  const page = await openPage(origin);
  for (const text of ["one", "two"]) {
    await note(origin, text);
    await expectPage(page.getByText(text)).toHaveCSS("color", "rgb(0, 128, 0)", { timeout: 15_000 });
  }
  await expectPage(page.locator("li")).toHaveText(["one", "two"]);
  const token = await page.locator("template").getAttribute("data-hc-live");
  await page.close();
  return token;
}

const cases = Object.keys(PLATFORMS).flatMap((target) =>
  ["memory", "Redis"].map((broker) => [target, broker] as const),
);

test.for(cases)("a build for %s sends live updates through %s, and drops a slow reader", async ([target, broker]) => {
  const { serve, command } = PLATFORMS[target] as (typeof PLATFORMS)[string];
  const [port, redisPort] = await Promise.all([freePort(), freePort()]);
  const project = new Scratch({
    ...liveProject(broker === "Redis" ? `redisBroker("redis://127.0.0.1:${redisPort}")` : "undefined"),
    "server.ts": `import app from "./app.ts"; const options = { hostname: "127.0.0.1", port: ${port} }; ${serve};`,
  });
  outputOf(project.run("build", "server.ts", "--target", target));
  const redis = await startRedis(redisPort);
  onTestFinished(async () => void (await redis.kill()));
  const [program = "", ...flags] = command();
  const origin = await start(ship(project), port, program, ...flags, "server.js");
  const token = await expectUpdates(origin);

  const [slow] = await once(
    get(`${origin}/components/ext/live/events?s=${token}`).on("error", () => {}),
    "response",
  );
  const ended = new Promise((resolve) => slow.on("error", () => {}).on("close", resolve));
  for (let count = 0; count < 40; count++) await note(origin, "x".repeat(1_000_000));
  let bytes = 0;
  slow.on("data", (chunk: Buffer) => {
    bytes += chunk.length;
    if (bytes > 30_000_000) slow.destroy();
  });
  await ended;
  expect(bytes).toBeLessThan(30_000_000);
  await note(origin, "still serving");
});

test("a build for Workers sends live updates from a Durable Object", async () => {
  const project = new Scratch({
    ...liveProject("undefined"),
    "worker.ts": `import app from "./app.ts";
      export class Site { fetch(request) { return app.fetch(request); } }
      export default { fetch: (request, { SITE }) => SITE.get(SITE.idFromName("only")).fetch(request) };`,
  });
  outputOf(project.run("build", "worker.ts", "--target", "workers"));
  const [folder, port] = [ship(project), await freePort()];
  writeFileSync(
    join(folder, "config.capnp"),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "app", worker = (modules = [(name = "worker.js", esModule = embed "worker.js")],
        compatibilityDate = "2025-04-01", compatibilityFlags = ["nodejs_compat"],
        durableObjectNamespaces = [(className = "Site", uniqueKey = "site")], durableObjectStorage = (inMemory = void),
        bindings = [(name = "SITE", durableObjectNamespace = "Site")]))],
      sockets = [(name = "http", address = "127.0.0.1:${port}", http = (), service = "app")]);`,
  );
  await expectUpdates(await start(folder, port, programOf("@cloudflare", "bin/workerd"), "serve", "config.capnp"));
});
