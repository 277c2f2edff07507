import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { PACKAGE, Scratch } from "../cli/fixtures/scratch.ts";
import { COMPONENTS, CONFIG, MODEL, pageWith } from "../types/fixtures/app.ts";
import { Editor } from "./fixtures/editor.ts";

const PAGE = "components/page.html";
const PATIENT = { timeout: 40_000 };
const GREETING = `import { Component } from "hono-components";
const RULE = "<hr>";
export class Greeting extends Component<{ who: string }> {
  static template = \`\${RULE}\\u00e9 😀 {{ text }}\`;
  getTemplateData() {
    const { who } = this.kwargs;
    const text = who.trim();
    return { text };
  }
}`;

function start(files: Record<string, string> = {}): { app: Scratch; editor: Editor } {
  const app = new Scratch({
    "components.config.ts": CONFIG,
    "model.ts": MODEL,
    ...COMPONENTS,
    ...pageWith(""),
    "components/greeting.ts": GREETING,
    "templates/part.html": "",
    ...files,
  });
  const editor = new Editor(app.folder, join(PACKAGE, "dist/cli/bin.js"));
  onTestFinished(async () => void (await editor.close()));
  return { app, editor };
}

const problemsOf = (editor: Editor, name: string) =>
  expect.poll(() => editor.diagnostics.get(name)?.map((one) => `${editor.show(name, one)} ${one.code}`), PATIENT);

test("diagnostics follow the unsaved text of templates and modules", async () => {
  const { editor } = start();
  editor.type(PAGE, "😀 {{ user.nmae }}\r\n<c-crad />");
  await problemsOf(editor, PAGE).toEqual([`${PAGE}:2 <c-crad /> unknown_component`, `${PAGE}:1 nmae unknown_member`]);
  editor.type("model.ts", MODEL.replace("name: string", "nmae: string"));
  await problemsOf(editor, PAGE).toEqual([`${PAGE}:2 <c-crad /> unknown_component`]);
  editor.type(PAGE, "{% for u in users. %}{{ u }}{% endfor %}\n{% if count %}{{ user.agee }}");
  await problemsOf(editor, PAGE).toEqual([`${PAGE}:1 syntax`, `${PAGE}:2 agee unknown_member`]);
  editor.type("components/greeting.ts", GREETING.replace("{{ text }}", "{{ text.uper }}"));
  await problemsOf(editor, "components/greeting.ts").toEqual(["components/greeting.ts:4 uper unknown_member"]);
  editor.type(PAGE, '{% preview "a" %}\n<c-card :title="1" />{% endpreview %}');
  await problemsOf(editor, PAGE).toEqual([`${PAGE}:2 :title="1" wrong_type`]);
  editor.type(PAGE, '<c-card title="" />');
  await problemsOf(editor, PAGE).toEqual([]);
  editor.type(
    "components/card.html",
    "{% set_component 'a' %}{% props title %}{% endset_component %}{% props title: number %}",
  );
  await problemsOf(editor, PAGE).toEqual([`${PAGE}:1 title="" wrong_type`]);
  await expect(editor.request("no/such")).rejects.toThrow("Unknown method");
  expect(await editor.close()).toBe(0);
});

