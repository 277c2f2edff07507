import { defineErrors, messageOf } from "../errors/error.ts";
import { didYouMean } from "../errors/suggest.ts";

export const errors = defineErrors({
  // Loading the project
  config_not_found: (file: string) => `There is no config file ${file}.`,
  invalid_config: (file: string, problem: string) => `${file} ${problem}.`,
  no_project: (folder: string) =>
    `${folder} has no components.config.ts, and no components or templates folder. Run this in the app's folder, or start one with "hono-components init".`,

  // Scaffolding
  invalid_manifest: (file: string, cause: unknown) => `${file} is not valid JSON: ${messageOf(cause)}`,
  would_overwrite: (files: readonly string[]) =>
    `Nothing was written, because ${files.join(", ")} already ${files.length === 1 ? "exists" : "exist"}. Use --force to overwrite.`,
  commonjs_project: () =>
    'Nothing was written: the app needs "type": "module", and package.json says "commonjs". Use --force to change that, or name a new folder.',
  invalid_new_name: (name: string) =>
    `"${name}" cannot name a component. Start each part with a letter and go on with letters, digits, _ or -, as in "ui.date_picker".`,
  reserved_name: (name: string) => `"${name}" is a built-in component. Choose another name.`,
  component_exists: (name: string, file: string) =>
    `Nothing was written, because ${file} would also be the component "${name}". Choose another name, or use --force.`,

  // The dev command
  no_entry: (stems: readonly string[]) =>
    `There is no ${stems.map((stem) => `${stem}.ts`).join(", ")}. Name the module that starts the server: "hono-components dev FILE".`,
  entry_not_found: (file: string) => `There is no file ${file}. Name the module that starts the server.`,

  // Extensions
  unknown_extension: (name: string, known: readonly string[]) =>
    `Unknown extension "${name}".${didYouMean(name, known)} "hono-components ext list" shows them all.`,
  unknown_command: (extension: string, name: string, known: readonly string[]) =>
    `The extension "${extension}" has no command "${name}".${didYouMean(name, known)} It has ${known.join(", ") || "none"}.`,
});
