import { Component } from "hono-components";
import { z } from "zod";

/** A card with an error boundary: when its content fails, the rest of the page is still shown. */
export class Panel extends Component<typeof Panel.Kwargs> {
  static Kwargs = z.object({ title: z.string() });
  static template = `
    <c-ui.card :title>
      {% component "error_fallback" %}
        {% fill "content" %}{{ slot }}{% endfill %}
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
