// What needs no browser. The rest is in e2e/hot-reload.spec.ts.
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { Hono } from "hono";
import { autodiscover, Component, ComponentRegistry, componentMiddleware, componentRoutes } from "hono-components";
import { expect, onTestFinished, test, vi } from "vitest";

const PAGE = "<!doctype html><title>Home</title>";

async function appWith(dev: boolean) {
  const folder = mkdtempSync(join(tmpdir(), "hc-dev-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const registry = new ComponentRegistry({ dev, dirs: [folder], templateDirs: [], staticDirs: [] });
  await autodiscover(registry);
  const app = new Hono()
    .use(componentMiddleware(registry))
    .route("/", componentRoutes(registry))
    .get("/", (c) => c.html(PAGE))
    .get("/fragment", (c) => c.html("<p>Hi</p>"));
  const get = async (path: string): Promise<string> => (await app.request(path)).text();
  return { app, get, registry, card: join(folder, "card.html") };
}

test("production has no script, no routes and no discovery", async () => {
  const { app, get, registry, card } = await appWith(false);
  writeFileSync(card, "<p></p>");
  expect(await get("/")).not.toContain("reload");
  expect(registry.has("card")).toBe(false);
  expect(await get("/components/cache/hono-components.js")).not.toContain("EventSource");
  for (const route of ["reload.js", "events", "style"])
    expect((await app.request(`/components/cache/dev/${route}`)).status).toBe(404);
});

test("in dev, only a page that answers a request has the script, once", async () => {
  const { app, get, registry } = await appWith(true);
  class Home extends Component {
    static template = PAGE;
  }
  app.get("/twice", async (c) => c.html(await Home.render()));
  for (const path of ["/", "/twice"]) expect((await get(path)).match(/dev\/reload\.js/g)).toHaveLength(1);
  expect(await get("/fragment")).toBe("<p>Hi</p>");
  expect(await Home.render({ registry })).not.toContain("reload");
});

test("templates come and go with no browser, and so with no watcher", async () => {
  const { get, registry, card } = await appWith(true);
  writeFileSync(card, "<p></p>");
  await Promise.all([get("/"), get("/")]);
  expect(registry.has("card")).toBe(true);
  rmSync(card);
  await get("/");
  expect(registry.has("card")).toBe(false);
});

test("files are watched only while a page listens", async () => {
  const { app, get } = await appWith(true);
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  await get("/");
  expect(vi.getTimerCount()).toBe(0);
  const { body } = await app.request("/components/cache/dev/events");
  expect(vi.getTimerCount()).toBeGreaterThan(0);
  await body?.cancel();
  expect(vi.getTimerCount()).toBe(0);
});

test("a listening page keeps neither the server from closing nor the process alive", async () => {
  const script = `
    import { serve } from "@hono/node-server";
    import { get } from "node:http";
    import { ComponentRegistry, componentRoutes } from "hono-components";
    const routes = componentRoutes(new ComponentRegistry({ dev: true }));
    const path = "/components/cache/dev/events";
    await routes.request(path);
    const server = serve({ fetch: routes.fetch, port: 0, hostname: "127.0.0.1" }, ({ port }) =>
      get({ host: "127.0.0.1", port, path }, (events) =>
        events.on("error", () => {}).once("data", () => server.close(() => console.log("closed"))),
      ),
    );`;
  const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "-e", script], {
    timeout: 50_000,
  });
  expect(stdout).toBe("closed\n");
});
