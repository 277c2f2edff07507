import { expect, test } from "vitest";
import { plain, registryWith } from "./fixtures/setup.ts";

const CARD = '<p>{% slot "body" default / %}</p>';
const everywhere = (config: Record<string, boolean>) => ({ extensionDefaults: { debug_highlight: config } });

test("is off until asked for", async () => {
  expect(await registryWith({ card: plain(CARD) }).renderString("<c-card>x</c-card>")).toBe("<p>x</p>");
});

test("boxes components, and leaves their scripts on their own roots", async () => {
  const registry = registryWith({ card: plain(CARD, { js: "1;" }) }, everywhere({ highlightComponents: true }));
  expect(await registry.renderString("<c-card>x</c-card>")).toMatch(
    /^<div class="component-highlight" style="[^"]*"><span[^>]*>card \((\w+)\): <\/span><p data-hc-instance="[^"]*'\1'\]">x<\/p><\/div><script/,
  );
});

test("boxes slots, with their names as text", async () => {
  const registry = registryWith({ card: plain("{% slot name %}x{% endslot %}") }, everywhere({ highlightSlots: true }));
  expect(await registry.renderString('<c-card :name="name" />', { name: "<b>" })).toMatch(
    /^<div class="slot-highlight"[^>]*><span[^>]*>card - &lt;b&gt;: <\/span>x<\/div>$/,
  );
});

test("a component's static wins over the registry", async () => {
  const card = plain(CARD, { DebugHighlight: { highlightComponents: false, highlightSlots: true } });
  const page = await registryWith({ card }, everywhere({ highlightComponents: true })).renderString("<c-card />");
  expect(page.match(/\w+-highlight/g)).toEqual(["slot-highlight"]);
});

test("keeps pages and table rows whole", async () => {
  const page = plain("<!doctype html><html><head></head><body><table><c-row /></table></body></html>");
  const registry = registryWith({ page, row: plain("<tr></tr>") }, everywhere({ highlightComponents: true }));
  expect(await registry.renderString("<c-page />")).toMatch(
    /^<!doctype html>.*<body><div class="component-highlight".*<table><tr><\/tr><\/table><\/div><\/body>/,
  );
});
