// Starts the programs that the checks of this folder talk to. They listen on this machine only, and ask no one for news.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium, type Page } from "@playwright/test";
import { expect, onTestFinished } from "vitest";
import { findChromium } from "../../e2e/harness/chromium.ts";
import type { Scratch } from "../../framework/cli/fixtures/scratch.ts";
import { freePort } from "../../framework/extensions/fixtures/ports.ts";
import { root } from "../checkout.ts";

export const INSTALLED = join(root, "checks/platforms/node_modules");

const QUIET = {
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  // The banner is where it looks for an update.
  WRANGLER_HIDE_BANNER: "true",
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
  DENO_NO_UPDATE_CHECK: "1",
  DO_NOT_TRACK: "1",
};

/** A program in the package that its maker publishes for this system. */
export function programOf(scope: string, path: string): string {
  const files = readdirSync(join(INSTALLED, scope)).map((name) => join(INSTALLED, scope, name, path));
  return files.filter(existsSync).sort((a, b) => a.length - b.length)[0] ?? path;
}

export function link(project: Scratch, name: string, from = INSTALLED): void {
  symlinkSync(join(from, name), join(project.folder, "node_modules", name), "junction");
}

/** Gives the server's origin once it answers. It ends with the test. */
export async function start(cwd: string, port: number, program: string, ...args: string[]): Promise<string> {
  const env = { ...process.env, ...QUIET, NODE_ENV: undefined };
  const server = spawn(program, args, { cwd, env, detached: true, stdio: ["ignore", "ignore", "inherit"] });
  onTestFinished(async () => {
    if (server.exitCode !== null || !server.pid) return;
    process.kill(-server.pid);
    await once(server, "exit");
  });
  const origin = `http://127.0.0.1:${port}`;
  const isUp = () => fetch(`${origin}/ping`).then(Boolean, () => server.exitCode !== null);
  await expect.poll(isUp, { timeout: 120_000, interval: 250 }).toBe(true);
  return origin;
}

export async function openPage(origin: string): Promise<Page> {
  const browser = await chromium.launch({ executablePath: findChromium() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(origin);
  return page;
}

/** How a server starts on each platform but Workers. `serve` is code that has `app` and `options`. */
export const PLATFORMS: Record<string, { serve: string; command(): string[] }> = {
  node: {
    serve: 'import { serve } from "@hono/node-server"; serve({ ...options, fetch: app.fetch })',
    command: () => [process.execPath],
  },
  bun: { serve: "Bun.serve({ ...options, fetch: app.fetch })", command: () => [programOf("@oven", "bin/bun")] },
  deno: {
    serve: "Deno.serve(options, app.fetch)",
    command: () => [programOf("@deno", "deno"), "run", "--allow-net=127.0.0.1", "--allow-env"],
  },
};

/** Runs the folder's app.js in workerd, and gives its origin. */
export async function startWorker(folder: string): Promise<string> {
  const port = await freePort();
  writeFileSync(
    join(folder, "config.capnp"),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "app", worker = (modules = [(name = "app.js", esModule = embed "app.js")],
        compatibilityDate = "2025-04-01", compatibilityFlags = ["nodejs_compat"]))],
      sockets = [(name = "http", address = "127.0.0.1:${port}", http = (), service = "app")]);`,
  );
  return start(folder, port, programOf("@cloudflare", "bin/workerd"), "serve", "config.capnp");
}
