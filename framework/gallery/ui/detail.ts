// The page of one component.
import { Component } from "../../api/classes.ts";

export class Detail extends Component {
  static override template = `
    {% props site, entry, facts, cards %}
    <c-gallery.shell :site :title="entry.name" :current="entry.name">
      <div class="top">
        <div>
          <h1>{{ entry.name }}</h1>
          {% if entry.description %}<p class="muted">{{ entry.description }}</p>{% endif %}
        </div>
        {% if cards %}<c-gallery.switches />{% endif %}
      </div>
      {% if facts.failure %}<pre class="panel failure">{{ facts.failure }}</pre>{% endif %}
      {% for card in cards %}<c-gallery.card :card />{% endfor %}
      {% if not entry.previews %}
        <p class="muted">It has no previews. To add one, put
          <code>{% verbatim %}{% preview "Basic" %}{% endverbatim %}&lt;c-{{ entry.name }} /&gt;{% verbatim %}{% endpreview %}{% endverbatim %}</code>
          in its template.</p>
      {% endif %}
      <c-gallery.reference :facts />
    </c-gallery.shell>`;

  static override css =
    `.top { display: flex; flex-wrap: wrap; align-items: end; justify-content: space-between; gap: 1rem; }`;
}

/** They set the width and the colour scheme of every frame, and last as long as the tab. */
export class Switches extends Component {
  static override template = `
    <form id="switches">
      {% for name, title, options in switches %}
        <div role="radiogroup" aria-label="{{ title }}">
          {% for option in options %}
            <label><input type="radio" name="{{ name }}" value="{{ option|lower }}" {% if forloop.first %}checked{% endif %}>{{ option }}</label>
          {% endfor %}
        </div>
      {% endfor %}
    </form>`;

  override getTemplateData() {
    return {
      switches: [
        ["width", "Width", ["Full", "Tablet", "Phone"]],
        ["scheme", "Colour scheme", ["Auto", "Light", "Dark"]],
      ],
    };
  }

  static override js = `
    $onComponent((_data, { els: [form] }) => {
      const apply = () => {
        Object.assign(document.body.dataset, Object.fromEntries(new FormData(form)));
        document.dispatchEvent(new Event("gallery:switch"));
      };
      for (const name of ["width", "scheme"]) form.elements[name].value = sessionStorage.getItem("hc-gallery-" + name);
      form.addEventListener("change", ({ target }) => {
        sessionStorage.setItem("hc-gallery-" + target.name, target.value);
        apply();
      });
      apply();
    });`;

  static override scopedCss = true;

  static override css = `
    form { display: flex; flex-wrap: wrap; gap: 0.5rem; }
    div { display: flex; padding: 0.125rem; border: 1px solid var(--line); border-radius: 0.5625rem; background: var(--surface); }
    label { position: relative; padding: 0.1875rem 0.625rem; border-radius: 0.4375rem; color: var(--muted); font-size: 0.8125rem; font-weight: 500; }
    input { position: absolute; inset: 0; width: 100%; height: 100%; margin: 0; border-radius: inherit; appearance: none; cursor: pointer; }
    label:has(:checked) { background: var(--accent-tint); color: var(--accent); }
    @media (forced-colors: active) { label:has(:checked) { text-decoration: underline; } }`;
}

export class Reference extends Component {
  static override template = `
    {% props facts %}
    <section class="panel">
      <h2>Inputs</h2>
      {% if facts.inputs %}
        <table>
          <thead><tr><th scope="col">Name</th><th scope="col">Type</th><th scope="col">Default</th></tr></thead>
          <tbody>
            {% for input in facts.inputs %}
              <tr>
                <th scope="row"><code>{{ input.name }}</code></th>
                <td><code>{{ input.type|default:"any" }}</code>{% if input.description %}<p class="muted">{{ input.description }}</p>{% endif %}</td>
                <td>{% if input.isRequired %}<b>required</b>{% else %}<code>{{ input.initialText|default:"–" }}</code>{% endif %}</td>
              </tr>
            {% endfor %}
          </tbody>
        </table>
      {% else %}<p class="muted inside">It declares none.</p>{% endif %}
    </section>
    <div class="tiles">
      <section class="panel">
        <h2>Slots</h2>
        <ul class="inside">
          {% for one in facts.slots %}<li><code>{{ one.name }}</code>{% if one.isRequired %} <b>required</b>{% endif %}</li>
          {% empty %}<li class="muted">None</li>{% endfor %}
        </ul>
      </section>
      <section class="panel">
        <h2>View</h2>
        {% if not facts.view %}<p class="muted inside">None</p>
        {% elif facts.view.url %}<p class="inside"><b>{{ facts.view.methods|join:" " }}</b> <code>{{ facts.view.url }}</code></p>
        {% else %}<p class="muted inside">It has one, with no URL of its own.</p>{% endif %}
      </section>
      {% for relation in facts.relations %}
        <section class="panel">
          <h2>{{ relation.title }}</h2>
          <ul class="inside">
            {% for link in relation.links %}
              <li>{% if link.url %}<a href="{{ link.url }}">{{ link.name }}</a>{% else %}{{ link.name }}{% endif %}</li>
            {% empty %}<li class="muted">Nothing</li>{% endfor %}
          </ul>
        </section>
      {% endfor %}
    </div>
    {% if facts.sources %}
      <section class="panel">
        <h2>Source</h2>
        {% for source in facts.sources %}
          <details {% if forloop.first %}open{% endif %}><summary>{{ source.title }}</summary><c-gallery.code :text="source.text" /></details>
        {% endfor %}
      </section>
    {% endif %}`;

  static override scopedCss = true;

  static override css = `
    h2 { padding: 0.75rem 1rem; }
    table { width: 100%; border-collapse: collapse; }
    th, td { padding: 0.4375rem 1rem; border-top: 1px solid var(--line); text-align: start; vertical-align: baseline; }
    th, b, td:last-child { overflow-wrap: break-word; }
    thead th { background: var(--tint); color: var(--muted); font-size: 0.75rem; font-weight: 600; }
    b { color: var(--accent); font-size: 0.75rem; font-weight: 600; }
    .tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(14rem, 100%), 1fr)); gap: 1.25rem; }
    .inside { padding: 0 1rem 0.875rem; }
    ul { display: flex; flex-wrap: wrap; gap: 0.25rem 1rem; }`;
}
