// Puts a component's sources together: its template without its previews, and its CSS and script with the template's blocks.
import { errors } from "../../errors/component.ts";
import { findAssetBlocks } from "./asset-blocks.ts";
import type { ComponentDefinition } from "./definition.ts";
import { BLANKS, blankPreviews } from "./previews.ts";
import { findSource, type Source, type SourceKind } from "./sources.ts";

export interface Sources extends Record<SourceKind, Source | undefined> {
  readonly masked: string | undefined;
  readonly isScoped: boolean;
  readonly isTemplateOff: boolean;
  /** Only where there are previews: the sources as they would be with none, which ids and fingerprints are made of. */
  readonly bare?: Sources;
}

/** Has the extensions change a source. */
type Hook = (kind: SourceKind, source: Source | undefined) => Source | undefined;

export function loadSources(definition: ComponentDefinition, hook: Hook): Sources {
  const found = findSource(definition, "template");
  const blanked = found ? blankPreviews(definition.library, found.text) : "";
  const text = blanked.replace(BLANKS, "");
  const template = hook("template", found ? { ...found, text } : undefined);
  // What an extension has changed has no positions to keep.
  if (!found || text === found.text || template?.text !== text)
    return assemble(definition, template, template?.text, hook, found === null);
  const sources = assemble(definition, { ...found }, blanked, hook, false);
  return { ...sources, bare: assemble(definition, template, text, (_kind, source) => source, false) };
}

/** `text` is the template's, or that with its previews blanked out. */
function assemble(
  definition: ComponentDefinition,
  template: Source | undefined,
  text: string | undefined,
  hook: Hook,
  isTemplateOff: boolean,
): Sources {
  const blocks = text === undefined ? undefined : findAssetBlocks(text);
  if (blocks?.scoped === "some") {
    throw errors.invalid_component(
      definition.name,
      "has both scoped and unscoped styles. Scope them all, and use :global() for the exceptions",
    );
  }
  const asset = (kind: "css" | "js"): Source | undefined => {
    const [own, block] = [findSource(definition, kind), blocks?.[kind]];
    if (own === null) return undefined;
    const withBlock =
      template && block !== undefined ? { ...(own ?? template), text: own ? `${own.text}\n${block}` : block } : own;
    return withBlock?.text.trim() ? hook(kind, withBlock) : undefined;
  };
  return {
    template,
    css: asset("css"),
    js: asset("js"),
    masked: blocks?.masked ?? (text === template?.text ? undefined : text),
    isScoped: definition.componentClass.scopedCss ?? blocks?.scoped === "all",
    isTemplateOff,
  };
}
