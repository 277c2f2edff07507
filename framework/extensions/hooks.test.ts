import { html } from "hono/html";
import {
  type AroundRenderContext,
  type ClassHookContext,
  Component,
  ComponentExtension,
  ComponentRegistry,
  Recorder,
  Script,
  safe,
  type TagCall,
} from "hono-components";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { counting, instanceIdsIn, plain, registryWith, userOf, visit } from "./fixtures/setup.ts";

const extension = (hooks: Partial<ComponentExtension>): ComponentExtension =>
  Object.assign(new ComponentExtension(), { name: "probe" }, hooks);

const renderWith = (hooks: Partial<ComponentExtension>, card = plain("<p>{{ x }}</p>"), source = '<c-card x="1" />') =>
  registryWith({ card }, { extensions: [extension(hooks)] }).renderString(source, { outer: "o" });

describe("an extension", () => {
  test("is named after its class, and configured by defaults, then the registry, then the component", async () => {
    const seen: object[] = [];
    class AuditLogExtension extends ComponentExtension<Record<string, number>> {
      override defaults = { a: 1, b: 1, c: 1 };
      override onComponentData({ config }: ClassHookContext<object>) {
        seen.push(config);
      }
    }
    const Card = plain("", { AuditLog: { c: 3 } });
    const settings = { extensions: [AuditLogExtension], extensionDefaults: { audit_log: { b: 2, c: 2 } } };
    const registry = registryWith({ card: Card, heir: class extends Card {}, other: plain("") }, settings);
    await registry.renderString("<c-card /><c-heir /><c-other />");
    expect(seen).toEqual([
      { a: 1, b: 2, c: 3 },
      { a: 1, b: 2, c: 3 },
      { a: 1, b: 2, c: 2 },
    ]);
  });

  test.each(["view", "media", "cache", "debugHighlight", "a b", ""])("cannot be named %j", (name) => {
    expect(() => new ComponentRegistry({ extensions: [extension({ name })] })).toThrow(/Cannot add the extension/);
  });

  test("belongs to its registry, even for a class that two share", async () => {
    const card = plain("a");
    const loud = extension({
      onTemplateLoaded: ({ content }) => `${content}!`,
      onComponentRendered: (c) => `[${c.result}]`,
    });
    const [first, second] = [registryWith({ card }, { extensions: [loud] }), registryWith({ card })];
    expect(await first.renderString("<c-card />")).toBe("[a!]");
    expect(await second.renderString("<c-card />")).toBe("a");
    first.configure({ extensions: [] });
    expect(await first.renderString("<c-card />")).toBe("a");
  });

  test("hears of the registry and its components, including those from before it joined", () => {
    const events: string[] = [];
    const probe = extension({
      onRegistryCreated: () => events.push("created"),
      onComponentRegistered: ({ name }) => events.push(`+${name}`),
      onComponentUnregistered: ({ name }) => events.push(`-${name}`),
    });
    const registry = registryWith({ a: plain("") }).configure({ extensions: [probe] });
    registry.configure({ extensions: [probe] }).register("b", plain(""));
    registry.clear();
    expect(events).toEqual(["created", "+a", "+b", "-b", "-a"]);
  });

  test("changes the template, CSS and JS, once for each class", async () => {
    const onTemplateLoaded = vi.fn(({ content }) => content.replace("old", "new"));
    const probe = extension({
      onTemplateLoaded,
      onCssLoaded: ({ content }) => content.replace("red", "green"),
      onJsLoaded: ({ content }) => content.replace("before", "after"),
    });
    const card = plain("<p>old</p>", { css: "p { color: red }", js: 'console.log("before")' });
    const registry = registryWith({ card }, { extensions: [probe] });
    const page = await registry.renderString("<c-card /><c-card />", {}, { depsStrategy: "simple" });
    for (const text of [">new</p>", "green", '"after"']) expect(page).toContain(text);
    expect(onTemplateLoaded).toHaveBeenCalledTimes(1);
  });

  test("adds tags, and changes the dependencies", async () => {
    const page = await renderWith(
      {
        tags: { shout: { words: [0], render: ({ args }) => args.join("|") } },
        onDependencies: async ({ scripts, styles }) => ({
          scripts: [...scripts, new Script({ url: "/x.js" })],
          styles,
        }),
      },
      undefined,
      "<html><head></head><body>{% shout outer-1 outer %}</body></html>",
    );
    expect(page).toContain("outer-1|o");
    expect(page).toContain('src="/x.js"');
  });

  test("costs a class nothing where it does not apply, or has no render hook", async () => {
    const appliesTo = vi.fn(({ name }) => name === "on");
    const aroundRender = vi.fn(async () => "hooked");
    const idle = extension({ name: "idle", onComponentRegistered() {} });
    class Host extends Component {
      static template = "";
      override onRender() {
        // This throws if anything in the slot has become async.
        return `${this.slots.default}`;
      }
    }
    const components = { on: plain("on"), off: plain("off"), host: Host };
    const registry = registryWith(components, { extensions: [extension({ appliesTo, aroundRender }), idle] });
    expect(await registry.renderString("<c-host><c-off /><c-off /></c-host><c-on /><c-on />")).toBe(
      "offoffhookedhooked",
    );
    expect(appliesTo).toHaveBeenCalledTimes(3);
    await expect(registry.renderString("<c-host><c-on /></c-host>")).rejects.toMatchObject({ code: "async_content" });
  });
});

