import { once } from "node:events";
import { get, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { compress } from "hono/compress";
import { etag } from "hono/etag";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { eventsUrl, liveSite, PATIENTLY, Reader } from "./fixtures/site.ts";

describe("the connection", () => {
  test("gets 403 for a token that is forged, or altered in any character", async () => {
    const { app, subscribe } = liveSite();
    const [token = ""] = await subscribe("mine");
    const altered = [...token].map((old, at) => token.slice(0, at) + (old === "1" ? "2" : "1") + token.slice(at + 1));
    const foreign = await liveSite({ secret: "another" }).subscribe("mine");
    for (const bad of [...altered, ...foreign, "mine", "", `${token}x`, `${token}~-1`, token.slice(0, -1)]) {
      const response = await app.request(eventsUrl([token, bad]));
      expect([response.status, await response.json()]).toEqual([403, { refused: [1] }]);
    }
    expect((await app.request(eventsUrl([]))).status).toBe(403);
  });

  test("takes a long list as a body, up to a limit", async () => {
    const { app, subscribe, send } = liveSite();
    const tokens = await subscribe(...Array.from({ length: 2001 }, (_item, n) => `row ${n}`));
    const post = async (body?: string) => app.request("/components/ext/live/events", { method: "POST", body });
    const reader = new Reader(await post(eventsUrl(tokens.slice(1)).split("?")[1]));
    await send("row 2000", "last");
    await reader.upTo("last");
    expect((await post(eventsUrl(tokens).split("?")[1])).status).toBe(413);
    expect((await post("s".repeat(2_000_000))).status).toBe(413);
  });

  test("streams through etag and compress", async () => {
    const { app, subscribe, send } = liveSite();
    const outer = new Hono().use(etag(), compress()).route("/", app);
    const reader = new Reader(
      await outer.request(eventsUrl(await subscribe("a")), { headers: { "Accept-Encoding": "gzip" } }),
    );
    await send("a", "1");
    expect(await reader.upTo("1")).toEqual(["1"]);
  });

  test("from before a restart is older than the new broker, and gets what that has", async () => {
    const tokens = await liveSite().subscribe("a");
    const { send, connect } = liveSite();
    await send("a", "since");
    const { opening, names } = await connect(tokens);
    expect(opening.born).toBeGreaterThan(Number(tokens[0]?.split(".")[1]));
    expect(names).toEqual(["since"]);
  });

  test("gets nothing from before its render where the clock stands still", async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const { subscribe, send, connect } = liveSite();
    await send("a", "before");
    const tokens = await subscribe("a");
    await send("a", "after");
    expect((await connect(tokens)).names).toEqual(["after"]);
  });

  async function listen(app: Hono) {
    const server = serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1" }) as Server;
    onTestFinished(() => server.close().closeAllConnections());
    await once(server, "listening");
    return { server, origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
  }

  test("of a reader that does not read is dropped, and the others go on", async () => {
    const { app, subscribe, send } = liveSite();
    const { server, origin } = await listen(app);
    const url = origin + eventsUrl(await subscribe("a"));
    const connected = once(server, "connection");
    const [slow] = await once(get(url), "response");
    slow.on("error", () => {});
    const [socket] = await connected;
    const quick = new Reader(await fetch(url));
    let sent = 0;
    // The operating system takes some megabytes first.
    while (!socket.destroyed && sent < 60) {
      await send("a", `${++sent}`, "x".repeat(500_000));
      await quick.upTo(`${sent}`);
    }
    expect([socket.destroyed, quick.hasEnded]).toEqual([true, false]);
  });

  test("is dropped on any platform when too much waits, or when nothing is taken for a minute", async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const { app, subscribe, send } = liveSite();
    const [flooded, stalled] = await Promise.all(
      (await subscribe("a", "b")).map((token) => app.request(eventsUrl([token]))),
    );
    for (const name of "12345") await send("a", name, "x".repeat(1_000_000));
    await expect(flooded?.text()).rejects.toThrow("too slow");
    vi.advanceTimersByTime(70_000);
    await expect(stalled?.text()).rejects.toThrow("too slow");
    expect(vi.getTimerCount()).toBe(0);
  });

  test("leaves no timer when its reader goes, and a topic's history ends after an idle hour", async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const { app, subscribe, send, connect } = liveSite();
    const tokens = await subscribe("a");
    const response = await app.request(eventsUrl(tokens));
    expect(vi.getTimerCount()).toBe(1);
    await response.body?.cancel();
    expect(vi.getTimerCount()).toBe(0);
    await send("a", "1");
    vi.advanceTimersByTime(3_601_000);
    expect((await connect(tokens)).opening.gone).toHaveLength(1);
  });

  test.for(["live.close()", "a heartbeat"])("lets Node's server close, after %s", async (how) => {
    const { app, live, subscribe } = liveSite({ heartbeat: how === "a heartbeat" ? 10 : 1_000_000 });
    const { server, origin } = await listen(app);
    server.keepAliveTimeout = 1_000_000;
    const reader = new Reader(await fetch(origin + eventsUrl(await subscribe("a"))));
    const closed = once(server.close(), "close");
    if (how === "live.close()") await live.close();
    await closed;
    await vi.waitUntil(() => reader.hasEnded, PATIENTLY);
  });
});
