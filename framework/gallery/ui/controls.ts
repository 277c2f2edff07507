import { Component } from "../../api/classes.ts";

/** The form that renders an example again. Without htmx it is posted as a whole page. */
export class Controls extends Component {
  static override template = `
    {% props card %}
    <form method="post" action="{{ card.action }}#{{ card.id }}" aria-label="Controls of {{ card.outcome.title }}" autocomplete="off"
          hx-post="{{ card.action }}" hx-trigger="input delay:150ms, submit, reset delay:10ms"
          hx-target="#{{ card.id }}-outcome" hx-sync="this:replace">
      <input type="hidden" name="preview" value="{{ card.name }}">
      {% for control in card.controls %}
        {% var id=card.id|add:"-"|add:(forloop.counter|stringformat:"s") %}
        {% var shared={"id": id, "name": control.field, "placeholder": ("as in the preview" if control.isComputed else None)} %}
        <label for="{{ id }}">{{ control.name }}</label>
        {% if control.kind == "boolean" %}
          <input type="checkbox" id="{{ id }}" name="{{ control.field }}" {% if control.value %}checked{% endif %}>
        {% elif control.kind == "choice" %}
          <select id="{{ id }}" name="{{ control.field }}">
            {% for option in control.options %}
              <option value="{{ option.value }}" {% if option.value == control.value %}selected{% endif %}>{{ option.label }}</option>
            {% endfor %}
          </select>
        {% elif control.kind in ["list", "object"] or control.isLong %}
          <textarea {% html_attrs shared %} rows="3" spellcheck="false">\n{{ control.value }}</textarea>
        {% elif control.kind == "number" %}
          <input type="number" step="any" {% html_attrs shared %} value="{{ control.value }}">
        {% else %}
          <input type="{{ ('date' if control.kind == 'date' else 'text') }}" {% html_attrs shared %} value="{{ control.value }}">
        {% endif %}
      {% endfor %}
      <div><button>Render</button> <button type="reset">Reset</button></div>
    </form>`;

  static override scopedCss = true;

  static override css = `
    form { display: grid; grid-template-columns: fit-content(40%) minmax(0, 1fr); align-content: start; align-items: center; gap: 0.5rem 0.75rem; padding: 0.875rem 1rem; border-top: 1px solid var(--line); font-size: 0.8125rem; }
    label { color: var(--muted); font: var(--mono); }
    textarea { font: var(--mono); resize: vertical; }
    [type="checkbox"] { width: 1rem; height: 1rem; margin: 0.25rem 0; }
    div { grid-column: 1 / -1; text-align: end; }
    button { padding: 0.1875rem 0.625rem; border: 1px solid var(--line); border-radius: 0.4375rem; background: var(--tint); cursor: pointer; }
    button:hover { border-color: var(--edge); }
    @media (width >= 72rem) {
      form { flex: none; width: 18rem; border-top: 0; border-left: 1px solid var(--line); }
    }`;
}
