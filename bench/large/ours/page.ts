// The app's own components.
import { ACTIONS, COLUMNS, TABS } from "../data.ts";
import { styles } from "../styles.ts";
import { Part, relay } from "./part.ts";

export class NavLink extends Part {
  static override template = `
    {% component "button" href=link.href attrs:class="w-full" attrs:aria-current=("page" if link.isCurrent else None) %}
      <c-icon name="folder" />{{ link.label }}
    {% endcomponent %}`;
}

export class Sidebar extends Part {
  static override template = `
    <aside {% html_attrs attrs class="${styles.sidebar}" %}>
      <c-nav attrs:aria-label="Projects">
        <c-list>{% for link in links %}<c-list-item><c-nav-link :link /></c-list-item>{% endfor %}</c-list>
      </c-nav>
    </aside>`;
  static override js = relay("scroll", "scrolled");
}

export class Breadcrumbs extends Part {
  static override template = `
    <c-nav attrs:aria-label="Breadcrumbs">
      {% for crumb in crumbs %}<c-button :href="crumb.href">{{ crumb.label }}</c-button>{% endfor %}
    </c-nav>`;
}

export class Navbar extends Part {
  static override template = `
    <header {% html_attrs attrs class="${styles.navbar}" %}>
      {% slot "content" default / %}
      <c-hotkey keys="/"><c-input attrs:type="search" attrs:name="q" /></c-hotkey>
    </header>`;
  static override js = relay("input", "searched");
}

export class Base extends Part {
  static override template = `
    <!doctype html>
    <html lang="en">
      <head><title>{{ title }}</title></head>
      <body {% html_attrs attrs class="${styles.body}" %}>{% slot "content" default / %}</body>
    </html>`;
  static override js = relay("htmx:responseError", "failed");
}

export class Layout extends Part {
  static override template = `
    <c-base :title attrs:hx-boost="true">
      <c-sidebar :links />
      <c-navbar>{% slot "header" / %}</c-navbar>
      <main class="lg:ps-72"><c-stack><c-title>{{ title }}</c-title>{% slot "content" default / %}</c-stack></main>
    </c-base>`;
  static override js = relay("transitionend", "resized");
}

export class TaskRow extends Part {
  static override template = `
    <c-table-row attrs:id="task-{{ task.id }}">
      <c-cell attrs:class="w-8">{% component "checkbox" attrs:name="done" attrs:checked=task.isDone / %}</c-cell>
      <c-cell attrs:title="{{ task.owner }}">{{ task.name }}</c-cell>
      <c-cell>
        {% component "badge" attrs:class={"text-green-700": task.isDone} %}{{ task.isDone|yesno:"Done,Open" }}{% endcomponent %}
      </c-cell>
      <c-cell attrs:class="text-end">
        {% if task.canEdit %}
          <c-hotkey keys="e">
            <c-icon-button icon="edit" label="Edit {{ task.name }}" attrs:hx-get="/tasks/{{ task.id }}/edit" />
          </c-hotkey>
        {% endif %}
        <c-menu :items="actions" attrs:id="menu-{{ task.id }}" />
      </c-cell>
    </c-table-row>`;
  static override js = relay("dragend", "moved");

  override getTemplateData(): object {
    return { task: this.kwargs.task, actions: ACTIONS };
  }
}

export class Page extends Part {
  static override template = `
    {% provide "theme" accent="indigo" %}
      <c-layout :title="project.name" :links="project.links">
        <c-fill name="header"><c-breadcrumbs :crumbs="project.crumbs" /></c-fill>
        <c-fill name="content">
          <c-tabs :names="tabs">
            <c-tab name="Tasks">
              <c-table :columns :rows="project.tasks" attrs:id="tasks">
                <c-fill name="row" data="data"><c-task-row :task="data.row" /></c-fill>
              </c-table>
            </c-tab>
            <c-tab name="Notes">
              {% for note in project.notes %}
                <c-card :heading="note.subject" attrs:id="note-{{ note.id }}">
                  <c-fill name="content"><c-text>{{ note.text }}</c-text></c-fill>
                  {% if note.canEdit %}
                    <c-fill name="footer">
                      <c-dialog heading="Edit {{ note.subject }}" attrs:id="dialog-{{ note.id }}">
                        <c-fill name="activator">
                          <c-icon-button icon="edit" label="Edit" attrs:aria-controls="dialog-{{ note.id }}" />
                        </c-fill>
                        <c-fill name="content">
                          <c-form attrs:hx-post="/notes/{{ note.id }}">
                            <c-field label="Subject" control="input"
                                     input:id="subject-{{ note.id }}" input:value="{{ note.subject }}" />
                          </c-form>
                        </c-fill>
                      </c-dialog>
                    </c-fill>
                  {% endif %}
                </c-card>
              {% endfor %}
            </c-tab>
          </c-tabs>
        </c-fill>
      </c-layout>
    {% endprovide %}`;
  static override js = relay("htmx:afterSwap", "changed");

  override getTemplateData(): object {
    return { project: this.kwargs.project, tabs: TABS, columns: COLUMNS };
  }
}
