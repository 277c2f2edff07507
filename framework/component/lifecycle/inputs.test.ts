import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { Component, Slot } from "hono-components";
import { expect, test } from "vitest";
import { z } from "zod";
import { failure, setup } from "../fixtures/setup.ts";

class Price extends Component {
  static Args = z.tuple([z.string()]).rest(z.string());
  static Kwargs = z.object({ amount: z.number(), tags: z.array(z.string().trim()).default([]) });
  static Slots = z.strictObject({ note: z.instanceof(Slot).optional() });
  static template = "{{ component_vars.args.0 }}{{ amount }}{{ tags }}";
}
const { render } = setup({ price: Price });

test("a schema's output is what the component gets", async () => {
  expect(await render('{% component "price" "$" amount=3 tags=[" a "] / %}')).toBe("$3a");
});

test.each([
  ['"$" amount="3" /', /kwargs for the component "price": amount: .*expected number/],
  ['"$" amont=3 /', /amount: .*misspelt as "amont"/],
  ['"$" amount=3 tags=["a", 1] /', /tags\.1: /],
  ["5 amount=3 /", /args for the component "price": 0: /],
  [
    '"$" amount=3 %}{% fill "nite" / %}{% endcomponent',
    /slots for the component "price": .*"nite".*Did you mean "note"/,
  ],
])("%s names the component, the field and the calling line", async (written, reason) => {
  const error = await failure(render(`\n\n  {% component "price" ${written} %}`));
  expect(error).toMatchObject({ code: "invalid_input", template: "<string>", line: 3, column: 3 });
  expect(error.reason).toMatch(reason);
});

test("render() checks its kwargs, also with an async schema, and leaves the caller's object alone", async () => {
  class User extends Component {
    static Kwargs = z.object({
      name: z.string().refine(async (name) => name !== "root", "is taken"),
      role: z.string(),
    });
    static Defaults = { role: "guest" };
    static template = "{{ name }} {{ role }}";
  }
  expect(await User.render({ kwargs: Object.freeze({ name: "ann" }) })).toBe("ann guest");
  expect((await failure(User.render({ kwargs: { name: "root" } }))).reason).toContain("name: is taken");
});

test("defaults fill what is missing or null, and a factory runs for each render that needs it", async () => {
  let made = 0;
  class List extends Component {
    static Defaults = { size: "m", serial: () => ++made };
    static template = "{{ size }}{{ serial }} ";
  }
  const source =
    '<c-list /><c-list :size="None" serial="x" /><c-list :size="absent" /><c-list :size="0" :serial="False" />';
  expect(await setup({ list: List }).render(source)).toBe("m1 mx m2 0false ");
});

test("html_attrs prints aria booleans as words, and refuses a name that breaks out", async () => {
  expect(await render("{% html_attrs aria-busy=False aria-hidden=True hidden=False title=None id=absent %}")).toBe(
    'aria-busy="false" aria-hidden="true"',
  );
  expect((await failure(render("{% html_attrs a %}", { a: { "x onload": "1" } }))).code).toBe("invalid_attribute_name");
});

test("wrong options in render() are type errors", () => {
  const tsc = fileURLToPath(new URL("../../../node_modules/typescript/bin/tsc", import.meta.url));
  const project = fileURLToPath(new URL("../fixtures/tsconfig.json", import.meta.url));
  const check = () => {
    try {
      return execFileSync(process.execPath, [tsc, "-p", project], { encoding: "utf8" });
    } catch (error) {
      return error.stdout || error.message;
    }
  };
  expect(check()).toBe("");
});

test("an async factory in Defaults is awaited before the schema", async () => {
  class Stock extends Price {
    static Defaults = { amount: async () => 4 };
  }
  expect(await Stock.render({ args: ["$"] })).toBe("$4");
});
