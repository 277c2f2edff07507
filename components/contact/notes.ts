import type { Context } from "hono";
import { Component, ComponentView, htmx } from "hono-components";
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
    .min(1, "Write something first.")
    .max(2000, "Keep it shorter."),
});

export class Notes extends Component<{ id: number; values?: object; errors?: object; afterForm?: boolean }> {
  getTemplateData() {
    return { values: {}, errors: {}, afterForm: false, ...this.kwargs, notes: notesOf(this.kwargs.id) };
  }

  static View = class extends ComponentView<typeof Notes> {
    static path = "contacts/:id/notes";

    async post(c: Context) {
      const { ok, data, values, errors } = await this.form(NewNote);
      const { id } = found(findContact(Number(c.req.param("id"))), "contact");
      if (ok) addNote(id, data.note);
      if (!htmx(c).isHtmx) return redirectWithToast(c, `/contacts/${id}?tab=notes`, errors.note?.[0] ?? "Note added.");
      if (!ok) return this.render({ kwargs: { id, values, errors }, status: 422 });
      return this.render({ kwargs: { id, afterForm: true }, oob: [toast("Note added.")] });
    }
  };
}
