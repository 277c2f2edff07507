import { expect, test } from "vitest";
import { linkedUrls, page, project, shortNames } from "./fixtures/project.ts";

const css = "p { top: 0 }";

async function stylesOf(components: Record<string, object>, body: string): Promise<string> {
  const templates = { "part.html": "<c-btn />", "base.html": "{% block a %}{% endblock %}<c-btn />" };
  const { registry } = project().start({ btn: { css }, ...components }, { templates });
  return shortNames(linkedUrls(await registry.renderString(page(body))))
    .join(" ")
    .replaceAll(".css", "");
}

test.each([
  "<c-btn />",
  "<c-bare />",
  '{% include "part.html" %}',
  '{% extends "base.html" %}',
  '<c-dynamic is="btn" />',
  "{% if never %}<c-btn /><c-missing /><c-broken />{% include 'missing.html' %}{% endif %}",
])("a component with %s comes ahead of btn, though a btn was rendered first", async (template) => {
  const components = { promo: { template, css }, bare: { template: "<c-btn />" }, broken: { template: "{% if %}" } };
  expect(await stylesOf(components, "<c-btn /><c-promo />")).toBe("promo btn");
});

test("a call in another's body is inside that one", async () => {
  const components = { promo: { template: "<c-card><c-btn /></c-card>", css }, card: { template: "{{ slot }}", css } };
  expect(await stylesOf(components, "<c-btn /><c-card /><c-promo />")).toBe("promo card btn");
});

test("Media follows the same order, ahead of all own CSS", async () => {
  const components = {
    btn: { css, Media: { css: ["/reset.css", "/inner.css"] } },
    promo: { template: "<c-btn />", css, Media: { css: ["/reset.css", "/outer.css"] } },
  };
  expect(await stylesOf(components, "<c-btn /><c-promo />")).toBe("reset outer inner promo btn");
});

test("of two components that call each other, the one that is rendered first comes first", async () => {
  const components = {
    a: { template: "{% if go %}<c-b />{% endif %}", css },
    b: { template: "{% if go %}<c-a :go='False' />{% endif %}", css },
  };
  expect(await stylesOf(components, "<c-b go />")).toBe("b a");
});
