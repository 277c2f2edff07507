// What only the schema can tell about a form: which option was filled in, and where the unticked boxes were.
import { callView } from "hono-components/testing";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { answering, multipart, post, reader } from "../fixtures/site.ts";

const sender = (schema: z.ZodType) => reader((view) => view.form(schema));
const submit = async (schema: z.ZodType, text: string) => (await sender(schema)("", post(text))).value;
const field = async (schema: z.ZodType, text: string) => {
  const { data, errors } = await submit(z.object({ a: schema }), text);
  return data ? (data as { a: unknown }).a : { errors };
};

const Size = z.enum(["s", "m"]);
const Book = z.object({ kind: z.literal("book"), pages: z.number() });
const Shirt = z.object({ kind: z.literal("shirt"), size: Size, qty: z.number(), gift: z.boolean() });
const Item = z.discriminatedUnion("kind", [Book, Shirt]);
const Price = z.object({ price: z.number() });
const shirt = { kind: "shirt", size: "s", qty: 2, gift: true };
const SHIRT = "kind=shirt&size=s&qty=2&gift=on";

describe("a union", () => {
  test.each<[z.ZodType, string, object]>([
    [Item, "kind=shirt&size=&qty=2&gift=on", { ...shirt, size: undefined }],
    [Item, "kind=shirt&size=xl&qty=2&gift=on&pages=", { ...shirt, size: "xl" }],
    [Item, "kind=hat&qty=2", { kind: "hat" }],
    [z.union([Book, Shirt]), "kind=shirt&size=&qty=2&gift=on", { ...shirt, size: undefined }],
    [Item.and(Price), `${SHIRT}&price=3`, { ...shirt, price: 3 }],
    [Item.and(Price), "kind=shirt&qty=2&price=3", { kind: "shirt", qty: 2, gift: false, price: 3 }],
    [Price.and(Item), `${SHIRT}&price=3`, { ...shirt, price: 3 }],
    [z.union([Price.and(Book), Price.and(Shirt)]), `${SHIRT}&price=3`, { ...shirt, price: 3 }],
    [Item.and(z.union([z.object({ free: z.literal(true) }), Price])), `${SHIRT}&price=3`, { ...shirt, price: 3 }],
    [
      z
        .object({ x: z.string(), y: z.string() })
        .partial()
        .required()
        .refine(() => false)
        .or(Price),
      "x=&y=&price=3",
      { price: 3 },
    ],
    [
      z.object({ n: z.number(), m: z.number() }).or(z.object({ n: z.string(), m: z.boolean() })),
      "n=x&m=on",
      { n: "x", m: true },
    ],
    [z.object({ at: Price }).or(z.object({ at: Shirt })), "at.kind=shirt&at.size=s&at.qty=2&at.gift=on", { at: shirt }],
    [z.object({ item: Item.optional() }), "item.kind=&item.qty=", {}],
    [
      z.object({ items: z.array(Item) }),
      "items[0].kind=shirt&items[0].qty=2",
      { items: [{ kind: "shirt", qty: 2, gift: false }] },
    ],
  ])("case %#: gives what zod gives for the typed values", async (schema, text, typed) => {
    const options = { error: (issue: z.core.$ZodRawIssue) => `${issue.code} ${Object(issue).values}` };
    const { data, errors } = (await reader((view) => view.form(schema, options))("", post(text))).value;
    const expected = schema.safeParse(typed, options);
    const issues = expected.error?.issues.map(({ path, message }) => [path.join(".") || "_form", [message]]);
    expect({ data, errors }).toEqual({ data: expected.data, errors: Object.fromEntries(issues ?? []) });
  });

  test("has the values of the option that was filled in, and of the other's inputs", async () => {
    const schema = z.union([
      z.object({ n: z.literal(1), tags: z.string() }),
      z.object({ n: z.literal(2), tags: z.array(z.string()) }),
    ]);
    expect((await submit(schema, "n=2&tags=a&tags=b")).values).toEqual({ n: "2", tags: ["a", "b"] });
    expect((await submit(Item.and(Price), "kind=book&qty=4")).values).toEqual({ kind: "book", qty: "4" });
  });

  test("that holds itself is missing when nothing of it is sent", async () => {
    const Term: z.ZodType = z.lazy(() => z.object({ negated: z.boolean(), of: Term }).or(Price));
    const Tagged: z.ZodType = z.lazy(() =>
      z
        .object({ of: Tagged })
        .or(Price)
        .and(z.object({ on: z.boolean() })),
    );
    for (const a of [Term, Tagged]) expect(Object.keys((await submit(z.object({ a }), "")).errors)).toEqual(["a"]);
  });

  test("whose async check fails leaves no rejection unhandled", async () => {
    const failing = z.string().refine(() => Promise.reject(new Error("down")));
    const send = reader((view) => view.form(z.object({ a: failing.or(z.number()) })).catch((error) => error.message));
    expect((await send("", post("a=x"))).value).toBe("down");
  });
});

const Notify = z.discriminatedUnion("on", [
  z.object({ on: z.literal(true), email: z.email() }),
  z.object({ on: z.literal(false) }),
]);

