import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { appOf, gate, open, pageOf, pause, Slow } from "./fixtures/streaming.ts";

async function* count(to, made = { rows: 0, isClosed: false }) {
  try {
    while (made.rows < to) yield ++made.rows;
  } finally {
    made.isClosed = true;
  }
}

test("a row is sent before the next one exists", async () => {
  const second = gate();
  async function* rows() {
    yield "one";
    yield second;
  }
  const page = await open(pageOf("<ul>{% for row in rows %}<li>{{ row }}</li>{% endfor %}</ul>"), { rows: rows() });
  await page.until("<ul><li>one</li>");
  second.open("two");
  expect(await page.until()).toContain("<ul><li>one</li><li>two</li></ul>");
});

test.each([
  ["the reader does", "<p>{{ row }}</p>"],
  ["an earlier row does", '<c-slow :until="box" />'],
])("a loop waits while %s, and closes its source when the visitor leaves", async (_name, row) => {
  const made = { rows: 0, isClosed: false };
  const kwargs = { rows: count(Infinity, made), box: { promise: gate() } };
  const page = await open(pageOf(`{% for row in rows %}${row}{% endfor %}`), kwargs, { components: { slow: Slow } });
  await page.until("<body>");
  let before: number;
  do {
    before = made.rows;
    await pause();
  } while (made.rows !== before);
  expect(made.rows).toBeLessThan(20_000);
  await page.reader.cancel();
  await expect.poll(() => made.isClosed).toBe(true);
});

test.each([
  "{{ forloop.counter }}/{{ forloop.length }} {{ forloop.revcounter }} {{ forloop.revcounter0 }},",
  "{% if forloop.first %}[{% endif %}{{ n }}{% if not forloop.last %},{% endif %}",
  "{% with m=n %}{{ m }}{{ forloop.last|yesno }}{% endwith %}",
  "{% for m in [1, 2] %}{{ forloop.parentloop.counter }}.{{ m }}{{ forloop.parentloop.last }} {% endfor %}",
  "{% var sum=((sum or 0) + n) %}{{ sum }},",
  "{% cycle 'a' 'b' 'c' as tone %}{% ifchanged (n > 2) %}!{% endifchanged %}",
  "{{ n }}{% empty %}none",
])("a streamed loop prints what a list does: %s", async (body) => {
  const template = `{% var tone="-" %}<p>{% for n in rows %}${body}{% endfor %}{{ tone }}</p>`;
  for (const length of [0, 1, 200]) {
    const list = Array.from({ length }, (_item, at) => at + 1);
    const [streamed, whole] = await Promise.all(
      [count(length), list].map(async (rows) => (await appOf(template, { rows }).request("/")).text()),
    );
    expect(whole).toMatch(/^<p>/);
    expect(streamed).toBe(whole);
  }
});

test("50,000 rows of components fit in a heap that a tenth of their text would fill", () => {
  const script = `
    import { Component, registry } from "hono-components";
    registry.register("row", class extends Component {
      static template = "<tr><td>{{ n }}</td><td>{{ text }}</td></tr>";
      static js = "0";
      async getTemplateData() { return this.kwargs; }
    });
    class Page extends Component {
      static template = '<html><body><table>{% for n in rows %}<c-row :n="n" :text="text" />{% endfor %}</table></body></html>';
    }
    async function* rows() { for (let n = 0; n < 50_000; n++) yield n; }
    const response = await Page.renderToResponse({ kwargs: { rows: rows(), text: "x".repeat(8000) }, stream: true });
    let size = 0;
    for await (const chunk of response.body) size += chunk.length;
    console.log(size);`;
  const size = execFileSync(process.execPath, ["--max-old-space-size=40", "--input-type=module", "--eval", script]);
  expect(Number(size)).toBeGreaterThan(400_000_000);
});
