// Without a public gallery, a build blanks the previews out of the texts that it keeps. It does so in place, so that
// the positions in the compiled templates stay true.
import { readingsOf } from "../../check/locate.ts";
import type { ComponentDefinition } from "../../component/registry/definition.ts";
import { templateOf } from "../../component/registry/own-previews.ts";
import { BLANKS, blankPreviews, OPENER } from "../../component/registry/previews.ts";
import type { Span } from "../../errors/source.ts";
import type { Files } from "../stand-ins/tables.ts";

export interface Texts {
  readonly files: Files;
  /** The text of the app's modules, by file. */
  readonly code: Map<string, string>;
  /** The templates' texts. */
  readonly texts: string[];
}

/** What takes the place of some previews in an inline template. */
interface Blank {
  readonly template: string;
  readonly text: string;
  readonly start: number;
  isFound?: true;
}

/** The text on each side of a blank that must be found with it, for the place to be surely the same. */
const CONTEXT = 8;

/**
 * `rewritten` has the modules that must be bundled from another text than their files hold. Previews that code puts
 * together, as with `${}`, are not found there. They stay, and the built app takes them out as it loads.
 */
export function withoutPreviews(
  { files, code, texts }: Texts,
  definitions: readonly ComponentDefinition[],
): Texts & { rewritten: Map<string, string> } {
  const templates = new Map<string, string>();
  const blanks: Blank[] = [];
  for (const definition of definitions) {
    const { text: template = "", file } = templateOf(definition) ?? {};
    const blanked = blankPreviews(definition.library, template);
    if (blanked === template) continue;
    templates.set(template, blanked);
    if (!file) for (const { 0: text, index } of blanked.matchAll(BLANKS)) blanks.push({ template, text, start: index });
  }
  const modules = Array.from(
    code,
    ([file, text]) => [file, OPENER.test(text) ? withBlanks(text, blanks) : text] as const,
  );
  const kept = Object.entries(files.texts).map(([name, text]) => [name, templates.get(text) ?? text]);
  for (const { template, isFound } of blanks) if (!isFound) templates.delete(template);
  return {
    files: { ...files, texts: Object.fromEntries(kept) },
    code: new Map(modules),
    texts: texts.map((text) => templates.get(text) ?? text),
    rewritten: new Map(modules.filter(([file, text]) => text !== code.get(file))),
  };
}

function withBlanks(code: string, blanks: readonly Blank[]): string {
  const edits: (Span & { text: string })[] = [];
  for (const { text: reading, offsetOf } of readingsOf(code)) {
    for (const blank of blanks) {
      for (const at of placesOf(blank, reading)) {
        edits.push({ start: offsetOf(at), end: offsetOf(at + blank.text.length), text: blank.text });
        blank.isFound = true;
      }
    }
  }
  let [result, done] = ["", 0];
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    if (start < done) continue;
    // Only between backticks can a line end inside a string.
    const hasLines = /(?<!\\)\n/.test(code.slice(start, end));
    result += code.slice(done, start) + (hasLines ? text : text.replaceAll("\n", "\\n"));
    done = end;
  }
  return result + code.slice(done);
}

/** Where a module has what the blank stands for. At an end of the template, its string must end too. */
function placesOf({ template, text, start }: Blank, module: string): number[] {
  const from = Math.max(0, template.slice(0, start).trimEnd().length - CONTEXT);
  const to = template.length - template.slice(start + text.length).trimStart().length + CONTEXT;
  const wanted = template.slice(from, to);
  const isQuote = (at: number): boolean => /["'`]/.test(module.charAt(at));
  const places: number[] = [];
  for (let at = module.indexOf(wanted); at >= 0; at = module.indexOf(wanted, at + 1)) {
    if ((from > 0 || isQuote(at - 1)) && (to <= template.length || isQuote(at + wanted.length)))
      places.push(at + start - from);
  }
  return places;
}
