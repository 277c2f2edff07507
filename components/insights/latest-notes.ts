import { Component } from "hono-components";
import { latestNotes } from "../../app/data/notes.ts";

export class LatestNotes extends Component {
  static template = `
    <ol>
      {% for note in notes %}
        <li>
          <c-ui.avatar :name="note.name" />
          <p><a href="{% url 'pages.profile' note.contactId %}?tab=notes">{{ note.name }}</a> <span class="clipped muted">{{ note.text }}</span></p>
          <time class="muted wide-only" datetime="{{ note.writtenAt }}">{{ note.writtenAt|date:"j M" }}</time>
        </li>
      {% empty %}
        <li class="muted">{% translate "No notes yet." %}</li>
      {% endfor %}
    </ol>`;
  static scopedCss = true;
  static css = `
    li { display: flex; align-items: center; gap: 0.75rem; margin-top: 0.875rem }
    p { flex: 1; min-width: 0 }
    a { font-weight: 550 }
    time { font-size: 0.75rem }`;

  getTemplateData() {
    return { notes: latestNotes(4) };
  }
}
