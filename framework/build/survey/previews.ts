// A build holds previews only for a gallery that is public.
import type { ComponentDefinition } from "../../component/registry/definition.ts";
import { blankedCode, blankedTemplates } from "../../gallery/in-build.ts";
import type { Files } from "../stand-ins/tables.ts";

export interface Texts {
  readonly files: Files;
  /** The text of the app's modules, by file. */
  readonly code: Map<string, string>;
  /** The templates' texts. */
  readonly texts: string[];
}

/** `rewritten` has the modules that must be bundled from another text than their files hold. */
export function withoutPreviews(
  { files, code, texts }: Texts,
  definitions: readonly ComponentDefinition[],
): Texts & { rewritten: Map<string, string> } {
  const templates = blankedTemplates(definitions);
  const blanked = (text: string): string => templates.get(text) ?? text;
  const modules = Array.from(code, ([file, text]) => [file, blankedCode(text, templates)] as const);
  const kept = Object.entries(files.texts).map(([name, text]) => [name, blanked(text)]);
  return {
    files: { ...files, texts: Object.fromEntries(kept) },
    code: new Map(modules),
    texts: texts.map(blanked),
    rewritten: new Map(modules.filter(([file, text]) => text !== code.get(file))),
  };
}
