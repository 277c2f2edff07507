import { type CacheStore, ComponentRegistry } from "hono-components";
import { Keyv } from "keyv";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { counting } from "../fixtures/setup.ts";

beforeEach(() => {
  vi.useFakeTimers();
  vi.spyOn(console, "warn").mockImplementation(() => {});
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const cachedIn = (store: CacheStore) => counting("{{ n }}", { Cache: { store } });

function fail(): never {
  throw new Error("down");
}

test("a Keyv is a store", async () => {
  const card = cachedIn(new Keyv());
  expect([await card.render(), await card.render()]).toEqual(["1", "1"]);
  expect(console.warn).not.toHaveBeenCalled();
});

test("the caches setting takes only stores", () => {
  expect(() => new ComponentRegistry({ caches: { redis: "redis://" as never } })).toThrow(
    /caches.redis: expected a store/,
  );
});

test.each<[string, () => CacheStore]>([
  ["throws", () => ({ get: fail, set: fail })],
  ["rejects", () => ({ get: async () => fail(), set: async () => fail() })],
  ["refuses", () => ({ get() {}, set: () => false })],
  ["fails behind Keyv", () => new Keyv({ store: Object.assign(new Map(), { get: fail, set: fail }) })],
])("a store that %s means normal renders, and one warning a minute", async (_kind, store) => {
  const card = cachedIn(store());
  expect([await card.render(), await card.render()]).toEqual(["1", "2"]);
  expect(console.warn).toHaveBeenCalledTimes(1);
  vi.advanceTimersByTime(60_000);
  await card.render();
  expect(console.warn).toHaveBeenCalledTimes(2);
});

test.each(["get", "set"] as const)(
  "a store whose %s hangs is left alone for a while, then used again",
  async (method) => {
    const store = new Map<string, string>();
    let reject = (_error: Error): void => {};
    const hanging = new Promise((_resolve, rejecter) => {
      reject = rejecter;
    });
    vi.spyOn(store, method).mockReturnValueOnce(hanging as never);
    const card = cachedIn(store);
    const first = card.render();
    await vi.advanceTimersByTimeAsync(501);
    expect([await first, await card.render(), store.size]).toEqual(["1", "2", 0]);
    expect(console.warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("did not answer within 500 ms"));
    await vi.advanceTimersByTimeAsync(5000);
    expect([await card.render(), await card.render()]).toEqual(["3", "3"]);
    reject(new Error("too late to matter"));
  },
);

test.each<[string, (entry: string) => unknown]>([
  ["not text", () => ({ html: "x" })],
  ["foreign", () => "<p>x</p>"],
  ["cut off", (entry) => entry.slice(0, -5)],
  ["of another envelope", (entry) => entry.replace("hc1", "hc2")],
  ["of another version", (entry) => entry.replace('"version":1', '"version":2')],
  ["of another shape", (entry) => entry.replace('"reads":[]', '"reads":7')],
])("an entry that is %s is a miss, and is replaced", async (_kind, damage) => {
  const store = new Map();
  const card = cachedIn(store);
  await card.render();
  for (const [key, entry] of store) store.set(key, damage(entry));
  expect([await card.render(), await card.render()]).toEqual(["2", "2"]);
});
