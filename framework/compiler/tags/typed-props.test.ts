import { ComponentRegistry } from "hono-components";
import { expect, test } from "vitest";

const render = (props: string): Promise<string> =>
  new ComponentRegistry().renderString(`{% props ${props} %}{{ a }}|{{ b }}`, { a: "A" });

test.each([
  'a: string, b: "s" | "m" = "m"',
  'a: string b: string="m"',
  'a b: Record<string, { x: 1, y: [2, 3] }> | "=,>" = "m"',
  'a: (x: number, y?: string) => void, b: unknown = "m"',
  'a: import("./x.ts").Row[] b="m"',
  'a: keyof typeof import("./x.ts") {# why #}\n  b:\n | `x y`\n | "m" = "m",',
  'a: A extends B ? readonly C[] : D b="m"',
  'a hx-on:click="x" b="m"',
  'a?: string, b?: string = "m"',
])("a type has no effect on a render: %s", async (props) => {
  expect(await render(props)).toBe("A|m");
});

test("a typed prop without a default is required, unless it has a question mark", async () => {
  await expect(render("b: string")).rejects.toMatchObject({ code: "missing_prop" });
  expect(await render("b?: string")).toBe("A|");
});

test.each(["a: ", "a: , b", "a: string |", "a: Array<string", "a: string)", "a: = 1"])(
  "%s is refused",
  async (props) => {
    await expect(render(props)).rejects.toThrow('needs a whole type after "a:"');
  },
);
