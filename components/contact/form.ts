import type { Context } from "hono";
import { Component, ComponentView, formFields, gettext, htmx } from "hono-components";
import { z } from "zod";
import { addContact, ContactInput, findByEmail, findContact, updateContact } from "../../app/data/contacts.ts";
import { citiesOf, countries } from "../../app/data/places.ts";
import { found } from "../../app/found.ts";
import { redirectWithToast, toast } from "../layout/toasts.ts";
import { announceAdded, announceEdited } from "./changes.ts";
import { Details } from "./details.ts";
import { Header } from "./header.ts";

/** Without an id the form adds a contact. An inline one stands in for the details on a contact's page. */
const Target = z.object({ id: z.int().optional(), inline: z.boolean().default(false) });

type FormKwargs = z.input<typeof Target> & { values?: object; errors?: object };

/** The rules that need the database. */
function rulesFor(id: number | undefined) {
  return ContactInput.superRefine(({ email, country, city }, { addIssue }) => {
    const refuse = (field: string, message: string) => addIssue({ code: "custom", path: [field], message });
    const owner = findByEmail(email);
    if (owner && owner.id !== id) refuse("email", gettext("%(name)s already has this email.", owner));
    // Without JavaScript the cities do not follow the country until the form comes back.
    if (city && !citiesOf(country).includes(city)) refuse("city", gettext("Choose a city in this country."));
  });
}

export class Form extends Component<FormKwargs> {
  getTemplateData() {
    const { id, inline = false, values, errors = {} } = this.kwargs;
    const stored = id === undefined ? {} : found(findContact(id), "contact");
    return {
      id,
      inline,
      errors,
      values: { country: "", city: "", ...(values ?? stored) },
      countries: countries(),
      fields: formFields(ContactInput, { values: values ?? stored, errors }),
    };
  }

  static View = class extends ComponentView<typeof Form> {
    static path = "contact-form/:id?";

    get() {
      return this.show(this.query(Target), 200);
    }

    async post(c: Context) {
      const { id, inline } = this.query(Target);
      const { ok, data, values, errors } = await this.form(rulesFor(id));
      if (!ok) return this.show({ id, inline, values, errors }, 422);
      if (id === undefined) {
        const added = addContact(data);
        await announceAdded();
        return redirectWithToast(c, `/contacts/${added.id}`, gettext("Added %(name)s.", data));
      }

      const contact = updateContact(found(findContact(id), "contact").id, data);
      await announceEdited([contact]);
      if (!inline) return redirectWithToast(c, `/contacts/${id}`, gettext("Saved %(name)s.", contact));
      return Details.renderToResponse({
        request: c,
        kwargs: { id, afterForm: true },
        oob: [Header.element({ kwargs: { contact } }), toast(gettext("Saved %(name)s.", contact))],
      });
    }

    show(kwargs: FormKwargs, status: number): Response | Promise<Response> {
      if (htmx(this.request).wantsFragment) return this.render({ kwargs, status });
      return FormDialog.renderToResponse({
        request: this.request,
        kwargs: { form: { ...kwargs, inline: false } },
        status,
      });
    }
  };
}

/** The form with a title: in a modal, or as a page. */
export class FormDialog extends Component<{ form: FormKwargs }> {
  static template = `
    <c-layout.dialog :title="_('Edit contact') if form.id else _('New contact')"><c-contact.form ...form /></c-layout.dialog>`;

  static View = class extends ComponentView<typeof FormDialog> {
    get() {
      return this.render({ kwargs: { form: {} } });
    }
  };
}

/** Inline validation: the message, if any, for the field that sent the request. */
export class FieldCheck extends Component<{ message: string }> {
  static template = "{{ message }}";

  static View = class extends ComponentView<typeof FieldCheck> {
    async post(c: Context) {
      const { errors } = await this.form(rulesFor(this.query(Target).id));
      return this.render({ kwargs: { message: errors[htmx(c).source ?? ""]?.[0] ?? "" } });
    }
  };
}
