import { describe, expect, test } from "vitest";
import { failure, render, setup } from "../component/fixtures/setup.ts";

const nest = (open, inside, close, times) => open.repeat(times) + inside + close.repeat(times);

describe.each([
  ["tags", (n) => nest("{% if x %}", "1", "{% endif %}", n)],
  ["loops", (n) => nest("{% for y in [1] %}", "1", "{% endfor %}", n)],
  ["captures", (n) => nest("{% filter lower %}", "1", "{% endfilter %}", n)],
  ["components", (n) => nest("<c-box>", "1", "</c-box>", n)],
  ["parentheses", (n) => `{{ ${nest("(", "x", ")", n)} }}`],
  ["lists", (n) => `{{ ${nest("[", "x", "]", n)} }}`],
  ["nots", (n) => `{% if ${"not ".repeat(n)}x %}1{% endif %}`],
  ["filters", (n) => `{{ x${"|lower".repeat(n)} }}`],
  ["sums", (n) => `{{ (x${" + 0".repeat(n)}) }}`],
  ["ors", (n) => `{{ (0${" or x".repeat(n)}) }}`],
])("nested %s", (_kind, source) => {
  const { render } = setup({ box: "{{ slot }}" });

  test("render up to the limit", async () => {
    expect(await render(source(250), { x: 1 })).toBe("1");
  });

  test("are refused past it", async () => {
    expect((await failure(render(source(50_000), { x: 1 }))).code).toBe("nesting_too_deep");
  });
});

test("a raised nesting limit still ends in that error, not a stack overflow", async () => {
  const error = await failure(render(`{{ ${nest("(", "x", ")", 50_000)} }}`, {}, { limits: { nesting: 1e6 } }));
  expect(error.code).toBe("nesting_too_deep");
});

test("a template past the size limit is refused", async () => {
  expect((await failure(render("x".repeat(101), {}, { limits: { templateSize: 100 } }))).reason).toContain(
    "limits.templateSize (100)",
  );
});

test("wide templates have no limit but their size", async () => {
  const branches = Array.from({ length: 5000 }, (_item, n) => `{% elif x == ${n} %}${n}`).join("");
  expect(await render(`{% if no %}${branches}{% endif %}`, { x: 4999 })).toBe("4999");
  expect(await render("{% with y=x %}{{ y }}{% endwith %}".repeat(20_000), { x: 1 })).toBe("1".repeat(20_000));
  expect(await render(`{{ [${"1,".repeat(70_000)}]|length }}`)).toBe("70000");
});

test("the cache of compiled templates keeps the latest, and no more than its limit", async () => {
  const { registry, render } = setup({}, { limits: { templateCache: 2 } });
  let compiles = 0;
  // A tag's flags are searched each time that an argument of it is parsed.
  const flags = Object.assign([], { find: () => void compiles++ });
  registry.tag("t", { flags, render: () => "" });
  for (const name of ["a", "b", "a", "b"]) await render(`${name}{% t 1 %}`);
  expect(compiles).toBe(2);
  for (const name of ["c", "a"]) await render(`${name}{% t 1 %}`);
  expect(compiles).toBe(4);
});

test.each([
  ["an include", '{% include "t" %}'],
  ["two includes", '{% include "t" %}{% include "t" %}'],
  ["a partial", "{% partialdef p inline %}{% partial p %}{% partial p %}{% endpartialdef %}"],
  ["blocks", '{% extends "base" %}{% block b %}{% block a %}{{ block.super }}{% endblock %}{% endblock %}'],
])("recursion through %s ends at limits.depth", async (_kind, t) => {
  const base = "{% block a %}{% block b %}{% endblock %}{% endblock %}";
  const error = await failure(setup({}, { templates: { t, base } }).registry.renderTemplate("t"));
  expect(error.code).toBe("depth_limit");
  expect(error.message.length).toBeLessThan(3000);
});