describe.each([
  ["sync", <T>(work: () => T) => work()],
  ["async", <T>(work: () => T) => new Promise((resolve) => setImmediate(resolve)).then(work)],
])("a %s", (_kind, run) => {
  test("onComponentInput changes the inputs before the schema and the class's fields see them", async () => {
    class Card extends Component<typeof Card.Kwargs> {
      static Kwargs = z.object({ x: z.coerce.number() });
      static template =
        '{{ next }} {{ component_vars.args.0 }} {% slot "a" / %}{% slot "b" / %}{% slot "c" %}-{% endslot %}';
      next = this.kwargs.x + 1;
      override getTemplateData() {
        return { next: this.next };
      }
    }
    const hooks: Partial<ComponentExtension> = {
      onComponentInput: ({ args, kwargs, slots }) =>
        run(() => {
          kwargs.x += "0";
          args.push("arg");
          slots.b = "<b>";
          delete slots.c;
        }),
    };
    const call = '<c-card x="1"><c-fill name="a">{{ outer }}</c-fill><c-fill name="c">c</c-fill></c-card>';
    expect(await renderWith(hooks, Card, `{% for i in "12" %}${call};{% endfor %}`)).toBe(
      "11 arg o&lt;b&gt;-;".repeat(2),
    );
  });

  test("onComponentInput gives the output, which is still its caller's root", async () => {
    const probe = extension({
      onComponentInput: ({ name }) => run(() => (name === "card" ? "<i>early</i>" : undefined)),
    });
    const components = { card: plain("late"), shell: plain("<c-card />", { js: "1;" }) };
    const page = await registryWith(components, { extensions: [probe] }).renderString("<c-shell />");
    expect(page).toMatch(/^<i data-hc-instance="\['shell_[^"]*">early<\/i>/);
  });

  test("onComponentData adds to this render's data only", async () => {
    const shared = Object.freeze({ x: "x" });
    class Card extends Component {
      static template = "<p>{{ x }}{{ y }}</p>";
      static js = "1;";
      static css = "p { color: var(--tone) }";
      override getTemplateData() {
        return shared;
      }
      override getJsData() {
        return shared;
      }
    }
    const onComponentData: ComponentExtension["onComponentData"] = ({ templateData, jsData, cssData }) =>
      run(() => {
        templateData.y = jsData.y = "y";
        cssData.tone = "teal";
      });
    const page = await renderWith({ onComponentData }, Card, "<html><head></head><body><c-card /></body></html>");
    expect(page).toContain(">xy</p>");
    expect(page).toContain("{'x':'x','y':'y'}");
    expect(page).toMatch(/<style[^>]*>[^<]*--tone:teal/);
  });

  test("onComponentRendered runs in order, keeps the assets, and can replace an error", async () => {
    const wrap = (name: string) =>
      extension({
        name,
        onComponentRendered: ({ result, error }) => run(() => `${name}(${result ?? error?.message})`),
      });
    class Broken extends Component {
      override onRender(): never {
        throw new Error("boom");
      }
    }
    const components = { card: plain("x", { css: "p { top: 0 }" }), broken: Broken };
    const page = await registryWith(components, { extensions: [wrap("a"), wrap("b")] }).renderString(
      "<c-card /><c-broken />",
    );
    expect(page).toMatch(/^b\(a\(x\)\)b\(a\(boom\)\)<script.*card_/);
    await expect(renderWith({ onComponentRendered: () => run(() => undefined) }, Broken)).rejects.toThrow("boom");
  });

  test("onSlotRendered sees fills and fallbacks", async () => {
    const card = plain('{% slot "a" / %}{% slot "b" %}B{% endslot %}{% slot "c" %}C{% endslot %}');
    const onSlotRendered: ComponentExtension["onSlotRendered"] = ({ slotName, slot, result }) =>
      run(() => (slotName === "c" ? undefined : `<${slotName} ${Boolean(slot)}>${result}`));
    const source = '<c-card><c-fill name="a">A</c-fill></c-card>';
    expect(await renderWith({ onSlotRendered }, card, source)).toBe("<a true>A<b false>BC");
  });

  test("aroundRender wraps, skips or leaves the render", async () => {
    const card = plain("{{ x }}{{ outer }}");
    const around = (aroundRender: ComponentExtension["aroundRender"]) => renderWith({ aroundRender }, card);
    expect(await around((_c, render) => run(() => html`[${render()}]`))).toBe("[1o]");
    expect(await around((_c, render) => run(() => render({ only: true })))).toBe("1");
    expect(await around(() => run(() => null))).toBe("");
    expect(await around(() => run(() => undefined))).toBe("1o");
    expect(await around((_c, render) => run(() => void render({ only: true })))).toBe("1");
  });

  test.each(["onComponentInput", "aroundRender", "onComponentData", "onComponentRendered", "onSlotRendered"])(
    "%s that throws fails the render at the component",
    async (hook) => {
      const fail = () =>
        run(() => {
          throw new Error("no");
        });
      await expect(renderWith({ [hook]: fail }, plain('{% slot "a" / %}'))).rejects.toMatchObject({
        reason: "no",
        chain: [{ name: "card" }],
      });
    },
  );
});

