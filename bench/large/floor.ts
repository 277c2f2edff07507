import { e } from "../escape.ts";
import { ACTIONS, COLUMNS, type Note, type Project, TABS, type Task } from "./data.ts";
import { colorsOf, ICONS, styles as s } from "./styles.ts";

// What no data changes is put together once, as if it had been typed out.
const QUIET = `${s.button} ${colorsOf("quiet", "indigo")}`;
const [FOLDER, EDIT, MORE] = ["folder", "edit", "more"].map((name) => {
  const paths = ICONS[name].map((path) => `<path stroke-linecap="round" stroke-linejoin="round" d="${path}"></path>`);
  return `<svg viewBox="0 0 24 24" aria-hidden="true" data-icon="${name}" class="${s.svg} text-indigo-500">${paths.join("")}</svg>`;
});
const MENU = [
  `<button type="button" aria-haspopup="menu" x-on:click="open = !open" class="${QUIET}">${MORE}<span class="sr-only">More</span></button>`,
  `<ul role="menu" x-show="open" class="${s.list} absolute end-0 z-20 mt-2 w-56">`,
  ...ACTIONS.map((action) => `<li role="menuitem" class="${s.listItem}">${action}</li>`),
  "</ul>",
].join("");
const TAB_LIST = TABS.map(
  (name) => `<button type="button" role="tab" aria-controls="${name}" class="${QUIET}">${name}</button>`,
).join("");
const HEAD = COLUMNS.map((column) => `<th scope="col" class="${s.headCell}">${column}</th>`).join("");
const SAVE = `<button type="submit" class="${s.button} ${colorsOf("primary", "indigo")}">Save</button>`;

function taskRow({ id, name, owner, isDone, canEdit }: Task): string {
  let html = `<tr id="task-${id}" class="${s.tableRow}"><td class="${s.cell} w-8"><input type="checkbox" name="done"${isDone ? " checked" : ""} class="${s.checkbox}"></td><td title="${e(owner)}" class="${s.cell}">${e(name)}</td>`;
  html += `<td class="${s.cell}"><span class="${s.badge}${isDone ? ' text-green-700">Done' : '">Open'}</span></td><td class="${s.cell} text-end">`;
  if (canEdit)
    html += `<button type="button" hx-get="/tasks/${id}/edit" class="${QUIET}">${EDIT}<span class="sr-only">Edit ${e(name)}</span></button>`;
  return `${html}<div id="menu-${id}" x-data="{ open: false }" class="${s.menu}">${MENU}</div></td></tr>`;
}

function noteCard({ id, subject, text, canEdit }: Note): string {
  let html = `<article id="note-${id}" class="${s.card}"><h2 class="${s.subtitle}">${e(subject)}</h2><p class="${s.text}">${e(text)}</p>`;
  if (canEdit) {
    html += `<footer class="mt-auto pt-4"><button type="button" aria-controls="dialog-${id}" class="${QUIET}">${EDIT}<span class="sr-only">Edit</span></button><dialog id="dialog-${id}" class="${s.dialog}"><h2 class="${s.subtitle}">Edit ${e(subject)}</h2>`;
    html += `<form method="post" hx-post="/notes/${id}" class="${s.form}"><div class="${s.field}"><label for="subject-${id}" class="${s.label}">Subject</label><input type="text" id="subject-${id}" value="${e(subject)}" class="${s.input}"></div>${SAVE}</form></dialog></footer>`;
  }
  return `${html}</article>`;
}

export function floor({ name, links, crumbs, tasks, notes }: Project): string {
  let html = `<!doctype html><html lang="en"><head><title>${e(name)}</title></head><body hx-boost="true" class="${s.body}"><aside class="${s.sidebar}"><nav aria-label="Projects" class="${s.nav}"><ul class="${s.list}">`;
  for (const { href, label, isCurrent } of links) {
    html += `<li class="${s.listItem}"><a href="${e(href)}"${isCurrent ? ' aria-current="page"' : ""} class="${QUIET} w-full">${FOLDER}${e(label)}</a></li>`;
  }
  html += `</ul></nav></aside><header class="${s.navbar}"><nav aria-label="Breadcrumbs" class="${s.nav}">`;
  for (const { href, label } of crumbs) html += `<a href="${e(href)}" class="${QUIET}">${e(label)}</a>`;
  html += `</nav><input type="search" name="q" class="${s.input}"></header><main class="lg:ps-72"><div class="${s.stack}"><h1 class="${s.title}">${e(name)}</h1><div class="${s.tabs}"><div role="tablist" class="${s.toolbar}">${TAB_LIST}</div>`;
  html += `<section id="Tasks" role="tabpanel" class="${s.tab}"><table id="tasks" class="${s.table}"><thead><tr>${HEAD}</tr></thead><tbody>`;
  for (const task of tasks) html += taskRow(task);
  html += `</tbody></table></section><section id="Notes" role="tabpanel" hidden class="${s.tab}">`;
  for (const note of notes) html += noteCard(note);
  return `${html}</section></div></div></main></body></html>`;
}
