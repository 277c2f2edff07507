import { type Context, Hono } from "hono";
import { type Htmx, htmx } from "hono-components";
import { describe, expect, test } from "vitest";

type HeaderMap = Record<string, string>;

const HTMX_2 = { "HX-Request": "true" };
const HTMX_4 = { "HX-Request": "true", "HX-Request-Type": "partial", "HX-Source": "button" };

async function answer(headers: HeaderMap, handler: (hx: Htmx, c: Context) => unknown): Promise<Response> {
  const app = new Hono().onError((error, c) => c.text(error.message, 500));
  app.get("/", (c) => {
    const result = handler(htmx(c), c);
    return result instanceof Response ? result : c.json({ result });
  });
  return app.request("/", { headers });
}

async function read(headers: HeaderMap, fact: (hx: Htmx) => unknown): Promise<unknown> {
  return ((await (await answer(headers, fact)).json()) as { result: unknown }).result;
}

async function header(name: string, headers: HeaderMap, act: (hx: Htmx, c: Context) => unknown): Promise<unknown> {
  return (await answer(headers, act)).headers.get(name);
}

describe("the request", () => {
  test.each<[string, HeaderMap, boolean, boolean]>([
    ["a plain request", {}, false, false],
    ["htmx 2", HTMX_2, true, true],
    ["htmx 4", HTMX_4, true, true],
    ["a boost", { ...HTMX_2, "HX-Boosted": "true" }, true, false],
    ["a history restore of htmx 2", { ...HTMX_2, "HX-History-Restore-Request": "true" }, true, false],
    ["a history restore of htmx 4", { "HX-History-Restore-Request": "true", "HX-Request-Type": "full" }, true, false],
    ["hx-select under htmx 4", { ...HTMX_4, "HX-Request-Type": "full" }, true, false],
  ])("%s", async (_name, headers, isHtmx, wantsFragment) => {
    expect(await read(headers, (hx) => [hx.isHtmx, hx.wantsFragment])).toEqual([isHtmx, wantsFragment]);
  });

  test.each([{}, HTMX_2])("both variants name the deciding headers in Vary, once", async (headers) => {
    const vary = await header("Vary", headers, (hx, c) => {
      c.header("Vary", "Cookie");
      return [hx.wantsFragment, htmx(c).wantsFragment, hx.boosted];
    });
    expect(vary).toBe("Cookie, HX-Request, HX-Boosted, HX-History-Restore-Request, HX-Request-Type");
  });

  test("Vary names only what was read", async () => {
    expect(await header("Vary", HTMX_2, (hx) => hx.target)).toBe("HX-Target");
    expect(await header("Vary", HTMX_2, () => null)).toBeNull();
  });

  test("elements are ids under both versions", async () => {
    const facts = (hx: Htmx): unknown => [hx.version, hx.target, hx.source, hx.sourceName, hx.prompt];
    const two = { ...HTMX_2, "HX-Target": "list", "HX-Trigger": "go", "HX-Trigger-Name": "q", "HX-Prompt": "5%25" };
    const four = { ...HTMX_4, "HX-Target": "ul#l%C3%AFst", "HX-Source": "my-button#go", "HX-Prompt": "5%25" };
    expect(await read(two, facts)).toEqual([2, "list", "go", "q", "5%25"]);
    expect(await read(four, facts)).toEqual([4, "lïst", "go", null, "5%"]);
    expect(await read({ ...HTMX_4, "HX-Target": "div" }, facts)).toEqual([4, null, null, null, null]);
    expect(await read({}, facts)).toEqual([null, null, null, null, null]);
  });

  test("values that htmx 2 had to encode are decoded", async () => {
    const headers = { ...HTMX_2, "HX-Prompt": "%E6%97%A5%E0", "HX-Prompt-URI-AutoEncoded": "true" };
    expect(await read(headers, (hx) => hx.prompt)).toBe("日\ufffd");
    expect(await read({ "HX-Current-URL": "http://localhost/a" }, (hx) => hx.currentUrl)).toBe("http://localhost/a");
  });
});

