import { Component } from "hono-components";
import { expect, test } from "vitest";
import { setup, sleep } from "../fixtures/setup.ts";

/** Tabs that sign in from `hook`, and what happened in which order. */
async function tabs(hook, source, answer = () => undefined) {
  const events = [];
  const load = async (name, milliseconds) => {
    events.push(`load ${name}`);
    await sleep(milliseconds);
    events.push(`loaded ${name}`);
  };
  class Tab extends Component {
    static template = "{{ slot }}";
    getTemplateData() {
      return this.kwargs.wait && load(this.kwargs.name, this.kwargs.wait).then(() => ({}));
    }
  }
  Tab.prototype[hook] = function () {
    events.push(this.kwargs.name);
    return answer(this.kwargs.name, load);
  };
  class Slow extends Component {
    static template = "slow";
    getTemplateData = () => load(this.kwargs.name, this.kwargs.wait);
  }
  const components = { tab: Tab, slow: Slow, wrapper: '<c-tab :name><c-slow name="x" :wait="9" /></c-tab>' };
  const html = await setup(components).render(source, { later: sleep(9, "a") });
  return { html, events, order: events.filter((event) => event.length === 1).join("") };
}

const rest = '<c-tab name="b">B</c-tab><c-tab name="c"><c-slow name="y" :wait="1" /></c-tab>';

test.each([
  ['<c-tab name="a"><c-slow name="x" :wait="9" /></c-tab>', "slow"],
  ['<c-tab name="a" :wait="9">A</c-tab>', "A"],
  ['<c-tab :name="later">A</c-tab>', "A"],
  ['{% if later %}<c-tab name="a">A</c-tab>{% endif %}', "A"],
  ['<c-wrapper name="a" />', "slow"],
])("onRenderAfter runs in source order after %s", async (first, text) => {
  const { html, order, events } = await tabs("onRenderAfter", first + rest);
  expect([html, order]).toEqual([`${text}Bslow`, "abc"]);
  expect(events.indexOf("load y")).toBeLessThan(events.indexOf("a"));
});

test("async onRenderAfter hooks start in order, and overlap", async () => {
  const source = `<c-tab name="a" :wait="2" />${rest}`;
  const { html, events } = await tabs("onRenderAfter", source, (name, load) => load(`${name}!`, 9).then(() => name));
  expect(html).toBe("abc");
  expect(events.filter((event) => event.includes("!")).slice(0, 3)).toEqual(["load a!", "load b!", "load c!"]);
});

test.each(["onRenderBefore", "onRender"])("%s runs in source order, and the loads overlap", async (hook) => {
  const { order, events } = await tabs(
    hook,
    '<c-tab name="a" :wait="9" /><c-tab name="b" :wait="1" /><c-tab name="c" />',
  );
  expect(order).toBe("abc");
  expect(events.slice(0, 2)).toEqual(["load a", "load b"]);
});
