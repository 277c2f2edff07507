import type { Context } from "hono";
import { HTTPException } from "hono/http-exception";
import { Component, ComponentView, gettext, htmx } from "hono-components";
import { z } from "zod";
import { STATUSES, setStatus } from "../../app/data/contacts.ts";
import { announceEdited } from "../contact/changes.ts";
import { Toast } from "../ui/toast.ts";
import { Row } from "./row.ts";

const Change = z.object({ ids: z.array(z.int()).min(1), newStatus: z.enum(STATUSES) });

/** The form around the table. While rows are ticked, its controls take the place of the summary. */
export class Bulk extends Component {
  getTemplateData() {
    return { statuses: STATUSES };
  }

  static View = class extends ComponentView<typeof Bulk> {
    async post(c: Context) {
      const { data } = await this.form(Change);
      if (!data) throw new HTTPException(400, { message: gettext("Tick some contacts, and choose a status.") });
      const contacts = setStatus(data.ids, data.newStatus);
      await announceEdited(contacts);
      if (!htmx(c).isHtmx) return htmx(c).refresh();

      htmx(c).trigger("contacts-changed");
      return Toast.renderToResponse({
        request: c,
        kwargs: {
          text: gettext("Marked %(count)s as %(status)s.", { count: contacts.length, status: gettext(data.newStatus) }),
        },
        oob: contacts.map((contact) => Row.element({ kwargs: { contact } })),
      });
    }
  };
}
