import { html } from "hono/html";
import { type Component, Slot, safe } from "hono-components";
import { expect, test } from "vitest";
import { counting, plain } from "../fixtures/setup.ts";

class Point {
  x: number;
  constructor(x: number) {
    this.x = x;
  }
  get double(): number {
    return this.x * 2;
  }
}

class Secret {
  label = "same";
  #value = Math.random();
  get value(): number {
    return this.#value;
  }
}

function circle(name: string): object {
  const value: Record<string, unknown> = { name };
  value.self = value;
  return value;
}

const distinctValues = (): unknown[] => [
  ...[1, "1", 1n, "1n", [1], ["1"], 0, -0, Number.NaN, true, "true", null, "null", undefined, "", "?"],
  ...[[], {}, [[]], [undefined], ["a,b"], ["a", "b"], { a: undefined }, { a: 1, b: 2 }, { b: 2, a: 1 }],
  ...[new Date(0), new Date(1), new Date(0).toISOString(), new Set([1]), new Set([1, 2]), new Set([2, 1])],
  ...[new Map([[1, 2]]), new Map([["1", 2]]), [[1, 2]], { 1: 2 }, "<b>", safe("<b>"), html`<i>`, "\ud800", "\ud801"],
  ...[new URL("https://a.test/"), new URLSearchParams("a=1"), /a/, /a/g, Uint8Array.of(1), Int8Array.of(1)],
  ...[new Point(1), new Point(2), { x: 1 }, circle("a"), circle("b"), JSON.parse('{"__proto__":1}')],
];

test.each([
  ["kwargs", {}],
  ["what key() gives", { key: async () => current }],
])("equal values in %s share an entry, and no others do", async (kind, Cache) => {
  const card = counting("{{ n }}", { Cache });
  for (let round = 0; round < 2; round++) {
    for (const [index, value] of distinctValues().entries()) {
      current = value;
      expect(await card.render({ kwargs: kind === "kwargs" ? { value } : {} })).toBe(String(index + 1));
    }
  }
});
let current: unknown;

const UNKEYABLE: [string, unknown][] = [
  ["a function", () => 1],
  ["a symbol", Symbol("s")],
  ["a promise", Promise.resolve(1)],
  ["an element", plain("x").element()],
  ["an instance of Secret with hidden state", new Secret()],
  ["an instance of Slot with hidden state", new Slot("x")],
  ["an instance of WeakMap with hidden state", new WeakMap()],
  ["an instance of Headers with hidden state", new Headers()],
];

test.each(UNKEYABLE)("%s needs a key, which leaves the other inputs in the key", async (found, value) => {
  const kwargs = (id: number) => ({ rows: [{ value, id }] });
  await expect(counting("").render({ kwargs: kwargs(1) })).rejects.toMatchObject({
    code: "unkeyable_value",
    message: expect.stringContaining(`kwargs.rows.0.value is ${found}`),
  });
  const card = counting("{{ n }}", { Cache: { key: () => "k" } });
  const render = (id: number) => card.render({ kwargs: kwargs(id) });
  expect([await render(1), await render(1), await render(2)]).toEqual(["1", "1", "2"]);
});

test("what key() gives must be keyable", async () => {
  const card = counting("", { Cache: { key: (component: Component) => ({ component }) } });
  await expect(card.render()).rejects.toThrow(/key\(\)\.component.* cannot be part of a cache key/);
});
