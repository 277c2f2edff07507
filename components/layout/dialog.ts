import { Component, htmx } from "hono-components";
import { z } from "zod";

/** A modal when htmx asks for it, and otherwise a page: so a link to one works in a new tab and without JavaScript. */
export class Dialog extends Component<typeof Dialog.Kwargs> {
  static Kwargs = z.object({ title: z.string() });
  static template = `
    {% if isModal %}
      <c-ui.modal :title>{{ slot }}</c-ui.modal>
    {% else %}
      <c-layout :title>
        <c-ui.heading :title />
        <c-ui.card narrow>{{ slot }}</c-ui.card>
      </c-layout>
    {% endif %}`;

  getTemplateData() {
    return { ...this.kwargs, isModal: this.request && htmx(this.request).wantsFragment };
  }
}