describe("events", () => {
  test("add up, also with a header set by hand", async () => {
    expect(await header("HX-Trigger", HTMX_2, (hx) => hx.trigger("a").trigger("b").trigger("a"))).toBe("a, b");
    const merged = await header("HX-Trigger", HTMX_2, (hx, c) => {
      c.header("HX-Trigger", "byHand");
      hx.trigger("saved", { id: 1 }).trigger("count", 0).trigger("ids", [1]).trigger("saved", { id: 2 });
    });
    expect(JSON.parse(merged as string)).toEqual({ byHand: {}, saved: { id: 2 }, count: 0, ids: { value: [1] } });
  });

  test("any text stays text", async () => {
    const text = 'Zoë 日本 😀 "\r\nSet-Cookie: a=b\u007f';
    const sent = await header("HX-Trigger", HTMX_4, (hx) => hx.trigger("a, b").trigger(text, { text }));
    expect(sent).toMatch(/^[ -~]+$/);
    expect(JSON.parse(sent as string)).toEqual({ "a, b": {}, [text]: { text } });
  });

  test("late events use the only header that htmx 4 has", async () => {
    const late = (hx: Htmx): unknown => hx.trigger("a", undefined, { after: "settle" });
    expect(await header("HX-Trigger-After-Settle", HTMX_2, late)).toBe("a");
    expect(await header("HX-Trigger", HTMX_4, late)).toBe("a");
  });
});

describe("navigation", () => {
  test.each([HTMX_2, HTMX_4, { ...HTMX_2, "HX-Boosted": "true" }])("htmx moves the whole page", async (headers) => {
    const { status, headers: sent } = await answer(headers, (hx) => hx.trigger("bye").redirect("/login?next=%2F"));
    expect([status, sent.get("HX-Redirect"), sent.get("Location")]).toEqual([200, "/login?next=%2F", null]);
    expect(sent.get("HX-Trigger")).toBe("bye");
  });

  test.each([{}, { ...HTMX_2, "HX-History-Restore-Request": "true" }])("others get a 303", async (headers) => {
    for (const method of ["redirect", "location"] as const) {
      const { status, headers: sent } = await answer(headers, (hx) => hx[method]("/é x\r\n"));
      expect([status, sent.get("Location")]).toEqual([303, "/%C3%A9%20x%0D%0A"]);
    }
  });

  test.each(["javascript:alert(1)", "JS:alert(1)"])("%s is refused", async (url) => {
    const response = await answer(HTMX_4, (hx) => hx.redirect(url));
    expect(response.headers.has("HX-Redirect")).toBe(false);
    expect(await response.text()).toContain("would run as a script");
  });

  test("location is a path, or JSON when it has options or could be taken for them", async () => {
    expect(await header("HX-Location", HTMX_2, (hx) => hx.location("/a?b=1"))).toBe("/a?b=1");
    expect(await header("HX-Location", HTMX_4, (hx) => hx.location("/a,path:/b"))).toBe('{"path":"/a,path:/b"}');
    const sent = await header("HX-Location", HTMX_2, (hx) => hx.location("/a", { target: "#main", push: false }));
    expect(JSON.parse(sent as string)).toEqual({ path: "/a", target: "#main", push: "false" });
  });

  test("refresh without htmx goes back, but never to another site", async () => {
    const refresh = (hx: Htmx): Response => hx.refresh();
    expect(await header("HX-Refresh", HTMX_2, refresh)).toBe("true");
    expect(await header("Location", { Referer: "http://localhost/a?b" }, refresh)).toBe("/a?b");
    for (const Referer of ["http://other.test/a", "http://localhost//other.test", "nonsense"]) {
      expect(await header("Location", { Referer }, refresh)).toBe("/");
    }
  });
});

test("the other response headers", async () => {
  const { headers, status } = await answer(HTMX_2, (hx) =>
    hx.pushUrl("/ü").replaceUrl(false).retarget("#é").reswap("outerHTML show:top").reselect(".a").stopPolling(),
  );
  expect(Object.fromEntries(headers)).toMatchObject({
    "hx-push-url": "/%C3%BC",
    "hx-replace-url": "false",
    "hx-retarget": "#\\e9",
    "hx-reswap": "outerHTML show:top",
    "hx-reselect": ".a",
  });
  expect(status).toBe(286);
});
