import { html } from "hono/html";
import type { Catalog } from "./data.ts";

const layout = (title: string, header: unknown, content: unknown) =>
  html`<!doctype html><html><head><title>${title}</title></head><body><header>${header}</header><main>${content}</main></body></html>`;
const card = (id: number, title: string, body: unknown, footer: unknown) =>
  html`<article class="card" id="p${id}"><h2>${title}</h2>${body}<footer>${footer}</footer></article>`;
const badge = (tone: string, label: string) => html`<span class="badge ${tone}">${label}</span>`;
const price = (amount: number, currency: string) => html`<b class="price">${amount} ${currency}</b>`;
const button = (id: number, disabled: boolean, label: unknown) =>
  html`<button hx-post="/cart/${id}"${disabled ? " disabled" : ""}>${label}</button>`;

export function honoHtml({ title, products }: Catalog): unknown {
  const cards = products.map((p) =>
    card(
      p.id,
      p.name,
      html`<p>${p.description}</p><ul>${p.tags.map((tag) => html`<li>${tag}</li>`)}</ul>${p.inStock ? badge("ok", "In stock") : badge("warn", "Sold out")}`,
      html`${price(p.price, "EUR")}${button(p.id, !p.inStock, html`Add ${p.name}`)}`,
    ),
  );
  return layout(title, html`<h1>${title}</h1>`, cards);
}
