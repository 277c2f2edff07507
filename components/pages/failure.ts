import { Component } from "hono-components";
import { z } from "zod";

export class Failure extends Component<typeof Failure.Kwargs> {
  static Kwargs = z.object({ status: z.int(), text: z.string() });
  static template = `
    {% var title=(_("Not found") if status == 404 else _("That did not work")) %}
    <c-layout :title>
      <c-ui.heading :title>{{ text }}</c-ui.heading>
      <p><c-ui.button icon="back" href="{% url 'pages.home' %}">{% translate "All people" %}</c-ui.button></p>
    </c-layout>`;
}