test("aroundRender can render again, as a new start", async () => {
  const card = counting("<p>{{ n }}</p>", { js: "1;" });
  const page = await renderWith({ aroundRender: async (_c, render) => render().then(() => render()) }, card);
  expect(page).toContain(">2</p>");
  expect(instanceIdsIn(page)).toHaveLength(1);
});

describe("a recorder", () => {
  test("is enough to write a cache with", async () => {
    const kept = new Map<string, unknown>();
    async function serve(recorder: Recorder) {
      const hit = recorder.replay(kept.get(recorder.fingerprint));
      if (hit) return hit;
      const recording = await recorder.record();
      kept.set(recorder.fingerprint, recording.saved);
      return recording.html;
    }
    const once = extension({
      appliesTo: ({ name }) => name === "card",
      aroundRender: ({ recorder }: AroundRenderContext<object>) => serve(recorder),
      tags: { once: { endTag: "endonce", lazy: true, render: (call: TagCall) => serve(Recorder.of(call)) } },
    });
    const registry = registryWith(
      { card: counting("{{ n }}", {}), other: counting("{{ n }}", {}) },
      { extensions: [once] },
    );
    const source = "<c-card />{% once %}<c-other />{% endonce %}<c-other />";
    expect((await registry.renderString(source)).length).toBe(3);
    expect(await registry.renderString(source)).toBe("113");
  });

  test("reports what came from outside, as plain data", async () => {
    class Reader extends Component {
      override onRender() {
        return safe(
          [this.inject("inner"), this.inject("outer"), this.inject("none", 0), this.parent].length.toString(),
        );
      }
    }
    let reads: unknown;
    const probe = extension({
      appliesTo: ({ name }) => name === "card",
      async aroundRender({ recorder }) {
        reads = (await recorder.record()).reads;
      },
    });
    const card = plain('{{ user }}{{ typo }}{% provide "inner" a=1 %}<c-reader />{% endprovide %}');
    const settings = { extensions: [probe], contextProcessors: [(c: never) => ({ user: userOf(c) })] };
    const options = { request: await visit("ann"), provide: { outer: 1 } };
    expect(await registryWith({ card, reader: Reader }, settings).renderString("<c-card />", {}, options)).toBe("ann4");
    expect(reads).toEqual([
      { kind: "contextProcessors", name: "user", found: true },
      { kind: "contextProcessors", name: "typo", found: false },
      { kind: "provided", name: "outer", found: true },
      { kind: "provided", name: "none", found: false },
    ]);
  });
});
