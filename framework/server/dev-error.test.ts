import type { Context } from "hono";
import { HTTPException } from "hono/http-exception";
import { Component, htmx, TemplateError } from "hono-components";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { answering, HTMX, site, VIEWS } from "../http/fixtures/site.ts";

const BROWSER = { Accept: "text/html" };

class Inner extends Component {
  static template = "<p>\n{{ load() }}</p>";
  getTemplateData() {
    return { load: () => Promise.reject(new Error("secret <img>")) };
  }
}

function broken(dev: boolean) {
  class Outer extends answering("outer", (view, c) => {
    htmx(c).retarget("#result").pushUrl("/done");
    return view.render();
  }) {
    static template = '{% component "inner" / %}';
  }
  const gone = answering("gone", () => Promise.reject(new HTTPException(404, { message: "Gone" })));
  const { app } = site({ inner: Inner, outer: Outer, gone }, { dev });
  return {
    app,
    get: (headers: Record<string, string>, path = "outer") => app.request(`${VIEWS}/${path}`, { headers }),
  };
}

beforeEach(() => void vi.spyOn(console, "error").mockImplementation(() => {}));
afterEach(() => vi.restoreAllMocks());

test.each([true, false])("errors reach onError (dev: %s)", async (dev) => {
  const { app, get } = broken(dev);
  app.onError((error, c) => c.json({ line: error instanceof TemplateError && error.line }, 500));
  expect(await (await get({})).json()).toEqual({ line: 2 });
});

describe("in dev", () => {
  test.each([BROWSER, HTMX, {}])("%j is shown the code frame and the chain, as text", async (headers) => {
    const response = await broken(true).get(headers);
    const html = await response.text();
    expect(response.status).toBe(500);
    expect(html).toMatch(/secret &lt;img&gt;.*\{\{ load\(\) \}\}.*<code>outer<.*<code>inner</s);
    expect(html).not.toContain("<img");
    expect(response.headers.get("HX-Retarget")).toBe(headers === HTMX ? "body" : null);
  });

  test("a browser sees the error in place of the app's error page", async () => {
    const { app, get } = broken(true);
    app.onError((_error, c) => c.html("<p>Sorry</p>", 500));
    expect(await (await get(BROWSER)).text()).toContain("secret");
  });

  test("a refusal is left as it is", async () => {
    expect(await (await broken(true).get(BROWSER, "gone")).text()).toBe("Gone");
  });
});

describe("in production", () => {
  test.each([BROWSER, HTMX])("%j is shown nothing internal", async (headers) => {
    expect(await (await broken(false).get(headers)).text()).toBe("Internal Server Error");
  });

  test("the error page's files are not served", async () => {
    const status = async (dev: boolean) => (await broken(dev).app.request("/components/cache/dev-error.js")).status;
    expect([await status(true), await status(false)]).toEqual([200, 404]);
  });

  test("an error page does not go where the failed handler had aimed its answer", async () => {
    const { headers } = await broken(false).get(HTMX);
    expect([...headers.keys()].filter((name) => /^h[cx]-/.test(name))).toEqual([]);
  });

  test.each([(c: Context) => htmx(c).retarget("#result"), (c: Context) => c.header("HX-Retarget", "#errors")])(
    "onError can aim its own answer",
    async (aim) => {
      const { app, get } = broken(false);
      app.onError((_error, c) => {
        aim(c);
        return c.html("<p>Sorry</p>", 500);
      });
      const { headers } = await get(HTMX);
      expect([headers.get("HC-Swap"), headers.has("HX-Retarget")]).toEqual(["true", true]);
    },
  );
});
