// Node must import the modules here, so discovery runs in a process of its own, on the built package.
import { expect, test } from "vitest";
import { IMPORTS, Scratch } from "../cli/fixtures/scratch.ts";

const NEVER = 'throw new Error("imported");';

const withClasses = (...lines: string[]): string =>
  IMPORTS + lines.map((line) => (line.includes(";") ? line : `export ${line} extends Component {}`)).join("\n");

/** Each name with what it renders, or the error's code and message. */
function discover(files: Record<string, string>, between = ""): unknown {
  const inFolder = Object.entries(files).map(([name, text]) => [`components/${name}`, text]);
  const main = `import { writeFileSync } from "node:fs";
import { autodiscover, registry } from "hono-components";
try {
  await autodiscover();
  ${between}
  const render = (name) => registry.get(name).render({ depsStrategy: "ignore" }).catch(() => null);
  const names = await autodiscover();
  console.log(JSON.stringify(Object.fromEntries(await Promise.all(names.map(async (name) => [name, await render(name)])))));
} catch ({ code, message }) {
  console.log(JSON.stringify(code + ": " + message));
}`;
  return JSON.parse(new Scratch({ ...Object.fromEntries(inFolder), "main.js": main }).node("main.js").stdout);
}

test("names come from the folders, and the export or the file", () => {
  const found = discover({
    "counter.ts": withClasses("class Counter", "export const other = 1;"),
    "dropdown/dropdown.ts": withClasses("class Dropdown", "class Item"),
    "forms/TextInput.ts": withClasses("default class"),
    "forms/fields.ts": withClasses(
      "class HTMLEditor",
      'export class B extends Component { static componentName = "own"; }',
    ),
    "menu/index.ts": withClasses("default class Whatever", "class Entry"),
    "date-picker/date-picker.tsx": withClasses("class DatePicker"),
    "ui/button.html": "",
    "ui/nav-bar/index.html": "",
    "index.html": "",
  });
  expect(
    Object.keys(found as object)
      .sort()
      .join(" "),
  ).toBe(
    "counter date_picker dropdown dropdown.item forms.html_editor forms.text_input index menu menu.entry own ui.button ui.nav_bar",
  );
});

test("it skips browser scripts, tests, declarations, and names that start with _ or a dot", () => {
  const skipped = [
    "a.client.ts",
    "a.client.js",
    "a.test.ts",
    "a.spec.tsx",
    "a.d.ts",
    "_a.ts",
    "_b/a.ts",
    ".c/a.ts",
    "_d.html",
    "node_modules/a.js",
  ];
  expect(discover({ ...Object.fromEntries(skipped.map((name) => [name, NEVER])), "e.html": "e" })).toEqual({ e: "e" });
});

test("the files beside a class are its own, and not components", () => {
  expect(
    discover({
      "card.ts": withClasses("class Card"),
      "card.html": "card",
      "alone.ts": withClasses("class Renamed"),
      "alone.html": "alone",
      "tabs/index.ts": withClasses("class Tabs", "class TabPanel", "class TabList"),
      "tabs/tabs.html": "tabs",
      "tabs/tab-panel.html": "panel",
      "tabs/tab_list.html": "list",
      "named.ts": withClasses('export class Named extends Component { static templateFile = "other.html"; }'),
      "other.html": "other",
      "self.ts": withClasses(
        'import { register } from "hono-components";',
        'register("chosen", class extends Component {});',
      ),
      "self.html": "self",
    }),
  ).toEqual({
    card: "card",
    renamed: "alone",
    tabs: "tabs",
    "tabs.tab_panel": "panel",
    "tabs.tab_list": "list",
    named: "other",
    chosen: "self",
  });
});

test("a re-export adds no name, and takes no files", () => {
  expect(
    discover({
      "all.ts": 'export * from "./menu/menu.ts";\nexport { default as Button } from "./ui/button/index.ts";',
      "index.ts": 'export { Menu as Other } from "./menu/menu.ts";',
      "menu/menu.ts": withClasses("class Menu", "class Item"),
      "menu/item.html": "item",
      "ui/button/index.ts": withClasses("default class"),
      "ui/button/index.html": "button",
    }),
  ).toEqual({ menu: null, "menu.item": "item", "ui.button": "button" });
});

test("discovering again adds what is new", () => {
  expect(discover({ "a.html": "a" }, 'writeFileSync("components/b.html", "b");')).toEqual({ a: "a", b: "b" });
});

test.each([
  [{ "card.html": "", "card/card.ts": withClasses("class Card") }, /^name_taken: .*card\.ts, so .*card\.html/],
  [{ "a.ts": withClasses("class Card"), "b.ts": withClasses("class Card") }, /^name_taken: .*a\.ts, so .*b\.ts/],
  [{ "dynamic.html": "" }, /^name_taken: .*built-in/],
  [{ "a.ts": NEVER }, /^import_failed: .*a\.ts: imported/],
  [{}, /^folder_not_found: .*components/],
])("it says what is wrong with %j", (files, message) => {
  expect(discover(files)).toMatch(message);
});
