// What light code must do as the general path does, though it has no node until something asks for one.
import { Component, ComponentRegistry } from "hono-components";
import { expect, test } from "vitest";
import { z } from "zod";

function registryOf(components, settings = {}) {
  const registry = new ComponentRegistry(settings);
  for (const [name, given] of Object.entries(components))
    registry.register(
      name,
      typeof given === "string" ? Object.assign(class extends Component {}, { template: given }) : given,
    );
  return registry;
}

class Child extends Component {
  static template = "{{ parent }} ";
  getTemplateData() {
    return { parent: this.parent.id };
  }
}

test("the children of a component see one parent, before and after a wait, and it is the one in the marks", async () => {
  const group = Object.assign(class extends Component {}, { template: "<p>{{ slot }}</p>", js: "0" });
  const source = "{% for n in [1, 2] %}<c-group><c-child />{% if late %}<c-child />{% endif %}</c-group>{% endfor %}";
  const html = await registryOf({ group, child: Child }).renderString(source, { late: Promise.resolve(true) });
  const groups = Array.from(html.matchAll(/'(\w+)'\]">(\w+) (\w+) </g), ([, ...ids]) => [...new Set(ids)]);
  expect(groups.map((ids) => ids.length)).toEqual([1, 1]);
  expect(groups[0]).not.toEqual(groups[1]);
});

test("a parent's instance is the one that its hooks ran on", async () => {
  class Tabs extends Component {
    static template = "{{ slot }}{{ titles }}";
    titles = [];
    getTemplateData() {
      return { titles: this.titles };
    }
  }
  class Tab extends Component {
    static template = "";
    getTemplateData() {
      this.parent.titles.push(this.kwargs.title);
      return {};
    }
  }
  const registry = registryOf({ tabs: Tabs, tab: Tab });
  const source = '{% for n in [1, 2] %}<c-tabs><c-tab title="a{{ n }}" /><c-tab title="b" /></c-tabs>;{% endfor %}';
  expect(await registry.renderString(source)).toBe("a1,b;a2,b;");
});

test("each schema and hook runs once for each instance, whatever it gives", async () => {
  const log = [];
  class Row extends Component {
    static Kwargs = z.object({ n: z.number().refine((n) => log.push(`schema ${n}`)), tone: z.string() });
    static template = "{{ tone }}{{ n }} ";
    getTemplateData() {
      const { n } = this.kwargs;
      log.push(`data ${n}`);
      const data = { ...this.kwargs, ...(n === 2 && Object.fromEntries([["TONE".toLowerCase(), "changed"]])) };
      return n === 3 ? Promise.resolve(data) : n === 4 ? new Map(Object.entries(data)) : data;
    }
  }
  const html = await registryOf({ row: Row }).renderString(
    '{% for n in [1, 2, 3, 4] %}<c-row :n tone="red" />{% endfor %}',
  );
  expect(html).toBe("red1 changed2 red3 red4 ");
  expect(log).toEqual([1, 2, 3, 4].flatMap((n) => [`schema ${n}`, `data ${n}`]));
});

test("an error after a call is not blamed on its component", async () => {
  const registry = registryOf({ card: "{{ slot|upper }}" }, { strictVariables: true });
  await expect(registry.renderString("<c-card />{% if (missing + 1) %}{% endif %}")).rejects.toMatchObject({
    chain: [],
  });
});
