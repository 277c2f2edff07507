import type { Finding } from "hono-components";
import { describe, expect, test } from "vitest";
import { Scratch } from "../cli/fixtures/scratch.ts";
import { COMPONENTS, CONFIG, MODEL, pageWith } from "./fixtures/app.ts";
import { MISTAKES } from "./fixtures/mistakes.ts";

const check = (files: Record<string, string | null>, ...flags: string[]): Finding[] =>
  new Scratch({ "components.config.ts": CONFIG, "model.ts": MODEL, ...COMPONENTS, ...files }).json(
    "check",
    "--types",
    ...flags,
  );

const brief = ({ file, line, column, code }: Finding): string => `${file}:${line}:${column} ${code}`;

describe("a planted mistake", () => {
  // One line each, in one run: `«wrong¦right»` is the mistake and its twin.
  const CHOICE = /«(.*?)¦(.*?)»/;
  const page = (side: string): string =>
    MISTAKES.map(([text]) => text.replace(CHOICE, side).replace("^", "")).join("\n");

  test("is found at its place, in the template's words", () => {
    const findings = check(pageWith(page("$1")));
    const expected = MISTAKES.map(([text, message], index) => {
      const column = text.includes("^") ? text.replace(CHOICE, "$1").indexOf("^") : text.indexOf("«");
      return `components/page.html:${index + 1}:${column + 1} ${message}`;
    });
    const found = findings.map(({ file, line, column, message }) => {
      const part = MISTAKES[line - 1]?.[1] ?? "";
      return `${file}:${line}:${column} ${message.includes(part) ? part : message}`;
    });
    expect(found).toEqual(expected);
    expect(findings.filter(({ message }) => /\$t\b|typeof _|\b_\d/.test(message))).toEqual([]);
  });

  test("has a twin that passes, even strictly", () => {
    expect(check(pageWith(page("$2")), "--strict")).toEqual([]);
  });
});

test("included templates, parents, blocks and partials are checked in the scope that renders them", () => {
  const findings = check({
    ...pageWith(`{% extends "base.html" %}{% block row %}{{ each.nmae }}{{ block.super }}{% endblock %}`),
    "templates/base.html": `{% for each in users %}{% block row %}{{ each.agee }}{% endblock %}{% endfor %}
{% include "part.html" with who=user only %}
{% include "typed.html" with size="big" %}
{% partialdef cell %}{{ cell.nmae }}{% endpartialdef %}{% with cell=user %}{% partial cell %}{% endwith %}
{% if banner %}{{ banner }}{% endif %}`,
    "templates/part.html": `{{ who.name }}{{ who.nmae }}{{ count }}{% include "part.html" %}`,
    "templates/typed.html": `{% props size: number, unit: string = "px" %}{{ unit.nope }}`,
    "components/other.html": `{% props banner: string, user: import("../model.ts").User, users: never[] %}{% extends "base.html" %}`,
  });
  expect(findings.map(brief)).toEqual([
    "components/page.html:1:49 unknown_member",
    "templates/base.html:1:47 unknown_member",
    "templates/base.html:4:30 unknown_member",
    "templates/part.html:1:22 unknown_member",
    "templates/part.html:1:32 unknown_variable",
    "templates/typed.html:1:10 wrong_type",
    "templates/typed.html:1:54 unknown_member",
  ]);
});

test("an inline template's findings are in its module, whether or not its class is exported", () => {
  const module = `import { Component, register } from "hono-components";
export default class extends Component<{ é: string }> {
  static template = "\\"😀\\" {{ e }}";
}
class Hidden extends Component {
  static template = \`{{ user.nmae }}\`;
  getTemplateData = () => ({ user: { name: "" } });
}
register("hidden", Hidden);`;
  const props = `{% props a: strin, b: import("./gone.ts").Row, c: number = "1" %}`;
  expect(check({ "components/inline.ts": module, "components/props.html": props }).map(brief)).toEqual([
    "components/inline.ts:3:32 unknown_variable",
    "components/inline.ts:6:30 unknown_member",
    "components/props.html:1:13 invalid_prop_type",
    "components/props.html:1:30 invalid_prop_type",
    "components/props.html:1:60 wrong_type",
  ]);
});

describe("what has no type", () => {
  const files = {
    "components.config.ts": `import { registry } from "hono-components";
registry.configure({ contextProcessors: [() => ({ theme: "" })] }).filter("shout", String).global("site", {});
registry.tag("each", { endTag: "endeach", lazy: true, render: () => "" });`,
    "components/loose.html": `{% props a, b: { c: any, d: string } %}
{{ a.x.y|date }}{{ a }}{% for k, v in a %}{{ v.z }}{% endfor %}{{ b.c.x }}{{ theme }}{{ site.x }}{{ b.d|shout }}
{% each b.e as n %}{% endeach %}{{ n.x }}<c-card :title="a" ...a />`,
  };

  test("is any, and raises no alarm", () => {
    expect(check(files).map(brief)).toEqual(["components/loose.html:3:11 unknown_member"]);
  });

  test("is listed by --strict where it enters", () => {
    const listed = check(files, "--strict").filter(({ code }) => code === "untyped");
    expect(listed.map(({ message }) => /"(.*?)"/.exec(message)?.[1])).toEqual(["a", "b.c", "theme", "site", "shout"]);
  });
});

test("a very long template is checked to its end", () => {
  const long = `${"{% if count %}{% var who=user %}{% endif %}".repeat(10)}${"{{ user.name|upper }}".repeat(2000)}\n{{ who.nmae }}`;
  expect(check(pageWith(long))).toMatchObject([{ line: 2, message: expect.stringContaining("Its type is User") }]);
});

test("plain check reads no types, and --types says what to install", () => {
  const app = new Scratch({ "components/a.html": "{% props a: number %}{{ a.b }}" });
  expect(app.run("check").status).toBe(0);
  expect(app.run("check", "--types").status).toBe(1);
  app.write("old/node_modules/typescript/package.json", '{ "version": "5.9.3" }');
  app.write("old/components.config.js", "");
  const { status, stderr } = app.run("check", "--types", "--config", "old/components.config.js");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/has 5\.9\.3.*npm install --save-dev typescript/)]);
});

test("the app from init passes strictly", () => {
  const app = new Scratch();
  app.run("init");
  app.run("create", "ui.card");
  expect(app.json("check", "--types", "--strict")).toEqual([]);
});

test("a preview is checked apart from its component, whose variables it does not have", () => {
  const preview = '{% preview "a" %}\n<c-card :title="1" />{{ count }}{% endpreview %}';
  const findings = check({
    ...pageWith(`{{ count }}${preview}`),
    "components/note.ts": `import { Component } from "hono-components";
export class Note extends Component { static template = \`${preview}\`; }`,
  });
  expect(findings.map(brief)).toEqual([
    "components/note.ts:3:9 wrong_type",
    "components/note.ts:3:25 unknown_variable",
    "components/page.html:2:9 wrong_type",
    "components/page.html:2:25 unknown_variable",
  ]);
});
