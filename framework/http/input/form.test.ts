import type { Context } from "hono";
import { validator } from "hono/validator";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { multipart, post, reader, type Settings } from "../fixtures/site.ts";

const sender = (schema: z.core.$ZodType, settings?: Settings) => reader((view) => view.form(schema), settings);

const encodings = {
  urlencoded: (text: string) => post(text),
  multipart: (text: string) => post(multipart(new URLSearchParams(text))),
};

const Row = z.object({ name: z.string().min(1, "Name it"), qty: z.number("Count it"), done: z.boolean() });

const Payment = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal(1), code: z.string() }),
  z.object({ kind: z.literal(2), code: z.number(), save: z.boolean() }),
]);

describe.each(Object.entries(encodings))("a form sent as %s", (_name, encode) => {
  const submit = async (schema: z.core.$ZodType, text: string) => (await sender(schema)("", encode(text))).value;

  test.each<[z.core.$ZodType, string, unknown]>([
    [z.string(), "a=+007+", " 007 "],
    [z.string(), "a=", ""],
    [z.string(), "a=1&a=2", "2"],
    [z.string().optional(), "a=", undefined],
    [z.email().optional(), "a=", undefined],
    [z.string().nullable(), "a=", null],
    [z.email().or(z.literal("")), "a=", ""],
    [z.number(), "a=+-1.5e2+", -150],
    [z.number().optional(), "a=", undefined],
    [z.number().optional(), "a=+", undefined],
    [z.number().default(5), "a=", 5],
    [z.number().nullable(), "a=", null],
    [z.coerce.number().optional(), "a=", undefined],
    [z.number().transform((n) => n * 2), "a=4", 8],
    [mini.optional(mini.number()), "a=4", 4],
    [z.bigint(), "a=9007199254740993", 9007199254740993n],
    [z.boolean(), "a=on", true],
    [z.boolean(), "a=false", false],
    [z.coerce.boolean(), "a=false", false],
    [z.boolean(), "", false],
    [z.boolean(), "a=", false],
    [z.boolean().optional(), "", false],
    [z.boolean().default(true), "", false],
    [z.boolean(), "a=false&a=on", true],
    [z.boolean().nullable(), "a=", null],
    [z.boolean().optional(), "a=", undefined],
    [z.literal(true), "a=on", true],
    [z.enum(["x", "y"]).optional(), "a=", undefined],
    [z.enum({ low: 1, high: 2 }), "a=2", 2],
    [z.union([z.literal("all"), z.number()]), "a=3", 3],
    [z.array(z.string()), "", []],
    [z.array(z.string()).optional(), "", []],
    [z.array(z.string()).default(["x"]), "", []],
    [z.array(z.string()), "a=x", ["x"]],
    [z.array(z.number()), "a=1&a=&a=2", [1, 2]],
    [z.array(z.number()), "a[]=1&a[]=2", [1, 2]],
    [z.array(z.number()), "a[10]=3&a[2]=2&a.0=1", [1, 2, 3]],
    [z.set(z.number()), "a=1&a=1", new Set([1])],
    [z.tuple([z.string(), z.number()]), "a=1&a=1", ["1", 1]],
    [z.date(), "a=2024-02-29", new Date("2024-02-29T00:00Z")],
    [z.date(), "a=2024-02-29T10:30", new Date("2024-02-29T10:30Z")],
    [z.date(), "a=2024-02-29T10:30:05.5%2B02:00", new Date("2024-02-29T08:30:05.500Z")],
    [z.date().optional(), "a=", undefined],
    [z.iso.date(), "a=2024-02-29", "2024-02-29"],
    [z.object({ b: z.object({ c: z.number() }) }), "a[b].c=1", { b: { c: 1 } }],
    [z.object({ on: z.boolean() }), "", { on: false }],
    [z.object({ b: z.number() }).optional(), "a.b=", undefined],
    [z.object({ b: z.number() }), 'a={"b":1}', { b: 1 }],
    [z.record(z.string(), z.number()), "a[48213]=1&a[x.y]=2", { 48213: 1, "x.y": 2 }],
    [z.array(Row), "a[0].name=x&a[0].qty=1&a[0].done=on", [{ name: "x", qty: 1, done: true }]],
    [z.array(Row.pick({ qty: true })), "a[][qty]=1&a[][qty]=2", [{ qty: 1 }, { qty: 2 }]],
    [Payment, "a.kind=1&a.code=7", { kind: 1, code: "7" }],
    [Payment, "a.kind=2&a.code=7", { kind: 2, code: 7, save: false }],
    [z.object({ b: z.number() }).and(z.object({ c: z.boolean() })), "a.b=1", { b: 1, c: false }],
    [z.preprocess((text) => String(text).split(","), z.array(z.string())), "a=x,y", ["x", "y"]],
  ])("case %#: becomes the schema's type", async (field, text, expected) => {
    const { errors, data } = await submit(z.object({ a: field }), text);
    expect({ errors, data }).toEqual({ errors: {}, data: { a: expected } });
  });

  test.each<[z.ZodType, string]>([
    [z.number(), "a="],
    [z.number(), "a=0x10"],
    [z.number(), "a=1,5"],
    [z.number(), "a=1e999"],
    [z.bigint(), "a=1.5"],
    [z.boolean(), "a=maybe"],
    [z.literal(true), ""],
    [z.date(), "a=2023-02-29"],
    [z.date(), "a=1"],
    [z.string(), "a[b]=1"],
    [z.file(), "a=text"],
    [z.array(z.number()), "a=1&a=x"],
  ])("case %#: has an error for the field", async (field, text) => {
    const { ok, errors } = await submit(z.object({ a: field }), text);
    expect([ok, Object.keys(errors)]).toEqual([false, ["a"]]);
  });

  test("a failure gives messages by field and the values as typed", async () => {
    const Order = z.object({ age: z.number("How old?"), tags: z.array(z.string()), rows: z.array(Row) });
    expect(await submit(Order, "age=4o&rows[3].name=&rows[3].qty=&rows[3].done=on&next=/x")).toEqual({
      ok: false,
      data: undefined,
      errors: { age: ["How old?"], "rows.0.name": ["Name it"], "rows.0.qty": ["Count it"] },
      values: { age: "4o", tags: [], rows: [{ name: "", qty: "", done: "on" }], next: "/x" },
    });
  });

  test("checks of the whole form, and async ones, are run", async () => {
    const Pair = z.object({ a: z.number(), b: z.number() }).refine(async ({ a, b }) => a < b, "Out of order");
    expect((await submit(Pair, "a=2&b=1")).errors).toEqual({ _form: ["Out of order"] });
  });

  test("a name that the schema has as it stands is not split", async () => {
    const Flat = z.object({ "user.age": z.number(), "ids[]": z.array(z.number()) });
    expect((await submit(Flat, "user.age=1&ids[]=2")).data).toEqual({ "user.age": 1, "ids[]": [2] });
  });

  test("a field named __proto__ changes nothing", async () => {
    const text =
      '__proto__[x]=1&__proto__=1&a.__proto__.x=1&a.y=1&constructor.prototype.x=1&j:json={"__proto__":{"x":1}}';
    const { data, values } = await submit(z.looseObject({ a: z.any() }), text);
    expect(JSON.stringify(data)).toBe('{"a":{"y":"1"},"constructor":{"prototype":{"x":"1"}},"j":{}}');
    for (const object of [{}, data, values]) expect("x" in (object as object)).toBe(false);
  });
});

