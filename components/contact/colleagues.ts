import { Component } from "hono-components";
import { z } from "zod";
import { colleaguesOf, findContact } from "../../app/data/contacts.ts";
import { found } from "../../app/found.ts";

const SHOWN = 12;

export class Colleagues extends Component<typeof Colleagues.Kwargs> {
  static Kwargs = z.object({ id: z.int() });
  static template = `
    {% if colleagues %}
      <ul>{% for contact in colleagues %}<li><c-contact.link :contact /></li>{% endfor %}</ul>
      {% if hasMore %}<p><c-ui.button href="{% url 'pages.home' %}?q={{ company|urlencode }}">{% blocktranslate with company=company|truncatechars:24 %}Search for {{ company }}{% endblocktranslate %}</c-ui.button></p>{% endif %}
    {% else %}
      <c-ui.empty icon="people" title="{{ _('No colleagues') }}">{% translate "Nobody else in your list works at the same company." %}</c-ui.empty>
    {% endif %}`;
  static scopedCss = true;
  static css = `
    ul { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(15rem, 100%), 1fr)); gap: 1.25rem }
    p { margin-top: 1.5rem }`;

  getTemplateData() {
    const contact = found(findContact(this.kwargs.id), "contact");
    const colleagues = colleaguesOf(contact, SHOWN + 1);
    return { company: contact.company, colleagues: colleagues.slice(0, SHOWN), hasMore: colleagues.length > SHOWN };
  }
}
