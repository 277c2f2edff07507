import type { ComponentClass } from "hono-components";
import { expect, test } from "vitest";
import { counting, registryWith, userOf, visit } from "../fixtures/setup.ts";

function site(source: string, components: Record<string, ComponentClass> = {}) {
  const registry = registryWith(components, { contextProcessors: [(c) => ({ user: userOf(c) })] });
  return async (name: string) => registry.renderString(source, { name }, { request: await visit(name) });
}

const keyed = (template: string, key: () => unknown) => ({ card: counting(template, { Cache: { key } }) });
const needsKey = { code: "cache_needs_key", message: expect.stringContaining("which is no key") };

test.each<[string, () => unknown]>([
  ["undefined", () => undefined],
  ["null", () => null],
  ["a promise of null", async () => null],
  ["a list of nothing else", () => [undefined, null]],
  ["a dict of nothing else", () => ({ id: undefined })],
])("%s is no key", async (_name, key) => {
  await expect(site("<c-card />", keyed("{{ user }}", key))("ann")).rejects.toMatchObject(needsKey);
  await expect(site("<c-card>{{ name }}</c-card>", keyed("{{ slot }}", key))("ann")).rejects.toMatchObject(needsKey);
  const withCallback = keyed("", key).card.render({ kwargs: { greet: () => "ann" } });
  await expect(withCallback).rejects.toMatchObject({ code: "unkeyable_value" });
  const shared = site("<c-card />", keyed("{{ n }}", key));
  expect([await shared("ann"), await shared("bob")]).toEqual(["1", "1"]);
});

test.each([0, false, ""])("%j is a key", async (value) => {
  const render = site(
    "<c-card />",
    keyed("{{ n }}{{ user }}", () => value),
  );
  expect([await render("ann"), await render("ann")]).toEqual(["1ann", "1ann"]);
});

test.each([
  ["<c-card />", "{{ user }}", ["ann", "bob"]],
  ["<c-card>{{ name }}</c-card>", "{{ slot }}", ["ann", "bob"]],
  ["<c-card />", "{{ n }}", ["1", "1"]],
])("a key with a gap keeps only what is the same for everyone: %s with %s", async (source, template, pages) => {
  const render = site(
    source,
    keyed(template, () => [undefined, "en"]),
  );
  expect(await Promise.all([render("ann"), render("bob")])).toEqual(pages);
  expect(await render("bob")).toBe(pages[1]);
});

test.each(["absent", "None", "absent.id None"])("the tag with %s has no key", async (values) => {
  await expect(site(`{% cache 60 a ${values} %}{{ user }}{% endcache %}`)("ann")).rejects.toMatchObject(needsKey);
});

test.each(['absent "en"', "absent|lower"])("the tag with %s keeps no visitor's output", async (values) => {
  const render = site(`{% cache 60 a ${values} %}{{ user }}{% endcache %}`);
  expect([await render("ann"), await render("bob")]).toEqual(["ann", "bob"]);
});
