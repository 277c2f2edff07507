import type { Context } from "hono";
import { Component, ComponentView } from "hono-components";
import { revision, STATUSES } from "../../app/data/contacts.ts";
import { countContacts } from "../../app/data/list.ts";

export class Insights extends Component {
  static template = `
    <c-layout title="{{ _('Insights') }}">
      <c-ui.heading title="{{ _('Insights') }}">{% translate "Who is in your list, and what happened last." %}</c-ui.heading>
      <c-ui.stats>
        <c-ui.stat label="{{ _('Everyone') }}" :count="total" href="{% url 'pages.home' %}" />
        {% for status, count in statuses %}<c-ui.stat :label="_(status|capfirst)" :count href="{% url 'pages.home' %}?status={{ status }}" />{% endfor %}
      </c-ui.stats>
      <div class="pair">
        <c-insights.panel title="{{ _('Top countries') }}"><c-insights.ranking field="country" :revision /></c-insights.panel>
        <c-insights.panel title="{{ _('Top companies') }}"><c-insights.ranking field="company" :revision /></c-insights.panel>
      </div>
      <c-insights.panel title="{{ _('Latest notes') }}"><c-insights.latest-notes /></c-insights.panel>
    </c-layout>`;
  static scopedCss = true;
  static css =
    ".pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr)); gap: 1.25rem }";

  getTemplateData() {
    return {
      total: countContacts(),
      statuses: STATUSES.map((status) => [status, countContacts({ status })] as const),
      revision: revision(),
    };
  }

  static View = class extends ComponentView<typeof Insights> {
    static route = "/insights";

    override get(c: Context) {
      // A deferred part needs a script to take its place, so a visitor without scripts is offered the page whole.
      return this.render({ stream: c.req.query("whole") === undefined });
    }
  };
}
