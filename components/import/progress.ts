import { Component, ComponentView } from "hono-components";
import { z } from "zod";
import { findImport } from "../../app/data/imports.ts";
import { found } from "../../app/found.ts";
import { Total } from "../layout/total.ts";

/** Polls while an import runs. Then it gives way to its slot, which ends the polling. */
export class Progress extends Component<typeof Progress.Kwargs> {
  static Kwargs = z.object({ id: z.int() });
  static template = `
    {% if job.done < job.total %}
      <c-ui.card title="{{ _('Importing…') }}" hx-get="{{ get_component_url(params={'id': job.id}) }}" hx-trigger="every 400ms" hx-swap="outerHTML">
        <progress value="{{ job.done }}" max="{{ job.total }}" aria-label="{{ _('Rows imported') }}"></progress>
        <p class="muted">
          {% blocktranslate trimmed with done=job.done|floatformat:"g" total=job.total|floatformat:"g" %}
            {{ done }} of {{ total }} rows. It carries on if you leave.
          {% endblocktranslate %}
          <noscript>{% translate "Reload to see how far it has come." %}</noscript>
        </p>
      </c-ui.card>
    {% else %}
      {% slot "default" default %}<c-import.report :id="job.id" />{% endslot %}
    {% endif %}`;
  static scopedCss = true;
  static css = `
    progress { display: block; width: 100%; height: 0.5rem; margin-bottom: 0.75rem; overflow: hidden; border: 0; border-radius: 1rem; background: var(--line); appearance: none }
    progress::-webkit-progress-bar { background: none }
    progress::-webkit-progress-value { background: var(--accent) }
    progress::-moz-progress-bar { background: var(--accent) }`;

  getTemplateData() {
    return { job: found(findImport(this.kwargs.id), "import") };
  }

  static View = class extends ComponentView<typeof Progress> {
    static path = "imports/:id/progress";

    get() {
      return this.render({ kwargs: this.query(Progress.Kwargs), oob: [Total.element()] });
    }
  };
}
