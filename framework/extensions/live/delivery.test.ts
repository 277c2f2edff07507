// What every broker must do.
import { type LiveOptions, redisBroker } from "hono-components/live";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { freePort } from "../fixtures/ports.ts";
import { canUseRedis, type Running, startRedis } from "../fixtures/processes.ts";
import { counting, gate, plain } from "../fixtures/setup.ts";
import { liveSite, PATIENTLY, tokensIn } from "./fixtures/site.ts";

describe.for(["memory", "Redis"])("with the broker in %s", (kind) => {
  const isRedis = kind === "Redis";
  if (isRedis && !canUseRedis()) return void test.skip("redis-server is not installed");
  let url = "";
  let redis: Running | undefined;
  beforeAll(async () => {
    const port = await freePort();
    url = `redis://127.0.0.1:${port}`;
    if (isRedis) redis = await startRedis(port);
  });
  afterAll(() => redis?.kill());
  const site = (options: Partial<LiveOptions> = {}, components = {}) =>
    liveSite(
      { ...options, broker: isRedis ? redisBroker({ url, prefix: crypto.randomUUID() }) : undefined },
      components,
    );

  test("a page gets what is sent after its render, on its own topics, in one order", async () => {
    const { subscribe, send, connect } = site();
    await send("a", "before");
    const tokens = await subscribe("a", "b");
    for (const [topic, name] of ["b1", "a2", "c3", "b4"]) await send(topic as string, name as string);
    const page = await connect(tokens);
    for (const [topic, name] of ["a5", "c6", "b7"]) await send(topic as string, name as string);
    expect(await page.upTo("7")).toEqual(["1", "2", "4", "5", "7"]);
    expect(page.opening.gone).toEqual([]);
  });

  test("a first page is not older than the broker", async () => {
    const { subscribe, connect } = site();
    const tokens = await subscribe("a");
    expect((await connect(tokens)).opening.born).toBeLessThanOrEqual(Number(tokens[0]?.split(".")[1]));
  });

  test("each of many renders falls exactly between the messages around it", async () => {
    const { subscribe, send, connect } = site();
    const tokens: string[] = [];
    for (let n = 0; n < 50; n++) {
      tokens.push(...(await subscribe("a")));
      await send("a", `${n}`);
    }
    for (const [n, token] of tokens.entries()) expect((await connect([token])).names[0]).toBe(`${n}`);
  });

  test("pages that connect amid messages miss none and repeat none", async () => {
    const { subscribe, send, connect } = site();
    const tokens = await subscribe("a");
    const names = Array.from({ length: 200 }, (_item, n) => `${n}`);
    const pages = [];
    for (const name of names) {
      if (name.endsWith("0")) pages.push(connect(tokens));
      await send("a", name);
    }
    for (const page of await Promise.all(pages)) expect(await page.upTo("199")).toEqual(names);
  });

  test("a reconnect goes on from the page's position, and never from before its render", async () => {
    const { subscribe, send, connect } = site();
    await send("a", "private");
    const [token = ""] = await subscribe("a");
    for (const name of ["1", "2"]) await send("a", name);
    const first = await connect([`${token}~0`]);
    expect(first.names).toEqual(["1", "2"]);
    expect((await connect([`${token}~${first.messages[0]?.id}`])).names).toEqual(["2"]);
  });

  test("a subscription starts with the render, though its tag comes after slow data", async () => {
    const [[loading, load], [loaded, finish]] = [gate(), gate()];
    class Slow extends plain('{% subscribe "a" %}') {
      getTemplateData() {
        load();
        return loaded.then(() => ({}));
      }
    }
    const { registry, subscribe, send, connect } = site({}, { slow: Slow });
    await subscribe("other");
    const page = registry.renderString("<c-slow />");
    await loading;
    await send("a", "meanwhile");
    finish();
    expect((await connect(tokensIn(await page))).names).toEqual(["meanwhile"]);
  });

  test.for(["<c-cached />", "{% cache 60 part %}<c-cached />{% endcache %}"])(
    "cached output subscribes from each page's own render: %s",
    async (source) => {
      const { registry, send, connect } = site({}, { cached: counting('<p>{{ n }}{% subscribe "a" %}</p>') });
      await registry.renderString(source);
      await send("a", "old");
      const hit = await registry.renderString(source);
      await send("a", "new");
      expect(hit).toMatch(/^<p>1<template.*files\/live\.\w+\.js/);
      expect((await connect(tokensIn(hit))).names).toEqual(["new"]);
    },
  );

  test("broadcasts keep the order of the calls, though the first renders slowly and one fails", async () => {
    const [loaded, finish] = gate();
    class Slow extends plain('<p id="x"></p>') {
      getTemplateData() {
        return loaded.then(() => ({}));
      }
    }
    const { live, subscribe, send, connect } = site({}, { slow: Slow });
    const page = await connect(await subscribe("a", "b"));
    const first = live.broadcast("a", { oob: [Slow.element()], trigger: { first: 1 } });
    const failed = live.broadcast("a", { oob: [plain("<p>No id</p>").element()] }).catch((error) => error.code);
    const second = send("a", "second");
    await send("b", "other topic");
    finish();
    expect(await Promise.all([first, failed, second])).toEqual([undefined, "oob_without_target", undefined]);
    expect(await page.upTo("second")).toEqual(["other topic", "first", "second"]);
  });

  test("a history is bounded by count, and a busy topic takes nothing from a quiet one", async () => {
    const { subscribe, send, connect } = site({ history: 3 });
    const tokens = await subscribe("busy", "quiet");
    await send("quiet", "q");
    for (const name of "123") await send("busy", name);
    const whole = await connect(tokens);
    expect(whole.opening.gone).toEqual([]);
    await send("busy", "4");
    const late = await connect(tokens);
    expect(late.opening.gone).toEqual([["busy", whole.messages[1]?.id]]);
    expect(late.names).toEqual(["q", "2", "3", "4"]);
  });

  test("a history is bounded by bytes, and so is what one connection gets of several", async () => {
    const { subscribe, send, connect } = site();
    const tokens = await subscribe("a", "b", "c");
    for (const topic of "abc") for (const n of "12345") await send(topic, topic + n, "x".repeat(1_000_000));
    expect((await connect(tokens.slice(0, 1))).names).toEqual(["a2", "a3", "a4", "a5"]);
    const all = await connect(tokens);
    expect(all.names).toHaveLength(8);
    expect(all.opening.gone.at(-1)).toEqual(["c", all.opening.head]);
  });

  test("only so many topics keep a history, and only pages from before the loss are told", async () => {
    const { subscribe, send, connect } = site();
    const before = await subscribe("first");
    await send("first", "lost");
    const after = await subscribe("first");
    for (let n = 0; n < 10_000; n += 500)
      await Promise.all(Array.from({ length: 500 }, (_item, more) => send(`topic ${n + more}`, "x")));
    expect((await connect(before)).opening.gone).toEqual([["first", expect.any(Number)]]);
    await send("first", "new");
    const [old, recent] = [await connect(before), await connect(after)];
    expect([old.opening.gone.length, recent.opening.gone.length]).toEqual([1, 0]);
    expect(recent.names).toEqual(["new"]);
  });

  test("heartbeats carry the position, which other topics move too", async () => {
    const { subscribe, send, connect } = site({ heartbeat: 10 });
    const page = await connect(await subscribe("a"));
    await send("b", "elsewhere");
    await vi.waitUntil(() => page.frames.some((frame) => "at" in frame && frame.at > page.opening.head), PATIENTLY);
    expect(page.names).toEqual([]);
  });

  test("text stays text in topics and details", async () => {
    const { subscribe, send, connect } = site();
    const odd = '\ufeff"<\r\n\ndata: {}\n\n é 😀 *';
    const page = await connect(await subscribe(odd));
    await send(odd, odd, { odd });
    await page.upTo(odd);
    expect(page.messages).toMatchObject([{ topic: odd, events: [[odd, { odd }]] }]);
  });

  test("close() finishes what is under way, ends the connections and takes no more, and fails no request", async () => {
    const { live, subscribe, send, connect } = site();
    const tokens = await subscribe("a");
    const page = await connect(tokens);
    const last = send("a", "last");
    await live.close();
    await last;
    await vi.waitUntil(() => page.hasEnded, PATIENTLY);
    await expect(connect(tokens)).rejects.toThrow("503");
    await send("a", "more");
    expect(await subscribe("a")).toHaveLength(1);
  });
});
