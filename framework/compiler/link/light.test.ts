// What light code must do as the general path does, though it has no node until something asks for one.
import fc from "fast-check";
import { Component, ComponentRegistry } from "hono-components";
import { expect, test, vi } from "vitest";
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

const dataIn = (html) =>
  Array.from(html.matchAll(/data-hc-instance="([^"]*)"/g), ([, entry]) => JSON.parse(entry.replaceAll("'", '"'))[2]);

test("a script gets what JSON makes of its data, whatever the values are", async () => {
  class Chart extends Component {
    static template = "<p>one</p><p>two</p>";
    static js = "0";
    getJsData() {
      return { a: this.kwargs.a, unit: this.kwargs.unit, b: this.kwargs.b };
    }
  }
  const registry = registryOf({ chart: Chart });
  const value = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string(),
    fc.double(),
    fc.jsonValue(),
    fc.sparseArray(fc.oneof(fc.string(), fc.double(), fc.boolean()), { maxLength: 3 }),
    fc.array(fc.oneof(fc.string(), fc.integer(), fc.constant(null))),
    fc.constant(undefined),
  );
  const property = fc.asyncProperty(value, value, async (a, b) => {
    const html = await registry.renderString(`<c-chart :a unit="'k'&<" :b />`, { a, b });
    const data = JSON.parse(JSON.stringify({ a, unit: "'k'&<", b }));
    expect(dataIn(html)).toEqual([data, data]);
    expect(dataIn(await Chart.render({ kwargs: { a, unit: "'k'&<", b }, registry }))).toEqual([data, data]);
  });
  await fc.assert(property, { seed: 16, numRuns: 300 });
});

test("a script's data need not be what the hook's source suggests, and each getter runs once", async () => {
  let reads = 0;
  const changes = [
    () => {},
    (kwargs) => delete kwargs.n,
    (kwargs) => Object.assign(kwargs, { tone: "blue", more: 1 }),
    (kwargs) => Object.assign(kwargs, { tone: "blue" }),
    (kwargs) => Object.defineProperty(kwargs, "toJSON", { value: () => ({ own: true }) }),
    (kwargs) => Object.defineProperty(kwargs, "n", { get: () => [++reads] }),
  ];
  class Dot extends Component {
    static template = "<i></i>";
    static js = "0";
    getJsData() {
      changes[this.kwargs.n](this.kwargs);
      return this.kwargs;
    }
  }
  const html = await registryOf({ dot: Dot }).renderString(
    '{% for n in range(6) %}<c-dot :n tone="red" />{% endfor %}',
  );
  expect(dataIn(html)).toEqual([
    { n: 0, tone: "red" },
    { tone: "red" },
    { n: 2, tone: "blue", more: 1 },
    { n: 3, tone: "blue" },
    { own: true },
    { n: [1], tone: "red" },
  ]);
});

test("a hook that is replaced after the first render gets a real instance", async () => {
  class Name extends Component {
    static template = "{{ text }}";
    getTemplateData() {
      return { text: this.kwargs.text };
    }
  }
  const registry = registryOf({ name: Name }, { templates: { page: '<c-name text="given" />' } });
  expect(await registry.renderTemplate("page")).toBe("given");
  vi.spyOn(Name.prototype, "getTemplateData").mockImplementation(function () {
    return { text: `${this.name} ${this instanceof Name}` };
  });
  expect(await registry.renderTemplate("page")).toBe("name true");
});

test("a hook reaches its class's own kwargs getter and methods", async () => {
  class Loud extends Component {
    static template = "{{ text }}";
    get kwargs() {
      return { text: super.kwargs.text.toUpperCase() };
    }
    getTemplateData() {
      return this.kwargs;
    }
  }
  class Helped extends Component {
    static template = "{{ text }}";
    kwargs$() {
      return { text: "helped" };
    }
    getTemplateData() {
      return this.kwargs$();
    }
  }
  const html = await registryOf({ loud: Loud, helped: Helped }).renderString('<c-loud text="a" /> <c-helped />');
  expect(html).toBe("A helped");
});

test("a loop's closing text follows each pass, also one that waits", async () => {
  const source = "<ul>{% for n in items %}<li>{{ n }}</li>{% empty %}none{% endfor %}</ul>";
  const render = (items) => registryOf({}).renderString(source, { items });
  expect(await render([1, Promise.resolve(2), 3])).toBe("<ul><li>1</li><li>2</li><li>3</li></ul>");
  expect(await render([])).toBe("<ul>none</ul>");
});

test.each(["", "{% ifchanged n %}{% endifchanged %}"])(
  "html_attrs prints the attrs that a hook has left: %s",
  async (heavy) => {
    const changes = [
      () => {},
      (dict) => Object.assign(dict, { title: "added" }),
      (dict) => Object.assign(dict, { id: "changed" }),
      (dict) => delete dict.class,
    ];
    class Box extends Component {
      static template = `<p {% html_attrs attrs class="box" %}>${heavy}</p>`;
      getTemplateData() {
        const { attrs = {}, n } = this.kwargs;
        changes[n](attrs);
        return { attrs, n };
      }
    }
    const render = async (attributes) =>
      (await registryOf({ box: Box }).renderString(`{% for n in range(4) %}<c-box :n ${attributes} />{% endfor %}`))
        .split("></p>", 4)
        .map((tag) => tag.slice("<p ".length));
    expect(await render('attrs:id="b{{ n }}" attrs:class="wide"')).toEqual([
      'id="b0" class="wide box"',
      'id="b1" title="added" class="wide box"',
      'id="changed" class="wide box"',
      'id="b3" class="box"',
    ]);
    expect(await render("")).toEqual([
      'class="box"',
      'title="added" class="box"',
      'id="changed" class="box"',
      'class="box"',
    ]);
  },
);

test("a component in a fill that is printed twice is two instances", async () => {
  const registry = registryOf({ twice: "{{ slot }} {{ slot }}", box: "{{ slot }}" });
  const html = await registry.renderString('<c-dynamic is="twice"><c-box>{{ inner }}</c-box></c-dynamic>', {
    inner: Child.element(),
  });
  expect(new Set(html.match(/\bc\w{11}\b/g)).size).toBe(2);
});
