import { spawnSync } from "node:child_process";
import type { Finding } from "hono-components";
import { expect, test } from "vitest";
import { IMPORTS, PACKAGE, Scratch } from "./fixtures/scratch.ts";

const CARD = `${IMPORTS}
export class Card extends Component {
  static Kwargs = z.strictObject({ title: z.string() });
  static template = '{% slot "body" default required / %}';
  static View = class extends ComponentView {
    static path = "cards/:id";
    get() { return this.render(); }
  };
}`;

/** `«code»` marks where a finding with that code must be. */
function expectMarked(marked: Record<string, string>): void {
  const expected = Object.entries(marked).flatMap(([file, text]) =>
    text.split("\n").flatMap((row, index) =>
      Array.from(row.matchAll(/«(\w+)»/g), ({ 1: code, index: at }) => {
        return `${file}:${index + 1}:${row.slice(0, at).replace(/«\w+»/g, "").length + 1} ${code}`;
      }),
    ),
  );
  const files = Object.entries(marked).map(([file, text]) => [file, text.replace(/«\w+»/g, "")]);
  const findings = new Scratch(Object.fromEntries(files)).json<Finding[]>("check");
  expect(findings.map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`).sort()).toEqual(
    expected.sort(),
  );
}

test("each kind of finding is reported at its place in its file", () => {
  expectMarked({
    "components/card.ts": CARD,
    "components/broken.html": "<p>\n  «unclosed_tag»{% for a in b %}",
    "components/_part.html": "«unknown_component»<c-crad />",
    "components/styled.html": "<style component>\n  p { color: red }\n</style>\n{{ a|«unknown_filter»uper }}",
    "components/assets.ts": `${IMPORTS}
export class Media extends Component {
  static template = "";
  static Media = { js: ["here.js", "«media_not_found»gone.js"] };
}
export class Css extends Component {
  static template = "";
  static cssFile = "«file_not_found»gone.css";
}`,
    "public/here.js": "",
    "templates/README.md": "Write {% if %} like this.",
    "templates/mail.txt": "<a href={{ url }}>{{ a|«unknown_filter»nope }}",
    "templates/page.html": `{% include «unknown_template»"gone.html" %}{% include «unknown_partial»"mail.txt#gone" %}\r
{% static "here.js" %} {% static «static_not_found»"gone.png" %}
«missing_kwarg»<c-card>x</c-card>
«missing_slot»<c-card title="t" «unknown_kwarg»extra="1" />
<c-card «invalid_literal»:title="1">{% fill "body" / %}«unknown_slot»{% fill "foot" / %}</c-card>
{{ «view_not_public»get_component_url("styled") }} {{ «missing_path_param»get_component_url("card") }}
<a hx-post="«method_not_allowed»{{ get_component_url('card', params={'id': id}) }}" id=«unquoted_attribute»{{ id }}
   @click="go(«unsafe_in_attribute»{{ id }})"><script>go(«unsafe_in_script»{{ id }})</script>`,
  });
});

test("a finding in an inline template is at its line and column in the module", () => {
  expectMarked({
    "components.config.ts": `export default {\n  templates: { "a.html": "<p>{{ a|«unknown_filter»nope }}</p>" },\n};`,
    "components/_shared.ts": "export const source = `\n  <p>shared {{ a|«unknown_filter»nope }}</p>`;",
    "components/inline.ts": `${IMPORTS}import { template } from "hono-components";
import { source } from "./_shared.ts";
const icon = "<svg>\\n\\n</svg>";
// {{ a|nope }}
export class First extends Component {
  static template = \`
    <p>{{ a|«unknown_filter»nope }}</p>
    <p>{{ a|«unknown_filter»nope }}</p>\`;
}
export class Twin extends Component {
  static template = \`
    <p>{{ a|«unknown_filter»nope }}</p>
    <p>{{ a|«unknown_filter»nope }}</p>\`;
}
export class Heir extends First {}
export class Escaped extends Component {
  static template = "<p title=\\"\\u00e9\\">\\n{% component «unknown_component»\\"nope\\" / %}";
}
export class Tagged extends Component {
  static template = template\`<p>\\n {{ d|date:"\\o" }} «unknown_component»<c-nope /></p>\`;
}
export class Pieced extends Component {
  static template = \`<div>\${icon}\` +
    \`<span>«unclosed_tag»{% if pieced %}</span>\`;
}
export class Imported extends Component {
  static template = source;
}
export «unknown_tag»class Built extends Component {
  static template = ["{", "% built %", "}"].join("");
}`,
  });
});

test("it prints the place, the message and a frame, and exits with 1", () => {
  const app = new Scratch({ "components/card.ts": CARD, "templates/page.html": "<main>\n  <c-crad />\n</main>" });
  const { status, stdout } = app.run("check");
  expect(status).toBe(1);
  expect(
    stdout,
  ).toBe(`templates/page.html:2:3: error: Unknown component "crad". Did you mean "card"? [unknown_component]

  1 | <main>
> 2 |   <c-crad />
    |   ^^^^^^^^^^
  3 | </main>

Checked 1 component and 2 templates: 1 error.
`);
});

test("warnings fail it only with --strict", () => {
  const app = new Scratch({ "templates/page.html": "<a id={{ a }}>" });
  expect(app.run("check")).toMatchObject({ status: 0, stdout: expect.stringContaining("1 warning.") });
  expect(app.run("check", "--strict").status).toBe(1);
});

test("a file that cannot be read hides nothing else", () => {
  const latin1 = Uint8Array.of(0xe9, 0x20);
  const app = new Scratch({ "components/a.html": latin1, "templates/b.html": latin1, "templates/c.html": "{% x %}" });
  const findings = app.json<Finding[]>("check");
  expect(findings.map(({ file, code }) => `${file} ${code}`)).toEqual([
    "components/a.html unknown_encoding",
    "templates/b.html unknown_encoding",
    "templates/c.html unknown_tag",
  ]);
});

test("the slots that a compiled class reads are still seen", () => {
  expectMarked({
    "components/reads.ts": `${IMPORTS}
const pick = (component: Component) => component.slots;
export class Reads extends Component {
  static template = "{{ icon }}";
  getTemplateData() { return { icon: this.slots.icon }; }
}
export class Passes extends Component {
  static template = "{{ icon }}";
  getTemplateData() { return pick(this); }
}`,
    "templates/page.html":
      '<c-reads>{% fill "icon" / %}«unknown_slot»{% fill "other" / %}</c-reads><c-passes>{% fill "icon" / %}</c-passes>',
  });
});

test("the demo raises no alarm", () => {
  const options = { cwd: PACKAGE, encoding: "utf8" } as const;
  const { status, stdout } = spawnSync(process.execPath, ["dist/cli/bin.js", "check", "--strict"], options);
  expect(stdout).toMatch(/^Checked \d\d+ components .*: no problems\.\n$/);
  expect(status).toBe(0);
});
