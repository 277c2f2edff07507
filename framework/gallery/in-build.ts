// What a build needs to know of previews. With a public gallery it compiles them. Without one it blanks them out of the
// texts that it keeps, in place, so that the compiled templates' positions stay true.
import { Documents } from "../check/documents.ts";
import { readingsOf } from "../check/locate.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import type { Library } from "../component/registry/library.ts";
import { previewsOf, templateOf } from "../component/registry/own-previews.ts";
import { BLANKS, blankPreviews, OPENER } from "../component/registry/previews.ts";
import { type RegistryState, stateOf } from "../component/registry/state.ts";
import type { Span, TemplateSource } from "../errors/source.ts";
import { controlledCall } from "./examples.ts";
import { Gallery } from "./extension.ts";
import { stageSources } from "./stage.ts";
import { galleryRegistry } from "./ui/registry.ts";
import { homeOf } from "./visit.ts";

export const hasPublicGallery = ({ extensions }: RegistryState): boolean =>
  extensions.all.some((extension) => extension instanceof Gallery && extension.options.public);

/** The registry of the gallery's own components. */
export const galleryStateOf = (state: RegistryState): RegistryState => stateOf(galleryRegistry(homeOf(state)));

/** The templates that a gallery renders in the app's registry. */
export function gallerySources(state: RegistryState): [Library, TemplateSource][] {
  const documents = new Documents(state);
  const ofPreviews = state.definitions().flatMap((definition) =>
    previewsOf(definition)
      .flatMap((preview) => [preview.source, controlledCall(documents, definition, preview)?.source ?? []].flat())
      .map((source): [Library, TemplateSource] => [definition.library, source]),
  );
  return [
    ...ofPreviews,
    ...stageSources(state.library).map((source): [Library, TemplateSource] => [state.library, source]),
  ];
}

/** Each template that has previews, and the same with them blanked out. */
export function blankedTemplates(definitions: readonly ComponentDefinition[]): Map<string, string> {
  const texts = definitions.map((definition) => {
    const text = templateOf(definition)?.text ?? "";
    return [text, blankPreviews(definition.library, text)] as const;
  });
  return new Map(texts.filter(([text, blanked]) => text !== blanked));
}

/** The text on each side of a blank that must be found with it, for the place to be surely the same. */
const CONTEXT = 8;

/**
 * A module's code with the same blanks in its inline templates. Previews that code puts together, as with `${}`, are
 * not found. They stay, and the built app takes them out as it loads.
 */
export function blankedCode(code: string, templates: ReadonlyMap<string, string>): string {
  if (!OPENER.test(code)) return code;
  const edits = new Map<number, Span & { blank: string }>();
  for (const { text: reading, offsetOf } of readingsOf(code)) {
    for (const [text, blanked] of templates) {
      for (const { 0: blank, index } of blanked.matchAll(BLANKS)) {
        const from = Math.max(0, text.slice(0, index).trimEnd().length - CONTEXT);
        const to = text.length - text.slice(index + blank.length).trimStart().length + CONTEXT;
        const wanted = text.slice(from, to);
        for (let at = reading.indexOf(wanted); at >= 0; at = reading.indexOf(wanted, at + 1)) {
          const isWhole =
            (from > 0 || isQuote(reading[at - 1])) && (to <= text.length || isQuote(reading[at + wanted.length]));
          const start = at + index - from;
          if (isWhole)
            edits.set(offsetOf(start), { start: offsetOf(start), end: offsetOf(start + blank.length), blank });
        }
      }
    }
  }
  let [result, done] = ["", 0];
  for (const { start, end, blank } of [...edits.values()].sort((a, b) => a.start - b.start)) {
    if (start < done) continue;
    // Only between backticks can a line end inside a string.
    const hasLines = /(?<!\\)\n/.test(code.slice(start, end));
    result += code.slice(done, start) + (hasLines ? blank : blank.replaceAll("\n", "\\n"));
    done = end;
  }
  return result + code.slice(done);
}

const isQuote = (character = ""): boolean => /["'`]/.test(character);
