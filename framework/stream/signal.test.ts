import { Hono } from "hono";
import { Component, ComponentRegistry, componentMiddleware } from "hono-components";
import { afterEach, describe, expect, test, vi } from "vitest";
import { appOf, component, gate, pageOf, pause, Reading } from "./fixtures/streaming.ts";

afterEach(() => vi.restoreAllMocks());

function watching() {
  const signals: AbortSignal[] = [];
  class Watcher extends Component {
    static template = "w";
    getTemplateData() {
      signals.push(this.signal);
      return {};
    }
  }
  return { signals, components: { watcher: Watcher } };
}

const TEMPLATE = pageOf("<c-watcher />{% if late %}<c-watcher />{% endif %}{{ other }}");

describe.each([true, false])("with stream: %s, the signal aborts and nothing more starts", (stream) => {
  test("when the visitor leaves, which is no error", async () => {
    const logged = vi.spyOn(console, "error");
    const [{ signals, components }, late, visitor] = [watching(), gate(), new AbortController()];
    const response = appOf(TEMPLATE, { late }, { components, stream }).request("/", { signal: visitor.signal });
    await expect.poll(() => signals.length).toBe(1);
    visitor.abort();
    await response;
    late.open("yes");
    await pause();
    expect(signals.map(({ reason }) => reason.name)).toEqual(["AbortError"]);
    expect(logged).not.toHaveBeenCalled();
  });

  test("when the render fails", async () => {
    vi.spyOn(console, "error").mockImplementation(() => {});
    const [{ signals, components }, late, other] = [watching(), gate(), gate()];
    const template = TEMPLATE.replace(/{% if.*endif %}/, "<c-error_fallback>$&</c-error_fallback>");
    appOf(template, { late, other }, { components, stream }).request("/");
    await expect.poll(() => signals.length).toBe(1);
    other.fail(new Error("No"));
    await pause();
    late.open("yes");
    await pause();
    expect(signals.map(({ reason }) => reason.reason)).toEqual(["No"]);
  });

  test("at limits.renderTime, which no boundary catches", async () => {
    vi.spyOn(console, "error").mockImplementation(() => {});
    const { signals, components } = watching();
    const template = pageOf("<c-watcher /><c-error_fallback><c-suspense>{{ never }}</c-suspense></c-error_fallback>");
    const app = appOf(template, { never: gate() }, { components, stream, settings: { limits: { renderTime: 30 } } });
    const text = await (await app.request("/")).text().catch(() => "");
    expect(text).not.toContain("</html>");
    expect(signals[0].reason.code).toBe("time_limit");
  });
});

test.each(["GET", "HEAD"])("a stream that nobody reads aborts it: %s", async (method) => {
  const { signals, components } = watching();
  const response = await appOf(TEMPLATE, { late: gate() }, { components }).request("/", { method });
  await response.body?.cancel();
  expect(signals[0].aborted).toBe(true);
});

test("a render that finishes leaves it alone, also when the connection closes later", async () => {
  const [{ signals, components }, visitor] = [watching(), new AbortController()];
  const app = appOf(
    TEMPLATE,
    { late: pause().then(() => 1) },
    { components, settings: { limits: { renderTime: 5000 } } },
  );
  await new Reading(await app.request("/", { signal: visitor.signal })).until();
  visitor.abort();
  expect(signals.map(({ aborted }) => aborted)).toEqual([false, false]);
});

test("a render that is not the answer, such as of an e-mail, outlives the visitor", async () => {
  const [registry, late, visitor] = [new ComponentRegistry(), gate(), new AbortController()];
  const app = new Hono().use(componentMiddleware(registry)).get("/", async (c) => {
    const mail = component("Dear {{ late }}").render({ kwargs: { late } });
    visitor.abort();
    late.open("Ada");
    return c.text(await mail);
  });
  expect(await (await app.request("/", { signal: visitor.signal })).text()).toBe("Dear Ada");
});

test("the limit ends a loop without end", async () => {
  let isClosed = false;
  async function* rows() {
    try {
      for (;;) yield pause(1);
    } finally {
      isClosed = true;
    }
  }
  const registry = new ComponentRegistry({ limits: { renderTime: 20 } });
  await expect(registry.renderString("{% for row in rows %}{% endfor %}", { rows: rows() })).rejects.toThrow(
    /limits.renderTime \(20 ms\)/,
  );
  await expect.poll(() => isClosed).toBe(true);
});

test("a component's own signal is its own", async () => {
  class Field extends Component {
    static template = "{{ light }}";
    signal = "green";
    getTemplateData() {
      return { light: this.signal };
    }
  }
  class Assigned extends Component {
    static template = "{{ light }}";
    getTemplateData() {
      this.signal = "red";
      return { light: this.signal };
    }
  }
  expect([await Field.render(), await Assigned.render()]).toEqual(["green", "red"]);
});
