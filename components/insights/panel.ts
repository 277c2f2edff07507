import { Component } from "hono-components";
import { z } from "zod";

/** A card whose content neither holds the page up nor, if it fails, takes the page with it. */
export class Panel extends Component<typeof Panel.Kwargs> {
  static Kwargs = z.object({ title: z.string() });
  static template = `
    <c-ui.card :title>
      {% component "error_fallback" %}
        {% fill "content" %}
          <c-suspense>
            <c-fill name="content">{{ slot }}</c-fill>
            <c-fill name="fallback">
              <p class="muted" role="status">{% translate "Loading…" %} <noscript><a href="?whole">{% translate "Show it now" %}</a></noscript></p>
            </c-fill>
          </c-suspense>
        {% endfill %}
        {% fill "fallback" data="failure" %}
          {{ log(failure.error) }}
          <c-ui.empty icon="alert" title="{{ _('This could not be loaded') }}">{% translate "The server's log has the reason." %}</c-ui.empty>
        {% endfill %}
      {% endcomponent %}
    </c-ui.card>`;

  getTemplateData() {
    return { ...this.kwargs, log: console.error };
  }
}
