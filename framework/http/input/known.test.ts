import { emptyForm } from "hono-components";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { post, reader, site } from "../fixtures/site.ts";

const strict = { strictVariables: true };
const { registry } = site({}, strict);

const Order = z
  .object({
    email: z.email(),
    age: z.number().optional(),
    photo: z.file().optional(),
    address: z.object({ city: z.string() }).optional(),
    rows: z.array(z.object({ name: z.string(), done: z.boolean() })),
    notes: z.record(z.string(), z.string()),
  })
  .and(z.object({ by: z.literal("post") }).or(z.object({ by: z.literal("air"), flight: z.string() })));

const submit = async (text: string) => (await reader((view) => view.form(Order), strict)("", post(text))).value;

describe.each([
  ["a form that was sent", () => submit("by=post")],
  ["an empty form", async () => emptyForm(Order)],
])("%s", (_name, form) => {
  test.each([
    "values.age",
    "values.photo",
    "values.address.city",
    "values.flight",
    "values.notes.any",
    "errors.age|first",
    "errors._form",
    'errors["address.city"]',
    'errors["rows.3.name"]',
  ])("knows %s", async (expression) => {
    expect(await registry.renderString(`[{{ ${expression} }}]`, await form())).toBe("[]");
  });

  test.each(["values.aeg", "errors.aeg", 'errors["rows.3.nmae"]'])("still refuses %s", async (expression) => {
    await expect(registry.renderString(`{{ ${expression} }}`, await form())).rejects.toMatchObject({
      code: "unknown_member",
    });
  });
});

test("what they know adds no keys, and a handler can add errors", async () => {
  const { values, errors } = await submit("by=post&email=a@b.co&rows[0].name=x&notes.a=1");
  const source = `{{ values.rows.0.done }}{% if errors %}!{% endif %}{% if "age" in errors %}!{% endif %}
    {{ values.notes.keys|join:"" }}`;
  expect((await registry.renderString(source, { values, errors })).trim()).toBe("a");
  errors.email = ["Taken"];
  expect(JSON.stringify(errors)).toBe('{"email":["Taken"]}');
});
