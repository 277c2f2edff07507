import type { Context } from "hono";
import { Component, ComponentView, gettext, htmx } from "hono-components";
import { z } from "zod";
import { deleteContact, findContact } from "../../app/data/contacts.ts";
import { found } from "../../app/found.ts";
import { redirectWithToast } from "../layout/toasts.ts";
import { Total } from "../layout/total.ts";
import { Toast } from "../ui/toast.ts";
import { announceDeleted } from "./changes.ts";

/** Asks before deleting. In the list the row goes and the page stays; elsewhere a plain form leads back to the list. */
export class Removal extends Component<typeof Removal.Kwargs> {
  static Kwargs = z.object({ id: z.int(), inList: z.boolean().default(false) });
  static template = `
    {% blocktranslate with name=contact.name asvar title %}Delete {{ name }}?{% endblocktranslate %}
    <c-layout.dialog :title>
      <c-ui.form action="{% url 'delete_contact' id %}" :hx-delete="get_component_url(params={'id': id}) if inList else None"
                 hx-target="#toasts" hx-swap="beforeend">
        <c-fill name="default"><p class="muted">{% translate "Their details and notes will be gone for good." %}</p></c-fill>
        <c-fill name="actions">
          <c-ui.button variant="danger">{% translate "Delete" %}</c-ui.button>
          <c-ui.button href="{% url 'pages.profile' id %}" data-close autofocus>{% translate "Cancel" %}</c-ui.button>
        </c-fill>
      </c-ui.form>
    </c-layout.dialog>`;
  static scopedCss = true;
  static css = "p { margin-bottom: 1.25rem }";

  getTemplateData() {
    return { ...this.kwargs, contact: found(findContact(this.kwargs.id), "contact") };
  }

  static View = class extends ComponentView<typeof Removal> {
    static path = "contacts/:id/removal";

    get() {
      return this.render({ kwargs: this.query(Removal.Kwargs) });
    }

    async post(c: Context) {
      return redirectWithToast(c, "/", (await this.remove()).text);
    }

    async delete(c: Context) {
      const { id, text } = await this.remove();
      htmx(c).trigger("contacts-changed");
      return Toast.renderToResponse({
        request: c,
        kwargs: { text },
        oob: [{ content: "", target: `#contact-${id}, #modal > dialog`, swap: "delete" }, Total.element()],
      });
    }

    /** Deleting twice, as from two tabs, is no error. */
    async remove(): Promise<{ id: number; text: string }> {
      const { id } = this.query(Removal.Kwargs);
      const name = findContact(id)?.name;
      deleteContact(id);
      await announceDeleted(id);
      return {
        id,
        text: name ? gettext("Deleted %(name)s.", { name }) : gettext("This contact had already been deleted."),
      };
    }
  };
}
