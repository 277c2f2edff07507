import type { Context } from "hono";
import { Component, ComponentView } from "hono-components";
import { type Contact, findContact } from "../../app/data/contacts.ts";
import { found } from "../../app/found.ts";

export class Header extends Component<{ contact: Contact }> {
  static template = `
    {% head %}<title>{{ contact.name }} · {% translate "Contacts" %}</title>{% endhead %}
    <c-ui.heading id="contact-header" :title="contact.name" hx-get="{{ get_component_url(params={'id': contact.id}) }}"
                  hx-trigger="contact-edited from:body, hc:resync from:body" hx-swap="outerMorph" hx-sync="this:replace">
      <c-fill name="picture"><c-ui.avatar :name="contact.name" size="4rem" /></c-fill>
      <c-fill name="default">{{ contact.company }} <c-contact.status :status="contact.status" /></c-fill>
      <c-fill name="actions">
        <c-ui.button icon="trash" href="{% url 'delete_contact' contact.id %}" hx-target="#modal"
                     hx-get="{{ get_component_url('contact.removal', params={'id': contact.id}) }}">{% translate "Delete" %}</c-ui.button>
      </c-fill>
    </c-ui.heading>`;

  static View = class extends ComponentView<typeof Header> {
    static path = "contacts/:id/header";

    get(c: Context) {
      return this.render({ kwargs: { contact: found(findContact(Number(c.req.param("id"))), "contact") } });
    }
  };
}
