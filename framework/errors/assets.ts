import { defineErrors, kindOf } from "./error.ts";
import { didYouMean } from "./suggest.ts";

type Names = Iterable<string>;

export const errors = defineErrors({
  stream_cut: () => "The response was cut short, because its render failed after the first byte.",
  head_arguments: () => "{% head %} takes no arguments. Write it as {% head %}...{% endhead %}.",
  invalid_head_content: (html: string) =>
    `{% head %} holds only whole title, meta, link, base, style, script, noscript and template elements, not ${JSON.stringify(html.slice(0, 60))}.`,
  // Declarations
  invalid_media: (owner: string, problem: string) => `The Media of ${owner} ${problem}.`,
  unknown_media_key: (owner: string, key: string, known: Names) =>
    `The Media of ${owner} has the key "${key}"; it takes js, css and extend.${didYouMean(key, known)}`,
  invalid_asset: (owner: string, problem: string) => `A Script or Style of ${owner} ${problem}.`,
  invalid_dependencies: (owner: string, found: unknown) =>
    `onDependencies of ${owner} gave ${kindOf(found)}. Return { scripts, styles } with lists of Script and Style objects, or nothing.`,
  invalid_load_js: (owner: string, found: unknown, known: Names) =>
    `loadJs of ${owner} must be "eager", "idle", "visible" or a media query such as "(min-width: 40em)".${didYouMean(String(found), known)}`,
  unknown_strategy: (name: string, known: readonly string[]) =>
    `Unknown depsStrategy "${name}"; use one of ${known.join(", ")}.${didYouMean(name, known)}`,

  // Files
  media_not_found: (owner: string, name: string, folders: readonly string[], known: Names) =>
    `The Media of ${owner} names "${name}", which is in none of ${folders.join(", ")}, nor in an installed package.${didYouMean(name, known)}`,
  media_is_server_code: (owner: string, file: string) =>
    `The Media of ${owner} names ${file}, which is a template or imports hono-components, so it stays on the server.`,
  static_not_found: (name: string, folders: readonly string[], known: Names, reason?: string) =>
    reason === undefined
      ? `There is no static file "${name}" in ${folders.join(", ") || "staticDirs, which is empty"}.${didYouMean(name, known)}`
      : `"${name}" is not served as a static file: ${reason}.`,
  invalid_static_name: (found: unknown) =>
    `{% static %} got ${kindOf(found)}. Give it a file's name, as in {% static "img/logo.svg" %}.`,
  htmx_not_installed: (name: string) =>
    `{% htmx_script %} found no htmx in a package "${name}". Run: npm install ${name === "htmx.org" ? name : `${name}@npm:htmx.org`}`,
  tailwind_not_installed: (version: string | undefined) =>
    `The Tailwind extension needs Tailwind 4, ${version ? `not ${version}` : "which is not installed"}. Run: npm install -D tailwindcss@4`,
  asset_build_failed: (owner: string, problems: readonly string[]) => `Cannot build ${owner}:\n${problems.join("\n")}`,
});
