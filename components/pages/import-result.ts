import { Component, ComponentView } from "hono-components";
import { CODE_PAGES } from "../../app/csv/code-pages.ts";
import { findImport } from "../../app/data/imports.ts";
import { found } from "../../app/found.ts";
import { Report } from "../import/report.ts";

export class ImportResult extends Component<typeof ImportResult.Kwargs> {
  static Kwargs = Report.Kwargs;
  static template = `
    <c-layout :title="job.fileName">
      <p><c-ui.button variant="quiet" icon="back" href="{% url 'pages.upload' %}">{% translate "Import another file" %}</c-ui.button></p>
      <c-ui.heading :title="job.fileName">
        {% blocktranslate with encoding=job.encoding|upper %}Read as {{ encoding }}.{% endblocktranslate %}
        {% if isGuess %}{% translate "If letters look wrong, import it again with another encoding." %}{% endif %}
        {% if job.ignoredColumns %}{% blocktranslate with names=job.ignoredColumns|truncatechars:200 %}Columns left out: {{ names }}.{% endblocktranslate %}{% endif %}
      </c-ui.heading>
      <c-import.progress :id="job.id"><c-import.report ...query /></c-import.progress>
    </c-layout>`;

  getTemplateData() {
    const job = found(findImport(this.kwargs.id), "import");
    return { job, query: this.kwargs, isGuess: job.encoding in CODE_PAGES };
  }

  static View = class extends ComponentView<typeof ImportResult> {
    static route = "/import/:id{[0-9]+}";

    get() {
      return this.render({ kwargs: this.query(ImportResult.Kwargs) });
    }
  };
}