test("a time without an offset is in the registry's time zone", async () => {
  const send = sender(z.object({ at: z.date() }), { timeZone: "America/New_York" });
  expect((await send("", post("at=2024-07-01T08:00"))).value.data).toEqual({ at: new Date("2024-07-01T12:00Z") });
});

test("files arrive whole, and an empty file input is missing", async () => {
  const send = sender(z.object({ one: z.file(), many: z.array(z.instanceof(File)), none: z.file().optional() }));
  const [file, empty] = [new File([new Uint8Array([0, 255])], "é.bin"), new File([], "")];
  const entries = Object.entries({ one: file, many: empty, none: empty });
  const { data, values } = (await send("", post(multipart(entries)))).value;
  const { one, ...others } = data as { one: File };
  expect([one.name, [...new Uint8Array(await one.arrayBuffer())]]).toEqual(["é.bin", [0, 255]]);
  expect(others).toEqual({ many: [] });
  expect(values).not.toHaveProperty("one");
});

test("JSON keeps its types and defaults, and its strings are read as a form's", async () => {
  const Body = z.object({ n: z.number(), at: z.date(), on: z.boolean().default(true), id: z.number().or(z.string()) });
  const send = (body: unknown) => sender(Body)("", post(JSON.stringify(body), "application/json; charset=utf-8"));
  expect((await send({ n: "5", at: "2024-01-02", id: "7" })).value.data).toEqual({
    n: 5,
    at: new Date("2024-01-02"),
    on: true,
    id: "7",
  });
  expect(Object.keys((await send({ n: true, at: null, id: 1 })).value.errors)).toEqual(["n", "at"]);
  expect(Object.keys((await send([1])).value.errors)).toEqual(["_form"]);
});

