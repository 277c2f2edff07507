import { ComponentRegistry } from "hono-components";
import { expect, test, vi } from "vitest";
import { counting, instanceIdsIn, plain, registryWith, userOf, visit } from "../fixtures/setup.ts";

const fragment = (inputs: string, body = "{{ x }}") => `{% cache ${inputs} %}${body}{% endcache %}`;

test.each([
  ["60 side-bar", "1", 60_000],
  ['"60" "side bar"', "1", 60_000],
  ["ttl x", "1", 1500],
  ["None name", "1", undefined],
  ["60 name x", "2", 60_000],
  ["60 (x)", "2", 60_000],
  ["60 name ttl|add:1 nothing", "1", 60_000],
])("the tag with %s", async (inputs, second, lifetime) => {
  const store = new Map<string, string>();
  const set = vi.spyOn(store, "set");
  const registry = new ComponentRegistry({ caches: { default: store } });
  const render = (x: unknown) => registry.renderString(fragment(inputs), { x, ttl: 1.5 });
  expect([await render(1), await render(2)]).toEqual(["1", second]);
  expect(set).toHaveBeenLastCalledWith(expect.any(String), expect.any(String), lifetime);
});

test("0, or a registry with caching off, keeps nothing", async () => {
  const source = (ttl: number) => `{% for x in "ab" %}${fragment(`${ttl} name`)}{% endfor %}`;
  expect(await new ComponentRegistry().renderString(source(0))).toBe("ab");
  const off = new ComponentRegistry({ extensionDefaults: { cache: { enabled: false } } });
  expect(await off.renderString(source(60))).toBe("ab");
});

test("using names the store", async () => {
  const caches = { default: new Map(), other: new Map() };
  await new ComponentRegistry({ caches }).renderString(fragment('60 name 1 using="other"'));
  expect([caches.default.size, caches.other.size]).toEqual([0, 1]);
});

test.each([
  ["60", /Write \{% cache seconds name/],
  ['60 name store="x"', /Write \{% cache seconds name/],
  ["typo name", /ttl: expected a number of seconds/],
  ['"soon" name', /ttl: expected a number of seconds/],
  ['60 name using="nope"', /no cache "nope"/],
  ["60 name value", /vary.0.run is a function/],
])("refuses %s", async (inputs, message) => {
  const page = new ComponentRegistry().renderString(`\n${fragment(inputs)}`, { value: { run() {} } });
  await expect(page).rejects.toMatchObject({ line: 2, message: expect.stringMatching(message) });
});

test("the key follows the body's source, and not the text around it", async () => {
  const registry = new ComponentRegistry();
  const render = (around: string, body: string, x: number) =>
    registry.renderString(around + fragment("60 name", `{% if 1 %}{{ x }}${body}{% endif %}`), { x });
  expect([await render("", "a", 1), await render("-", "a", 2), await render("", "b", 3)]).toEqual(["1a", "-1a", "3b"]);
});

test("the key follows the blocks, partials and inline components that the body uses", async () => {
  const registry = new ComponentRegistry({ templates: { base: fragment("60 name", "{% block a %}{% endblock %}") } });
  for (const source of [
    '{% extends "base" %}{% block a %}TEXT{% endblock %}',
    `{% partialdef a %}TEXT{% endpartialdef %}${fragment("60 name", "{% partial a %}")}`,
    `{% set_component "a" %}TEXT{% endset_component %}${fragment("60 name", "<c-a />")}`,
  ]) {
    for (const text of "12") expect(await registry.renderString(source.replace("TEXT", text))).toBe(text);
  }
});

test("the same body keeps each component's scoped CSS, and each instance's marks", async () => {
  const statics = { css: "p { top: 0 }", scopedCss: true, js: "1;" };
  const source = fragment("60 name", "<p></p><c-leaf />");
  const leaf = counting("<i>{{ n }}</i>", { js: "2;" });
  const registry = registryWith({ a: plain(source, statics), b: plain(source, statics), leaf });
  const page = await registry.renderString("<c-a /><c-a /><c-b />");
  const scopes = page.match(/data-hc-s-\w+/g) ?? [];
  expect([scopes[0] === scopes[1], scopes[1] === scopes[2]]).toEqual([true, false]);
  expect(page.match(/\d(?=<\/i>)/g)).toEqual(["1", "1", "2"]);
  expect([instanceIdsIn(page).length, new Set(instanceIdsIn(page)).size]).toEqual([9, 6]);
  expect(await registry.renderString("<c-a />")).toMatch(/<script.*leaf_/);
});

test("a value after the name lets the body read what is personal", async () => {
  const registry = new ComponentRegistry({ contextProcessors: [(c) => ({ user: userOf(c) })] });
  const render = async (user: string, x: number) =>
    registry.renderString(fragment("60 name user", "{{ user }}{{ x }}"), { x }, { request: await visit(user) });
  expect([await render("ann", 1), await render("bob", 2), await render("ann", 3)]).toEqual(["ann1", "bob2", "ann1"]);
});

test.each(['{% slot "body" default / %}', "{{ slot }}"])("a body with %s needs such a value", async (body) => {
  const registry = registryWith({ card: plain(fragment("60 name", body)) });
  await expect(registry.renderString("<c-card>mine</c-card>")).rejects.toThrow(/reads the slot "\w+".*after the name/);
});

test("a component with fills inside the body is no reason for one", async () => {
  const registry = registryWith({ card: plain("[{{ slot }}]") });
  expect(await registry.renderString(fragment("60 name", "<c-card>x</c-card>"))).toBe("[x]");
});
