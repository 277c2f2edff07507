import { Component, ComponentView } from "hono-components";
import { countContacts, ListQuery } from "../../app/data/list.ts";

/** How many contacts the search finds. It knows its own query, so a writer only has to fire `contacts-changed`. */
export class Matches extends Component<typeof Matches.Kwargs> {
  static Kwargs = ListQuery.pick({ q: true, status: true });
  static template = `
    <p id="matches" class="muted" role="status"
       hx-get="{{ get_component_url(query=query) }}" hx-trigger="contacts-changed from:document" hx-swap="outerMorph">
      {% blocktranslate count count=count with n=count|floatformat:"g" %}{{ n }} contact{% plural %}{{ n }} contacts{% endblocktranslate %}
    </p>`;

  getTemplateData() {
    return { query: this.kwargs, count: countContacts(this.kwargs) };
  }

  static View = class extends ComponentView<typeof Matches> {
    get() {
      return this.render({ kwargs: this.query(Matches.Kwargs) });
    }
  };
}
