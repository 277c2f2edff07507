/** @jsxImportSource @kitajs/html */
// A table whose rows come from a scoped slot.
import type { Children } from "@kitajs/html";
import { render } from "svelte/server";
import { e } from "../escape.ts";
import { registryOf } from "../registry.ts";
import type { Render } from "../timing.ts";
import TablePage from "./TablePage.svelte";

interface Row {
  name: string;
  email: string;
  score: number;
}

const components = {
  table:
    '<table><tbody>{% for row in rows %}<tr>{% slot "row" row=row n=forloop.counter / %}</tr>{% endfor %}</tbody></table>',
};
const page =
  '<c-table :rows><c-fill name="row" data="d"><td>{{ d.n }}</td><td>{{ d.row.name }}</td><td>{{ d.row.email }}</td>' +
  "<td>{% if d.row.score > 50 %}high{% else %}low{% endif %}</td></c-fill></c-table>";
const registry = registryOf(components, { contextBehavior: "isolated", templates: { page } });

function floor(rows: Row[]): string {
  let html = "<table><tbody>";
  rows.forEach(({ name, email, score }, index) => {
    html += `<tr><td>${index + 1}</td><td>${e(name)}</td><td>${e(email)}</td><td>${score > 50 ? "high" : "low"}</td></tr>`;
  });
  return `${html}</tbody></table>`;
}

const Table = ({ rows, cells }: { rows: Row[]; cells: (row: Row, n: number) => Children }) => (
  <table>
    <tbody>
      {rows.map((row, index) => (
        <tr>{cells(row, index + 1)}</tr>
      ))}
    </tbody>
  </table>
);
const cells = (row: Row, n: number) => (
  <>
    <td>{n}</td>
    <td safe>{row.name}</td>
    <td safe>{row.email}</td>
    <td>{row.score > 50 ? "high" : "low"}</td>
  </>
);

export function table(scale: number): Record<string, Render> {
  const rows = Array.from({ length: 1000 * scale }, (_item, n) => ({
    name: n % 9 ? `Person ${n}` : `O'Neil & Sons ${n}`,
    email: `person${n}@example.com`,
    score: (n * 37) % 100,
  }));
  return {
    "hand-written concatenation": () => floor(rows),
    "hono-components": () => registry.renderTemplate("page", { rows }),
    "Svelte 5": () => render(TablePage, { props: { rows } }).body,
    "@kitajs/html": () => <Table rows={rows} cells={cells} />,
  };
}
