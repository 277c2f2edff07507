import { ComponentRegistry, checkTemplates } from "hono-components";
import { expect, test } from "vitest";
import { appOf, component, gate, open, pageOf, pause } from "./fixtures/streaming.ts";

const suspense = (name, inner = "") => `<c-suspense fallback="wait ${name}">{{ ${name} }}${inner}</c-suspense>`;

test("the fallbacks go at once, and the contents as they become ready", async () => {
  const [a, b, c] = [gate(), gate(), gate()];
  const page = await open(pageOf(`${suspense("a")}${suspense("b", suspense("c"))}<p>End</p>`), { a, b, c });
  expect(await page.until("End")).toMatch(/wait a.*wait b/);
  b.open("[B]");
  expect(await page.until("[B]")).toContain("wait c");
  c.open("[C]");
  expect(await page.until("[C]")).not.toContain("</html>");
  a.open("[A]");
  expect(await page.until()).toMatch(/\[A\].*<\/body><\/html>$/);
});

test("a part is sent while text that comes in order still waits", async () => {
  const [a, never] = [gate(), gate()];
  const page = await open(pageOf(`${suspense("a")}{{ never }}`), { a, never });
  await page.until("wait a");
  a.open("[A]");
  expect(await page.until("[A]")).toContain("<template");
});

test("content that is ready by the time its place is sent has no fallback", async () => {
  const first = gate();
  const page = await open(pageOf(`<p>{{ first }}</p>${suspense("a")}`), { first, a: pause(5).then(() => "[A]") });
  await pause();
  first.open("1");
  expect(await page.until()).toContain("<p>1</p>[A]</body>");
});

test("a fallback is text, or a slot", async () => {
  const slots =
    '<c-suspense><c-fill name="content">{{ a }}</c-fill><c-fill name="fallback"><i>{{ text }}</i></c-fill></c-suspense>';
  const page = await open(pageOf(`<c-suspense :fallback="text">{{ a }}</c-suspense>${slots}End`), {
    a: gate(),
    text: "<b>",
  });
  expect(await page.until("End")).toMatch(/-->&lt;b&gt;<!--.*--><i>&lt;b&gt;<\/i><!--/);
});

test.each([
  ["<textarea>", "</textarea>"],
  ["<svg>", "</svg>"],
  ["<template>", "</template>"],
  ["{% filter lower %}", "{% endfilter %}"],
  ['{% cache 60 "part" %}', "{% endcache %}"],
])("inside %s it is its content", async (before, after) => {
  const page = await open(pageOf(`<p>x</p>${before}${suspense("a")}${after}`), { a: pause().then(() => "done") });
  expect(await page.until()).toMatch(/<p>x<\/p>(<\w+>)?done(<\/\w+>)?<\/body>/);
});

test("outside a stream it is its content", async () => {
  const app = appOf(suspense("a"), { a: pause().then(() => "done") }, { stream: false });
  expect(await (await app.request("/")).text()).toBe("done");
});

test("a boundary around it does not hold the page up, and is replaced if the content fails", async () => {
  const [a, never] = [gate(), gate()];
  const boundary = `<c-error_fallback fallback="Sorry">${suspense("a")}${suspense("never")}</c-error_fallback>`;
  const page = await open(pageOf(`${boundary}End`), { a, never });
  await page.until("End");
  a.fail(new Error("No"));
  expect(await page.until()).toMatch(/>Sorry<\/template>.*<\/html>$/);
});

test("a boundary also takes the failure of a part that the page had to wait for", async () => {
  const a = gate();
  const page = await open(pageOf(`<c-error_fallback fallback="Sorry"><svg>${suspense("a")}</svg></c-error_fallback>`), {
    a,
  });
  await page.until("<svg>");
  a.fail(new Error("No"));
  expect(await page.until()).toMatch(/>Sorry<\/template>.*<\/html>$/);
});

test("an app's own component keeps the name", async () => {
  const registry = new ComponentRegistry();
  expect(await registry.renderString("<c-suspense>x</c-suspense>")).toBe("x");
  expect(registry.has("suspense")).toBe(false);
  registry.register("suspense", component("mine"));
  expect(await registry.renderString("<c-suspense>x</c-suspense>")).toBe("mine");
  expect(() => registry.register("suspense", component("other"))).toThrow(/another class/);
});

test("check knows its slots", async () => {
  const registry = new ComponentRegistry({ dirs: [], templateDirs: [] });
  registry.register(
    "page",
    component('<c-suspense><c-fill name="content">a</c-fill><c-fill name="falback">b</c-fill></c-suspense>'),
  );
  expect((await checkTemplates(registry)).map(({ message }) => message)).toEqual([
    expect.stringContaining('Did you mean "fallback"'),
  ]);
});
