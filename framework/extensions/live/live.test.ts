import { once } from "node:events";
import { get, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { compress } from "hono/compress";
import { contextStorage, getContext } from "hono/context-storage";
import { etag } from "hono/etag";
import { Component, checkTemplates, componentMiddleware, MemoryCache } from "hono-components";
import { Live } from "hono-components/live";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { counting, plain } from "../fixtures/setup.ts";
import { eventsUrl, liveSite, PATIENTLY, Reader, tokensIn } from "./fixtures/site.ts";

const SCRIPT = /(?:\/app)?\/components\/cache\/files\/live\.\w+\.js/;
const page = (body: string): string => `<!doctype html><html><head></head><body>${body}</body></html>`;

describe("{% subscribe %}", () => {
  test("brings its script to pages and fragments that use it, and to no others", async () => {
    const { registry } = liveSite({}, {}, { basePath: "/app" });
    const tag = '{% if wanted %}{% subscribe "a" %}{% endif %}';
    for (const source of [page(tag), tag]) {
      expect(await registry.renderString(source, { wanted: true })).toMatch(SCRIPT);
      expect(await registry.renderString(source, { wanted: false })).not.toContain("live");
    }
    const url = SCRIPT.exec(await registry.renderString(tag, { wanted: true }))?.[0] ?? "";
    const fromAnotherProcess = await liveSite({}, {}, { basePath: "/app" }).app.request(url);
    expect(await fromAnotherProcess.text()).toContain("EventSource");
  });

  test.for(["html", "context"] as const)("is no root of its component, under escaping: %s", async (escaping) => {
    const widget = plain('{% subscribe "a" %}<p></p>', { js: "$onComponent(() => {})" });
    const html = await liveSite({}, { widget }, { escaping }).registry.renderString("<c-widget />");
    expect(html).toMatch(/^<template data-hc-live="[^"]*"><a><\/a><\/template><p data-hc-instance.*files\/live/);
  });

  test("names the same topic in a template as in TypeScript, in any language", async () => {
    const { registry, send, connect, live } = liveSite({}, {}, { language: "de", escaping: "context" });
    const source = '{% subscribe "contact:{{ id }}" "room:{{ name }}" id %}';
    const reader = await connect(tokensIn(await registry.renderString(source, { id: 1234567, name: "R&D <1>" })));
    await send("contact:1234567", "1");
    await send("room:R&D <1>", "2");
    await live.broadcast(1234567, { trigger: { 3: null } });
    expect(await reader.upTo("3")).toEqual(["1", "2", "3"]);
  });

  test.for([
    ["{% subscribe %}", "one or more topics"],
    ['{% subscribe "a" swap="none" %}', "one or more topics"],
    ["{% subscribe missing %}", "this is undefined"],
    ['{% subscribe "" %}', "this is empty"],
    ["{% subscribe long %}", "this is 201 long"],
  ])("%s is an error at its place", async ([source = "", message = ""]) => {
    const rendering = liveSite().registry.renderString(`\n${source}`, { long: "x".repeat(201) });
    await expect(rendering).rejects.toMatchObject({ line: 2, message: expect.stringContaining(message) });
  });

  test("passes check, and leaves its name to an app's own tag", async () => {
    const { registry } = liveSite({}, { feed: plain('{% subscribe "a" %}') }, { dirs: [] });
    expect(await checkTemplates(registry)).toEqual([]);
    expect(await registry.tag("subscribe", () => "mine").renderString("{% subscribe %}")).toBe("mine");
  });

  test("cached under another secret, it is rendered again", async () => {
    const [caches, cached] = [{ default: new MemoryCache() }, counting('{% subscribe "a" %}')];
    await liveSite({ secret: "old" }, { cached }, { caches }).registry.renderString("<c-cached />");
    const { registry, app } = liveSite({ secret: "new" }, { cached }, { caches });
    await registry.renderString('{% cache 60 other %}{% subscribe "b" %}{% endcache %}');
    const response = await app.request(eventsUrl(tokensIn(await registry.renderString("<c-cached />"))), {
      method: "HEAD",
    });
    expect(response.status).toBe(200);
  });
});

describe("broadcast", () => {
  test("renders once, with its assets, and sees nothing of the sender", async () => {
    const seen: unknown[] = [];
    class Inner extends Component {
      static template = "[{{ user }}{% get_current_language %}]";
    }
    class Note extends Component {
      static template = '<p id="note">[{{ user }}{% get_current_language %}]{{ inner|safe }}</p>';
      static css = "p { color: teal }";
      override async getTemplateData() {
        await Promise.resolve();
        seen.push(this.request, await (async () => getContext())().catch(() => undefined));
        return { inner: await Inner.render() };
      }
    }
    const settings = { contextProcessors: [() => ({ user: "ada" })], language: () => "de" };
    const { live, registry, subscribe, connect } = liveSite({}, { note: Note, inner: Inner }, settings);
    const tokens = await subscribe("a");
    const readers = [await connect(tokens), await connect(tokens)];
    const app = new Hono().use(contextStorage(), componentMiddleware(registry)).post("/", async (c) => {
      await live.broadcast("a", { oob: [Note.element(), false], trigger: { done: undefined } });
      return c.html(await Inner.render());
    });
    expect(await (await app.request("/", { method: "POST" })).text()).toBe("[adade]");
    for (const reader of readers) {
      await reader.upTo("done");
      expect(reader.messages[0]?.html).toMatch(/^<hx-partial hx-target="#note".*>\[en\]\[en\]<\/p>.*\.css/);
    }
    expect(seen).toEqual([undefined, undefined]);
  });

  test("gives every detail the form of an object", async () => {
    const { live, subscribe, connect } = liveSite();
    const tokens = await subscribe("a");
    await live.broadcast("a", { trigger: { a: undefined, b: null, c: [1], d: "x", e: { id: 7 } } });
    const details = (await connect(tokens)).messages[0]?.events?.map(([, detail]) => detail);
    expect(details).toEqual([{}, { value: null }, { value: [1] }, { value: "x" }, { id: 7 }]);
  });

  test.for<[unknown, unknown, string]>([
    [undefined, {}, "A topic must be text"],
    ["\ud800", {}, "not valid Unicode"],
    ["a", undefined, "got undefined"],
    ["a", { html: "<p>" }, 'got "html"'],
    ["a", { oob: "<p>" }, "oob must be a list"],
    ["a", { trigger: "changed" }, "trigger must map"],
    ["a", { trigger: { big: 1n } }, "not JSON"],
    ["a", { trigger: { long: "é".repeat(600_000) } }, "over the limit"],
  ])("rejects bad input: %#", async ([topic, message, problem]) => {
    await expect(liveSite().live.broadcast(topic as never, message as never)).rejects.toThrow(problem);
  });

  test("needs a registry only for content", async () => {
    const live = new Live({ secret: "s" });
    await live.broadcast("a", { trigger: { changed: 1 } });
    await expect(live.broadcast("a", { oob: [{ content: "", target: "p" }] })).rejects.toThrow("registry's extensions");
  });
});

test.for<[unknown, string]>([
  [undefined, "needs a secret"],
  [{ secret: "" }, "needs a secret"],
  [{ secret: "s", brokers: 1 }, 'no option "brokers"'],
  [{ secret: "s", broker: "redis://localhost" }, "redisBroker()"],
  [{ secret: "s", history: 0 }, "history must be"],
  [{ secret: "s", heartbeat: Number.NaN }, "heartbeat must be"],
])("new Live(%j) is refused", ([options, problem]) => {
  expect(() => new Live(options as never)).toThrow(problem);
});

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