test("a PATCH leaves alone the optional fields that it does not send", async () => {
  const send = sender(z.object({ name: z.string(), on: z.boolean(), tags: z.array(z.string()) }).partial());
  expect((await send("", { ...post("name=x"), method: "PATCH" })).value.data).toEqual({ name: "x" });
});

test("the values of hx-delete and of a GET form are read from the query, and a POST's are not", async () => {
  const send = sender(z.object({ ids: z.array(z.number()) }));
  expect((await send("ids=1&ids=2", { ...post(""), method: "DELETE" })).value.data).toEqual({ ids: [1, 2] });
  expect((await send("", { ...post("ids=3"), method: "DELETE" })).value.data).toEqual({ ids: [3] });
  expect((await send("ids=1")).value.data).toEqual({ ids: [1] });
  expect((await send("ids=1", post("ids=3"))).value.data).toEqual({ ids: [3] });
});

describe.each(Object.entries(encodings))("a body in %s that is read twice", (_name, encode) => {
  const Tags = z.object({ tags: z.array(z.number()) });

  test.each<[string, (c: Context) => Promise<unknown>]>([
    ["parseBody", (c) => c.req.parseBody()],
    ["formData", (c) => c.req.formData()],
    ["text", (c) => c.req.text()],
    ["blob", (c) => c.req.blob()],
    ["a clone", (c) => c.req.raw.clone().formData()],
    ["a validator", async (c) => validator("form", (form) => form)(c, async () => {})],
  ])("is the same after middleware used %s", async (_way, read) => {
    const send = reader(
      (view) => view.form(Tags),
      {},
      (app) => app.use((c, next) => read(c).then(next)),
    );
    expect((await send("", encode("tags=1&tags=2"))).value.data).toEqual({ tags: [1, 2] });
  });

  test("is still there for the handler", async () => {
    const send = reader(async (view, c) => [
      (await view.form(Tags)).data,
      (await view.form(Tags)).ok,
      await c.req.parseBody(),
    ]);
    expect((await send("", encode("tags=1"))).value).toEqual([{ tags: [1] }, true, { tags: "1" }]);
  });

  test("is a clear error after middleware drained the raw request", async () => {
    const send = reader(
      (view) => view.form(Tags),
      {},
      (app) => app.use((c, next) => c.req.raw.text().then(next)).onError((error, c) => c.text(error.message, 500)),
    );
    expect((await send("", encode("tags=1"))).text).toContain("c.req.raw");
  });
});

test("a record with fixed keys has its unticked boxes, unless it is partial", async () => {
  const Right = z.enum(["read", "write"]);
  const send = sender(z.object({ all: z.record(Right, z.boolean()), some: z.partialRecord(Right, z.boolean()) }));
  const { data } = (await send("", post("all.read=on&some.read=on"))).value;
  expect(data).toEqual({ all: { read: true, write: false }, some: { read: true } });
});
