import { defineErrors } from "../errors/error.ts";

export const errors = defineErrors({
  cannot_rename: (name: string, reason: string) => `"${name}" cannot be renamed here: ${reason}.`,
  invalid_name: (name: string) => `"${name}" is not a name. Use letters, digits and underscores.`,
  engine_stopped: () => "The process that loads the app has stopped. It starts again when a file is saved.",
});
