// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the expected texts are source code
import { Component, ComponentRegistry, css, js, template } from "hono-components";
import { expect, test } from "vitest";

test("backslashes stay as written, even those that JavaScript would refuse", () => {
  expect(js`/^\d+\.\w\n$/`).toBe("/^\\d+\\.\\w\\n$/");
  expect(css`.sm\:flex::before { content: "\201C\u" }`).toBe('.sm\\:flex::before { content: "\\201C\\u" }');
  expect(js`"\\" + /\$/`).toBe('"\\\\" + /\\$/');
});

test("an escaped backtick or placeholder loses its backslash", () => {
  expect(js`alert(\`Hi \${name}\`)`).toBe("alert(`Hi ${name}`)");
});

test("a pair of backslashes does not escape what follows it", () => {
  expect(js`a\\${1}b\\\`c\\`).toBe("a\\\\1b\\\\`c\\\\");
});

test("snippets go in untouched", () => {
  expect(template`<p>${"<b>\\`$&</b>"}${0}</p>`).toBe("<p><b>\\`$&</b>0</p>");
});

test("a component takes them as its sources", async () => {
  class Day extends Component {
    static template = template`<q>{{ day|date:"jS \o\f F" }}</q>`;
    static css = css`q::before { content: "\201C" }`;
    static js = js`console.log(/^\d+$/.test(location.hash));`;
  }
  const kwargs = { day: new Date("2024-03-02") };
  const html = await Day.render({ kwargs, registry: new ComponentRegistry(), depsStrategy: "simple" });
  expect(html).toContain("2nd of March");
  expect(html).toMatch(/content:"(?:\\201c|“)"/i);
  expect(html).toContain("/^\\d+$/");
});
