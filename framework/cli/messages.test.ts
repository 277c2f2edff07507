import { expect, test } from "vitest";
import { Scratch } from "./fixtures/scratch.ts";

const PO = "locale/pl/LC_MESSAGES/messages.po";

const CARD = `{# Translators: a greeting #}
{% trans "Hi" %} {% trans "May" context "month" %} <c-card title="{{ _('5% off') }}" />
{% blocktrans trimmed count n=2 %}
  One pear
{% plural %}{{ n }} pears{% endblocktrans %}{% comment %}{% trans "Hidden" %}{% endcomment %}
{% preview "a" %}{% trans "Only in a preview" %}{% endpreview %}`;

const CODE = `import { Component, gettext as _, ngettext, pgettext } from "hono-components";
// _("In a comment")
export const texts = (n: number) => [_('Say "é"' + "\\n"), ngettext("A day", \`Days\`, n), pgettext("verb", "Open"), _(\`\${n}\`)];
export class Inline extends Component { static template = '{% trans "Inline" %}'; }`;

test("messages writes a catalogue, and keeps its translations when it updates it", () => {
  const project = new Scratch({ "components/card.html": CARD, "components/inline.ts": CODE });
  expect(project.run("messages", "pl").stdout).toBe(`Wrote ${PO}: 8 of 8 to translate.\n`);
  const first = project.read(PO);
  for (const part of [
    "Plural-Forms: nplurals=3;",
    '#. Translators: a greeting\n#: components/card.html:2\nmsgid "Hi"\nmsgstr ""',
    'msgctxt "month"\nmsgid "May"',
    'msgid "5%% off"',
    'msgid "One pear"\nmsgid_plural "%(n)s pears"\nmsgstr[0] ""\nmsgstr[1] ""\nmsgstr[2] ""',
    'msgid "Say \\"é\\"\\n"',
    '#: components/inline.ts:3\nmsgid "A day"\nmsgid_plural "Days"',
    'msgctxt "verb"\nmsgid "Open"',
    '#: components/inline.ts\nmsgid "Inline"',
  ])
    expect(first).toContain(part);

  project.write(
    PO,
    first.replace('msgid "Hi"\nmsgstr ""', '# Informal\nmsgid "Hi"\nmsgstr "Cześć"').replaceAll("\n", "\r\n"),
  );
  project.write("components/card.html", "Nothing");
  project.run("messages", "pl");
  expect(project.read(PO)).toContain('# Informal\n#~ msgid "Hi"\n#~ msgstr "Cześć"');
  project.write("components/card.html", CARD);
  expect(project.run("messages", "pl").stdout).toContain("7 of 8");
  expect(project.read(PO)).toContain('\nmsgid "Hi"\nmsgstr "Cześć"');
});

test("messages writes nothing while a template is broken", () => {
  const project = new Scratch({
    "components/card.html": '\n{% trans "Hi" %}{% if %}',
    [PO]: 'msgid "Hi"\nmsgstr "Hej"',
  });
  const { status, stderr } = project.run("messages", "pl");
  expect([status, project.read(PO)]).toEqual([1, 'msgid "Hi"\nmsgstr "Hej"']);
  expect(stderr).toContain("card.html:2");
});

test("an app that reads forms gets their messages, with the translations that come with the package", () => {
  const project = new Scratch({ "components/card.html": "", "app.ts": "export const read = (c) => readForm(c, S);" });
  project.run("messages", "fr-CA");
  expect(project.read("locale/fr_CA/LC_MESSAGES/messages.po")).toContain(
    'msgid "Enter a number"\nmsgstr "Saisissez un nombre"',
  );
});