test("completion works on half-typed text", async () => {
  const { editor } = start();
  const cases: [string, string[], string[]?][] = [
    ["{{ user.‸ }}", ["name", "age"], ["count"]],
    ["<p>{{ user.na‸\n{{ count }}</p>", ["name"]],
    ["{% for u in users %}{% if u.‸", ["name"]],
    ["{% for u in users %}{{ ‸ }}{% endfor %}", ["u", "forloop", "count", "site", "request"]],
    ["{{ oops. }}{% if %}{{ account.owner.name.‸ }}", ["upper", "length"]],
    ['{% if result.kind == "ok" %}{{ result.‸ }}{% endif %}', ["value"], ["reason"]],
    ['{% if result.kind == "‸" %}{% endif %}', ["ok", "bad"]],
    ['{{ get_component_url("counter", query={"step": user.‸', ["age"]],
    ['<c-card :title="user.‸" />', ["name"]],
    ['<c-card :title="user.‸"\n<p>', ["name"]],
    ['<c-card title="Hi {{ user.‸', ["name"]],
    ["{{ count|‸ }}", ["date", "money"]],
    ["{% ‸", ["for", "endfor", "component", "static"]],
    ["<p><c-‸</p>", ["card", "counter", "dynamic"]],
    ['{% component "‸', ["card"]],
    ['{% url "‸" %}', ["counter"]],
    ['{% include "‸" %}', ["part.html"]],
    ['<c-card title="" ‸', ["size", "iconName"], ["title", "count"]],
    ["<c-counter :st‸ />", ["step", "id"]],
    ['{% component "counter" ‸ / %}', ["step", "id"], ["count"]],
    ['<c-card size="‸" />', ["s", "m"]],
    ['<c-people :users><c-fill name="‸', ["row"]],
    ['<c-people :users>{% fill "row" data="d" %}{{ d.user.‸', ["name"]],
    ["<p>user.‸</p>", [], ["name"]],
    ["{% ‸", ["preview", "endpreview"]],
    ['{% preview "a" %}\n<c-‸\n{% endpreview %}', ["card"]],
    ['{% preview "a" %}\n<c-card title="" ‸\n{% endpreview %}', ["size"], ["title"]],
    ['{% preview "a" %}<c-card size="‸" />{% endpreview %}', ["s", "m"]],
    ['{% preview "a" %}{{ ‸ }}{% endpreview %}', ["site"], ["count"]],
    ['{% preview "a" %}{% endpreview %}{{ ‸ }}', ["count"]],
  ];
  for (const [text, offered, withheld = []] of cases) {
    const labels = await editor.complete(PAGE, text);
    expect.soft(labels, text).toEqual(expect.arrayContaining(offered));
    expect
      .soft(
        labels.filter((label) => withheld.includes(label)),
        text,
      )
      .toEqual([]);
  }
  expect(await editor.complete("components/greeting.ts", GREETING.replace("{{ text }}", "{{ text.‸"))).toContain(
    "upper",
  );
  expect(await editor.complete("components/greeting.ts", GREETING.replace("who.trim", "who.‸"))).toEqual([]);
});

test("no beginning of a template makes a request fail", async () => {
  const { editor } = start();
  const text = `{% props a: { b: 1 } = 2 %}<c-people :users x="{{ a|add:'1' }}"><c-fill name="row" data="d">{% if d.user in [1] %}`;
  for (let end = 0; end <= text.length; end += 3) {
    for (const method of ["completion", "hover"]) await editor.ask(method, PAGE, `${text.slice(0, end)}‸`);
  }
  expect(await editor.complete(PAGE, `${text}{{ d.‸`)).toEqual(["user"]);
  expect(editor.messages).toEqual([]);
});

test("hover and definition", async () => {
  const { editor } = start();
  const cases: [string, string, string][] = [
    ["{{ user.na‸me }}", "name: string\n```\n\nWhat people call them.", "model.ts:3 name"],
    ["{% if maybe %}{{ ‸maybe }}{% endif %}", "maybe: User\n", "components/page.ts:5 maybe"],
    ["{% for one in users %}\n{{ o‸ne }}{% endfor %}", "one: User", `${PAGE}:1 one`],
    ['<c-card ti‸tle="" />', "title: string", "components/card.html:1 title"],
    ['<c-counter :st‸ep="1" />', "step: number", "components/counter.ts:5 step"],
    ["<c-ca‸rd />", 'size?: "m" | "s"', "components/card.html:1"],
    ['{{ get_component_url("coun‸ter") }}', "counter", "components/counter.ts:4"],
    ['<c-people><c-fill name="r‸ow" /></c-people>', "slot", "components/people.html:2 row"],
    ['{% include "pa‸rt.html" %}', "template", "templates/part.html:1"],
    ["{{ 1|mon‸ey }}", "(cents: number", "components.config.ts:8 money"],
    ["{{ 1|da‸te }}", "Takes a date", ""],
    ["{% fo‸r a in b %}{% endfor %}", "{% empty %}", ""],
  ];
  for (const [text, shown, declared] of cases) {
    expect
      .soft((await editor.ask<{ contents: { value: string } }>("hover", PAGE, text))?.contents.value, text)
      .toContain(shown);
    const places = await editor.ask<never[]>("definition", PAGE, text);
    expect.soft(places.map((place) => editor.show(place.uri, place)).join(), text).toBe(declared);
  }
});

