import { defineErrors } from "../errors/error.ts";

export const errors = defineErrors({
  invalid_control: (name: string, wanted: string) => `The input "${name}" needs ${wanted}.`,
  invalid_layout: (name: string) =>
    `The gallery's layout "${name}" does not show the preview. A component needs a default slot, and a template needs {% block content %}{% endblock %} or {{ preview }}.`,
});
