import { Component, ComponentRegistry, componentGraph } from "hono-components";
import { expect, test } from "vitest";

const registry = new ComponentRegistry({
  dirs: [],
  templateDirs: [],
  templates: {
    "base.html": '{% include "parts/nav.html#links" %}{% block main %}{% endblock %}',
    "parts/nav.html": "{% partialdef links %}<c-icon />{% endpartialdef %}{% partial links %}",
    "about.html": '{% extends "base.html" %}{% block main %}{% include name %}{% endblock %}',
    "broken.html": "{% if %}",
  },
});
const sources = {
  icon: "<i></i>",
  tree: "<c-tree /><c-icon />",
  card: `{% component "tree" label="{% component 'icon' / %}" / %}{{ get_component_url('feed') }}`,
  feed: "",
  page: '{% extends "base.html" %}{% set_component "own" %}<c-dynamic is="card" />{% endset_component %}<c-own />',
};
for (const [name, template] of Object.entries(sources))
  registry.register(name, Object.assign(class extends Component {}, { template }));
registry.register("wide_card", class extends (registry.get("card") as typeof Component) {});

test("a component's graph", () => {
  expect(componentGraph("page", registry)).toMatchObject({
    kind: "component",
    extends: ["base.html"],
    includes: [],
    uses: ["card"],
    usedBy: [],
    dependencies: ["base.html", "card", "icon", "parts/nav.html", "tree"],
    isComplete: true,
  });
  expect(componentGraph("card", registry)).toMatchObject({
    uses: ["icon", "tree"],
    links: ["feed"],
    usedBy: ["page", "wide_card"],
  });
  expect(componentGraph("wide-card", registry)).toMatchObject({ name: "wide_card", extends: ["card"] });
});

test("a template's graph", () => {
  expect(componentGraph("parts/nav.html", registry)).toMatchObject({
    kind: "template",
    includes: [],
    uses: ["icon"],
    usedBy: ["base.html"],
    dependents: ["about.html", "base.html", "page"],
  });
});

test("a link is a use, but nothing renders through it", () => {
  expect(componentGraph("feed", registry)).toMatchObject({ usedBy: ["card", "wide_card"], dependents: [] });
});

test("a component may use itself", () => {
  expect(componentGraph("tree", registry)).toMatchObject({ uses: ["icon", "tree"], dependencies: ["icon"] });
});

test("it says when it cannot see everything", () => {
  expect(componentGraph("about.html", registry)).toMatchObject({ extends: ["base.html"], isComplete: false });
  expect(componentGraph("broken.html", registry).isComplete).toBe(false);
});

test("an unknown name is an error", () => {
  expect(() => componentGraph("crad", registry)).toThrow('Did you mean "card"?');
});
