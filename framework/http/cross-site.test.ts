import { expect, test } from "vitest";
import { answering, site, VIEWS } from "./fixtures/site.ts";

const trustedOrigins = ["https://admin.example/", "https://*.partner.example"];

async function send(headers: Record<string, string>, method = "POST", base = "http://app.example") {
  let ran = false;
  const save = answering("save", (_, c) => {
    ran = true;
    return c.text("saved");
  });
  const { status } = await site({ save }, { trustedOrigins }).app.request(`${base}${VIEWS}/save`, { method, headers });
  expect(ran).toBe(status === 200);
  return status;
}

test.each<Record<string, string>>([
  {},
  { "Sec-Fetch-Site": "same-origin", Origin: "https://public.example" },
  { "Sec-Fetch-Site": "none" },
  { Origin: "http://app.example" },
  { Origin: "https://app.example" },
  { Origin: "https://public.example", "X-Forwarded-Host": "public.example", "X-Forwarded-Proto": "https" },
  { "Sec-Fetch-Site": "cross-site", Origin: "https://admin.example" },
  { Origin: "https://a.b.partner.example" },
])("%j may write", async (headers) => {
  expect(await send(headers)).toBe(200);
});

test.each<Record<string, string>>([
  { "Sec-Fetch-Site": "cross-site" },
  { "Sec-Fetch-Site": "cross-site", Origin: "http://app.example" },
  { "Sec-Fetch-Site": "same-site", Origin: "https://blog.app.example" },
  { Origin: "https://other.example", "Content-Type": "application/json", "HX-Request": "true" },
  { Origin: "null" },
  { Origin: "http://app.example:8080" },
  { Origin: "http://app.example", "X-Forwarded-Proto": "https" },
  { Origin: "http://admin.example" },
  { Origin: "https://admin.example.other.example" },
  { Origin: "https://notpartner.example" },
])("%j may not", async (headers) => {
  for (const method of ["POST", "PUT", "PATCH", "DELETE"]) expect(await send(headers, method)).toBe(403);
  expect(await send(headers, "GET")).toBe(200);
});

test("a page on http may not write to the same host on https", async () => {
  expect(await send({ Origin: "http://app.example" }, "POST", "https://app.example")).toBe(403);
});

test("a trusted origin must be an origin", () => {
  for (const origin of ["admin.example", "https://admin.example/path", "*", "https://*"]) {
    expect(() => site({}, { trustedOrigins: [origin] })).toThrow(/trustedOrigins/);
  }
});

test("a View mounted with asView is guarded too", async () => {
  const save = answering(undefined, (_, c) => c.text("saved"));
  const { app } = site({ save }, {}, (app) => app.post("/save", save.asView()));
  expect((await app.request("/save", { method: "POST", headers: { Origin: "https://other.example" } })).status).toBe(
    403,
  );
});
