import { Component } from "../../api/classes.ts";

/** The first page. `missing` is a name that was asked for and that no component has. */
export class Overview extends Component {
  static override template = `
    {% props site, groups, missing %}
    <c-gallery.shell :site title="Components">
      <div>
        <h1>Components</h1>
        {% if missing %}<p class="muted">There is no component "{{ missing }}".</p>
        {% elif site.query %}<p class="muted">{{ groups|yesno:"Those that match,None matches" }} "{{ site.query }}".</p>
        {% elif not groups %}<p class="muted">There are none yet. Write one with <code>npx hono-components create card</code>.</p>
        {% endif %}
      </div>
      {% for group in groups %}
        <section>
          {% if group.name %}<h2>{{ group.name }}</h2>{% endif %}
          <ul>
            {% for entry in group.entries %}
              <li class="panel">
                <a href="{{ entry.url }}">{{ entry.name }}</a>
                {% if entry.description %}<p class="muted">{{ entry.description|truncatechars:110 }}</p>{% endif %}
                {% if entry.previews %}<p class="previews">{% for name in entry.previews %}<span>{{ name }}</span> {% endfor %}</p>{% endif %}
              </li>
            {% endfor %}
          </ul>
        </section>
      {% endfor %}
    </c-gallery.shell>`;

  static override scopedCss = true;

  static override css = `
    h2 { margin-bottom: 0.5rem; color: var(--muted); }
    ul { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(14rem, 100%), 1fr)); gap: 0.75rem; }
    li { position: relative; display: grid; align-content: start; gap: 0.375rem; padding: 0.75rem 1rem; }
    li:hover { border-color: var(--accent); }
    a { color: inherit; font-weight: 600; text-decoration: none; }
    a::after { content: ""; position: absolute; inset: 0; }
    .previews { display: flex; flex-wrap: wrap; gap: 0.25rem; }
    span { padding: 0 0.5rem; border-radius: 1rem; background: var(--accent-tint); color: var(--accent); font-size: 0.75rem; }`;
}
