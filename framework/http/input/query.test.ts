import fc from "fast-check";
import { Component, ComponentView, getComponentUrl } from "hono-components";
import { expect, test } from "vitest";
import { z } from "zod";
import { answering, reader, site, VIEWS } from "../fixtures/site.ts";

const querier = (schema: z.ZodType) => reader((view) => view.query(schema));

test.each<[z.ZodType, string, unknown]>([
  [z.boolean(), "a", true],
  [z.boolean(), "a=", true],
  [z.boolean(), "", false],
  [z.boolean().default(true), "", true],
  [z.boolean().default(true), "a=false", false],
  [z.boolean().optional(), "a", true],
  [z.boolean().optional(), "a=", undefined],
  [z.number().default(1), "a=", 1],
  [z.number(), "a=1&a=2", 2],
  [z.string().optional(), "a=", ""],
  [z.string().min(2).optional(), "a=", undefined],
  [z.enum(["x"]).default("x"), "a=", "x"],
  [z.string(), "a=%E0%A4%A+%2B", "\ufffd%A +"],
  [z.string(), "a=1#a=2", "1"],
  [z.array(z.number()), "", []],
  [z.array(z.number()).default([1]), "", [1]],
  [z.array(z.number()), "a:json=[]&a=2", [2]],
  [z.object({ b: z.number() }), "a%5Bb%5D=1", { b: 1 }],
])("case %#: a query becomes the schema's type", async (field, query, expected) => {
  expect((await querier(z.object({ a: field }))(query)).value).toEqual({ a: expected });
});

test("a bad query is a 400 in plain text that names the field", async () => {
  const schema = z.object({ page: z.number(), filter: z.object({ age: z.number().max(9, "Too old") }) });
  const { app } = site({ list: answering("list", (view, c) => c.json(view.query(schema))) });
  const response = await app.request(`${VIEWS}/list?page=<b>&filter.age=10`);
  expect([response.status, response.headers.get("Content-Type")]).toEqual([400, expect.stringContaining("text/plain")]);
  expect(await response.text()).toMatch(/"page": .*number.*\n"filter.age": Too old/);
});

test("path parameters that the schema names are read too, and win", async () => {
  const schema = z.strictObject({ id: z.number() });
  const { app } = site({ row: answering(":team/:id", (view, c) => c.json(view.query(schema))) });
  expect(await (await app.request(`${VIEWS}/red/7?id=8`)).json()).toEqual({ id: 7 });
});

const Kwargs = z.object({
  text: z.string(),
  note: z.string().nullable().default("none"),
  count: z.number().default(3),
  big: z.bigint().optional(),
  flag: z.boolean().default(false),
  shown: z.boolean().default(true),
  maybe: z.boolean().nullish(),
  at: z.date().nullable(),
  tags: z.array(z.string()).default(["new"]),
  bits: z.array(z.boolean().nullable()),
  grid: z.array(z.array(z.number())),
  ids: z.set(z.number()),
  either: z.union([z.number(), z.string(), z.boolean()]),
  rows: z.array(z.object({ name: z.string(), on: z.boolean().default(true), at: z.date().optional() })),
  scores: z.record(z.string(), z.number().nullable()),
  "odd.name[0]": z.string(),
});

const text = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string(),
  fc.constantFrom("", "5", "true", "[1]", "{}", "a+b &=%"),
);
const date = fc.date({ noInvalidDate: true });
const values = fc.record({
  text,
  note: fc.option(text),
  count: fc.double({ noNaN: true, noDefaultInfinity: true }),
  big: fc.option(fc.bigInt(), { nil: undefined }),
  flag: fc.boolean(),
  shown: fc.boolean(),
  maybe: fc.constantFrom(true, false, null, undefined),
  at: fc.option(date),
  tags: fc.array(text, { maxLength: 3 }),
  bits: fc.array(fc.option(fc.boolean()), { maxLength: 3 }),
  grid: fc.array(fc.array(fc.integer(), { maxLength: 2 }), { maxLength: 2 }),
  ids: fc.array(fc.integer()).map((ids) => new Set(ids)),
  either: fc.oneof(fc.integer(), text, fc.boolean()),
  rows: fc.array(
    fc.record({ name: text, on: fc.boolean(), at: date }, { requiredKeys: ["name", "on"], noNullPrototype: true }),
  ),
  scores: fc.dictionary(
    text.filter((key) => key !== "__proto__"),
    fc.option(fc.integer()),
  ),
  "odd.name[0]": text,
});

test("whatever getComponentUrl writes, this.query reads back the same", async () => {
  let read: unknown;
  class Search extends Component {
    static Kwargs = Kwargs;
    static View = class extends ComponentView {
      get() {
        read = this.query(Kwargs);
        return new Response();
      }
    };
  }
  const { app } = site({ search: Search }, { timeZone: "Asia/Tokyo" });
  const roundTrip = fc.asyncProperty(values, fc.boolean(), async (query, throughHtmx4) => {
    const url = new URL(getComponentUrl(Search, { query }), "http://localhost");
    // As htmx 4 does when it adds an input's value.
    if (throughHtmx4) url.searchParams.append("other", "1");
    const response = await app.request(url.href);
    expect(await response.text()).toBe("");
    expect(read).toEqual(query);
  });
  await fc.assert(roundTrip, { seed: 6, numRuns: 500 });
});
