import { Hono } from "hono";
import { contextStorage, getContext } from "hono/context-storage";
import { Component, checkTemplates, componentMiddleware, MemoryCache } from "hono-components";
import { Live } from "hono-components/live";
import { describe, expect, test } from "vitest";
import { counting, plain } from "../fixtures/setup.ts";
import { eventsUrl, liveSite, tokensIn } from "./fixtures/site.ts";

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
