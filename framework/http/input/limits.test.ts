import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { answering, multipart, post, reader, type Settings, site, VIEWS } from "../fixtures/site.ts";

const Tree = z.object({
  n: z.number().optional(),
  get children() {
    return z.array(Tree).optional();
  },
});

const Everything = z.looseObject({
  a: z.union([z.number(), z.array(z.date()), z.object({ a: z.bigint(), b: z.boolean() })]).optional(),
  b: z.array(z.object({ a: z.file(), b: z.set(z.enum(["a", "b"])) })).optional(),
  c: z.map(z.number(), z.tuple([z.string(), z.date()])).optional(),
  json: z.json().optional(),
  children: z.array(Tree).optional(),
});

const sender = (settings?: Settings) =>
  reader((view, c) => (c.req.method === "GET" ? view.query(Everything) : view.form(Everything)), settings);

const JSON_TYPE = "application/json";
const fields = (count: number): string => Array.from({ length: count }, (_, index) => `f${index}=1`).join("&");

test("the default limits are above real use", async () => {
  const send = reader((view) => view.form(z.object({ ids: z.array(z.number()), file: z.file() })));
  const boxes = Array.from({ length: 5000 }, (_, index) => [`ids[${index}]`, "1"] as const);
  const file = new File([new Uint8Array(10_000_000)], "big.csv");
  const { data } = (await send("", post(multipart([...boxes, ["file", file]])))).value;
  expect([data?.ids.length, data?.file.size]).toEqual([5000, 10_000_000]);
});

test.each<[string, RequestInit, number, string]>([
  ["too many fields", post(fields(20_001)), 413, "20000 fields"],
  ["too many JSON values", post(`[${"0,".repeat(20_000)}0]`, JSON_TYPE), 413, "20000 fields"],
  [
    "too much JSON across fields",
    post(
      Array(50)
        .fill(`a:json=[${"0,".repeat(9999)}0]`)
        .join("&"),
    ),
    413,
    "20000 fields",
  ],
  ["too many deep names", post(fields(10_000).replaceAll("=", `${".a".repeat(30)}=`)), 413, "20000 fields"],
  ["a deep name", post(`a${"[a]".repeat(100_000)}=1`), 400, "32 levels"],
  ["deep JSON", post("[".repeat(1_000_000), JSON_TYPE), 400, "32 levels"],
  ["deep JSON in a field", post(`a=${"[".repeat(1_000_000)}`), 400, "32 levels"],
  ["a huge index", post("b[999999999].a=1"), 400, "999999999"],
  ["broken JSON", post('{"a":', JSON_TYPE), 400, "not valid JSON"],
  ["empty JSON", post("", JSON_TYPE), 400, "not valid JSON"],
  ["multipart without a boundary", post("x", "multipart/form-data"), 400, "not valid multipart"],
  ["multipart that is cut off", post("--b\r\nContent-Dispo", "multipart/form-data; boundary=b"), 400, "not valid"],
  ["another type", post("<a/>", "text/xml"), 415, "text/xml"],
])("%s is refused", async (_name, init, status, message) => {
  const answer = await sender()("", init);
  expect([answer.status, answer.text]).toEqual([status, expect.stringContaining(message)]);
  expect(answer.text.length).toBeLessThan(200);
});

test("each limit can be set, and is met exactly", async () => {
  const send = sender({ limits: { bodySize: 1000, fields: 3, fieldDepth: 2, arrayIndex: 5 } });
  const pairs = (count: number) => post(multipart(new URLSearchParams(fields(count))));
  const cases: [RequestInit, RequestInit, number][] = [
    [post(`x=${"1".repeat(998)}`), post(`x=${"1".repeat(999)}`), 413],
    [post(fields(3)), post(fields(4)), 413],
    [pairs(3), pairs(4), 413],
    [post("x.y=1"), post("x.y.z=1"), 400],
    [post('{"x":["[[,,,,\\"["]}', JSON_TYPE), post('{"x":[[]]}', JSON_TYPE), 400],
    [post("x[5]=1"), post("x[6]=1"), 400],
  ];
  for (const [within, past, status] of cases) {
    expect([(await send("", within)).status, (await send("", past)).status]).toEqual([200, status]);
  }
  expect([(await send(fields(3))).status, (await send(fields(4))).status]).toEqual([200, 400]);
});

