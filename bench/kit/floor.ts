import { e } from "../escape.ts";
import type { Person } from "./data.ts";

export function floor(rows: Person[]): string {
  let html =
    '<!doctype html><html><head><title>People</title></head><body><table class="wide table" id="people"><tbody>';
  for (const { id, name, email, active } of rows) {
    html += `<tr id="person-${id}"><td class="cell"><a href="/people/${id}" title="${e(email)}" class="link">${e(name)}</a></td><td class="narrow cell">`;
    html += active ? '<span class="badge ok">Active</span>' : '<span class="badge off">Away</span>';
    html += `</td><td class="actions cell"><button type="button" aria-label="Edit ${e(name)}" hx-get="/people/${id}/edit" class="button quiet"><svg class="icon" aria-hidden="true"><use href="#pencil"></use></svg></button><button type="button"${active ? "" : " disabled"} hx-delete="/components/ext/view/people/${id}/delete" class="button danger"><svg class="icon" aria-hidden="true"><use href="#trash"></use></svg>Delete</button></td></tr>`;
  }
  return `${html}</tbody></table></body></html>`;
}
