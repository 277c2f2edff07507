import { Component, ComponentView } from "hono-components";
import { z } from "zod";
import { findContact } from "../../app/data/contacts.ts";
import { timeZoneOf } from "../../app/data/places.ts";
import { found } from "../../app/found.ts";

/** Click to edit: its button swaps the form in, and the form swaps this back. */
export class Details extends Component<typeof Details.Kwargs> {
  static Kwargs = z.object({ id: z.int(), afterForm: z.boolean().default(false) });

  getTemplateData() {
    const contact = found(findContact(this.kwargs.id), "contact");
    return {
      ...this.kwargs,
      contact,
      place: [contact.city, contact.country].filter(Boolean).join(", "),
      timeZone: timeZoneOf(contact),
    };
  }

  static View = class extends ComponentView<typeof Details> {
    static path = "contacts/:id/details";

    get() {
      return this.render({ kwargs: this.query(Details.Kwargs) });
    }
  };
}
