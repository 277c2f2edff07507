import { Component, ComponentView } from "hono-components";
import { findContact } from "../../app/data/contacts.ts";
import { found } from "../../app/found.ts";
import { Tabs } from "../contact/tabs.ts";

export class Profile extends Component<typeof Profile.Kwargs> {
  static Kwargs = Tabs.Kwargs;
  static template = `
    <c-layout :title="contact.name">
      {% head %}
        <meta name="description" content="{% blocktranslate %}{{ contact.name }}: details, notes and colleagues.{% endblocktranslate %}">
        <link rel="canonical" href="{% url 'pages.profile' contact.id %}">
      {% endhead %}
      {% subscribe "contact:{{ contact.id }}" %}
      <p><c-ui.button variant="quiet" icon="back" href="{% url 'pages.home' %}">{% translate "All people" %}</c-ui.button></p>
      <c-contact.header :contact />
      <c-ui.card flush><c-contact.tabs :id="contact.id" :tab /></c-ui.card>
    </c-layout>`;

  getTemplateData() {
    return { contact: found(findContact(this.kwargs.id), "contact"), tab: this.kwargs.tab };
  }

  static View = class extends ComponentView<typeof Profile> {
    static route = "/contacts/:id{[0-9]+}";

    get() {
      return this.render({ kwargs: this.query(Profile.Kwargs) });
    }
  };
}
