import { readFileSync } from "node:fs";
import { Component, ComponentError, ComponentRegistry, safe } from "hono-components";
import { describe, expect, test } from "vitest";
import { MANY_CALLS } from "../component/fixtures/setup.ts";

function load(name) {
  return JSON.parse(readFileSync(new URL(`${name}.json`, import.meta.url), "utf8"), (_key, value) => {
    if (value?.$date !== undefined) return new Date(value.$date);
    return value?.$safe === undefined ? value : safe(value.$safe);
  });
}

function classOf(spec) {
  return class extends Component {
    static template = spec.template;
    static Defaults = spec.defaults;
    getTemplateData() {
      const data = { ...this.kwargs, args: this.args, kwargs: this.kwargs, ...spec.data };
      for (const [name, parameters] of Object.entries(spec.inject ?? {})) data[name] = this.inject(...parameters);
      return data;
    }
  };
}

/** The same component, but its data arrives later. The output must not change. */
function delayed(Base) {
  return class extends Base {
    async getTemplateData() {
      await null;
      return super.getTemplateData();
    }
  };
}

/** The same variables, each as a promise. The output must not change. */
const promised = (context = {}) =>
  Object.fromEntries(Object.entries(context).map(([name, value]) => [name, Promise.resolve(value)]));

/** The same component with its kwargs as its data, where the case allows. Only then do a call's literals merge. */
function plainClassOf(spec) {
  const needsData = spec.data || spec.inject || /\b(?:kw)?args\b/.test(spec.template);
  return needsData
    ? classOf(spec)
    : Object.assign(class extends Component {}, { template: spec.template, Defaults: spec.defaults });
}

describe.each(["language", "filters", "components"])("%s", (file) => {
  describe.each([
    ["sync", (Class) => Class, (context) => context],
    ["async", delayed, promised],
  ])("%s", (_mode, wrapClass, wrapContext) => {
    test.each(load(file).map((each) => [each.name, each]))("%s", async (_name, each) => {
      const registry = new ComponentRegistry({ ...each.settings, templates: each.templates });
      for (const [name, spec] of Object.entries(each.components ?? {}))
        registry.register(name, wrapClass(classOf(spec)));
      const rendered = registry.renderString(each.template, wrapContext(each.context), { depsStrategy: "simple" });
      if (!each.error) return expect(await rendered).toBe(each.html);
      const error = await rendered.catch((thrown) => thrown);
      expect(error).toBeInstanceOf(ComponentError);
      expect(error.code).not.toBe("render_failed");
      // The reason, because the whole message quotes the template and so would mention anything.
      for (const word of each.mentions ?? []) expect(error.reason).toContain(word);
    });
  });
});

test.each(load("components").flatMap((each) => (each.error ? [] : [[each.name, each]])))(
  "plain, and repeated: %s",
  async (_name, each) => {
    const registry = new ComponentRegistry({ ...each.settings, templates: each.templates });
    for (const [name, spec] of Object.entries(each.components ?? {})) registry.register(name, plainClassOf(spec));
    const results = new Set();
    for (let count = 0; count < MANY_CALLS; count++)
      results.add(await registry.renderString(each.template, each.context, { depsStrategy: "simple" }));
    expect([...results]).toEqual([each.html]);
  },
);
