import { Component, ComponentRegistry, register, registry } from "hono-components";
import { afterEach, describe, expect, test, vi } from "vitest";
import { failure, setup, withTemplate } from "../component/fixtures/setup.ts";

afterEach(() => {
  registry.clear();
  vi.unstubAllEnvs();
});

test("registers, finds, lists and forgets", async () => {
  const [A, B] = [withTemplate("a"), withTemplate("b")];
  const { registry, render } = setup({ a: A });
  expect([registry.has("a"), registry.has("b"), registry.get("a"), registry.all()]).toEqual([true, false, A, { a: A }]);
  expect(await render("<c-a />")).toBe("a");
  registry.unregister("a");
  expect(() => registry.get("a")).toThrow(/Unknown component "a"/);
  expect(() => registry.unregister("a")).toThrow(/Unknown component "a"/);
  registry.register("a", B);
  expect(await render("<c-a />")).toBe("b");
  registry.clear();
  expect(registry.all()).toEqual({});
  expect(registry.has("dynamic")).toBe(true);
});

test("a name clash is an error, but the same class again is not", () => {
  class First extends Component {}
  const { registry } = setup({ a: First });
  registry.register("a", First);
  expect(() => registry.register("a", class extends Component {})).toThrow(/"a" is already registered, for First/);
  expect(() => registry.register("dynamic", First)).toThrow(/built-in/);
  expect(() => registry.register("a b", First)).toThrow(/without spaces/);
  expect(() => registry.register("b", {})).toThrow(/extends Component/);
});

test("register works as a call and as a decorator", () => {
  const [A, B, C] = ["a", "b", "c"].map(withTemplate);
  const other = new ComponentRegistry();
  expect([register("a", A), register("b")(B, { kind: "class" }), register("c", { registry: other })(C)]).toEqual([
    A,
    B,
    C,
  ]);
  expect([registry.all(), other.all()]).toEqual([{ a: A, b: B }, { c: C }]);
});

test("two registries share nothing, even through one class", async () => {
  const Card = withTemplate("{{ site }}{{ outer }}<c-part />");
  const one = setup({ card: Card, part: "1" });
  const two = setup({ card: Card, part: "2" }, { contextBehavior: "isolated" });
  one.registry.global("site", "A").filter("only_one", String);
  expect(await one.render("<c-card />", { outer: "o" })).toBe("Ao1");
  expect(await two.render("<c-card />", { outer: "o" })).toBe("2");
  expect((await failure(two.render("{{ 1|only_one }}"))).code).toBe("unknown_filter");
  expect(await Card.render()).toBe("2");
  expect(await Card.render({ registry: one.registry })).toBe("A1");
});

describe("settings", () => {
  test.each([
    [{ contextBehaviour: "isolated" }, /no setting "contextBehaviour". Did you mean "contextBehavior"/],
    [{ contextBehavior: "shared" }, /contextBehavior: /],
    [{ timeZone: "Mars/Base" }, /timeZone: expected an IANA/],
    [{ limits: { dept: 1 } }, /"limits.dept". Did you mean "depth"/],
    [{ limits: { depth: 0 } }, /limits.depth: /],
    [{ dirs: "components" }, /dirs: /],
  ])("%o is refused", (settings, message) => {
    expect(() => new ComponentRegistry(settings)).toThrow(message);
  });

  test("configure keeps the rest, and applies to what is already compiled", async () => {
    const { registry, render } = setup({ show: "[{{ n }}]" }, { limits: { depth: 7 }, basePath: "shop/" });
    expect(await render("<c-show />", { n: 1 })).toBe("[1]");
    registry.configure({ contextBehavior: "isolated", limits: { nesting: 9 } });
    expect(await render("<c-show />", { n: 1 })).toBe("[]");
    expect(registry.settings).toMatchObject({ basePath: "/shop", limits: { depth: 7, nesting: 9 } });
  });

  test.each([
    ["development", true],
    ["production", false],
    ["", false],
  ])("NODE_ENV=%s makes dev %s", (value, dev) => {
    vi.stubEnv("NODE_ENV", value);
    expect(new ComponentRegistry().settings.dev).toBe(dev);
  });
});

describe("a tag formatter", () => {
  test("may put the name in the tag, or leave it as the first argument", async () => {
    const named = { startTag: (name) => `#${name}`, endTag: (name) => `/${name}` };
    const shared = { startTag: () => "ui", endTag: () => "endui" };
    expect(
      await setup({ box: "[{{ slot }}]" }, { tagFormatter: named }).render("{% #box %}a{% #box / %}{% /box %}"),
    ).toBe("[a[]]");
    expect(await setup({ box: "[{{ slot }}]" }, { tagFormatter: shared }).render('{% ui "box" %}a{% endui %}')).toBe(
      "[a]",
    );
  });

  test("refuses a component that would take a built-in tag", () => {
    expect(() => setup({ slot: "" }, { tagFormatter: "shorthand" })).toThrow(/same tag as \{% slot %\}/);
  });
});

describe("an included library", () => {
  function library() {
    const components = {
      button: '<button>{% icon / %}{{ slot }}{{ page }}{% include "part" %}</button>',
      icon: "lib{{ 1|mark }}",
      any: "{% dynamic is=name / %}",
    };
    const { registry } = setup(components, {
      tagFormatter: "shorthand",
      contextBehavior: "isolated",
      templates: { part: "{{ brand }}" },
    });
    return registry.filter("mark", () => "!").global("brand", "™");
  }

  test("is under the app's namespace, and keeps its own components, settings and filters", async () => {
    const { registry, render } = setup({ icon: "app" });
    registry.include(library(), { namespace: "ui" });
    expect(Object.keys(registry.all())).toEqual(["icon", "ui.button", "ui.icon", "ui.any"]);
    expect(await render("<c-ui.button><c-icon />{{ page }}</c-ui.button>", { page: "P" })).toBe(
      "<button>lib!appP™</button>",
    );
    expect(await render('<c-ui.any name="icon" />')).toBe("lib!");
  });

  test("may itself include one, and be included twice", async () => {
    const middle = setup({ bar: "<c-base.icon />" }).registry.include(library(), { namespace: "base" });
    const { registry, render } = setup();
    registry.include(middle, { namespace: "a" }).include(middle, { namespace: "b" });
    expect(await render("<c-a.bar /><c-b.base.button />")).toBe("lib!<button>lib!™</button>");
  });

  test("adds nothing when a name clashes", () => {
    const { registry } = setup({ "ui.icon": "mine" });
    expect(() => registry.include(library(), { namespace: "ui" })).toThrow(/"ui.icon" is already registered/);
    expect(registry.has("ui.button")).toBe(false);
  });
});
