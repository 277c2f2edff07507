import { Component, injectionKey } from "hono-components";
import { z } from "zod";

interface FormState {
  values: Record<string, unknown>;
  errors: Record<string, string[]>;
  checkUrl: string | null;
}

const FORM = injectionKey<FormState>("form");

/** A labelled control, which finds its value and its error in the `ui.form` around it. Options make it a select. */
export class Field extends Component<typeof Field.Kwargs> {
  static Kwargs = z.object({
    name: z.string(),
    label: z.string(),
    multiline: z.boolean().default(false),
    autofocus: z.boolean().default(false),
    live: z.boolean().default(false),
  });

  getTemplateData() {
    const { name, autofocus, live } = this.kwargs;
    const { values, errors, checkUrl } = this.inject(FORM);
    const error = errors[name]?.[0] ?? "";
    const [firstWrong] = Object.keys(errors);
    const control = {
      id: name,
      name,
      "aria-describedby": `${name}-error`,
      "aria-invalid": error ? "true" : undefined,
      autofocus: firstWrong ? name === firstWrong : autofocus,
      ...(live && { "hx-post": checkUrl, "hx-target": `#${name}-error`, "hx-sync": "this:replace" }),
    };
    return { ...this.kwargs, control, error, value: values[name] ?? "" };
  }
}