test("the body's limit holds for a handler that reads it itself, and a View can have its own", async () => {
  const echo = (path: string, statics?: object) => answering(path, async (_, c) => c.text(await c.req.text()), statics);
  const components = { small: echo("small"), large: echo("large", { limits: { bodySize: 100 } }) };
  const { app } = site(components, { limits: { bodySize: 10 } });
  const body = "x".repeat(50);
  for (const headers of [{}, { "Content-Length": "50" }] as Record<string, string>[]) {
    expect((await app.request(`${VIEWS}/small`, { method: "POST", body, headers })).status).toBe(413);
    expect(await (await app.request(`${VIEWS}/large`, { method: "POST", body, headers })).text()).toBe(body);
  }
});

test("an endless body is refused without being read to its end", async () => {
  let chunks = 0;
  const endless = new ReadableStream({
    pull(stream) {
      chunks++;
      stream.enqueue(new Uint8Array(1000));
    },
  });
  const answer = await sender({ limits: { bodySize: 5000 } })("", post(endless, JSON_TYPE));
  expect(answer.status).toBe(413);
  expect(chunks).toBeLessThan(20);
});

test("the refusal of a body of unknown length says that the connection closes, whoever answers", async () => {
  const { app } = site({ a: answering("a", async (_, c) => c.text(await c.req.text())) }, { limits: { bodySize: 10 } });
  const send = async (size: number) => {
    const { status, headers } = await app.request(`${VIEWS}/a`, post("x".repeat(size)));
    return [status, headers.get("Connection")];
  };
  expect(await send(10)).toEqual([200, null]);
  expect(await send(11)).toEqual([413, "close"]);
  app.onError(() => new Response("Too much", { status: 413 }));
  expect(await send(11)).toEqual([413, "close"]);
});

const pieces = (...texts: string[]) =>
  fc
    .array(fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...texts) }, fc.string({ maxLength: 3 })), { maxLength: 5 })
    .map((parts) => parts.join(""));
const keys = ["a", "b", "c", "n", "json", "children", "__proto__", "constructor", "toString", "length"];
const name = fc
  .tuple(
    fc.constantFrom(...keys, ""),
    pieces(".a", ".b", "[0]", "[1]", "[]", "[", ".", ":json", ".__proto__", ".toString"),
  )
  .map((parts) => parts.join(""));
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(null, true, 1, 1.5, 1e300, "", "a", "2024-01-01"),
    fc.array(tie("json"), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom(...keys, "0"), tie("json"), { maxKeys: 4 }),
  ),
}));
const jsonText = json.map((value) => JSON.stringify(value));
const value = fc.oneof(jsonText, pieces("", "1", "on", "%", "%ff", "+275760-09-13", "2024-13-01", "T25:00", "\ud800"));
const entries = fc.array(fc.tuple(name, value), { maxLength: 6 });
const encoded = fc.oneof(
  entries.map((pairs) => String(new URLSearchParams(pairs))),
  entries.map((pairs) => pairs.map((pair) => pair.join("=")).join("&")),
);
const types = fc.constantFrom(
  JSON_TYPE,
  "multipart/form-data; boundary=a",
  "application/x-www-form-urlencoded",
  ";",
  "",
);
const body = fc.oneof(
  encoded.map((text) => post(text)),
  jsonText.map((text) => post(text, JSON_TYPE)),
  fc.tuple(entries, name).map(([pairs, file]) => post(multipart([...pairs, [file, new File(["x"], "x")]]))),
  fc.tuple(fc.uint8Array(), types).map(([bytes, type]) => post(bytes, type)),
);

test("no query or body produces a 500", async () => {
  const send = sender({ timeZone: "Europe/Berlin" });
  const seen = new Set<number>();
  const never500 = fc.asyncProperty(
    encoded,
    fc.option(body),
    fc.constantFrom("POST", "PATCH", "DELETE"),
    async (query, init, method) => {
      const { status } = await send(query, init ? { ...init, method } : undefined);
      seen.add(status);
      expect(status).toBeLessThan(500);
    },
  );
  await fc.assert(never500, { seed: 6, numRuns: 2000 });
  expect([...seen].sort()).toEqual([200, 400, 415]);
});