test.each<[z.ZodType, string, unknown]>([
  [z.literal(false), "", false],
  [z.literal([true, false]), "", false],
  [z.literal(true).or(z.literal(false)), "", false],
  [z.literal("on").or(z.literal(false)), "", false],
  [z.boolean().or(z.null()), "", false],
  [z.stringbool(), "", false],
  [z.stringbool(), "a=on", true],
  [z.stringbool().default(true), "", false],
  [z.stringbool({ truthy: ["ja"], falsy: ["nei"] }), "", false],
  [z.string().pipe(z.coerce.boolean()), "", false],
  [z.preprocess((text) => text === "on", z.boolean()), "", false],
  [z.preprocess((text) => text !== undefined, z.boolean()), "", false],
  [Notify, "", { on: false }],
  [Notify, "a.email=", { on: false }],
  [Notify, "a.on=on&a.email=a@b.co", { on: true, email: "a@b.co" }],
  [z.literal(true).optional(), "", undefined],
  [z.number().or(z.boolean()).optional(), "", undefined],
  [z.literal(false).or(z.literal("")), "a=", ""],
])("case %#: an unticked box is false", async (schema, text, expected) => {
  expect(await field(schema, text)).toEqual(expected);
});

const Boxes = z.array(z.boolean());

test.each<[z.ZodType, string, unknown]>([
  [Boxes, "a[2]=on", [false, false, true]],
  [Boxes, "a.3=on&a.0=on", [true, false, false, true]],
  [Boxes.length(3), "a[1]=on", [false, true, false]],
  [Boxes.length(2), "", [false, false]],
  [z.array(z.stringbool()), "a[1]=on", [false, true]],
  [z.array(Boxes), "a[1][1]=on", [[], [false, true]]],
  [z.array(z.object({ on: z.boolean() })), "a[1].on=on", [{ on: false }, { on: true }]],
  [z.tuple([z.boolean(), z.boolean(), z.boolean()]), "a[1]=on", [false, true, false]],
  [z.tuple([z.boolean(), z.boolean()]), "", [false, false]],
  [z.tuple([z.boolean(), z.string()]), "a[1]=x", [false, "x"]],
])("case %#: a box keeps its index", async (schema, text, expected) => {
  expect(await field(schema, text)).toEqual(expected);
});

test("boxes keep their indexes in values, in a query and through callView", async () => {
  const Week = z.object({ days: Boxes });
  expect((await submit(Week, "days[2]=on")).values).toEqual({ days: ["", "", "on"] });
  expect((await reader((view) => view.query(Week))("days[1]=on")).value).toEqual({ days: [false, true] });
  const echo = answering(undefined, async (view, c) => c.json((await view.form(Week)).data));
  const { response } = await callView(echo, { form: { days: [false, true] } });
  expect(await response.json()).toEqual({ days: [false, true] });
});

test("a line break is one character, however it is sent", async () => {
  const schema = z.object({ a: z.string().max(5) });
  const send = sender(schema);
  const a = "ab\r\ncd";
  const text = String(new URLSearchParams({ a }));
  const bodies = [
    post(text),
    post("a=ab%0Dcd"),
    post(multipart([["a", a]])),
    post(JSON.stringify({ a }), "application/json"),
  ];
  for (const init of [...bodies, undefined])
    expect((await send(text, init)).value).toMatchObject({ data: { a: "ab\ncd" }, values: { a: "ab\ncd" } });
  expect((await reader((view) => view.query(schema))(text)).value).toEqual({ a: "ab\ncd" });
});

test.each<[z.ZodType, string, unknown]>([
  [z.string(), "a=Hi&a.dir=ltr", "Hi"],
  [z.string(), "a.dir=ltr&a=Hi", "Hi"],
  [z.string().optional(), "a=&a.dir=ltr", undefined],
  [z.number().or(z.literal("all")), "a=3&a.unit=kg", 3],
  [z.string().or(Price), "a=Hi&a.dir=ltr", "Hi"],
  [z.preprocess((text) => text, z.string()), "a=Hi&a.dir=ltr", "Hi"],
  [z.array(z.string()), "a=x&a.dir=ltr&a=y&a.dir=rtl", ["x", "y"]],
  [z.object({ dir: z.string() }), "a=Hi&a.dir=ltr", { dir: "ltr" }],
  [z.object({ b: z.string().min(1) }).optional(), "a.b=&a.b.dir=ltr", undefined],
])("case %#: the schema decides between a name's text and its parts", async (schema, text, expected) => {
  expect(await field(schema, text)).toEqual(expected);
});

test("values hold the text that came with a direction", async () => {
  expect((await submit(z.object({ a: z.string() }), "a=Hi&a.dir=ltr")).values).toEqual({ a: "Hi" });
});

describe("a request cannot multiply the work", () => {
  const long = "k".repeat(2001);
  const Tree: z.ZodType = z.object({ a: z.array(z.lazy(() => Tree)) });

  test.each<[string, z.ZodType, RequestInit, number]>([
    ["with a long name", z.any(), post(`${long}=1`), 400],
    ["with a long key in JSON", z.any(), post(`{"${long}" :[]}`, "application/json"), 400],
    [
      "with gaps",
      z.object({ a: z.array(Boxes) }),
      post(Array.from({ length: 10 }, (_, row) => `a[${row}][20000]=on`).join("&")),
      413,
    ],
    ["with a long boundary", z.any(), post(`--${long}--\r\n`, `multipart/form-data; boundary=${long}`), 400],
  ])("%s", async (_name, schema, init, status) => {
    expect((await sender(schema)("", init)).status).toBe(status);
  });

  test("with JSON inside JSON, which would be parsed again at each level", async () => {
    const nested = JSON.stringify({ a: JSON.stringify({ a: [] }) });
    expect((await submit(Tree, `a=${nested}`)).ok).toBe(false);
    expect((await submit(Tree, 'a={"a":[]}')).ok).toBe(true);
  });
});
