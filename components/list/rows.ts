import { Component, ComponentView } from "hono-components";
import { ListQuery, listContacts } from "../../app/data/list.ts";
import { listUrl } from "../../app/urls.ts";

/** One page of the list. Its last row is a link to the next page, and gives way to that page when scrolled to. */
export class Rows extends Component<typeof ListQuery> {
  static Kwargs = ListQuery;
  static template = `
    {% for contact in contacts %}<c-list.row :contact />{% endfor %}
    {% if more %}
      <tr hx-get="{{ get_component_url(query=more.query) }}" hx-trigger="revealed rootMargin:400px" hx-swap="outerHTML">
        <td></td>
        <td><a class="muted" href="{{ more.href }}">{% translate "More contacts" %}</a></td>
        <td class="wide-only" colspan="3"></td>
        <td></td>
      </tr>
    {% endif %}`;

  getTemplateData() {
    const { contacts, next } = listContacts(this.kwargs);
    const query = { ...this.kwargs, after: next };
    return { contacts, more: next && { query, href: listUrl(query) } };
  }

  static View = class extends ComponentView<typeof Rows> {
    get() {
      return this.render({ kwargs: this.query(ListQuery) });
    }
  };
}
