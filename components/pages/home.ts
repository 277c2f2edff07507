import { Component, ComponentView } from "hono-components";
import { ListQuery } from "../../app/data/list.ts";

export class Home extends Component<typeof ListQuery> {
  static Kwargs = ListQuery;
  static template = `
    <c-layout title="{{ _('People') }}">
      <c-ui.heading title="{{ _('People') }}">
        <c-fill name="default">{% translate "Everyone you work with, in one place." %}</c-fill>
        <c-fill name="actions">
          <c-ui.button variant="primary" icon="plus" href="{% url 'new_contact' %}"
                       hx-get="{{ get_component_url('contact.form_dialog') }}" hx-target="#modal">{% translate "New contact" %}</c-ui.button>
        </c-fill>
      </c-ui.heading>
      <c-list.search :q="query.q" :status="query.status" />
      <c-list.results ...query />
    </c-layout>`;

  getTemplateData() {
    return { query: { status: undefined, ...this.kwargs } };
  }

  static View = class extends ComponentView<typeof Home> {
    static route = "/";

    get() {
      return this.render({ kwargs: this.query(ListQuery) });
    }
  };
}
