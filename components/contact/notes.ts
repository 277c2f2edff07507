import type { Context } from "hono";
import { Component, ComponentView, formFields, gettext, htmx } from "hono-components";
import { z } from "zod";
import { findContact } from "../../app/data/contacts.ts";
import { addNote, notesOf } from "../../app/data/notes.ts";
import { found } from "../../app/found.ts";
import { redirectWithToast, toast } from "../layout/toasts.ts";

const NewNote = z.object({
  note: z
    .string()
    .overwrite((text) => text.replaceAll("\0", ""))
    .trim()
    .min(1, gettext("Write something first."))
    .max(2000, gettext("Keep it shorter."))
    .meta({ title: gettext("New note") }),
});

export class Notes extends Component<{ id: number; values?: object; errors?: object; afterForm?: boolean }> {
  getTemplateData() {
    const fields = formFields(NewNote, this.kwargs);
    return { fields, errors: {}, afterForm: false, ...this.kwargs, notes: notesOf(this.kwargs.id) };
  }

  static View = class extends ComponentView<typeof Notes> {
    static path = "contacts/:id/notes";

    async post(c: Context) {
      const { ok, data, values, errors } = await this.form(NewNote);
      const { id } = found(findContact(Number(c.req.param("id"))), "contact");
      if (ok) addNote(id, data.note);
      if (!htmx(c).isHtmx)
        return redirectWithToast(c, `/contacts/${id}?tab=notes`, errors.note?.[0] ?? gettext("Note added."));
      if (!ok) return this.render({ kwargs: { id, values, errors }, status: 422 });
      return this.render({ kwargs: { id, afterForm: true }, oob: [toast(gettext("Note added."))] });
    }
  };
}
