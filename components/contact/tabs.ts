import { Component, ComponentView, getComponentUrl } from "hono-components";
import { z } from "zod";

const TABS = ["details", "notes", "colleagues"] as const;

/** Only the selected panel is rendered. Each of the others is fetched when its tab is chosen. */
export class Tabs extends Component<typeof Tabs.Kwargs> {
  static Kwargs = z.object({ id: z.int(), tab: z.enum(TABS).default("details") });
  static template = `
    <c-ui.tabs label="{{ _('Contact') }}" :tabs :selected="tab">
      {% component "contact.{{ tab }}" id=id / %}
    </c-ui.tabs>`;

  getTemplateData(): { id: number; tab: string; tabs: Record<"name" | "href" | "src", string>[] } {
    const { id } = this.kwargs;
    const tabs = TABS.map((name) => ({
      name,
      href: name === "details" ? `/contacts/${id}` : `/contacts/${id}?tab=${name}`,
      src: getComponentUrl(Tabs, { params: { id }, query: { tab: name } }),
    }));
    return { ...this.kwargs, tabs };
  }

  static View = class extends ComponentView<typeof Tabs> {
    static path = "contacts/:id/tabs";

    get() {
      return this.render({ kwargs: this.query(Tabs.Kwargs) });
    }
  };
}
