// Each input is so large that work growing with its square would not end within the test's time.
import { ComponentRegistry } from "hono-components";
import { expect, test } from "vitest";

const registry = new ComponentRegistry();
const print = (filters: string, v: unknown, a?: unknown) => registry.renderString(`{{ v|${filters} }}`, { v, a });

/** Marks of two classes, out of order, so that normalising has to sort them. */
const PILES = ["\u0301\u0323", "\u0f73\u0f71", "\u{1d165}\u0334"].map((marks) => `x${marks.repeat(200_000)}`);

test.each(["truncatechars:50", "truncatechars_html:50"])("%s keeps a pile of marks short", async (filter) => {
  for (const pile of PILES) expect((await print(filter, pile)).length).toBeLessThan(100);
});

test("truncatechars keeps 30 marks on a letter, and goes on after a pile", async () => {
  const letter = `x${"\u0323".repeat(30)}`;
  expect(await print("truncatechars:4", `${letter}yz`)).toBe(`${letter}yz`);
  expect(await print("truncatechars:4", `${letter}\u0323\u0323 and on`)).toBe(`${letter} a…`);
});

test("slugify drops a pile of marks", async () => {
  for (const pile of [...PILES, `x${"\u0323\uff9e".repeat(200_000)}`])
    expect(await print("slugify", `${pile} é`)).toBe("x-e");
});

test.each(["dictsort", "dictsortreversed"])("%s does not follow an endless key for each item", async (filter) => {
  expect(await print(`${filter}:a`, Array(100_000).fill({}), "a.".repeat(100_000))).toBe("");
});

test("urlencode does not search a long argument for each character", async () => {
  expect(await print("urlencode:a|length", "/ ".repeat(400_000), `${"é".repeat(4_000_000)}/`)).toBe("1600000");
});

test("stringformat limits the padding of a whole format", async () => {
  await expect(print("stringformat:a", { k: 1 }, "(k)900000s%(k)900000s")).rejects.toMatchObject({
    code: "invalid_argument",
  });
});
