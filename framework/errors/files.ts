import { defineErrors, messageOf } from "./error.ts";

const BROWSER_GLOBAL = /^(?:window|document|self|location|customElements|HTML\w*Element) is not defined/;
const SKIPPING = '. If the file is for the browser, start its name or its folder\'s with "_", and discovery skips it.';

export const errors = defineErrors({
  unknown_encoding: (file: string) => `${file} is not UTF-8, nor UTF-16 with a byte order mark. Save it as UTF-8.`,
  invalid_catalogue: (file: string, line: number, problem: string) => `${file}:${line}: ${problem}.`,
  folder_not_found: (folders: readonly string[]) =>
    `autodiscover() found none of the component folders: ${folders.join(", ")}. Make one, or set "dirs".`,
  name_taken: (name: string, first: string, second: string) =>
    `The name "${name}" is already registered, for ${first}, so ${second} cannot have it. Rename one, or give a class a static componentName.`,
  import_failed: (file: string, cause: unknown) =>
    `Cannot import ${file}: ${messageOf(cause)}${BROWSER_GLOBAL.test(messageOf(cause)) ? SKIPPING : ""}`,
});
