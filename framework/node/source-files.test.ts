import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Component, ComponentRegistry } from "hono-components";
import { afterAll, expect, test } from "vitest";
import { failure } from "../component/fixtures/setup.ts";

const root = mkdtempSync(join(tmpdir(), "hc-sources-"));
afterAll(() => rmSync(root, { recursive: true }));

function write(name, content) {
  mkdirSync(dirname(join(root, name)), { recursive: true });
  writeFileSync(join(root, name), content);
  return join(root, name);
}

const newRegistry = (settings) =>
  new ComponentRegistry({ dirs: [join(root, "components")], templateDirs: [join(root, "templates")], ...settings });
const TEXT = '{% extends "base.html" %}\n{% block b %}Grüße 🍕\n{{ n }}{% endblock %}';
write("templates/base.html", "<p>{% block b %}{% endblock %}</p>");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a BOM", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16 LE", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["UTF-16 BE", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
  ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
])("reads %s", async (name, bytes) => {
  write(`templates/${name}.html`, bytes);
  expect(await newRegistry().renderTemplate(`${name}.html`, { n: 1 })).toBe("<p>Grüße 🍕\n1</p>");
});

test.each([
  ["Windows-1252", Buffer.from("Grüße", "latin1")],
  ["UTF-16 without a BOM", Buffer.from("Hello", "utf16le")],
  ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x41, 0, 0, 0])],
])("refuses %s, and names the file", async (name, bytes) => {
  const file = write(`templates/${name}.html`, bytes);
  const error = await failure(newRegistry().renderTemplate(`${name}.html`));
  expect(error.code).toBe("unknown_encoding");
  expect(error.message).toContain(file);
});

const secret = write("secret.html", "SECRET");
for (const name of [
  "components/card.ts",
  "components/card.js",
  "components/keys.json",
  "templates/.env",
  "templates/server.ts",
  "templates-old/a.html",
])
  write(name, "SECRET");
symlinkSync(secret, join(root, "templates/link.html"));
symlinkSync(join(root, "components/card.ts"), join(root, "components/alias.html"));

test.each([
  "../secret.html",
  "a/../../secret.html",
  "..\\secret.html",
  "../templates-old/a.html",
  secret,
  "link.html",
  "alias.html",
  "card.ts",
  "card.js",
  "card.ts#x",
  "card.ts/",
  "card.ts\0.html",
  "keys.json",
  ".env",
  "server.ts",
  "constructor",
  "x".repeat(5000),
])("the name %j loads nothing", async (name) => {
  const registry = newRegistry();
  for (const attempt of [
    registry.renderTemplate(name),
    registry.renderString("{% include name %}", { name }),
    registry.renderString("{% extends name %}", { name }),
  ]) {
    const error = await failure(attempt);
    expect(error.code).toMatch(/^(unknown_template|invalid_template_name)$/);
    expect(error.message).not.toContain("SECRET");
  }
});

test("templateFile is found in the folders or by URL, and can include what is beside it", async () => {
  const file = write("components/shop/cart.html", '{% include "./line.html" %}');
  write("components/shop/line.html", "line");
  for (const templateFile of ["shop/cart.html", pathToFileURL(file), file]) {
    const Cart = Object.assign(class extends Component {}, { templateFile });
    expect(await Cart.render({ registry: newRegistry() })).toBe("line");
  }
});

test("templateFile is found beside the file that registers the class", async () => {
  class Beside extends Component {
    static templateFile = "./fixtures/beside.html";
  }
  expect(await newRegistry().register("beside", Beside).render()).toBe("beside\n");
});

test("a missing file names the component and the folders", async () => {
  class Lost extends Component {
    static templateFile = "lost.html";
  }
  expect((await failure(Lost.render({ registry: newRegistry() }))).reason).toMatch(
    /templateFile of the component "lost" is "lost.html".*components/,
  );
});

test("an edit shows at once in dev, and not otherwise", async () => {
  write("templates/edited.html", "one");
  const registries = [newRegistry({ dev: true }), newRegistry({ dev: false })];
  const renderAll = () => Promise.all(registries.map((registry) => registry.renderTemplate("edited.html")));
  await renderAll();
  write("templates/edited.html", "three");
  expect(await renderAll()).toEqual(["three", "one"]);
});
