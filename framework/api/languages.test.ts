import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Hono } from "hono";
import { languageDetector } from "hono/language";
import {
  Component,
  ComponentRegistry,
  componentMiddleware,
  gettext,
  MemoryCache,
  ngettext,
  pgettext,
  type RegistrySettings,
} from "hono-components";
import { describe, expect, onTestFinished, test } from "vitest";
import { sleep } from "../component/fixtures/setup.ts";

const localeDirs = [new URL("../conformance/locale", import.meta.url)];
const GREETING = '{% trans "Good morning" %}';
const when = new Date("2024-03-05T14:30:00Z");

function setup(templates: Record<string, string> = {}, settings: RegistrySettings = {}): ComponentRegistry {
  const registry = new ComponentRegistry({ localeDirs, ...settings });
  for (const [name, template] of Object.entries(templates))
    registry.register(
      name,
      class extends Component {
        static template = template;
      },
    );
  return registry;
}

/** A registry whose German catalogue can be written again. */
function withCatalogue(content: string | Uint8Array, settings: RegistrySettings = {}) {
  const folder = mkdtempSync(join(tmpdir(), "hono-components-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const write = (text: string | Uint8Array, language = "de"): void => {
    const file = join(folder, language, "LC_MESSAGES/messages.po");
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  };
  write(content);
  const another = () => new ComponentRegistry({ localeDirs: [folder], language: "de", ...settings });
  return { registry: another(), another, write };
}

class Late extends Component {
  static template = "{{ text }}";
  async getTemplateData() {
    await sleep(1);
    const pears = ngettext("%(n)s pear", "%(n)s pears", 2, { n: 2 });
    return { text: `${gettext("Hello %(name)s", { name: "<x>" })}, ${pgettext("river", "Bank")}, ${pears}` };
  }
}
const [GERMAN, ENGLISH] = ["Hallo &lt;x&gt;, Ufer, 2 Birnen", "Hello &lt;x&gt;, Bank, 2 pears"];

describe("the language", () => {
  test("follows each request through Hono's detector, in templates, handlers and async code", async () => {
    const registry = setup({}, { language: (c) => c.get("language") });
    const app = new Hono()
      .use(
        componentMiddleware(registry),
        languageDetector({ supportedLanguages: ["en", "de"], fallbackLanguage: "en" }),
      )
      .get("/", async (c) => c.text(`${gettext("Good morning")}: ${await Late.render()}`));
    const texts = ["de", "en", "de"].map(async (tag) =>
      (await app.request("/", { headers: { "Accept-Language": tag } })).text(),
    );
    const german = `Guten Morgen: ${GERMAN}`;
    expect(await Promise.all(texts)).toEqual([german, `Good morning: ${ENGLISH}`, german]);
  });

  test("of a block reaches components, their code, and renders that they start", async () => {
    const registry = setup();
    registry.register("late", Late);
    registry.global("nested", () => registry.renderString(GREETING));
    const source = "{% language code %}<c-late /> {{ nested() }}{% endlanguage %}|<c-late />";
    expect(await registry.renderString(source, { code: Promise.resolve("de") })).toBe(
      `${GERMAN} Guten Morgen|${ENGLISH}`,
    );
    const element = Late.element({ language: "de" });
    expect(await registry.renderString("{{ element }}", { element })).toBe(GERMAN);
  });

  test.each(["{{ slot }}", "{% slot 'default' / %}", "<c-plain>{{ slot }}</c-plain>"])(
    "around %s covers the fill",
    async (slot) => {
      const registry = setup({ plain: "{{ slot }}", german: `{% language "de" %}${slot}{% endlanguage %}` });
      expect(await registry.renderString(`<c-german>${GREETING} {{ 1.5 }}</c-german> {{ 1.5 }}`)).toBe(
        "Guten Morgen 1,5 1.5",
      );
    },
  );

  test("shapes a literal that a linked component prints, and a translated kwarg is text", async () => {
    const registry = setup({ tag: "{% props n t %}{{ n }} {{ t }}" }, { language: "de" });
    const source = `{% component "tag" n=0.5 t=_("Salt & <b>pepper</b>") / %} {{ _(m) }}`;
    expect(await registry.renderString(source, { m: "<u>" })).toBe(
      "0,5 Salz &amp; &lt;b&gt;Pfeffer&lt;/b&gt; &lt;u&gt;",
    );
  });

  test("names spans of time", async () => {
    const now = new Date("2024-03-08T16:30:00Z");
    expect(await setup().renderString("{{ when|timesince:now }}", { when, now }, { language: "de" })).toBe(
      "3\u00a0Tage, 2\u00a0Stunden",
    );
  });

  test("from a visitor falls back when it is no tag, and from the app is an error", async () => {
    const registry = setup({}, { language: (c) => c.req.query("l"), timeZone: (c) => c.req.query("z") });
    const source = "{% get_current_language %} {{ when|time:'H' }}";
    const app = new Hono().get("/", async (c) => c.text(await registry.renderString(source, { when }, { request: c })));
    expect(await (await app.request("/?l=../de&z=Mars")).text()).toBe("en 14");
    expect(await (await app.request("/?l=pt_BR&z=Asia/Tokyo")).text()).toBe("pt-BR 23");
    expect(registry.settings.timeZone).toBe("UTC");
    await expect(registry.renderString("", {}, { language: "../de" })).rejects.toThrow(/A language is a tag/);
    await expect(registry.renderString('{% timezone "Mars" %}{% endtimezone %}')).rejects.toThrow(/not "Mars"/);
  });
});

test("an app's own _, tag and component keep their names", async () => {
  const registry = setup({ language: "mine" }, { tagFormatter: "shorthand", language: "de" });
  registry.global("_", (text: string) => `<${text}>`).tag("trans", () => "own");
  expect(await registry.renderString('{% language / %} {% trans "Bank" %} {{ _("Bank") }}')).toBe(
    "mine own &lt;Bank&gt;",
  );
});

test("the elements in a translation get scoped CSS", async () => {
  const card =
    "<p>{% blocktrans %}<i>{{ name }}</i> has 5%{% endblocktrans %}</p><style component scoped>i{top:0}</style>";
  const html = await setup({ card }).renderString(
    '<c-card name="A" />',
    {},
    { language: "de", depsStrategy: "ignore" },
  );
  expect(html).toMatch(/<p (data-[\w-]+)><i \1>A<\/i> hat 5 %/);
});

describe("the cache", () => {
  const source = `{% cache 60 "key" %}${GREETING} {{ when|time:"H" }} {{ run }}{% endcache %}`;

  test("keeps languages and time zones apart", async () => {
    const registry = setup();
    const printed = [];
    for (const [run, options] of [{}, { language: "de" }, { timeZone: "Asia/Tokyo" }, { language: "de" }, {}].entries())
      printed.push(await registry.renderString(source, { when, run }, options));
    expect(printed).toEqual([
      "Good morning 14 0",
      "Guten Morgen 14 1",
      "Good morning 23 2",
      "Guten Morgen 14 1",
      "Good morning 14 0",
    ]);
  });

  test("forgets output from another catalogue", async () => {
    const { registry, another, write } = withCatalogue('msgid "Good morning"\nmsgstr "Moin"', {
      caches: { default: new MemoryCache() },
    });
    await registry.renderString(source, { when, run: 1 });
    expect(await another().renderString(source, { when, run: 2 })).toBe("Moin 14 1");
    write('msgid "Good morning"\nmsgstr "Servus"');
    expect(await another().renderString(source, { when, run: 3 })).toBe("Servus 14 3");
  });
});

describe("a catalogue", () => {
  const po = (charset: string): string =>
    `msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=${charset}\\n"\n\n#: a.html:1\nmsgid "Good morning"\nmsgstr ""\n"Grüß "\n"Gott"`;

  test.each([
    ["with a mark and CR LF", Buffer.from(`\ufeff${po("UTF-8").replaceAll("\n", "\r\n")}`)],
    ["with CR", Buffer.from(po("UTF-8").replaceAll("\n", "\r"))],
    ["as UTF-16", Buffer.from(`\ufeff${po("UTF-8")}`, "utf16le")],
    ["as Latin-1", Buffer.from(po("ISO-8859-1"), "latin1")],
    ["as Windows-1252", Buffer.from(po("CP1252"), "latin1")],
    ["as UTF-8 under an older header", Buffer.from(po("ISO-8859-1"))],
    ["with escaped bytes", po("UTF-8").replace("ü", "\\303\\xbc")],
  ])("is read when saved %s", async (_how, content) => {
    expect(await withCatalogue(content).registry.renderString(GREETING)).toBe("Grüß Gott");
  });

  test.each([
    ['msgid "a"\nmsgstr "b', 2],
    ['msgid "a"\nmsgstr "say "b""', 2],
    ['msgid "a"\n\nmsgid "b"\nmsgstr ""', 1],
    ['\n\nmsgstr "b"', 3],
    ['msgid "a"\nmsgstr "b"\n<<<<<<< HEAD', 3],
    ['msgid "a"\nmsgid_plural "b"\nmsgstr[1] "c"', 3],
    ['msgid ""\nmsgstr ""\n"Plural-Forms: nplurals=2; plural=process.exit(1);\\n"', 3],
    [Buffer.from('msgid "a"\nmsgstr "ü"', "latin1"), 2],
  ])("%j names line %i", async (content, line) => {
    await expect(withCatalogue(content).registry.renderString(GREETING)).rejects.toThrow(`messages.po:${line}: `);
  });

  test("is read again in dev when it changes or appears", async () => {
    const { registry, write } = withCatalogue('msgid "Good morning"\nmsgstr "Moin"', { dev: true });
    const both = `${GREETING} {% language "fr" %}${GREETING}{% endlanguage %}`;
    expect(await registry.renderString(both)).toBe("Moin Good morning");
    write('msgid "Good morning"\nmsgstr "Servus"');
    write('msgid "Good morning"\nmsgstr "Bonjour"', "fr");
    expect(await registry.renderString(both)).toBe("Servus Bonjour");
  });
});

test.each([
  [
    '{% blocktrans %}<a href="{{ url }}" title={{ name }}>{{ name }} {{ n }}</a>{% endblocktrans %}',
    '<a href="about:invalid" title=&lt;a&#32;&amp;&#32;b&gt;>&lt;a &amp; b&gt; 1,5</a>',
  ],
  [
    '<script>say("{% blocktrans %}Hello {{ name }}{% endblocktrans %}")</script>',
    '<script>say("Hallo \\u003ca \\u0026 b\\u003e")</script>',
  ],
  [
    '<script>say({% trans "Bank" %}, {{ _("Bank") }}, {{ n }})</script>',
    '<script>say("Bankhaus", "Bankhaus", 1.5)</script>',
  ],
  [
    `<p title="{% trans 'Say "a"' %} {{ _('"b"') }} {% blocktrans %}"{{ name }}"{% endblocktrans %}">`,
    '<p title="Say &quot;a&quot; &quot;b&quot; &quot;&lt;a &amp; b&gt;&quot;">',
  ],
])("under escaping by context, %s keeps its values data", async (source, html) => {
  const registry = setup({}, { escaping: "context", language: "de" });
  expect(await registry.renderString(source, { url: "javascript:x()", name: "<a & b>", n: 1.5 })).toBe(html);
});

test("a slot prints inside a translation", async () => {
  const registry = setup({ hello: "{% blocktrans with name=slot %}Hello {{ name }}{% endblocktrans %}" });
  expect(await registry.renderString("<c-hello><b>Al</b></c-hello>", {}, { language: "de" })).toBe("Hallo <b>Al</b>");
});
