import nunjucks from "nunjucks";
import type { Catalog } from "./data.ts";

const SOURCE = [
  "{% macro layout(title, header) %}<!doctype html><html><head><title>{{ title }}</title></head><body><header>{{ header | safe }}</header><main>{{ caller() }}</main></body></html>{% endmacro %}",
  '{% macro card(id, title, footer) %}<article class="card" id="p{{ id }}"><h2>{{ title }}</h2>{{ caller() }}<footer>{{ footer | safe }}</footer></article>{% endmacro %}',
  '{% macro badge(tone, label) %}<span class="badge {{ tone }}">{{ label }}</span>{% endmacro %}',
  '{% macro price(amount, currency) %}<b class="price">{{ amount }} {{ currency }}</b>{% endmacro %}',
  '{% macro button(id, disabled) %}<button hx-post="/cart/{{ id }}"{% if disabled %} disabled{% endif %}>{{ caller() }}</button>{% endmacro %}',
  "{% set header %}<h1>{{ title }}</h1>{% endset %}{% call layout(title, header) %}{% for p in products %}",
  '{% set footer %}{{ price(p.price, "EUR") }}{% call button(p.id, not p.inStock) %}Add {{ p.name }}{% endcall %}{% endset %}',
  "{% call card(p.id, p.name, footer) %}<p>{{ p.description }}</p><ul>{% for tag in p.tags %}<li>{{ tag }}</li>{% endfor %}</ul>",
  '{% if p.inStock %}{{ badge("ok", "In stock") }}{% else %}{{ badge("warn", "Sold out") }}{% endif %}{% endcall %}',
  "{% endfor %}{% endcall %}",
].join("");

const template = nunjucks.compile(SOURCE, new nunjucks.Environment(null, { autoescape: true }));

export function withNunjucks(catalog: Catalog): string {
  return template.render(catalog);
}
