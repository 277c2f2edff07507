// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the samples are source code
import { readFileSync } from "node:fs";
import { createHighlighter, type LanguageRegistration } from "shiki";
import { afterAll, describe, expect, test } from "vitest";

const read = (name: string) => JSON.parse(readFileSync(new URL(name, import.meta.url), "utf8"));

// Loaded as the extension's manifest says, so that a mistake in it fails here too.
const grammars: LanguageRegistration[] = read("package.json").contributes.grammars.map(
  ({ path, scopeName, injectTo }: Record<string, string>) => ({ ...read(path as string), scopeName, injectTo }),
);
const highlighter = await createHighlighter({ langs: ["html", "css", "ts", "tsx", "js", ...grammars], themes: [] });
afterAll(() => highlighter.dispose());

/** The scopes at the first place where `text` stands in `code`. */
function scopesAt(language: string, code: string, text: string): string {
  expect(code).toContain(text);
  const grammar = highlighter.getLanguage(language);
  const lines = code.split("\n");
  let state = null;
  for (const line of lines) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    const column = line.indexOf(text);
    if (column >= 0) return tokens.find(({ endIndex }) => endIndex > column)?.scopes.join(" ") ?? "";
    state = ruleStack;
  }
  return "";
}

const PLACES: Record<string, [language: string, wrap: (source: string) => string]> = {
  "a template file": ["hono-components", (source) => source],
  "a tagged string": ["ts", (source) => `class A {\n  static template = template\`\n${source}\n\`;\n}`],
};

describe.each(Object.entries(PLACES))("in %s", (_place, [language, wrap]) => {
  test.each([
    ["<div>{{ user }}</div>", "div", "entity.name.tag.html"],
    ["<div>{{ user }}</div>", "user", "variable.other.hono-components"],
    ["{{ day|date:'Y' }}", "date", "support.function.filter"],
    ['<a href="/x/{{ slug }}">', "slug", "variable.other.hono-components"],
    ["<a {% html_attrs attrs %}>", "html_attrs", "keyword.control"],
    ["{% if a and not b %}", "and", "keyword.operator.word"],
    ['{% component "card"\n  @click.stop="go" / %}', "@click", "entity.other.attribute-name"],
    ['{% component "card" title="Hi {{ who }}" / %}', "who", "variable.other"],
    ["{{ url(query={'a': {'b': 1}}, more=None) }}", "None", "constant.language"],
    ["{{ '}}' }}<em>", "em>", "entity.name.tag.html"],
    ["{# {{ note }} #}", "note", "comment.block"],
    ["{% comment %}\n<c-old />\n{% endcomment %}", "c-old", "comment.block"],
    ["<c-forms.text-input required />", "text-input", "support.class.component"],
    ["<c-card>x</c-card >", "c-card >", "support.class.component"],
    ['<c-card :count="items|length" />', "length", "support.function.filter"],
    ['<c-card :wide="a > 1" title="Hi" />', "title", "entity.other.attribute-name"],
    ['<c-card\n  title="Hi {{ who }}" ...rest>', "who", "variable.other"],
    ["<c-card ...rest>", "rest", "variable.other"],
    ["<style component>\np { color: red }\n</style>", "color", "support.type.property-name.css"],
    ["<script>\nlet n = {{ count }};\n</script>", "count", "variable.other.hono-components"],
  ])("%j: %s is %s", (source, text, scope) => {
    expect(scopesAt(language, wrap(source), text)).toContain(scope);
  });

  test.each([
    ["{% verbatim %}{{ raw }}{% endverbatim %}", "raw", "variable"],
    ["<!-- <c-card> -->", "c-card", "support.class"],
    ['<script>\nlet s = "<c-card>";\n</script>', "c-card", "support.class"],
    ["<style>\n@media print{#nav{top:0}}\n</style>\n<hr>", "hr>", "comment"],
    ["{% slot 'a' / %} after", "after", "meta.template"],
  ])("%j: %s is not %s", (source, text, scope) => {
    expect(scopesAt(language, wrap(source), text)).not.toContain(scope);
  });
});

describe.each(["ts", "tsx", "js"])("tagged strings in %s", (language) => {
  test.each([
    ["const a = template`<c-card :n='1' />`;", "c-card", "support.class.component"],
    ["const a = css`p { color: red }`;", "color", "support.type.property-name.css"],
    ["const a = css`\np {\n  color: ${brand};\n}`;", "brand", "meta.template.expression.ts"],
    ["const a = js`\nif (/\\d/.test(x)) return;\n`;", "return", "keyword.control.flow"],
    ["const a = js`\nlog(\\`\\${x}\\`);\nreturn;\n`;", "return", "keyword.control.flow"],
  ])("%j: %s is %s", (code, text, scope) => {
    expect(scopesAt(language, code, text)).toContain(scope);
  });

  test.each([
    "const a = js`go() // why`;",
    "const a = js`\nif (x) {\n  log(\\`a\\`);\n`;",
    "const a = css`\np { /* open\n`;",
    'const a = template`\n<p class="{{ open\n`;',
    "const a = template`<p>${list.map((x) => `<i>${x}</i>`)}</p>`;",
    "const a = css``;",
    "// css`",
    'const a = "css`";',
  ])("the code after %j is untouched", (code) => {
    const scopes = scopesAt(language, `${code}\nthrow a;`, "throw");
    expect(scopes).toMatch(/^source\.\w+ keyword\.control\.trycatch\.\w+$/);
  });

  test("other tags are left alone", () => {
    expect(scopesAt(language, "const a = scss`p { color: red }`;", "color")).not.toContain("css");
  });
});
