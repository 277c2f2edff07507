// A page that extends two layouts, and puts every value through filters.
import nunjucks from "nunjucks";
import { e } from "../escape.ts";
import { registryOf } from "../registry.ts";
import type { Render } from "../timing.ts";

interface Article {
  title: string;
  author: string;
  tags: string[];
  note: string;
  price: number;
}

const templatesWith = (parent: string, item: string): Record<string, string> => ({
  base: "<div><h1>{% block title %}News{% endblock %}</h1>{% block body %}{% endblock %}</div>",
  section: `{% extends "base" %}{% block title %}{{ ${parent} }} / Shop{% endblock %}{% block body %}<ol>{% block items %}{% endblock %}</ol>{% endblock %}`,
  page: `{% extends "section" %}{% block title %}{{ ${parent} }} / {{ name|upper }}{% endblock %}{% block items %}{% for a in articles %}${item}{% endfor %}{% endblock %}`,
});

const registry = registryOf(
  {},
  {
    templates: templatesWith(
      "block.super",
      '<li>{{ a.title|lower|capfirst }} by {{ a.author|upper }}: {{ a.tags|join:", " }} ({{ a.tags|length }}) {{ a.note|default:"none"|cut:"-" }} {{ a.price|floatformat:2 }}</li>',
    ),
  },
);

const sources = templatesWith(
  "super()",
  '<li>{{ a.title|lower|capitalize }} by {{ a.author|upper }}: {{ a.tags|join(", ") }} ({{ a.tags|length }}) {{ a.note|default("none", true)|replace("-", "") }} {{ a.price.toFixed(2) }}</li>',
);
const environment = new nunjucks.Environment(
  { getSource: (path: string) => ({ src: sources[path], path }) },
  { autoescape: true },
);

function floor(name: string, articles: Article[]): string {
  let html = `<div><h1>News / Shop / ${e(name.toUpperCase())}</h1><ol>`;
  for (const { title, author, tags, note, price } of articles) {
    const lower = title.toLowerCase();
    html += `<li>${e(lower.charAt(0).toUpperCase() + lower.slice(1))} by ${e(author.toUpperCase())}: ${e(tags.join(", "))} (${tags.length}) ${e((note || "none").replaceAll("-", ""))} ${price.toFixed(2)}</li>`;
  }
  return `${html}</ol></div>`;
}

export function filtered(scale: number): Record<string, Render> {
  const articles = Array.from({ length: 200 * scale }, (_item, n) => ({
    title: `the STORY of widget ${n}`,
    author: n % 4 ? "Ada King" : "Smith & Jones",
    tags: ["tools", "home", "garden"],
    note: n % 2 ? "re-issued" : "",
    price: n + 0.25,
  }));
  const context = { name: "Offers", articles };
  return {
    "hand-written concatenation": () => floor(context.name, articles),
    "hono-components": () => registry.renderTemplate("page", context),
    Nunjucks: () => environment.render("page", context),
  };
}
