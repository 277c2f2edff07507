import { createHook } from "node:async_hooks";
import { Component } from "hono-components";
import { describe, expect, test } from "vitest";
import { bare, failure, setup, withTemplate } from "../fixtures/setup.ts";

const STEP = '<i>{% if n %}<c-tree :n="n - 1" />{% endif %}</i>';
const withMethods = (template, methods) => {
  const Class = withTemplate(template);
  Object.assign(Class.prototype, methods);
  return Class;
};
const asyncData = {
  async getTemplateData() {
    return this.kwargs;
  },
};

describe.each(["django", "isolated"])("a tree 10,000 deep renders in %s scope", (contextBehavior) => {
  test.each([
    ["plain", STEP],
    ["async", withMethods(STEP, asyncData)],
    ["with onRenderAfter", withMethods(STEP, { onRenderAfter: (_context, _template, result) => result })],
    ["through fills", '<c-box>{% if n %}<c-tree :n="n - 1" />{% endif %}{{ absent }}</c-box>'],
    ["through dynamic", '<i>{% if n %}<c-dynamic is="tree" :n="n - 1" />{% endif %}</i>'],
    [
      "passing a slot down",
      '<i>{% if n %}<c-tree :n="n - 1">{% slot "default" / %}</c-tree>{% else %}{{ slot }}{% endif %}</i>',
    ],
    [
      "of elements",
      class Tree extends Component {
        static template = "<i>{{ inner }}</i>";
        getTemplateData() {
          return { inner: this.kwargs.n ? Tree.element({ kwargs: { n: this.kwargs.n - 1 } }) : null };
        }
      },
    ],
  ])("%s", async (_kind, tree) => {
    const { render } = setup({ tree, box: "<i>{{ slot }}</i>" }, { contextBehavior });
    expect(await render('<c-tree :n="9999" />.')).toBe(`${"<i>".repeat(10_000)}${"</i>".repeat(10_000)}.`);
  });
});

test("10,000 components with scripts can share one root", async () => {
  const Tree = Object.assign(withTemplate('{% if n %}<c-tree :n="n - 1" />{% else %}<p></p>{% endif %}'), {
    js: "$onComponent(() => {})",
  });
  const html = bare(await setup({ tree: Tree }).render('<c-tree :n="9999" />'));
  expect(html.match(/\['tree_/g)).toHaveLength(10_000);
  expect(html.match(/data-hc-instance/g)).toHaveLength(1);
});

test.each([
  ["once", "<c-loop />", "depth_limit"],
  ["twice", "<c-loop /><c-loop />", "depth_limit"],
  ["twice, inside a filter", "{% filter upper %}<c-loop /><c-loop />{% endfilter %}", "depth_limit"],
  ["twice, behind error boundaries", "<c-error-fallback><c-loop /></c-error-fallback>".repeat(2), "depth_limit"],
  ["once, async", withMethods("<c-loop />", asyncData), "depth_limit"],
  ["twice, async", withMethods("<c-loop /><c-loop />", asyncData), "pending_limit"],
])("a component that renders itself %s ends in a clear error", async (_kind, loop, code) => {
  const error = await failure(setup({ loop }).render("<c-loop />"));
  expect(error.code).toBe(code);
  expect(error.reason).toMatch(/"(loop|error_fallback)"/);
  expect(error.message.length).toBeLessThan(3000);
});

test("50 async siblings load at the same time", async () => {
  const releases = [];
  const getTemplateData = function () {
    return new Promise((resolve) => {
      // None can finish until all have started, and then the last finishes first.
      if (releases.unshift(() => resolve(this.kwargs)) === 50) for (const release of releases) release();
    });
  };
  const numbers = Array.from({ length: 50 }, (_item, n) => n);
  const { render } = setup({
    item: withMethods("{{ n }},", { getTemplateData }),
    box: withMethods("{{ slot }}", { onRenderAfter() {} }),
  });
  expect(await render("{% for n in numbers %}<c-box><c-item :n /></c-box>{% endfor %}", { numbers })).toBe(
    `${numbers},`,
  );
});

test("a render with nothing async runs at once, and makes no promise for each component", async () => {
  const { render } = setup({ item: withMethods("{{ slot }}", { getTemplateData: () => ({}), onRenderAfter() {} }) });
  const source = "{% for n in list %}<c-item>{{ n|add:1 }}</c-item>{% endfor %}{{ done() }}";
  const promisesFor = (length) => {
    let [promises, isDone] = [0, false];
    const hook = createHook({ init: (_id, type) => type === "PROMISE" && promises++ }).enable();
    render(source, { list: Array(length).fill(1), done: () => (isDone = true) });
    hook.disable();
    expect(isDone).toBe(true);
    return promises;
  };
  promisesFor(1);
  expect(promisesFor(500)).toBe(promisesFor(1));
});
