import { Component, type FormField, injectionKey } from "hono-components";
import { z } from "zod";

interface FormState {
  errors: Record<string, string[]>;
  checkUrl: string | null;
}

const FORM = injectionKey<FormState>("form");

/** A labelled control for one of `formFields()`. Choices, or options in its body, make it a select. */
export class Field extends Component<typeof Field.Kwargs> {
  static Kwargs = z.object({
    field: z.custom<FormField>(),
    multiline: z.boolean().default(false),
    autofocus: z.boolean().default(false),
    live: z.boolean().default(false),
  });

  getTemplateData() {
    const { field, autofocus, live } = this.kwargs;
    const { errors, checkUrl } = this.inject(FORM);
    const { name } = field;
    const [firstWrong] = Object.keys(errors);
    const input = {
      ...field.attrs,
      id: name,
      "aria-describedby": `${name}-error`,
      autofocus: firstWrong ? name === firstWrong : autofocus,
      ...(live && { "hx-post": checkUrl, "hx-target": `#${name}-error`, "hx-sync": "this:replace" }),
    };
    // A select and a textarea have no type, and their value is inside them.
    const control = { ...input, type: undefined, value: undefined };
    return { ...this.kwargs, input, control, value: field.attrs.value ?? "" };
  }
}
