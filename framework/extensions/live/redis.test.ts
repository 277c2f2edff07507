import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { redisBroker } from "hono-components/live";
import { createClient } from "redis";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { freePort } from "../fixtures/ports.ts";
import { canUseRedis, startRedis } from "../fixtures/processes.ts";
import { liveSite, PATIENTLY } from "./fixtures/site.ts";

test.for<[unknown, string]>([
  [undefined, "got undefined"],
  [{}, "either a url or a client"],
  ["localhost:6379", "the URL must be like"],
  [{ host: "localhost" }, 'no option "host"'],
  [{ duplicate() {} }, "createClient()"],
  [{ url: "redis://localhost", prefix: "" }, "prefix"],
])("redisBroker(%j) is refused", ([given, problem]) => {
  expect(() => redisBroker(given as never)).toThrow(problem);
});

describe.skipIf(!canUseRedis())("with Redis", () => {
  async function running(port: number, ...settings: string[]) {
    const redis = await startRedis(port, ...settings);
    onTestFinished(async () => void (await redis.kill()));
    const command = (...words: string[]) =>
      execFileSync("redis-cli", ["-p", `${port}`, ...words], { encoding: "utf8" });
    return { ...redis, port, command, url: `redis://127.0.0.1:${port}` };
  }

  function warnings() {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    return warn;
  }

  test("brokers from a URL, options or a client share messages, and another prefix has its own", async () => {
    const { url, command } = await running(await freePort());
    const connected = await createClient({ url, RESP: 2 }).connect();
    const given = [url, new URL(url), { url }, createClient({ url, RESP: 3 }), { client: connected }];
    const sites = given.map((one) => liveSite({ broker: redisBroker(one) }));
    const pages = await Promise.all(sites.map(async ({ connect, subscribe }) => connect(await subscribe("a"))));
    const foreign = liveSite({ broker: redisBroker({ url, prefix: "other" }) });
    await foreign.send("a", "foreign");
    for (const [n, { send }] of sites.entries()) await send("a", `${n}`);
    for (const page of pages) expect(await page.upTo("4")).toEqual([..."01234"]);

    expect(command("KEYS", "hc-live*").trim().split("\n").sort()).toEqual(
      ["feed", "state", "topic:a", "topics"].map((name) => `hc-live:v1:${name}`),
    );
    expect(Number(command("TTL", "hc-live:v1:topic:a"))).toBeGreaterThan(3000);
    for (const { live } of sites.slice(1)) await live.close();
    await sites[1]?.send("a", "after its close");
    await pages[0]?.upTo("after its close");
    for (const { live } of [foreign, ...sites]) await live.close();
    // The app's client, and the one that asks.
    await vi.waitFor(() => expect(command("CLIENT", "LIST").trim().split("\n")).toHaveLength(2), PATIENTLY);
    expect(await connected.ping()).toBe("PONG");
    connected.destroy();
  });

  test("a process whose clock is wrong renders pages at Redis's time", async () => {
    const { url } = await running(await freePort());
    const origin = vi.spyOn(performance, "timeOrigin", "get").mockReturnValue(performance.timeOrigin + 3_600_000);
    onTestFinished(() => origin.mockRestore());
    const { subscribe, send, connect } = liveSite({ broker: redisBroker(url) });
    await send("a", "before");
    const tokens = await subscribe("a");
    await send("a", "after");
    expect((await connect(tokens)).names).toEqual(["after"]);
  });

  test("while Redis is down pages render, broadcast rejects, and the log has one line; then all goes on", async () => {
    const warn = warnings();
    const port = await freePort();
    const { subscribe, send, connect } = liveSite({ broker: redisBroker(`redis://:hidden@127.0.0.1:${port}`) });
    const tokens = await subscribe("a");
    await expect(connect(tokens)).rejects.toThrow("503");
    const error = await send("a", "refused").catch((thrown) => thrown);
    expect(error).toMatchObject({
      code: "broker_unavailable",
      message: expect.stringContaining(`Redis at 127.0.0.1:${port}`),
    });
    expect(error.message).toContain("ECONNREFUSED");
    expect(error.message).not.toContain("hidden");
    await vi.waitFor(() => expect(warn).toHaveBeenCalledOnce(), PATIENTLY);

    const redis = await running(port, "--requirepass", "hidden");
    await send("a", "first");
    const page = await connect(tokens);
    expect(page.names).toEqual(["first"]);
    await redis.kill();
    await vi.waitUntil(() => page.hasEnded, PATIENTLY);
    await expect(send("a", "refused")).rejects.toMatchObject({ code: "broker_unavailable" });
  });

  test("a Redis that hangs holds no page up, and fails a broadcast", async () => {
    warnings();
    const { url, child } = await running(await freePort());
    const [warm, cold] = [liveSite({ broker: redisBroker(url) }), liveSite({ broker: redisBroker(url) })];
    await warm.send("a", "1");
    child.kill("SIGSTOP");
    const ends: string[] = [];
    await Promise.all(
      [warm, cold].flatMap(({ send, subscribe }) => [
        send("a", "2").catch(({ message }) => ends.push(message.replace(/.*: /, ""))),
        subscribe("a").then(() => ends.push("rendered")),
      ]),
    );
    expect(ends).toEqual(["rendered", "rendered", "no answer within 3000 ms", "no answer within 3000 ms"]);
  });

  test("a restart from a snapshot may have lost messages, and says so", async () => {
    warnings();
    const folder = mkdtempSync(join(tmpdir(), "live-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const redis = await running(await freePort(), "--dir", folder);
    const { subscribe, send, connect } = liveSite({ broker: redisBroker(redis.url) });
    const tokens = await subscribe("a");
    await send("a", "saved");
    redis.command("SAVE");
    await send("a", "lost");
    const before = await connect(tokens);
    await redis.kill();
    await running(redis.port, "--dir", folder);
    const after = await connect(tokens);
    expect(after.names).toEqual(["saved"]);
    expect(after.opening.born).toBeGreaterThan(before.opening.head);
  });

  test("a gap in the feed ends the connections, and the history fills it", async () => {
    const { url, command } = await running(await freePort());
    const { subscribe, send, connect } = liveSite({ broker: redisBroker(url) });
    const tokens = await subscribe("a");
    const page = await connect(tokens);
    // As if this process had not read an entry before the feed was trimmed.
    command("HINCRBY", "hc-live:v1:state", "head", "1");
    await send("a", "1");
    await vi.waitUntil(() => page.hasEnded, PATIENTLY);
    const again = await connect(tokens);
    await send("a", "2");
    expect([page.names, await again.upTo("2")]).toEqual([[], ["1", "2"]]);
  });
});
