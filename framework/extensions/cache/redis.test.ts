import { type ChildProcess, fork, spawnSync } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { freePort } from "../fixtures/ports.ts";
import { type Running, startRedis } from "../fixtures/processes.ts";
import { instanceIdsIn } from "../fixtures/setup.ts";

const PATIENTLY = { timeout: 30_000, interval: 100 };

/** Ends the process with the test, and gives what it has printed so far. */
function logOf(child: ChildProcess): () => string {
  onTestFinished(() => void child.kill("SIGKILL"));
  let log = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream?.on("data", (chunk) => {
      log += chunk;
    });
  }
  return () => log;
}

async function runRedis(port: number): Promise<Running> {
  const redis = await startRedis(port);
  onTestFinished(async () => void (await redis.kill()));
  return redis;
}

async function startApp(redisPort: number, label: string, leafText: string) {
  const child = fork(
    new URL("../fixtures/redis-app.ts", import.meta.url),
    [`redis://127.0.0.1:${redisPort}`, label, leafText],
    {
      execArgv: ["--import=tsx"],
      silent: true,
    },
  );
  const log = logOf(child);
  const [port] = await Promise.race([once(child, "message"), once(child, "exit").then(() => Promise.reject(log()))]);
  async function get(path: string): Promise<string> {
    const response = await fetch(`http://127.0.0.1:${port}${path}`);
    expect(response.status).toBe(200);
    return response.text();
  }
  return { get, log };
}

test("processes share one Redis, and keep serving without it", { timeout: 120_000 }, async ({ skip }) => {
  const isInstalled = spawnSync("redis-server", ["--version"]).status === 0;
  skip(!isInstalled && !process.env.CI, "redis-server is not installed");
  expect(isInstalled, "CI must have redis-server").toBe(true);

  const port = await freePort();
  const redis = await runRedis(port);
  const [a, b] = await Promise.all([startApp(port, "a", "old"), startApp(port, "b", "old")]);

  const [miss, hit] = [await a.get("/card/1"), await b.get("/card/1")];
  const [missId = "", hitId = ""] = instanceIdsIn(miss + hit);
  expect(miss).toContain("<p>a1</p>");
  expect(hitId).not.toBe(missId);
  expect(hit.replace(hitId, missId)).toBe(miss);
  expect(await b.get(/\/components\/cache\/[^"]*\.css/.exec(hit)?.[0] ?? "")).toContain("teal");

  const deployed = await startApp(port, "c", "new");
  expect(await deployed.get("/card/1")).toMatch(/<p>c1<\/p><i[^>]*>new/);
  expect(a.log() + b.log()).toBe("");

  await redis.kill();
  for (const round of [1, 2]) {
    expect(await Promise.all([a.get("/card/1"), b.get("/card/1")])).toEqual([
      expect.stringContaining(`<p>a${round + 1}</p>`),
      expect.stringContaining(`<p>b${round}</p>`),
    ]);
  }
  for (const { log } of [a, b]) await vi.waitFor(() => expect(log().match(/cache store "default"/g)).toHaveLength(1));

  await runRedis(port);
  let id = 1;
  await vi.waitFor(async () => {
    await a.get(`/card/${++id}`);
    expect(await b.get(`/card/${id}`)).toContain("<p>a");
  }, PATIENTLY);
});
