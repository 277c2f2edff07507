// Tags for a component's inline sources. They tell an editor the language, and leave backslashes to that language.

/** A value in `${}` becomes part of the source, unescaped. It is for shared snippets, never for a visitor's text. */
type SourceTag = (strings: TemplateStringsArray, ...snippets: readonly (string | number)[]) => string;

/** Escapes are read in pairs, so that the second half of `\\` does not start one. */
const asWritten = (raw: string): string => raw.replace(/\\(?:(`|\$\{)|.)/gs, (pair, freed?: string) => freed ?? pair);

const source: SourceTag = (strings, ...snippets) => String.raw({ raw: strings.raw.map(asWritten) }, ...snippets);

/**
 * Marks an inline template for the editor, and gives it as a plain string with its backslashes as written.
 *
 * @example
 * static template = template`<time>{{ day|date:"jS \o\f F" }}</time>`;
 */
export const template: SourceTag = source;

/**
 * Marks inline CSS for the editor, and gives it as a plain string with its backslashes as written.
 *
 * @example
 * static css = css`q::before { content: "\201C" }`;
 */
export const css: SourceTag = source;

/**
 * Marks an inline script for the editor, and gives it as a plain string with its backslashes as written.
 *
 * @example
 * static js = js`$onComponent(({ zip }) => console.log(/^\d{5}$/.test(zip)));`;
 */
export const js: SourceTag = source;
