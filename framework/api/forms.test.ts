import { Hono } from "hono";
import {
  ComponentRegistry,
  componentMiddleware,
  formFields,
  gettext,
  type ReadOptions,
  readForm,
  readQuery,
} from "hono-components";
import { describe, expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { answering, post, type Settings, site, VIEWS } from "../http/fixtures/site.ts";

const localeDirs = [new URL("../conformance/locale", import.meta.url)];

async function send(schema: z.core.$ZodType, body: string, options?: ReadOptions, settings?: Settings) {
  const app = new Hono()
    .use(componentMiddleware(new ComponentRegistry(settings)))
    .post("/", async (c) => c.json((await readForm(c, schema, options)) as object));
  return (await (await app.request("/", post(body))).json()) as { data?: object; errors: Record<string, string[]> };
}

const messageOf = async (field: z.core.$ZodType, text: string, ...rest: [ReadOptions?, Settings?]) =>
  (await send(z.object({ a: field }), `a=${text}`, ...rest)).errors.a?.join();

test("any handler reads forms and queries, without the middleware too", async () => {
  const Schema = z.object({ n: z.int(), tags: z.array(z.string()) });
  const app = new Hono()
    .get("/:n", (c) => c.json(readQuery(c, Schema)))
    .post("/", async (c) => c.json((await readForm(c, Schema, { limits: { bodySize: 20 } })).data));
  expect(await (await app.request("/3?tags=a")).json()).toEqual({ n: 3, tags: ["a"] });
  expect(await (await app.request("/x")).text()).toContain('"n": Enter a number');
  expect(await (await app.request("/", post("n=4"))).json()).toEqual({ n: 4, tags: [] });
  expect((await app.request("/", post(`n=${"4".repeat(30)}`))).status).toBe(413);
});

test("a form's times are in the request's zone", async () => {
  const { data } = await send(z.object({ at: z.date() }), "at=2024-01-01T09:00", {}, { timeZone: () => "Asia/Tokyo" });
  expect(data).toEqual({ at: "2024-01-01T00:00:00.000Z" });
});

describe("messages", () => {
  test.each([
    [z.number(), "", "This field is required"],
    [z.string().min(3), "", "This field is required"],
    [z.literal(true), "", "This field is required"],
    [z.number(), "x", "Enter a number"],
    [mini.number(), "x", "Enter a number"],
    [z.int(), "1.5", "Enter a whole number"],
    [z.number().min(18), "3", "Enter 18 or more"],
    [z.number().positive(), "0", "Enter more than 0"],
    [z.string().max(1), "ab", "Enter at most 1 character"],
    [z.string().min(3), "ab", "Enter at least 3 characters"],
    [z.email(), "x", "Enter a valid email address"],
    [z.date(), "x", "Enter a valid date"],
    [z.date().min(new Date("2024-03-05")), "2020-01-01", "Enter March 5, 2024 or later"],
    [z.enum(["b"]), "x", "Choose one of the options"],
    [z.array(z.string()).min(2), "x", "Choose at least 2"],
    [z.string().refine(() => false), "x", "Enter a valid value"],
    [z.number("Mine"), "x", "Mine"],
  ])("are plain by default (%#)", async (field, text, message) => {
    expect(await messageOf(field, text)).toBe(message);
  });

  test("give way to the parse's options, zod's configuration and zod's locale", async () => {
    const error: ReadOptions["error"] = ({ input }) => (input === "x" ? "Not x" : undefined);
    expect([await messageOf(z.number(), "x", { error }), await messageOf(z.number(), "y", { error })]).toEqual([
      "Not x",
      "Enter a number",
    ]);
    onTestFinished(() => void z.config({ ...z.locales.en(), customError: undefined }));
    z.config(z.locales.de());
    expect(await messageOf(z.number(), "x")).toMatch(/^Ungültige Eingabe/);
    z.config({ customError: () => "Configured" });
    expect(await messageOf(z.number(), "x")).toBe("Configured");
  });

  test("follow the language", async () => {
    const german = [{}, { language: "de-CH", localeDirs }] as const;
    expect(await messageOf(z.number(), "", ...german)).toBe("Dieses Feld ist erforderlich");
    expect(await messageOf(z.string().min(3), "a", ...german)).toBe("Geben Sie mindestens 3 Zeichen ein");
    expect(await messageOf(z.number("Good morning"), "", ...german)).toBe("Guten Morgen");
    expect(await messageOf(z.number({ error: () => gettext("Bank") }), "", ...german)).toBe("Bankhaus");
  });

  test.each([
    ["en", "This is too large to send. The limit is 1.0\u00a0KB"],
    ["de", "Das ist zu groß. Die Grenze liegt bei 1,0\u00a0KB"],
    ["es", "Es demasiado grande. El límite es de 1,0\u00a0KB"],
    ["fr", "C’est trop volumineux. La limite est de 1,0\u00a0KB"],
  ])("can tell of a body that is too large, in %s", async (language, message) => {
    const statics = { limits: { bodySize: 1024 }, tooLarge: "form" };
    const upload = answering(
      "up",
      async (view, c) => {
        const { errors, tooLarge } = await view.form(z.object({ a: z.string() }));
        return c.json(errors, tooLarge ? 413 : 200);
      },
      statics,
    );
    const { app } = site({ upload }, { language });
    const init = post(`a=${"x".repeat(2000)}`);
    for (const headers of [init.headers, { ...init.headers, "Content-Length": "2002" }]) {
      const response = await app.request(`${VIEWS}/up`, { ...init, headers } as RequestInit);
      expect([response.status, await response.json()]).toEqual([413, { _form: [message] }]);
    }
  });
});

describe("formFields", () => {
  const Member = z.object({
    firstName: z.string().trim().min(1).max(40),
    email: z.email().meta({ title: "Your email" }).optional(),
    age: z.int().positive().max(120),
    weight: z.number().default(1.5),
    born: z.date().min(new Date("1900-01-01")),
    password: z.string().min(8),
    plan: z.enum(["free", "pro_plus"]),
    tags: z.array(z.enum(["a", "b"])),
    news: z.boolean().default(true),
    terms: z.literal(true),
    photo: z.file().mime(["image/png"]).optional(),
    address: z.object({ city: z.string() }),
  });

  test("gives each field its control", () => {
    const fields = formFields(Member);
    expect(Object.values(fields).map(({ attrs }) => attrs)).toEqual([
      { name: "firstName", type: "text", minlength: 1, maxlength: 40, required: true },
      { name: "email", type: "email" },
      { name: "age", type: "number", min: 1, max: 120, required: true },
      { name: "weight", type: "number", step: "any", value: "1.5" },
      { name: "born", type: "date", min: "1900-01-01", required: true },
      { name: "password", type: "password", minlength: 8, required: true },
      { name: "plan", required: true },
      { name: "tags", multiple: true },
      { name: "news", type: "checkbox", checked: true },
      { name: "terms", type: "checkbox", required: true },
      { name: "photo", type: "file", accept: "image/png" },
      { name: "address.city", type: "text" },
    ]);
    expect([fields.firstName.label, fields.email.label, fields["address.city"]?.label]).toEqual([
      "First name",
      "Your email",
      "City",
    ]);
  });

  test("shows what was sent and what is wrong, but no password", async () => {
    const fields = formFields(
      Member,
      await send(Member, "age=x&password=secret&plan=pro_plus&tags=b&terms=on&address.city=Oslo"),
    );
    expect(fields.age).toMatchObject({ errors: ["Enter a number"], attrs: { value: "x", "aria-invalid": "true" } });
    expect(fields.plan.choices).toEqual([
      { value: "free", label: "Free", selected: false },
      { value: "pro_plus", label: "Pro plus", selected: true },
    ]);
    expect(fields.tags.choices.map(({ selected }) => selected)).toEqual([false, true]);
    expect([fields.news.attrs.checked, fields.terms.attrs.checked]).toEqual([undefined, true]);
    expect([fields.password.attrs.value, fields["address.city"]?.attrs.value]).toEqual([undefined, "Oslo"]);
  });

  test("starts from stored values, in the render's language and zone", async () => {
    const Visit = z.object({ bank: z.date().meta({ type: "datetime-local" }) });
    const fields = () => formFields(Visit, { values: { bank: new Date("2024-03-05T14:30:00Z") } });
    const registry = new ComponentRegistry({ localeDirs, language: "de", timeZone: "Asia/Tokyo" });
    expect(
      await registry.renderString("{{ fields.bank.label }} <input {% html_attrs fields.bank.attrs %}>", { fields }),
    ).toBe('Bankhaus <input name="bank" type="datetime-local" value="2024-03-05T23:30" required>');
  });
});