test("references and rename reach templates and TypeScript", async () => {
  const { editor } = start({
    "components/list.html": '<c-card title="" icon-name="a" /><c-counter :id="1" :step="2" />',
  });
  const references = async (name: string, text: string): Promise<string[]> => {
    const places = await editor.ask<never[]>("references", name, text, { context: { includeDeclaration: true } });
    return places.map((place) => editor.show(place.uri, place)).sort();
  };
  const rename = async (name: string, text: string, newName = "newName"): Promise<string[]> =>
    editor.applied((await editor.ask<{ changes: never }>("rename", name, text, { newName })).changes);

  const uses = ["components/avatar.ts:3 name", `${PAGE}:1 name`, "model.ts:3 name"];
  expect(await references(PAGE, "{{ users.0.na‸me }}")).toEqual(uses);
  expect(await references("model.ts", MODEL.replace("name:", "na‸me:"))).toEqual(uses);
  expect(await references(PAGE, "<c-ca‸rd />")).toEqual([
    "components/counter.ts:7 card",
    "components/list.html:1 card",
    `${PAGE}:1 card`,
  ]);
  expect(
    await references(
      "components/counter.ts",
      COMPONENTS["components/counter.ts"].replace("class Counter", "class Coun‸ter"),
    ),
  ).toContain("components/list.html:1 counter");

  expect(await rename("model.ts", MODEL.replace("name:", "na‸me:"))).toEqual([
    "newName: string;",
    'static template = "{{ user.newName }}";',
  ]);
  expect(await rename(PAGE, "{% for user in users %}<c-avatar :us‸er />{{ user.age }}{% endfor %}{{ user }}")).toEqual([
    '{% for newName in users %}<c-avatar :user="newName" />{{ newName.age }}{% endfor %}{{ user }}',
  ]);
  expect(
    await rename("components/avatar.ts", COMPONENTS["components/avatar.ts"].replace("{{ user", "{{ us‸er")),
  ).toEqual([
    expect.stringContaining("Component<{ newName: import"),
    'static template = "{{ newName.name }}";',
    '{% for user in users %}<c-avatar :newName="user" />{{ user.age }}{% endfor %}{{ user }}',
  ]);
  expect(
    await rename("components/card.html", COMPONENTS["components/card.html"].replace("iconName", "icon‸Name")),
  ).toEqual([expect.stringContaining('new-name="a"'), expect.stringContaining("newName?: string")]);
  expect(await rename(PAGE, '<c-counter :st‸ep="1" />')).toEqual([
    expect.stringContaining(':newName="2"'),
    '<c-counter :newName="1" />',
    expect.stringContaining("newName: z.number()"),
    expect.stringContaining('static template = "{{ newName }}'),
  ]);
  expect(await rename("components/greeting.ts", GREETING.replace("{{ text", "{{ te‸xt"))).toEqual([
    "return { newName: text };",
    expect.stringContaining("😀 {{ newName }}"),
  ]);
  expect(await rename(PAGE, '<c-greeting wh‸o="" />')).toEqual([
    '<c-greeting newName="" />',
    "const { newName: who } = this.kwargs;",
    expect.stringContaining("{ newName: string }"),
  ]);
  for (const text of ["{{ user.name.len‸gth }}", "{{ request.r‸eq }}", "{{ sl‸ot }}", "<c-ca‸rd />"])
    await expect(rename(PAGE, text), text).rejects.toThrow("cannot be renamed");
  await expect(rename(PAGE, "{{ cou‸nt }}", "a b")).rejects.toThrow("not a name");
});

test("it follows new and deleted components, and survives modules that do not load", async () => {
  const { app, editor } = start({ "components/broken.ts": 'console.log("noise"); process.exit(3);' });
  await problemsOf(editor, "components/broken.ts").toEqual(["components/broken.ts:1 import_failed"]);
  expect(await editor.complete(PAGE, "{{ user.‸ }}")).toContain("name");

  rmSync(join(app.folder, "components/broken.ts"));
  rmSync(join(app.folder, "components/card.html"));
  app.write("components/ui/fresh.html", "{% props n: number %}");
  editor.type(PAGE, '<c-card /><c-ui.fresh n="" />');
  await problemsOf(editor, PAGE).toEqual([`${PAGE}:1 <c-card /> unknown_component`, `${PAGE}:1 n="" wrong_type`]);
  expect(editor.diagnostics.get("components/broken.ts")).toEqual([]);

  app.write("components/page.ts", `${app.read("components/page.ts")}\nthrow new Error("no database");`);
  await expect.poll(() => editor.diagnostics.get("components/page.ts")?.[0]?.message, PATIENT).toContain("no database");
  app.write("model.ts", MODEL.replace("age:", "years:"));
  editor.send({ method: "workspace/didChangeWatchedFiles", params: { changes: [] } });
  expect(await editor.complete(PAGE, "{{ user.‸ }}")).toContain("years");
});

test("without TypeScript it says so, and does what needs no types", async () => {
  const app = new Scratch({
    "app/node_modules/typescript/package.json": '{ "version": "6.0.0" }',
    "app/components/a.html": "",
  });
  const editor = new Editor(join(app.folder, "app"), join(PACKAGE, "dist/cli/bin.js"));
  onTestFinished(async () => void (await editor.close()));
  expect(await editor.complete("components/a.html", "<c-b /><c-‸")).toContain("a");
  await expect.poll(() => editor.messages.join(), PATIENT).toContain("npm install --save-dev typescript");
});
