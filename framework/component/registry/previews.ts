// A preview is an example of a component's use, written in its template. It is no part of that template: it is blanked
// out before the template is read, and rendered as a template of its own.
import { formatterOf, sharedTag } from "../../compiler/parse/formatter.ts";
import type { SourceLibrary } from "../../compiler/parse/library.ts";
import type { Span, TemplateSource } from "../../errors/source.ts";
import { blankBlocks, findPreviewBlocks, type PreviewBlock } from "./preview-blocks.ts";

/** The span is that of its body, in the template that holds it. */
export interface Preview extends Span {
  readonly name: string;
  /** The whole template, in which only the preview's body is left to be parsed. */
  readonly source: TemplateSource;
}

/** Text without this has no preview. */
export const OPENER: RegExp = /\{%-?\s*preview\b/;

/** What stands where previews stood. */
export const BLANKS: RegExp = /\{#~\s*#\}/g;

/** An app's own tag of that name, or its component where those are written as tags, keeps the name. */
function hasPreviewTag(library: SourceLibrary, text: string): boolean {
  const formatter = formatterOf(library);
  if (library.tags.has("preview")) return false;
  if (sharedTag(formatter) !== undefined) return sharedTag(formatter) !== "preview";
  const inline = Array.from(text.matchAll(/\bset_component\s+["']([^"']+)/g), ([, name = ""]) => name);
  return ![...library.componentNames(), ...inline].some((name) => formatter.startTag(name) === "preview");
}

function blocksIn(library: SourceLibrary, text: string): PreviewBlock[] {
  return OPENER.test(text) && hasPreviewTag(library, text) ? findPreviewBlocks(text) : [];
}

/** From the first that is at fault they stay in the text, for the parser to say what is wrong. */
function soundBlocks(library: SourceLibrary, text: string): PreviewBlock[] {
  const blocks = blocksIn(library, text);
  const names = new Set<string>();
  const fault = blocks.findIndex(({ name }) => name === undefined || names.size === names.add(name).size);
  return fault < 0 ? blocks : blocks.slice(0, fault);
}

/** The template with comments in place of its previews, so that positions stay true. */
export function blankPreviews(library: SourceLibrary, text: string): string {
  const blocks = soundBlocks(library, text);
  return blocks.length > 0 ? blankBlocks(text, blocks) : text;
}

/** A template as it would be if it had no previews. Code is read in the same way, for the templates inside it. */
export function withoutPreviews(library: SourceLibrary, text: string): string {
  const blocks = blocksIn(library, text);
  return (blocks.length > 0 ? blankBlocks(text, blocks) : text).replace(BLANKS, "");
}

/** A template's source with its previews blanked out. */
export function maskPreviews(library: SourceLibrary, source: TemplateSource): TemplateSource {
  const masked = blankPreviews(library, source.text);
  return masked === source.text ? source : { ...source, masked };
}

export function previewsIn(library: SourceLibrary, { name, base, text, file }: TemplateSource): Preview[] {
  return soundBlocks(library, text).map(({ name: own, body }) => {
    const masked = `${"{#".padEnd(body.start - 2)}#}${text.slice(body.start, body.end)}`;
    return { name: own as string, ...body, source: { name, base, text, file, masked } };
  });
}
