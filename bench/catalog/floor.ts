import { e } from "../escape.ts";
import type { Catalog } from "./data.ts";

export function floor({ title, products }: Catalog): string {
  let html = `<!doctype html><html><head><title>${e(title)}</title></head><body><header><h1>${e(title)}</h1></header><main>`;
  for (const p of products) {
    html += `<article class="card" id="p${p.id}"><h2>${e(p.name)}</h2><p>${e(p.description)}</p><ul>`;
    for (const tag of p.tags) html += `<li>${e(tag)}</li>`;
    html += p.inStock ? '</ul><span class="badge ok">In stock</span>' : '</ul><span class="badge warn">Sold out</span>';
    html += `<footer><b class="price">${p.price} EUR</b><button hx-post="/cart/${p.id}"${p.inStock ? "" : " disabled"}>Add ${e(p.name)}</button></footer></article>`;
  }
  return `${html}</main></body></html>`;
}
