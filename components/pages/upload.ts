import type { Context } from "hono";
import { Component, ComponentView, formFields, gettext, getUrl, htmx } from "hono-components";
import { z } from "zod";
import { CODE_PAGES, CODE_PAGES_BY_SCRIPT } from "../../app/csv/code-pages.ts";
import { startImport } from "../../app/csv/import.ts";
import { UnreadableFile } from "../../app/csv/unreadable.ts";
import { latestImports } from "../../app/data/imports.ts";

const Sent = z.object({
  file: z.file(gettext("Choose a file.")).meta({ title: gettext("CSV file") }),
  codePage: z
    .enum(Object.keys(CODE_PAGES))
    .optional()
    .meta({ title: gettext("If it is not Unicode, read it as") }),
});

/** The import page. Its form is a plain one: an upload ends on another page anyway. */
export class Upload extends Component<{ errors?: object; codePage?: string | undefined }> {
  getTemplateData() {
    const { errors = {}, codePage } = this.kwargs;
    const scripts = Object.entries(CODE_PAGES_BY_SCRIPT).map(([script, pages]) => [script, Object.entries(pages)]);
    return { errors, fields: formFields(Sent, { errors }), codePage, scripts, imports: latestImports(5) };
  }

  static View = class extends ComponentView<typeof Upload> {
    static route = "/import";
    static limits = { bodySize: 32 * 1024 * 1024 };
    static tooLarge = "form";

    get() {
      return this.render();
    }

    async post(c: Context) {
      const { ok, data, errors, tooLarge } = await this.form(Sent);
      if (tooLarge) return this.render({ kwargs: { errors: { file: errors._form } }, status: 413 });
      if (!ok) return this.render({ kwargs: { errors }, status: 422 });
      try {
        const { id } = startImport(data.file.name, new Uint8Array(await data.file.arrayBuffer()), data.codePage);
        return htmx(c).redirect(getUrl("pages.import_result", { params: { id } }));
      } catch (error) {
        if (!(error instanceof UnreadableFile)) throw error;
        return this.render({ kwargs: { errors: { file: [error.message] }, codePage: data.codePage }, status: 422 });
      }
    }
  };
}
